"""Native charts. They stay linked to their cells, and carry a copy of the values for previews."""

from functools import cache
from itertools import cycle
from typing import Any
from xml.etree.ElementTree import Element

from openpyxl.chart import BarChart, LineChart
from openpyxl.chart.data_source import AxDataSource, NumData, NumDataSource, NumRef, NumVal, StrData, StrRef, StrVal
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.marker import DataPoint, Marker
from openpyxl.chart.series import Series, SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RichTextProperties
from openpyxl.utils import get_column_letter, quote_sheetname
from openpyxl.worksheet.worksheet import Worksheet

from schemas.findings import Language, Text
from warehouse.excel.page import Chart

COLOURS = ("1F4E79", "E69F00", "009E73", "CC79A7", "56B4E9", "7F7F7F", "D55E00")  # distinct to the colour-blind
OVERLAY_COLOURS = ("D55E00", "000000")
GRID_COLOUR, AXIS_COLOUR = "E3E3E3", "8C8C8C"
LINE_WIDTH_EMU = 24_000
MOST_LEVEL_LABELS, FEWEST_POINTS_WITHOUT_MARKERS = 15, 4


def _without_automatic_title(space: Element) -> Element:
    """Excel titles a chart of one series by itself unless told not to, and openpyxl has no setting for that."""
    chart = next(child for child in space if child.tag.endswith("chart"))
    chart.insert(0, chart.makeelement("autoTitleDeleted", {"val": "1"}))
    return space


class _Bars(BarChart):
    __elements__, __nested__ = BarChart.__elements__, BarChart.__nested__

    def _write(self) -> Element:
        return _without_automatic_title(super()._write())


class _Lines(LineChart):
    __elements__, __nested__ = LineChart.__elements__, LineChart.__nested__

    def _write(self) -> Element:
        return _without_automatic_title(super()._write())


class _Cells:
    """The cells of a chart's grid, as references with their values."""

    def __init__(self, sheet: Worksheet, chart: Chart, header_row: int) -> None:
        self.sheet, self.header_row = sheet, header_row
        self.names = [column.name for column in chart.grid.columns]
        self.count = min(len(chart.grid.rows), chart.first_rows or len(chart.grid.rows))
        self.body = range(header_row + 1, header_row + 1 + self.count)
        self.categories = AxDataSource(strRef=self.texts(chart.category, self.body))

    def read(self, name: str, rows: range) -> tuple[str, list[Any]]:
        column = self.names.index(name) + 1
        letter = get_column_letter(column)
        address = f"{quote_sheetname(self.sheet.title)}!${letter}${rows.start}:${letter}${rows.stop - 1}"
        return address, [self.sheet.cell(row, column).value for row in rows]

    def texts(self, name: str, rows: range) -> StrRef:
        address, values = self.read(name, rows)
        points = [StrVal(at, str(value)) for at, value in enumerate(values) if value is not None]
        return StrRef(address, StrData(len(values), points))

    def series(self, name: str) -> Series:
        address, values = self.read(name, self.body)
        points = [NumVal(at, v=value) for at, value in enumerate(values) if isinstance(value, int | float)]
        number_format = self.sheet.cell(self.body.start, self.names.index(name) + 1).number_format
        numbers = NumDataSource(NumRef(address, NumData(number_format, len(values), points)))
        title = SeriesLabel(self.texts(name, range(self.header_row, self.header_row + 1)))
        return Series(tx=title, cat=self.categories, val=numbers)


@cache
def _font(rotation: int | None = None) -> RichText:
    style = CharacterProperties(sz=900, b=False)
    return RichText(bodyPr=RichTextProperties(rot=rotation), p=[Paragraph(ParagraphProperties(defRPr=style), style)])


def _points(series: Series) -> list[NumVal]:
    return series.val.numRef.numCache.pt


def _line(cells: _Cells, name: str, colour: str) -> Series:
    series = cells.series(name)
    series.graphicalProperties = GraphicalProperties(ln=LineProperties(solidFill=colour, w=LINE_WIDTH_EMU))
    series.smooth = False
    is_sparse = len(_points(series)) < FEWEST_POINTS_WITHOUT_MARKERS
    series.marker = Marker("circle" if is_sparse else "none", spPr=GraphicalProperties(solidFill=colour))
    return series


def _bar(cells: _Cells, name: str, colour: str) -> Series:
    series = cells.series(name)
    series.graphicalProperties = GraphicalProperties(solidFill=colour)
    series.invertIfNegative = False
    return series


def _show_axis(axis: Any, title: Text | None, language: Language) -> None:
    axis.delete = False  # openpyxl hides axes otherwise
    axis.txPr = _font()
    axis.spPr = GraphicalProperties(ln=LineProperties(solidFill=AXIS_COLOUR))
    if title:
        axis.title = title.to(language)
        axis.title.overlay = False
        axis.title.tx.rich.p[0].pPr = ParagraphProperties(defRPr=CharacterProperties(sz=900, b=False))


def _set_axes(drawn: BarChart | LineChart, chart: Chart, count: int, language: Language) -> None:
    _show_axis(drawn.x_axis, chart.category_axis, language)
    _show_axis(drawn.y_axis, chart.value_axis, language)
    drawn.y_axis.number_format = chart.number_format
    drawn.y_axis.numFmt.sourceLinked = False
    drawn.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill=GRID_COLOUR))
    drawn.x_axis.tickLblPos = "low"  # clear of negative bars
    if chart.kind in ("bar", "stacked_bar"):
        drawn.type, drawn.gapWidth = "bar", 50
        drawn.x_axis.scaling.orientation, drawn.y_axis.crosses = "maxMin", "max"  # first row on top, axis below
    else:
        drawn.x_axis.txPr = _font(rotation=0 if count <= MOST_LEVEL_LABELS else -90 * 60_000)


def draw(sheet: Worksheet, chart: Chart, header_row: int, language: Language) -> BarChart | LineChart:
    """The chart of a grid that `sheet` already holds, with its header at `header_row`."""
    cells = _Cells(sheet, chart, header_row)
    drawn, styled = (_Lines(), _line) if chart.kind == "line" else (_Bars(), _bar)
    colours = [colour.removeprefix("#") for colour in chart.colours] or COLOURS
    drawn.series = [styled(cells, name, colour) for name, colour in zip(chart.series, cycle(colours))]
    if len(chart.colours) > len(chart.series):
        drawn.series[0].dPt = [
            DataPoint(at, spPr=GraphicalProperties(solidFill=fill)) for at, fill in enumerate(colours)
        ]
    _set_axes(drawn, chart, cells.count, language)
    if chart.kind == "bar":
        hidden = dict.fromkeys(("showSerName", "showCatName", "showLegendKey", "showPercent"), False)
        drawn.dataLabels = DataLabelList(showVal=True, txPr=_font(), **hidden)
    if chart.kind in ("stacked", "stacked_bar"):
        drawn.grouping, drawn.overlap, drawn.gapWidth = "stacked", 100, 40
    if chart.kind != "line" and all(float(point.v) >= 0 for series in drawn.series for point in _points(series)):
        drawn.y_axis.scaling.min = 0  # Excel would cut the foot off bars of about the same length
    if chart.lines or chart.marks:
        overlay = LineChart(varyColors=False)
        overlay.series = [_line(cells, name, colour) for name, colour in zip(chart.lines, cycle(OVERLAY_COLOURS))]
        overlay.series = [*overlay.series, *(_marks(cells, name) for name in chart.marks)]
        drawn += overlay
    if len(chart.series) + len(chart.lines) > 1:
        drawn.legend.position, drawn.legend.overlay, drawn.legend.txPr = "b", False, _font()
    else:
        drawn.legend = None
    drawn.roundedCorners, drawn.varyColors = False, False
    drawn.graphical_properties = GraphicalProperties(solidFill="FFFFFF", ln=LineProperties(noFill=True))
    return drawn


def _marks(cells: _Cells, name: str) -> Series:
    series = cells.series(name)
    series.graphicalProperties = GraphicalProperties(ln=LineProperties(noFill=True, solidFill=None))
    series.marker = Marker("diamond", size=9, spPr=GraphicalProperties(solidFill="000000"))
    return series
