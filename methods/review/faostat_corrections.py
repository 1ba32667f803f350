"""What became of each of our corrections to FAOSTAT, and a warning for one that lapsed."""

import pandas as pd

from methods import parameters
from methods.herd import faostat_corrections, saa, splice
from methods.herd.faostat_corrections import Correction
from schemas._messages import tr
from schemas.findings import Finding
from schemas.wording import figure, warning


def statuses(statistics: pd.DataFrame, observations: pd.DataFrame) -> pd.DataFrame:
    """The `faostat_corrections` table: each correction is `applied`, has `lapsed`, or is `unused`."""
    faostat = splice.releases(observations)
    spliced = statistics[statistics["method"] == "spliced"]
    rows = []
    for correction in faostat_corrections.listed():
        release = _release_in_use(correction, spliced, faostat)
        if release is None:
            rows.append(correction._asdict() | {"status": "unused", "file": None})
        else:
            status = "applied" if correction in release.corrections else "lapsed"
            rows.append(correction._asdict() | {"status": status, "file": release.file})
    return pd.DataFrame(rows).assign(reference_fr=parameters.rows("faostat_corrections")["reference_fr"])


def _release_in_use(
    correction: Correction, spliced: pd.DataFrame, faostat: list[splice.Release]
) -> splice.Release | None:
    """The release from which the corrected series is spliced in that year. None where Agreste has the figure."""
    names = [saa.series(code) for code, stand_in in saa.counted_codes().items() if stand_in == correction.series]
    files = spliced.loc[(spliced["year"] == correction.year) & spliced["series"].isin(names), "file"].tolist()
    return next((release for release in faostat if any(file.startswith(release.file) for file in files)), None)


def lapsed(statuses: pd.DataFrame) -> list[Finding]:
    """A warning for each correction that no longer finds the figure that it expects."""
    messages = [
        tr(
            "{year}: {file} does not have the {replaces} {series} that our correction expects, so its own figure is "
            "used instead of {value}. Check that FAO has mended it: see {ours}.",
            year=row.year,
            file=row.file,
            series=splice._SERIES_NAMES[row.series],
            replaces=figure(row.replaces),
            value=figure(row.value),
            ours=faostat_corrections.FILE,
        )
        for row in statuses[statuses["status"] == "lapsed"].itertuples()
    ]
    years = statuses.loc[statuses["status"] == "lapsed", "year"]
    return [warning("coverage", message)._about([year]) for message, year in zip(messages, years, strict=True)]
