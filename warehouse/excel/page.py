"""A sheet, described as a title and blocks from top to bottom. `layout` turns it into cells."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import pandas as pd

from schemas._messages import tr
from schemas.findings import Text
from schemas.table import Column, Table

YEARS = tr("Year")
KILOTONNES = tr("kt CH₄ a year")
NOT_ESTIMATED = tr("n/a")


@dataclass(frozen=True)
class Heading:
    text: Text
    on_new_page: bool = False  # when printed


@dataclass(frozen=True)
class Alert:
    """A paragraph that must be read before the figures."""

    text: Text


@dataclass(frozen=True)
class Footnote:
    """A paragraph in small print."""

    text: Text


@dataclass(frozen=True)
class KeyFigures:
    """A band of large figures, each over its caption."""

    figures: Sequence[tuple[Text, Text]]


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
    signed: Sequence[str] = ()  # columns of changes, which show a plus sign too
    section_colours: Mapping[int, str] = field(default_factory=dict)  # sections drawn as a coloured band
    has_filter: bool = False  # Excel allows one on a sheet


@dataclass(frozen=True)
class Chart:
    """Drawn from the cells of a grid, on this sheet or another. Bars lie flat, and `stacked` columns stand upright."""

    kind: Literal["line", "bar", "stacked", "stacked_bar"]
    grid: Grid
    category: str
    series: Sequence[str]
    value_axis: Text
    category_axis: Text | None = None
    first_rows: int | None = None
    number_format: str = "#,##0"
    lines: Sequence[str] = ()  # further series, drawn as lines over stacked columns
    height_rows: int = 18
    colours: Sequence[str] = ()  # of each series, or of each bar of a single series; by default, any
    marks: Sequence[str] = ()  # further series, drawn as a sign over the few columns that have a value


Block = Text | Heading | Alert | Footnote | KeyFigures | Grid | Chart  # a Text is a paragraph


class Part(NamedTuple):
    """Sheets that belong together: they share a heading in the contents, and the colour of their tabs."""

    name: Text
    colour: str


@dataclass(frozen=True)
class Page:
    name: Text
    title: Text
    blocks: Sequence[Block]
    one_page: bool = False
    is_cover: bool = False
    part: Part | None = None
    hidden_because: Text | None = None  # a few words for the contents, where there is nothing to show
    widths: Sequence[float] = ()  # in characters; by default the columns fit their cells
    is_wide: bool = False  # it keeps its first column in view, and prints over several pages across


def grid(table: Table, names: str, rows: pd.DataFrame, bold: Sequence[bool] = (), missing: Text | None = None) -> Grid:
    return Grid([table[name] for name in names.split()], rows, list(bold), missing=missing)


def in_part(part: Part, *pages: Page) -> list[Page]:
    """The pages, marked as belonging to `part`."""
    return [replace(page, part=part) for page in pages]


def _without_constant(data: Grid, *names: str) -> Grid:
    """Drops each of these columns that has one value all the way down, leaving the bold rows aside."""
    rows = data.rows[[not bold for bold in data.bold]] if data.bold else data.rows
    constant = [name for name in names if name in rows and rows[name].nunique(dropna=False) <= 1]
    return replace(data, columns=[column for column in data.columns if column.name not in constant])
