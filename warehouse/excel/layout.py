"""Lays pages out as sheets: values and no formulas, no merged cells in a table, columns that fit, one page wide."""

import textwrap
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import Cell
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.styles.cell_style import StyleArray
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.dimensions import RowDimension
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from schemas.findings import Language, Text, printable
from warehouse.excel import charts, columns, styles
from warehouse.excel.page import Alert, Block, Chart, Footnote, Grid, Heading, KeyFigures, Page
from warehouse.excel.styles import _WRAPPED, Look, Styles

LINE_POINTS, TALLEST_ROW, NARROW_GAP = 14.5, 409, 7
USUAL_ROW = LINE_POINTS + 2
NARROWEST_PAGE, WIDEST_PORTRAIT, WIDEST_BLOCK = 96, 130, 150  # in characters; prose and charts fit a screen
LETTERS_PER_CHARACTER = 1.16  # a column's width counts digits, and prose is narrower
CM_PER_CHARACTER = 0.185
LONG_GRID_ROWS, LAST_ROW_TO_FREEZE = 30, 12
_NARROWEST_PROSE = 44  # in characters
FORMULA_SIGNS = ("=", "+", "-", "@")


def _fitting_widths(grids: Sequence[Sequence[columns.Shown]]) -> list[float]:
    """Each column is as wide as any grid needs, and a narrow page is widened evenly."""
    count = max(map(len, grids), default=1)
    widths = [max((grid[at].width for grid in grids if at < len(grid)), default=0) for at in range(count)]
    spare = max(NARROWEST_PAGE - sum(widths), 0) / count
    return [width + spare for width in widths]


def _even_spans(widths: Sequence[float], count: int) -> list[list[int]]:
    """The columns, numbered from 1, in `count` runs of about the same width."""
    spans: list[list[int]] = [[] for _ in range(count)]
    for at, width in enumerate(widths):
        middle = sum(widths[:at]) + width / 2
        spans[int(count * middle / sum(widths))].append(at + 1)
    return spans


class _Sheet:
    """Writes one page from the top down; `row` is the next free row."""

    def __init__(self, sheet: Worksheet, page: Page, language: Language, looks: Styles) -> None:
        self.sheet, self.page, self.language, self.looks = sheet, page, language, looks
        self.row = 1
        self.grids = {block: columns.shown(block, language) for block in page.blocks if isinstance(block, Grid)}
        self.widths = list(page.widths) or _fitting_widths(list(self.grids.values()))
        self.header_rows: dict[Grid, int] = {}
        self.chart_rows: list[tuple[Chart, int]] = []

    def put(self, column: int, value: Any, look: Look) -> Cell:
        cell = Cell(self.sheet, self.row, column, value, self.looks.of(look, self.sheet))
        self.sheet._add_cell(cell)  # quicker than `sheet.cell`, which would style it part by part
        if isinstance(value, str):
            cell.data_type = "s"  # openpyxl would make a formula of text that starts with =
            if value.startswith(FORMULA_SIGNS):
                cell.quotePrefix = True
        return cell

    def end_row(self, points: float) -> None:
        if points != USUAL_ROW:  # a height of its own is dear to write
            self.sheet.row_dimensions[self.row] = RowDimension(self.sheet, self.row, ht=min(points, TALLEST_ROW))
        self.row += 1

    def text(self, text: Text, look: Look, is_band: bool = False) -> None:
        """A text stays in one cell. One that is too long for a line wraps, over the page if its column is narrow."""
        size = styles.points(look.kind) / styles.BODY_POINTS
        letters = LETTERS_PER_CHARACTER / size / (1.07 if styles.FONTS[look.kind].get("bold") else 1)
        words = columns.unbroken(printable(text.to(self.language)))
        spanned = max(sum(right <= WIDEST_BLOCK for right in accumulate(self.widths)), 1)
        lines = 1
        if len(words) > letters * sum(self.widths[:spanned]):
            spanned = 1 if self.widths[0] >= _NARROWEST_PROSE and not is_band else spanned
            lines = len(textwrap.wrap(words, int(letters * sum(self.widths[:spanned])) - 2, break_on_hyphens=False))
        self.put(1, words, look._replace(align=_WRAPPED) if lines > 1 else look)
        for column in range(2, len(self.widths) + 1) if is_band else ():
            self.put(column, None, look)
        if lines > 1 and spanned > 1:
            self.sheet.merge_cells(start_row=self.row, end_row=self.row, start_column=1, end_column=spanned)
        self.end_row(LINE_POINTS * size * lines + (4 if is_band else 1))

    def centred(self, texts: Sequence[Text], kind: str, points: float) -> None:
        """Each text over its run of columns, which centring across cells does without merging them."""
        for span, text in zip(_even_spans(self.widths, len(texts)), texts, strict=True):
            for column in span:
                self.put(column, text.to(self.language) if column == span[0] else None, Look(kind, "centerContinuous"))
        self.end_row(points)

    def line(self, values: Sequence[Any], looks: Sequence[tuple[Look, Look]]) -> None:
        """One row of a grid. Each column has a look for words and one for numbers."""
        lines = 1
        for at, (value, (of_words, of_numbers)) in enumerate(zip(values, looks, strict=True)):
            self.put(at + 1, value, of_numbers if isinstance(value, int | float) else of_words)
            if isinstance(value, str):
                lines = max(lines, columns.lines_needed(value, self.widths[at]))
        self.end_row(LINE_POINTS * lines + (16 if self.page.is_cover else 2))

    def link(self, row: int) -> None:
        """The first cell of a row names a sheet, and leads to it."""
        cell = self.sheet.cell(row, 1)
        cell._style = StyleArray(self.looks.of(Look("link"), self.sheet))
        cell.hyperlink = Hyperlink(cell.coordinate, location=f"{quote_sheetname(cell.value)}!A1")

    def section(self, grid: Grid, at: int) -> None:
        if colour := grid.section_colours.get(at):
            self.text(grid.sections[at], Look("band", fill=colour), is_band=True)
        else:
            self.text(grid.sections[at], Look("section"))

    def grid(self, grid: Grid) -> None:
        shown = self.grids[grid]
        header, total, body = (
            [(Look(kind, column.align), Look(kind, column.align, column.number_format)) for column in shown]
            for kind in ("header", "total", "body")
        )
        self.header_rows[grid] = self.row
        if grid.has_header:
            self.line([column.heading for column in shown], header)
        for at, values in enumerate(zip(*(column.values for column in shown), strict=True)):
            if at in grid.sections:
                self.section(grid, at)
            self.line(values, total if grid.bold and grid.bold[at] else body)
            if grid.links:
                self.link(self.row - 1)
        if grid.has_filter:
            self.sheet.auto_filter.ref = f"A{self.header_rows[grid]}:{get_column_letter(len(shown))}{self.row - 1}"

    def room_for(self, chart: Chart) -> None:
        self.chart_rows.append((chart, self.row))
        self.row += chart.height_rows

    def gap(self, previous: Block | None, block: Block) -> None:
        """A blank row between blocks, but for a heading and what it opens. One of a kind follows more closely."""
        is_prose = isinstance(block, Text | Alert | Footnote)
        if is_prose and type(previous) is type(block):
            self.end_row(3)
        elif not isinstance(previous, Heading):
            self.end_row(NARROW_GAP if self.page.widths and not isinstance(block, Heading) else LINE_POINTS)

    def block(self, block: Block) -> None:
        match block:
            case Grid():
                self.grid(block)
            case Chart():
                self.room_for(block)
            case KeyFigures(figures):
                self.centred([figure for figure, _ in figures], "key_figure", points=36)
                self.centred([caption for _, caption in figures], "caption", points=22)
            case Heading(text, on_new_page):
                if on_new_page:
                    self.sheet.row_breaks.append(Break(self.row - 1))
                self.text(text, Look("heading"))
            case Alert(text):
                self.text(text, Look("alert"), is_band=True)
            case Footnote(text):
                self.text(text, Look("footnote"))
            case _:
                self.text(block, Look("paragraph"))

    def write(self) -> None:
        self.text(self.page.title, Look("cover" if self.page.is_cover else "title"))
        for previous, block in zip([None, *self.page.blocks], self.page.blocks, strict=False):
            self.gap(previous, block)
            self.block(block)
        self.set_up_screen()
        self.set_up_printing()

    def draw_charts(self, homes: dict[Grid, "_Sheet"]) -> None:
        """`homes` gives the sheet that holds each grid of the workbook."""
        columns_spanned = sum(right <= WIDEST_BLOCK for right in accumulate(self.widths))
        for chart, row in self.chart_rows:
            home = homes[chart.grid]
            drawn = charts.draw(home.sheet, chart, home.header_rows[chart.grid], self.language)
            drawn.width = sum(self.widths[:columns_spanned]) * CM_PER_CHARACTER
            top_left = AnchorMarker(col=0, row=row - 1)
            bottom_right = AnchorMarker(col=columns_spanned, row=row - 1 + chart.height_rows)
            self.sheet.add_chart(drawn, TwoCellAnchor(_from=top_left, to=bottom_right))

    def set_up_screen(self) -> None:
        sheet = self.sheet
        for at, width in enumerate(self.widths, 1):
            sheet.column_dimensions[get_column_letter(at)].width = width
        sheet.sheet_format.defaultRowHeight, sheet.sheet_format.customHeight = USUAL_ROW, True
        sheet.sheet_view.showGridLines = False
        if self.page.part:
            sheet.sheet_properties.tabColor = self.page.part.colour
        if self.page.hidden_because:
            sheet.sheet_state = "hidden"

    def set_up_printing(self) -> None:
        sheet = self.sheet
        is_wide = sum(self.widths) > WIDEST_PORTRAIT and not (self.chart_rows and self.page.one_page)
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.paperSize = sheet.PAPERSIZE_A4
        sheet.page_setup.orientation = "landscape" if is_wide else "portrait"
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, int(self.page.one_page)
        sheet.page_margins.left = sheet.page_margins.right = 0.5
        sheet.page_margins.top, sheet.page_margins.bottom, sheet.page_margins.footer = 0.6, 0.7, 0.35
        if not self.page.hidden_because:  # LibreOffice prints a hidden sheet that has a print area
            sheet.print_area = f"A1:{get_column_letter(len(self.widths))}{self.row}"
        sheet.oddFooter.center.text = "&A – &P/&N"
        sheet.print_options.horizontalCentered = self.page.one_page
        if self.page.is_wide:
            sheet.page_setup.fitToWidth, sheet.print_title_cols, sheet.freeze_panes = 2, "A:A", "B1"
        elif self.grids:
            self.repeat_header(list(self.grids)[-1])

    def repeat_header(self, grid: Grid) -> None:
        """A long table that closes the page keeps its header in view, on paper and on screen."""
        header = self.header_rows[grid]
        if grid.has_header and len(grid.rows) > LONG_GRID_ROWS:
            self.sheet.print_title_rows = f"{header}:{header}"
            if header <= LAST_ROW_TO_FREEZE:
                self.sheet.freeze_panes = f"A{header + 1}"


def workbook(pages: Sequence[Page], language: Language) -> Workbook:
    """One sheet for each page."""
    book, looks = Workbook(), Styles()
    book.remove(book.active)
    book.properties.title, book.properties.creator = pages[0].title.to(language), "enteric-inventory"
    book.properties.language = language
    sheets = [_Sheet(book.create_sheet(page.name.to(language)), page, language, looks) for page in pages]
    for sheet in sheets:
        sheet.write()
    homes = {grid: sheet for sheet in sheets for grid in sheet.grids}
    for sheet in sheets:
        sheet.draw_charts(homes)
    return book
