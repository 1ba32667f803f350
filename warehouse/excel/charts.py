"""Native charts, which stay linked to their cells."""

from openpyxl.chart import BarChart, LineChart, Reference, Series
from openpyxl.chart.label import DataLabelList
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties, RichTextProperties
from openpyxl.worksheet.worksheet import Worksheet

from schemas.findings import Language
from warehouse.excel.page import Chart

COLOURS = ("1F4E79", "E69F00", "009E73", "CC79A7", "56B4E9", "7F7F7F", "D55E00")  # distinct to the colour-blind


def _font(rotation: int | None = None) -> RichText:
    style = CharacterProperties(sz=900, b=False)
    return RichText(bodyPr=RichTextProperties(rot=rotation), p=[Paragraph(ParagraphProperties(defRPr=style), style)])


def draw(sheet: Worksheet, chart: Chart, header_row: int, language: Language) -> BarChart | LineChart:
    names = [column.name for column in chart.grid.columns]
    count = min(len(chart.grid.rows), chart.first_rows or len(chart.grid.rows))
    drawn = LineChart() if chart.kind == "line" else BarChart()
    for number, name in enumerate(chart.series):
        cells = Reference(sheet, names.index(name) + 1, header_row, max_row=header_row + count)
        series, colour = Series(cells, title_from_data=True), COLOURS[number % len(COLOURS)]
        if chart.kind == "line":
            series.graphicalProperties = GraphicalProperties(ln=LineProperties(solidFill=colour, w=24000))
            series.smooth = False
            series.marker.symbol = "circle" if count < 4 else "none"
            series.marker.graphicalProperties = GraphicalProperties(solidFill=colour)
        else:
            series.graphicalProperties = GraphicalProperties(solidFill=colour)
            series.invertIfNegative = False
        drawn.series.append(series)
    drawn.set_categories(Reference(sheet, names.index(chart.category) + 1, header_row + 1, max_row=header_row + count))

    for axis, title in ((drawn.x_axis, chart.category_axis), (drawn.y_axis, chart.value_axis)):
        axis.delete = False  # openpyxl hides axes otherwise
        axis.txPr = _font()
        if title:
            axis.title = title.to(language)
            axis.title.overlay = False
            axis.title.tx.rich.p[0].pPr = ParagraphProperties(defRPr=CharacterProperties(sz=900, b=False))
    drawn.y_axis.number_format = chart.number_format
    drawn.y_axis.numFmt.sourceLinked = False
    drawn.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E3E3E3"))
    drawn.x_axis.tickLblPos = "low"
    drawn.roundedCorners = False
    if chart.kind == "bar":
        drawn.type, drawn.gapWidth = "bar", 50
        drawn.x_axis.scaling.orientation, drawn.y_axis.crosses = ("maxMin", "max")  # first row on top, axis below
        hidden = dict.fromkeys(("showSerName", "showCatName", "showLegendKey", "showPercent"), False)
        drawn.dataLabels = DataLabelList(showVal=True, txPr=_font(), **hidden)
    else:
        drawn.x_axis.txPr = _font(rotation=0 if count <= 15 else -90 * 60_000)
    if chart.kind == "stacked":
        drawn.grouping, drawn.overlap, drawn.gapWidth = "stacked", 100, 40
    if len(chart.series) > 1:
        drawn.legend.position, drawn.legend.overlay, drawn.legend.txPr = "b", False, _font()
    else:
        drawn.legend = None
    return drawn
