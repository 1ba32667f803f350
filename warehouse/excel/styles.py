"""How each kind of cell looks."""

from functools import cache
from typing import Any, NamedTuple

from openpyxl.cell import Cell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.cell_style import StyleArray
from openpyxl.worksheet.worksheet import Worksheet

BLUE, PALE, GREY = "1F4E79", "E4ECF4", "595959"
ALERT_INK, ALERT_FILL = "8A2B00", "FDEBDD"
BODY_POINTS = 11
FONTS: dict[str, dict[str, Any]] = {
    "cover": {"size": 20, "bold": True, "color": BLUE},
    "title": {"size": 14, "bold": True, "color": BLUE},
    "heading": {"size": 12, "bold": True, "color": BLUE},
    "header": {"bold": True, "color": "FFFFFF"},
    "band": {"bold": True, "color": "FFFFFF"},
    "total": {"bold": True},
    "section": {"bold": True, "italic": True, "color": BLUE},
    "link": {"underline": "single", "color": BLUE},
    "paragraph": {"color": "262626"},
    "footnote": {"size": 9, "color": GREY},
    "alert": {"bold": True, "color": ALERT_INK},
    "key_figure": {"size": 20, "bold": True, "color": BLUE},
    "caption": {"size": 10, "color": GREY},
}
_FILLS = {"header": BLUE, "total": PALE, "alert": ALERT_FILL, "key_figure": PALE, "caption": PALE}
_TABLE_CELLS = ("header", "total", "body", "link")


_WRAPPED = "wrapped"  # as an alignment: on the left, over several lines


class Look(NamedTuple):
    """A kind of cell, which is a key of FONTS or `body`, and its variations."""

    kind: str
    align: str = "left"
    number_format: str = "General"
    fill: str | None = None


def points(kind: str) -> float:
    """The size of a kind's letters."""
    return FONTS.get(kind, {}).get("size", BODY_POINTS)


def _alignment(look: Look) -> Alignment:
    if look.kind in _TABLE_CELLS:
        is_number = look.align == "right" and look.number_format != "General"
        return Alignment(horizontal=look.align, vertical="center", wrap_text=True, indent=int(not is_number))
    indent = int(look.kind in ("alert", "band"))
    if look.align == _WRAPPED:
        return Alignment(horizontal="left", vertical="top", indent=indent, wrap_text=True)
    return Alignment(horizontal=look.align, vertical="center", indent=indent)


@cache
def _parts(look: Look) -> dict[str, Any]:
    font = Font(name="Calibri", **{"size": BODY_POINTS, **FONTS.get(look.kind, {})})
    parts = {"font": font, "alignment": _alignment(look), "number_format": look.number_format}
    if look.kind in _TABLE_CELLS:
        parts["border"] = Border(bottom=Side("thin", color="D9D9D9"))
    if fill := look.fill or _FILLS.get(look.kind):
        parts["fill"] = PatternFill("solid", fgColor=fill)
    return parts


class Styles:
    """The looks of one workbook. openpyxl hashes each part that is set, so each look is set once and then copied."""

    def __init__(self) -> None:
        self.known: dict[Look, StyleArray] = {}

    def of(self, look: Look, sheet: Worksheet) -> StyleArray:
        """The workbook's style for a look. A new cell takes a copy of it."""
        if look not in self.known:
            model = Cell(sheet)
            for name, part in _parts(look).items():
                setattr(model, name, part)
            self.known[look] = model._style
        return self.known[look]
