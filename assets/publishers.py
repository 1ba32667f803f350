"""Agreste, FAOSTAT and ECUS: each takes its own figures from the files, and ranks its editions."""

import dagster as dg
import pandas as pd

from assets import display
from assets._checks import checks_of
from assets._io_manager import stored
from assets._step import step
from assets.results import Stage, _InputFiles
from methods.review import checks
from schemas.findings import Finding, spans
from sources.intake import _publishers

EDITION = ["origin", "file", "dataset", "edition"]
SUBTOTALS = "Agreste's subtotals equal their parts: an error for the nation, a warning locally."
_FILES = "This publisher's files were read without a warning."


@dg.asset(group_name="inputs", kinds={"csv"}, **stored("agreste"))
@step
def agreste(input_files: _InputFiles) -> Stage:
    """Headcounts and milk of the Statistique agricole annuelle, from the nation down to départements."""
    result = _figures("agreste", input_files)
    figures = result["agreste"]
    # A correction may mend a wrong subtotal, so `observations` judges the years of the compiler's own figures.
    result.findings += checks.subtotals(figures[~figures["year"].isin(input_files.contents.years_of_own_figures())])
    return result


@dg.asset(group_name="inputs", kinds={"csv"}, **stored("faostat"))
@step
def faostat(input_files: _InputFiles) -> Stage:
    """FAO's stocks, milk and emissions: France in the years that Agreste lacks, and the world."""
    return _figures("faostat", input_files)


@dg.asset(group_name="inputs", kinds={"csv"}, **stored("ecus"))
@step
def ecus(input_files: _InputFiles) -> Stage:
    """The equine herd, as typed from IFCE's yearbook."""
    return _figures("ecus", input_files)


_agreste_checks = checks_of(agreste, files=_FILES, subtotals=SUBTOTALS)
_faostat_checks = checks_of(faostat, files=_FILES)
_ecus_checks = checks_of(ecus, files=_FILES)


def _figures(publisher: str, input_files: _InputFiles) -> Stage:
    figures = _publishers.figures_of(publisher, input_files.contents)
    of_its_files: list[Finding] = input_files.contents.findings_of(publisher)
    findings = [finding._replace(topic="files") for finding in of_its_files]
    return Stage({publisher: figures}, findings, {"metadata": _editions(figures)})


def _editions(figures: pd.DataFrame) -> dict[str, object]:
    """For the asset's page: its years, and a line for each file."""
    by_file = figures.groupby(EDITION, as_index=False)
    files = by_file.agg(years=("year", _years), figures=("value", "count"), used=("is_used", "sum"))
    editions = len(files.drop_duplicates(["origin", "edition"]))
    return {"years": _years(figures["year"]), "editions": editions, "files": display.as_text(files)}


def _years(years: pd.Series) -> str:
    return spans(years.unique())
