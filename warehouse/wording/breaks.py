"""Where a change crosses a known break in the statistics."""

from collections.abc import Collection
from typing import Any

from schemas._messages import join, tr, tr_in
from schemas._phrases import all_of, lowered
from schemas.breaks import break_caveat
from schemas.columns import SCOPES, SPECIES_NAMES
from schemas.findings import Text
from schemas.wording import figure
from warehouse.edition import Edition, records


def of_trend(edition: Edition, from_year: int | None = None, *, brief: bool = False) -> list[Text]:
    """What to say beside the total's change since `from_year`, by default the base year. Empty if it crosses none."""
    caveat = break_caveat(edition.tables["series_breaks"], from_year or edition.first_year, edition.year, brief=brief)
    return [caveat] if caveat else []


def of_species(edition: Edition) -> list[Text]:
    """One line for a table of trends by species: the breaks that they cross. Empty if they cross none."""
    found = [
        tr(
            "{species} {before}-{year} ({change} %)",
            species=lowered(SPECIES_NAMES[row.scope]),
            before=row.year - 1,
            year=row.year,
            change=figure(row.change_pct, 1, signed=True),
        )
        for row in records(edition.tables["series_breaks"], ["year", "scope", "change_pct"])
        if row.scope in SPECIES_NAMES and edition.first_year < row.year <= edition.year
    ]
    line = tr(
        "Changes since {first} include breaks in the statistics: {breaks}.",
        first=edition.first_year,
        breaks=all_of(found),
    )
    return [line] if found else []


def each(edition: Edition) -> list[Text]:
    """Every break of the series, with its size for each scope and what shows that it is one."""
    by_year: dict[int, list[Any]] = {}
    for row in records(edition.tables["series_breaks"]):
        by_year.setdefault(row.year, []).append(row)
    return [_described(year, rows) for year, rows in sorted(by_year.items())]


def _described(year: int, rows: list[Any]) -> Text:
    sizes = [
        tr("{scope} {change} %", scope=lowered(SCOPES[row.scope]), change=figure(row.change_pct, 1, True))
        for row in rows
    ]
    return tr(
        "Break in the statistics between {before} and {year} (methane: {sizes}). {evidence}",
        before=year - 1,
        year=year,
        sizes=join(sizes, tr_in("between figures", ", ")),
        evidence=join(dict.fromkeys(Text(row.note, row.note_fr) for row in rows)),
    )


def _of_categories(listed: list[Any], from_year: int, year: int, categories: Collection[str]) -> list[Text]:
    """The steps of these categories that lie, at least in part, between two years. `listed` is `category_breaks`."""
    crossed = [row for row in listed if row.category_id in categories and from_year < row.year and row.from_year < year]
    return list(dict.fromkeys(Text(row.note, row.note_fr) for row in crossed))
