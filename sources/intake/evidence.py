"""What shows that a file is meant for us, where its headings are everyday words or it has none."""

import re
from dataclasses import replace

from sources.sheets import forms, items
from sources.tabular.header import Header, Layout
from sources.tabular.rows import Row, cells_at
from sources.tabular.words import fold

_CATEGORY_FIELDS = {"category", "category_id"}
_TABLE_ENDINGS = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".zip", ".gz")
_PUBLISHERS_NAMES = re.compile(
    r"(?P<agreste>fds_|saa[-_ ]?(?:\d{4}|series))|(?P<faostat>production_crops|emissions_livestock|faostat_data)"
)


def is_named_like_a_table(name: str) -> bool:
    """True for the ending of a table or an archive, and for a name that Agreste or FAOSTAT gives to a download."""
    return name.lower().endswith(_TABLE_ENDINGS) or bool(_publisher_by_name(name))


def _publisher_by_name(name: str) -> str | None:
    """For a file too damaged to be known by its content. It never decides how a file is read."""
    found = _PUBLISHERS_NAMES.match(re.split("/| > ", name.lower())[-1])
    return found.lastgroup if found else None


def with_evidence(layout: Layout) -> Layout:
    """The same layout, known by the animals in its rows if they are what it is about."""
    is_about_animals = not _CATEGORY_FIELDS.isdisjoint(layout.required)
    return replace(layout, evidence=_names_our_animals) if is_about_animals else layout


def _names_our_animals(header: Header, rows: list[Row]) -> bool:
    """True if the column of categories names our animals or, where it is the one that lacks, if another does."""
    named_columns = [position for position, name in enumerate(header.fields) if name in _CATEGORY_FIELDS]
    other_columns = [position for position, name in enumerate(header.fields) if name is None]
    if not named_columns and header.has_year_columns and _headings_beside_the_years(header) > 1:
        return False  # many a table has years, and animals among its other columns
    return any(_are_our_animals(cells_at(position, rows)) for position in named_columns or other_columns)


def _headings_beside_the_years(header: Header) -> int:
    year_columns = [name for name in header.fields if name and ":" in name]
    return sum(map(bool, header.headings)) - len(year_columns)


def _are_our_animals(cells: set[str]) -> bool:
    """Half of the names at least, or the equines' `total` alone. Numbers prove nothing, though they may be codes."""
    names = {cell for cell in cells if re.search("[a-z]", cell, re.IGNORECASE)}
    totals = {name for name in names if fold(name) in ("total", "ensemble")}
    others = names - totals
    if not others:
        return bool(totals) and totals == cells
    animals = [name for name in others if items.item(name) or forms.category_names().get(name)]
    return 2 * len(animals) >= len(others)
