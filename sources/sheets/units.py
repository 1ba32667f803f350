"""The units of a typed sheet: head or hectolitres, by the one, the thousand or the million."""

import re

import pandas as pd

from schemas._messages import tr
from schemas.findings import quoted
from sources.agreste.units import _known
from sources.tabular.cells import decode
from sources.tabular.table import TextTable
from sources.tabular.words import fold

_THOUSANDS = (
    r"\b(en )?milliers?( de t ?e?tes)?\b|\b(in )?thousands?( of)?( heads?)?\b|\bx? ?1 ?000s?( t ?e?tes| heads?)?\b"
)
_MILLIONS = r"\b(en |in )?millions?( de t ?e?tes| of heads?| heads?)?\b"
_WRONG_UNIT_RATIO = 50  # as the method has it for a typed figure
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
    return re.sub(f"{_THOUSANDS}|{_MILLIONS}|{_HEADS}", "", fold(heading)).strip()


def scales(table: TextTable, cells: pd.DataFrame) -> pd.Series:
    """What turns each row into head or hl: by its `unit` cell, else by its column's heading, else by the titles."""
    by_heading = decode(cells["year"], lambda year: _scale_of_column(table, year))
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


def _scale_of_column(table: TextTable, year: int) -> float:
    heading = fold(table.heading("headcount") or table.heading(f"headcount:{year}"))
    if scale := _stated_scale(heading):
        return scale
    if re.search(_HEADS, heading):
        return 1.0
    return 1e3 if re.search(_THOUSANDS, fold(" ".join([*table.titles, table.heading("category")]))) else 1.0


def _stated_scale(heading: str) -> float | None:
    return 1e3 if re.search(_THOUSANDS, heading) else 1e6 if re.search(_MILLIONS, heading) else None


def _refuse_misread_thousands(table: TextTable, cells: pd.DataFrame, typed: pd.Series, scales: pd.Series) -> None:
    """A national figure that is far too small under a heading in thousands has one of two causes, which are named."""
    by_heading = decode(cells["year"], lambda year: _scale_of_column(table, year)).astype(float)
    if (by_heading == 1).all():
        return
    latest = {name: _known(name).groupby("item_code")["known"].last() for name in ("livestock", "milk")}
    usual = [latest.get(row.dataset, {}).get(row.item_code, 0) for row in cells.itertuples()]
    is_too_small = (
        (cells["area_level"] == "metropole") & (typed * scales * _WRONG_UNIT_RATIO < usual) & (by_heading > 1)
    )
    conflict = tr(
        "the unit of the heading {heading}. This cell overrides the heading: empty it, or type the figure in full",
        heading=quoted(table.heading("headcount")),
    )
    table.reject(cells, is_too_small & (scales < by_heading), "unit", conflict)
    has_a_mark = cells["headcount"].str.fullmatch(r"\d{1,3}[.,]\d{3}") & (scales == by_heading)
    without_mark = tr("thousands written without a separator, as this one is read as a decimal mark")
    table.reject(cells, is_too_small & has_a_mark, "headcount", without_mark)
