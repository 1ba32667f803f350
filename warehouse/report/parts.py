"""What a report is made of. Sections fill these in, in both languages; the templates lay them out in one."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from schemas._messages import tr
from schemas.findings import Text
from schemas.wording import figure

Words = Text | str  # a name or a year is the same in both languages
MISSING = tr("n/a")


class Row(NamedTuple):
    label: Words
    cells: Sequence[Words]
    is_bold: bool = False


class Table(NamedTuple):
    """`headings` starts with that of the labels."""

    caption: Words
    headings: Sequence[Words]
    rows: Sequence[Row]


class Key(NamedTuple):
    """One entry of a legend. `mark` is `block`, `line`, `dashes`, `dot` or `hatch`."""

    label: Words
    colour: str
    mark: str = "block"


class Drawing(NamedTuple):
    """A chart as SVG. A wide one is drawn again for a phone, where its text would be too small."""

    svg: str
    narrow_svg: str | None = None


class Chart(NamedTuple):
    title: Words
    unit: Words
    drawing: Drawing
    keys: Sequence[Key] = ()


class Figure(NamedTuple):
    """One chart, or several side by side, with their figures as tables."""

    charts: Sequence[Chart]
    tables: Sequence[Table]


@dataclass(frozen=True)
class Section:
    anchor: str
    name: Text  # in the list of contents
    title: Text
    sentences: Sequence[Text] = ()
    figures: Sequence[Figure] = ()
    tables: Sequence[Table] = ()  # shown open, unlike those of a figure
    notes: Sequence[Text] = ()
    details: Sequence[Text] = ()  # folded away, for the reader who has more time
    source: Text | None = None  # the scope and source of its figures and tables


def cell(value: float | None, decimals: int = 0, signed: bool = False) -> Text:
    """A number for a table. A missing one is marked so, and one that rounds to zero has no sign."""
    if value is None or math.isnan(value):
        return MISSING
    return figure(value, decimals, signed)
