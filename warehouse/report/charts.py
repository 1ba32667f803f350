"""Charts as plain SVG, drawn by leather, so that they print and show without JavaScript.

Leather gives the layout, axes, lines and dots. The bands and labelled bars below are shapes of our own, through
its extension point. Legends are left to the page, where they can wrap.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple
from xml.etree import ElementTree

import leather

from schemas.findings import Language
from warehouse.report import colours, scales
from warehouse.report.parts import Drawing, Key, Words, cell

Size = tuple[int, int]
WIDE, HALF, SMALL, PHONE = (1040, 440), (500, 340), (210, 170), (380, 310)
BAR_HEIGHT = 34
YEAR_LABEL_WIDTH = 64
SUM_WIDTH = 56
LETTER_WIDTH, NAME_GAP = 7, 14  # of the names beside bars, in the largest font that the page gives them
_LONG_DECIMALS = re.compile(r"(\.\d)\d+")
_COORDINATES = ("d", "x", "y", "x1", "x2", "y1", "y2", "cx", "cy", "width", "height", "transform")


class Line(NamedTuple):
    values: Mapping[int, float]  # by year
    colour: str
    is_dashed: bool = False

    def key(self, label: Words) -> Key:
        """The line's entry in a legend."""
        return Key(label, self.colour, "dashes" if self.is_dashed else "line")


class Band(NamedTuple):
    """The space between two lines: a layer of a stack, or a range."""

    lows: Mapping[int, float]
    highs: Mapping[int, float]
    colour: str


class Bar(NamedTuple):
    """Parts are stacked to the right of zero, or to its left when negative."""

    label: str
    parts: Sequence[float]


class _NamesAxis(leather.Axis):
    def estimate_label_margin(self, scale: Any, orient: str) -> float:
        """Leather leaves room for a fixed-width font, which is not the page's."""
        return NAME_GAP + LETTER_WIDTH * max(len(name) for name in scale.ticks())


class _NoLegend:
    def validate_series(self, series: Any) -> None:
        """Our series are numbers by construction."""

    def legend_to_svg(self, series: Any, palette: Any) -> list[Any]:
        return []


class _LineShape(_NoLegend, leather.Line):
    pass


class _DotsShape(_NoLegend, leather.Dots):
    pass


class _OutlineShape(_NoLegend, leather.Shape):
    """Fills the outline that its points go round."""

    def __init__(self, colour: str) -> None:
        self.colour = colour

    def to_svg(self, width: float, height: float, x_scale: Any, y_scale: Any, series: Any, palette: Any) -> Any:
        points = (f"{x_scale.project(at.x, 0, width)} {y_scale.project(at.y, height, 0)}" for at in series.data())
        return ElementTree.Element("path", d=f"M{'L'.join(points)}Z", fill=self.colour)


class _BreakShape(_NoLegend, leather.Shape):
    """A dotted line down the chart, just before the year of its point."""

    def to_svg(self, width: float, height: float, x_scale: Any, y_scale: Any, series: Any, palette: Any) -> Any:
        (at,) = series.data()
        x = x_scale.project(at.x, 0, width) - width / len(x_scale.middles) / 2
        return ElementTree.Element(
            "path", {"d": f"M{x} 0V{height}", "stroke": colours._BREAK, "stroke-width": "2", "stroke-dasharray": "6 4"}
        )


class _StackShape(_NoLegend, leather.Shape):
    """A bar in parts for each row, with their sum as a dot, and as a figure on the right."""

    def __init__(self, part_colours: Sequence[str], language: Language, are_changes: bool) -> None:
        self.part_colours, self.are_changes = part_colours, are_changes
        self.language = language

    def to_svg(self, width: float, height: float, x_scale: Any, y_scale: Any, series: Any, palette: Any) -> Any:
        group = ElementTree.Element("g")
        for at in series.data():
            middle = y_scale.project(at.y, height, 0)
            for (start, end), colour in zip(_stacked(at.row.parts), self.part_colours, strict=True):
                left, right = sorted(x_scale.project(value, 0, width) for value in (start, end))
                box = {"x": f"{left:f}", "y": str(middle - 9), "width": f"{right - left:f}", "height": "18"}
                ElementTree.SubElement(group, "rect", box, fill=colour)
            self._mark_sum(group, sum(at.row.parts), x_scale, width, middle)
        return group

    def _mark_sum(self, group: ElementTree.Element, total: float, x_scale: Any, width: float, middle: float) -> None:
        dot = {"cx": f"{x_scale.project(total, 0, width):f}", "cy": str(middle), "r": "4", "stroke": "#fff"}
        if len(self.part_colours) > 1 and self.are_changes:
            ElementTree.SubElement(group, "circle", dot)
        place = {"x": str(width + SUM_WIDTH), "y": str(middle + 4), "text-anchor": "end", "class": "sum"}
        ElementTree.SubElement(group, "text", place).text = cell(total, 1, self.are_changes).to(self.language)


def over_years(
    layers: Sequence[Band | Line],
    language: Language,
    size: Size = WIDE,
    from_zero: bool = True,
    breaks: Sequence[int] = (),
) -> Drawing:
    """Bands and lines, the later over the earlier. `breaks` are the first years after a break in the statistics."""

    def drawn(size: Size) -> str:
        chart = _years_chart(layers, language, size[0], from_zero)
        for year in breaks:
            chart.add_series(leather.Series([(year, _points(layers[0])[0][1])]), _BreakShape())
        return _svg(chart, size)

    return Drawing(drawn(size), drawn(PHONE) if size == WIDE else None)


def bars(rows: Sequence[Bar], part_colours: Sequence[str], language: Language, are_changes: bool = True) -> Drawing:
    """A horizontal bar for each row, the first at the top. Changes show their sign."""
    lowest = min(_ends(bar)[0] for bar in rows)
    highest = max(_ends(bar)[1] for bar in rows)

    chart = leather.Chart()
    scale = scales.Values(lowest, highest, most_ticks=6)
    chart.set_x_scale(scale)
    chart.set_x_axis(_value_axis(scale, language))
    chart.set_y_scale(scales.Slots([bar.label for bar in reversed(rows)]))
    chart.set_y_axis(_NamesAxis())
    series = leather.Series(rows, x=lambda bar, _: sum(bar.parts), y=lambda bar, _: bar.label)
    chart.add_series(series, _StackShape(part_colours, language, are_changes))
    return Drawing(_svg(chart, (HALF[0] - SUM_WIDTH, BAR_HEIGHT * (len(rows) + 2)), SUM_WIDTH))


def _stacked(parts: Sequence[float]) -> list[tuple[float, float]]:
    """Where each part starts and ends."""
    spans = []
    for position, part in enumerate(parts):
        start = sum(earlier for earlier in parts[:position] if (earlier < 0) == (part < 0))
        spans.append((start, start + part))
    return spans


def _ends(bar: Bar) -> tuple[float, float]:
    return sum(min(part, 0) for part in bar.parts), sum(max(part, 0) for part in bar.parts)


def _points(layer: Band | Line) -> list[tuple[int, float]]:
    """A line's points, or those that go round a band."""
    if isinstance(layer, Line):
        return list(layer.values.items())
    return [*layer.highs.items(), *reversed(list(layer.lows.items()))]


def _years_chart(layers: Sequence[Band | Line], language: Language, width: int, from_zero: bool) -> Any:
    points = [point for layer in layers for point in _points(layer)]
    years = list(range(min(year for year, _ in points), max(year for year, _ in points) + 1))
    values = [value for _, value in points]
    lowest = 0 if from_zero or min(values) == max(values) else min(values)

    chart = leather.Chart()
    chart.set_x_scale(scales.Slots(years))
    chart.set_x_axis(leather.Axis(_year_ticks(years, width), lambda year, *_: str(year)))
    scale = scales.Values(lowest, max(values), most_ticks=5 if width <= SMALL[0] else 7)
    chart.set_y_scale(scale)
    chart.set_y_axis(_value_axis(scale, language))
    for layer in layers:
        _add_layer(chart, layer)
    return chart


def _add_layer(chart: Any, layer: Band | Line) -> None:
    if isinstance(layer, Band):
        chart.add_series(leather.Series(_points(layer)), _OutlineShape(layer.colour))
        return
    known = layer.values
    with_gaps = [(year, known.get(year)) for year in range(min(known), max(known) + 1)]
    dashes = "6 4" if layer.is_dashed else None
    chart.add_series(leather.Series(with_gaps), _LineShape(layer.colour, width=2, stroke_dasharray=dashes))
    if alone := [(year, known[year]) for year in known if year - 1 not in known and year + 1 not in known]:
        chart.add_series(leather.Series(alone), _DotsShape(layer.colour, radius=4))


def _year_ticks(years: list[int], width: int) -> list[int]:
    """Round years, as many as there is room for."""
    room = max(width // YEAR_LABEL_WIDTH, 2)
    step = next((step for step in (1, 2, 5, 10, 15, 20) if len(years) / step <= room), 30)
    return years[::step] if step == 15 else [year for year in years if year % step == 0]


def _value_axis(scale: scales.Values, language: Language) -> Any:
    """The scale's ticks, written as the language writes numbers."""
    decimals = scales.decimals(scale.ticks())
    return leather.Axis(scale.ticks(), lambda tick, *_: cell(tick, decimals).to(language))


def _svg(chart: Any, size: Size, more_on_right: int = 0) -> str:
    """The chart as an element that scales with its column. Its table, not its shapes, is read aloud."""
    width, height = size
    margin = round(width * leather.theme.margin)
    top = max(margin - 10, 0)  # leather's margins are cut down to what the end labels need
    view_box = f"{margin} {top} {width - 2 * margin + 18 + more_on_right} {height - margin - top + 4}"
    root = ElementTree.Element("svg", {"viewBox": view_box, "aria-hidden": "true", "fill": colours.INK})
    root.append(chart.to_svg_group(width, height))
    root[0].remove(root[0][0])  # leather's grey background
    for element in root.iter():
        element.attrib.pop("font-family", None)
        for name in element.attrib.keys() & _COORDINATES:
            element.set(name, _LONG_DECIMALS.sub(r"\1", element.attrib[name]))
    return ElementTree.tostring(root, encoding="unicode")
