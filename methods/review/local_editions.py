"""What there is to say about the editions that local results rest on, and about the years that they lack."""

import pandas as pd

from methods.review.areas import LEVEL_NAMES, TOPIC
from schemas._messages import tr
from schemas._phrases import first_few
from schemas.findings import Finding, Text, spans
from schemas.wording import warning

FILES_NAMED = 3


def findings(editions: pd.DataFrame, observations: pd.DataFrame, last_year: int) -> list[Finding]:
    """Warnings on changes of edition, on the user's local figures that are not used, and on the latest years."""
    found = []
    for level, name in LEVEL_NAMES.items():
        own = editions[editions["area_level"] == level]
        of_level = _changes(own, name) + _unused(observations, level, name) + _later_years(own, name, last_year)
        found += [finding._about(area_level=level) for finding in of_level]
    return found


def _changes(editions: pd.DataFrame, level: Text) -> list[Finding]:
    with_earlier = editions.assign(earlier_file=editions["file"].shift())
    messages = [
        tr(
            "The {level} change edition in {year}, from {earlier} to {later}: a trend across it may hold a break.",
            level=level,
            year=row.year,
            earlier=row.earlier_file,
            later=row.file,
        )
        for row in with_earlier[with_earlier["is_new_edition"]].itertuples()
    ]
    years = editions.loc[editions["is_new_edition"], "year"]
    return [warning(TOPIC, message)._about([year]) for message, year in zip(messages, years, strict=True)]


def _unused(observations: pd.DataFrame, level: str, name: Text) -> list[Finding]:
    """The user's tables of a year of which no figure is used, not even from a later file of theirs."""
    supplied = observations[(observations["origin"] == "user") & (observations["area_level"] == level)]
    is_table_used = supplied.groupby(["year", "dataset"])["is_used"].transform("any")
    unused = supplied[~is_table_used]
    if unused.empty:
        return []
    files = sorted(unused["file"].unique())
    message = tr(
        "{files}: the figures of {level} for {years} are not used. Editions are never mixed within a year, and "
        "theirs does not give the whole herd of every area.",
        files=first_few(files, FILES_NAMED),
        level=name,
        years=spans(unused["year"].unique()),
    )
    return [warning(TOPIC, message)._about(unused["year"].unique())]


def _later_years(editions: pd.DataFrame, level: Text, last_year: int) -> list[Finding]:
    if editions.empty or editions["year"].max() >= last_year:
        return []
    message = tr(
        "The {level} stop in {local_year}, before the nation ({last_year}). Agreste's SAA workbook would extend them.",
        level=level,
        local_year=editions["year"].max(),
        last_year=last_year,
    )
    return [warning(TOPIC, message)._about([editions["year"].max() + 1, last_year])._as_status()]
