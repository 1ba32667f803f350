"""Agreste, FAOSTAT and ECUS in the graph: each shows its own part of the observations."""

from functools import partial
from typing import Any

import pandas as pd

from assets import display
from assets.results import Stage
from assets.stage import Check, Part, of_topic
from schemas.findings import Finding, spans
from schemas.inputs import OBSERVATIONS

EDITION = ["origin", "file", "dataset", "edition"]
SUBTOTALS = "Agreste's subtotals equal their parts: an error for the nation, a warning locally."


def _figures(publisher: str, result: Stage) -> pd.DataFrame:
    observations = result.tables[OBSERVATIONS.name]
    return observations.loc[observations["publisher"] == publisher, [*EDITION, "year", "value", "is_used"]]


def _files(publisher: str, result: Stage) -> dict[str, Any]:
    figures = _figures(publisher, result)
    by_file = figures.groupby(EDITION, as_index=False)
    files = by_file.agg(years=("year", _years), figures=("value", "count"), used=("is_used", "sum"))
    return {
        "dagster/row_count": len(figures),
        "years": _years(figures["year"]),
        "editions": len(files.drop_duplicates(["origin", "edition"])),
        "files": display.as_text(files),
    }


def _years(years: pd.Series) -> str:
    return spans(years.unique())


def _about_its_files(publisher: str, result: Stage) -> list[Finding]:
    if not result.findings:
        return []
    files = _figures(publisher, result)["file"].unique()
    return [finding for finding in result.findings if any(file in finding.message_en for file in files)]


def _publisher(name: str, description: str, after: list[str], **checks: Check) -> Part[Stage]:
    files = Check("No warning names one of this publisher's files.", partial(_about_its_files, name))
    return Part(
        name=name,
        group="inputs",
        description=description,
        after=after,
        metadata=partial(_files, name),
        kinds=["csv"],
        checks={"files": files, **checks},
    )


PUBLISHERS = [
    _publisher(
        "agreste",
        "Headcounts and milk of the Statistique agricole annuelle, from the nation down to départements.",
        after=["downloads"],
        subtotals=Check(SUBTOTALS, partial(of_topic, "subtotals")),
    ),
    _publisher(
        "faostat",
        "FAO's stocks, milk and emissions: France in the years that Agreste lacks, and the world.",
        after=["downloads"],
    ),
    _publisher("ecus", "The equine herd, as typed from IFCE's yearbook.", after=[]),
]
