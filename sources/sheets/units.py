"""The units of a typed sheet: head or hectolitres, by the one, the thousand or the million."""

import re

import pandas as pd

from schemas._messages import tr
from sources.tabular.cells import decode
from sources.tabular.table import TextTable
from sources.tabular.words import fold

_THOUSANDS = (
    r"\b(en )?milliers?( de t ?e?tes)?\b|\b(in )?thousands?( of)?( heads?)?\b|\bx? ?1 ?000s?( t ?e?tes| heads?)?\b"
)
_HEADS = r"\b(en |in )?(t ?e?tes?|heads?)\b"
_MULTIPLES = {
    r"(in |en )?(milliers?|thousands?|x? ?1 ?000s?)": 1e3,
    r"(in |en )?millions?": 1e6,
    r"(in |en )?(milliards?|billions?)": 1e9,
    r"(in |en )?": 1.0,
}
_UNITS_OF_HERDS = {r"t ?e?tes?|heads?|": 1.0}
_UNITS_OF_MILK = {r"hl|hectolit(re|er)s?|": 1.0, r"l|lit(re|er)s?": 0.01}


def without_unit(heading: str) -> str:
    """'Effectif 2024 (milliers)' gives 'effectif 2024'."""
    return re.sub(f"{_THOUSANDS}|{_HEADS}", "", fold(heading)).strip()


def scales(table: TextTable, cells: pd.DataFrame) -> pd.Series:
    """What turns each row into head or hl: by its `unit` cell, else by its column's heading, else by the titles."""
    by_heading = decode(cells["year"], lambda year: 1e3 if _column_is_in_thousands(table, year) else 1.0)
    if "unit" not in table:
        return by_heading.astype(float)
    is_milk = cells["dataset"] == "milk"
    of_herds = decode(cells["unit"], lambda unit: _scale(unit, _UNITS_OF_HERDS))
    of_milk = decode(cells["unit"], lambda unit: _scale(unit, _UNITS_OF_MILK))
    by_cell = of_herds.mask(is_milk, of_milk)
    expected = decode(
        is_milk, {True: tr("hl or litres, or thousands or millions of them"), False: tr("head or thousands")}.get
    )
    table.reject(cells, by_cell.isna(), "unit", expected)
    return by_heading.where(cells["unit"] == "", by_cell).astype(float)


def _scale(unit: str, known_units: dict[str, float]) -> float | None:
    for multiple_name, multiple in _MULTIPLES.items():
        for unit_name, size in known_units.items():
            if re.fullmatch(f"{multiple_name} ?(of |de |d )?({unit_name})", fold(unit)):
                return multiple * size
    return None


def _column_is_in_thousands(table: TextTable, year: int) -> bool:
    heading = table.heading("headcount") or table.heading(f"headcount:{year}")
    if _says_thousands(heading):
        return True
    if re.search(_HEADS, fold(heading)):
        return False
    return _says_thousands(" ".join([*table.titles, table.heading("category")]))


def _says_thousands(text: str) -> bool:
    return bool(re.search(_THOUSANDS, fold(text)))
