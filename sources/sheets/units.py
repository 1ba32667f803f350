"""Whether typed headcounts are in head or in thousands."""

import re

import pandas as pd

from sources.tabular.cells import decode
from sources.tabular.table import TextTable
from sources.tabular.words import fold

_THOUSANDS = (
    r"\b(en )?milliers?( de t ?e?tes)?\b|\b(in )?thousands?( of)?( heads?)?\b|\bx? ?1 ?000s?( t ?e?tes| heads?)?\b"
)
_HEADS = r"\b(en |in )?(t ?e?tes?|heads?)\b"


def without_unit(heading: str) -> str:
    """'Effectif 2024 (milliers)' gives 'effectif 2024'."""
    return re.sub(f"{_THOUSANDS}|{_HEADS}", "", fold(heading)).strip()


def in_thousands(table: TextTable, rows: pd.DataFrame) -> pd.Series:
    """True for each row in thousands: by its `unit` cell, else by its column's heading, else by the titles."""
    by_heading = decode(rows["year"], lambda year: _column_is_in_thousands(table, year)).astype(bool)
    if "unit" not in table:
        return by_heading
    is_known = decode(rows["unit"], _is_unit_or_empty).astype(bool)
    table.reject(rows, ~is_known, "unit", "head or thousands")
    by_cell = decode(rows["unit"], _says_thousands)
    return by_heading.where(rows["unit"] == "", by_cell).astype(bool)


def _column_is_in_thousands(table: TextTable, year: int) -> bool:
    heading = table.heading("headcount") or table.heading(f"headcount:{year}")
    if _says_thousands(heading):
        return True
    if re.search(_HEADS, fold(heading)):
        return False
    return _says_thousands(" ".join([*table.titles, table.heading("category")]))


def _says_thousands(text: str) -> bool:
    return bool(re.search(_THOUSANDS, fold(text)))


def _is_unit_or_empty(cell: str) -> bool:
    return bool(re.fullmatch(f"({_THOUSANDS}|{_HEADS}|)", fold(cell)))
