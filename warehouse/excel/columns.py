"""A grid's columns as a sheet shows them: heading, values, number format and width."""

import re
import textwrap
from typing import Any, NamedTuple

import pandas as pd

from schemas._messages import tr
from schemas.findings import Language, Text, printable
from schemas.table import Column
from warehouse.excel.page import Grid

WIDEST_COLUMN = 68  # in characters
WIDEST_PROSE = {"paragraph": 84, "note": 48, "cause": 80, "reason": 48, "status": 62}
PADDING = 4
LINES_OF_A_HEADING = 2.6
YES, NO = tr("yes"), tr("no")
_BREAKABLE_SPACE = re.compile(r"(?<=«) | (?=[;:»%])|(?<=\d) (?=k?t\b|Mt\b|kg\b)")


class Shown(NamedTuple):
    """One column in one language. A missing value is None, unless the grid has a word for it."""

    heading: str
    values: list[Any]
    align: str
    number_format: str
    width: float


def unbroken(prose: str) -> str:
    """Keeps a number with its unit, and French punctuation with its word, at the end of a line."""
    return _BREAKABLE_SPACE.sub("\xa0", prose)


def _cell_value(value: Any, column: Column, grid: Grid, language: Language) -> Any:
    if not isinstance(value, Text):
        if value is None or value is pd.NA or value != value:
            value = grid.missing
        elif column.kind == "bool":
            value = YES if value else NO
        else:
            value = column.choices.get(value, value)
    if isinstance(value, Text):
        value = value.to(language)
    if not isinstance(value, str):
        return value
    return unbroken(printable(value)) if column.name in ("paragraph", "status") else printable(value)


def _values(grid: Grid, column: Column, language: Language) -> list[Any]:
    stem = column.name.removesuffix("_en").removesuffix("_fr")
    name = next(name for name in (f"{stem}_{language}", stem, column.name) if name in grid.rows)
    values = grid.rows[name].tolist()
    if column.kind == "float" and all(type(value) is float and value == value for value in values):
        return values
    return [_cell_value(value, column, grid, language) for value in values]


def _heading(column: Column, language: Language) -> str:
    """A short unit in brackets is kept on one line."""
    if column.heading is None:
        raise ValueError(f"the column {column.name} has no heading")
    return re.sub(r"\([^()]{1,16}\)", lambda unit: unit[0].replace(" ", "\xa0"), printable(column.heading.to(language)))


def _width(column: Column, heading: str, values: list[Any]) -> float:
    lengths = [len(value) for value in values if isinstance(value, str)]
    if numbers := [value for value in values if isinstance(value, int | float)]:
        lengths += [len(f"{value:,.{column.decimals}f}") for value in (min(numbers), max(numbers))]
    needed = max([len(heading) / LINES_OF_A_HEADING, *map(len, heading.split(" ")), *lengths])
    return min(needed + PADDING, WIDEST_PROSE.get(column.name, WIDEST_COLUMN))


def _number_format(column: Column, is_signed: bool) -> str:
    """Numbers are padded by their format, as LibreOffice draws a right indent on some and not on others."""
    digits = "0" if column.kind == "int" and column.name.endswith("year") else "#,##0"
    plain = digits + ("." + "0" * column.decimals if column.decimals else "") + "_)_)"
    return f"+{plain};-{plain};{plain}" if is_signed else plain


def shown(grid: Grid, language: Language) -> list[Shown]:
    """Each column of a grid. Numbers go to the right, except a year or a rank that opens the row."""
    columns = []
    for at, column in enumerate(grid.columns):
        heading, values = _heading(column, language), _values(grid, column, language)
        is_figure = column.kind == "float" or (column.kind == "int" and at > 0)
        number_format = _number_format(column, column.name in grid.signed)
        width = _width(column, heading, values)
        columns.append(Shown(heading, values, "right" if is_figure else "left", number_format, width))
    return columns


def lines_needed(value: str, width: float) -> int:
    """How many lines a text takes in a cell of `width` characters."""
    room = max(int(width) - PADDING + 1, 1)
    return max(len(textwrap.wrap(value, room)), 1) if len(value) > room else 1
