"""Lays pages out as sheets: values and no formulas, no merged cells, columns that fit, one page wide."""

import re
import textwrap
from collections.abc import Sequence
from copy import copy
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.worksheet import Worksheet

from schemas.findings import Language, Text, printable
from schemas.table import Column
from warehouse.excel import charts
from warehouse.excel.page import Chart, Grid, Heading, Page

BLUE, PALE = "1F4E79", "E4ECF4"
LINE_POINTS = 14.5
WIDEST_COLUMN, NARROWEST_PAGE, WIDEST_PORTRAIT = 68, 96, 130  # in characters
WIDEST_PROSE = {"paragraph": 84, "note": 48, "cause": 48}
CM_PER_CHARACTER = 0.185
CHART_ROWS = 20
YES, NO = Text("yes", "oui"), Text("no", "non")


def _style(kind: str, align: str, is_number: bool) -> dict[str, Any]:
    fonts: dict[str, dict[str, Any]] = {
        "cover": {"size": 20, "bold": True, "color": BLUE},
        "title": {"size": 14, "bold": True, "color": BLUE},
        "heading": {"size": 12, "bold": True, "color": BLUE},
        "header": {"bold": True, "color": "FFFFFF"},
        "total": {"bold": True},
        "section": {"bold": True, "italic": True, "color": BLUE},
        "link": {"underline": "single", "color": BLUE},
        "paragraph": {"color": "404040"},
    }
    style: dict[str, Any] = {"font": Font(name="Calibri", **{"size": 11, **fonts.get(kind, {})})}
    if kind in ("header", "total", "body", "link"):
        style["alignment"] = Alignment(horizontal=align, vertical="center", wrap_text=True, indent=int(not is_number))
        style["border"] = Border(bottom=Side("thin", color="D9D9D9"))
    if kind in ("header", "total"):
        style["fill"] = PatternFill("solid", fgColor=BLUE if kind == "header" else PALE)
    return style


def _values(grid: Grid, column: Column, language: Language) -> list[Any]:
    stem = column.name.removesuffix("_en").removesuffix("_fr")
    name = next(name for name in (f"{stem}_{language}", stem, column.name) if name in grid.rows)

    def shown(value: Any) -> Any:
        if not isinstance(value, Text):
            if pd.isna(value):
                value = grid.missing
            elif column.kind == "bool":
                value = YES if value else NO
            else:
                value = column.choices.get(value, value)
        return value.to(language) if isinstance(value, Text) else value

    return [shown(value) for value in grid.rows[name].tolist()]


def _heading(column: Column, language: Language) -> str:
    if column.heading is None:
        raise ValueError(f"the column {column.name} has no heading")
    return re.sub(r"\([^()]{1,16}\)", lambda unit: unit[0].replace(" ", "\xa0"), column.heading.to(language))


def _width(column: Column, heading: str, values: list[Any]) -> float:
    texts = [
        value if isinstance(value, str) else f"{value:,.{column.decimals}f}" for value in values if value is not None
    ]
    needed = max([len(heading) / 2.6, *map(len, heading.split(" ")), *map(len, texts)])
    return min(needed + 4, WIDEST_PROSE.get(column.name, WIDEST_COLUMN))


def _lines(text: Any, width: float) -> int:
    return len(textwrap.wrap(text, max(int(width) - 3, 1))) or 1 if isinstance(text, str) else 1


def _number_format(column: Column) -> str:
    """Numbers are padded by their format, as LibreOffice draws a right indent on some and not on others."""
    digits = "0" if column.kind == "int" and column.name.endswith("year") else "#,##0"
    return digits + ("." + "0" * column.decimals if column.decimals else "") + "_)_)"


class _Sheet:
    def __init__(self, sheet: Worksheet, page: Page, language: Language) -> None:
        self.sheet, self.page, self.language = sheet, page, language
        self.row = 1
        self.grids = [block for block in page.blocks if isinstance(block, Grid)]
        self.cells = {grid: [_values(grid, column, language) for column in grid.columns] for grid in self.grids}
        self.widths = [0.0] * max((len(grid.columns) for grid in self.grids), default=1)
        for grid, columns in self.cells.items():
            for at, (column, values) in enumerate(zip(grid.columns, columns, strict=True)):
                self.widths[at] = max(self.widths[at], _width(column, _heading(column, language), values))
        spare = max(NARROWEST_PAGE - sum(self.widths), 0) / len(self.widths)
        self.widths = [width + spare for width in self.widths]
        self.header_rows: dict[Grid, int] = {}
        self.styled: dict[tuple[str, str, str], Any] = {}

    def put(self, column: int, value: Any, kind: str, align: str = "left", number_format: str = "General") -> Cell:
        cell = self.sheet.cell(self.row, column, printable(value) if isinstance(value, str) else value)
        if like := self.styled.get((kind, align, number_format)):
            cell._style = copy(like)  # quicker than setting each part, which openpyxl hashes
        else:
            for name, part in {
                **_style(kind, align, align == "right" and number_format != "General"),
                "number_format": number_format,
            }.items():
                setattr(cell, name, part)
            self.styled[kind, align, number_format] = copy(cell._style)
        if isinstance(value, str):
            cell.data_type = "s"  # openpyxl would make a formula of text that starts with =
            cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
        return cell

    def text(self, text: Text, kind: str, size: float = 1) -> None:
        """Without merged cells, a long text is broken into rows at the page's width."""
        unbroken = re.sub(r"(?<=«) | (?=[;:»%])", "\xa0", text.to(self.language))
        for line in textwrap.wrap(unbroken, int(1.08 * sum(self.widths) / size), break_on_hyphens=False):
            self.put(1, line, kind)
            self.sheet.row_dimensions[self.row].height = LINE_POINTS * size + 1
            self.row += 1

    def line(self, grid: Grid, values: Sequence[Any], kind: str) -> None:
        for at, (column, value) in enumerate(zip(grid.columns, values, strict=True), 1):
            is_number = column.kind in ("int", "float") and not (at == 1 and column.kind == "int")
            is_link = grid.links and at == 1 and kind != "header"
            shape = _number_format(column) if isinstance(value, int | float) else "General"
            cell = self.put(at, value, "link" if is_link else kind, "right" if is_number else "left", shape)
            if is_link:
                cell.hyperlink = Hyperlink(cell.coordinate, location="'" + value.replace("'", "''") + "'!A1")
        lines = max(_lines(value, width) for value, width in zip(values, self.widths, strict=False))
        self.sheet.row_dimensions[self.row].height = min(LINE_POINTS * lines + (16 if self.page.is_cover else 2), 409)
        self.row += 1

    def grid(self, grid: Grid) -> None:
        self.header_rows[grid] = self.row
        if grid.has_header:
            self.line(grid, [_heading(column, self.language) for column in grid.columns], "header")
        for at, values in enumerate(zip(*self.cells[grid], strict=True)):
            if at in grid.sections:
                self.text(grid.sections[at], "section")
            self.line(grid, values, "total" if grid.bold and grid.bold[at] else "body")

    def write(self) -> None:
        self.text(self.page.title, *(("cover", 1.9) if self.page.is_cover else ("title", 1.3)))
        anchors, previous = [], None
        for block in self.page.blocks:
            self.row += not (isinstance(previous, Heading) or type(previous) is type(block) is Text)
            if isinstance(block, Grid):
                self.grid(block)
            elif isinstance(block, Chart):
                anchors.append((block, self.row))
                for row in range(self.row, self.row + CHART_ROWS):
                    self.sheet.row_dimensions[row].height = LINE_POINTS
                self.row += CHART_ROWS
            elif isinstance(block, Heading):
                self.text(block.text, "heading", 1.2)
            else:
                self.text(block, "paragraph")
            previous = block
        for chart, row in anchors:
            drawn = charts.draw(self.sheet, chart, self.header_rows[chart.grid], self.language)
            drawn.width, drawn.height = (sum(self.widths) * CM_PER_CHARACTER, CHART_ROWS * LINE_POINTS * 2.54 / 72)
            self.sheet.add_chart(drawn, f"A{row}")
        self.set_up_page(has_charts=bool(anchors))

    def set_up_page(self, has_charts: bool) -> None:
        sheet = self.sheet
        for at, width in enumerate(self.widths, 1):
            sheet.column_dimensions[get_column_letter(at)].width = width
        sheet.sheet_view.showGridLines = False
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.page_setup.orientation = (
            "landscape" if sum(self.widths) > WIDEST_PORTRAIT and not has_charts else "portrait"
        )
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, int(self.page.one_page)
        sheet.page_margins.left = sheet.page_margins.right = 0.5
        sheet.print_area = f"A1:{get_column_letter(len(self.widths))}{self.row}"
        sheet.oddFooter.center.text = "&A – &P/&N"
        if len(self.grids) == 1 and self.grids[0].has_header and len(self.grids[0].rows) > 30:
            header = self.header_rows[self.grids[0]]
            sheet.print_title_rows = f"{header}:{header}"
            if header < 10:
                sheet.freeze_panes = f"A{header + 1}"


def workbook(pages: Sequence[Page], language: Language) -> Workbook:
    book = Workbook()
    book.remove(book.active)
    book.properties.title, book.properties.creator = pages[0].title.to(language), "enteric-inventory"
    book.properties.language = language
    for page in pages:
        _Sheet(book.create_sheet(page.name.to(language)), page, language).write()
    return book
