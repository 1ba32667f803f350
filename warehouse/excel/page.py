"""A sheet, described as a title and blocks from top to bottom. `layout` turns it into cells."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

import pandas as pd

from schemas.findings import Text
from schemas.table import Column, Table


@dataclass(frozen=True)
class Heading:
    text: Text


@dataclass(frozen=True, eq=False)
class Grid:
    """A table. A bilingual column is named by its English or French half; the workbook's language picks one."""

    columns: Sequence[Column]
    rows: pd.DataFrame
    bold: Sequence[bool] = ()
    sections: Mapping[int, Text] = field(default_factory=dict)  # headings, by the position of the row below them
    missing: Text | None = None
    has_header: bool = True
    links: bool = False  # the first column names sheets


@dataclass(frozen=True)
class Chart:
    """Drawn from the cells of a grid, whose first text or year column gives the categories."""

    kind: Literal["line", "bar", "stacked"]
    grid: Grid
    category: str
    series: Sequence[str]
    value_axis: Text
    category_axis: Text | None = None
    first_rows: int | None = None
    number_format: str = "#,##0"


Block = Text | Heading | Grid | Chart  # a Text is a paragraph


@dataclass(frozen=True)
class Page:
    name: Text
    title: Text
    blocks: Sequence[Block]
    one_page: bool = False
    is_cover: bool = False


def grid(table: Table, names: str, rows: pd.DataFrame, bold: Sequence[bool] = (), missing: Text | None = None) -> Grid:
    return Grid([table[name] for name in names.split()], rows, list(bold), missing=missing)
