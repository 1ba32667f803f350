"""Finds its way in table 3.A of a CRF (until 2023) or CRT workbook, by labels and never by position."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, islice
from typing import NamedTuple

import pandas as pd

from schemas._messages import Words, as_str, fill, tr
from schemas._phrases import at
from schemas.findings import InputError, Text, printable, quoted
from sources.tabular import numbers
from sources.tabular.words import fold

YEAR = re.compile(r"(?<![0-9])(?:19|20)[0-9]{2}(?![0-9])")
_HEADER_ROWS = 30
_HEADINGS = {  # how each starts, once folded
    "label": "greenhouse gas source and sink categories",
    "population_thousands": "1000s",
    "gross_energy_mj_per_day": "average gross energy intake",
    "ym_pct": "average ch4 conversion rate",
    "kg_per_head": "kg ch4 head",
    "ch4_kt": "kt",
}
_CODE = re.compile(r"^\s*(3\.A\.)?\d\.([a-z]{1,3}\.)*", re.IGNORECASE)  # `2.` in the CRF, `3.A.4.d.` in the CRT
_FOOTNOTE = re.compile(r"\(\d\)")
_NOTATION_KEY = re.compile(r"(NO|NE|NA|IE|C|FX)(\s*,\s*(NO|NE|NA|IE|C|FX))*", re.IGNORECASE)


class Cell(NamedTuple):
    row: int  # from 0
    column: int
    text: str

    @property
    def reference(self) -> str:
        from openpyxl.utils import get_column_letter  # a tenth of a second that other files need not pay

        return f"{get_column_letter(self.column + 1)}{self.row + 1}"


class Title(NamedTuple):
    """The three cells at the top right of the table."""

    year: Cell
    submission: Cell
    party: Cell


@dataclass(frozen=True)
class Sheet:
    file: str
    name: str
    rows: list[list[str]]

    def cell(self, row: int, column: int) -> Cell:
        exists = row < len(self.rows) and column < len(self.rows[row])
        return Cell(row, column, self.rows[row][column].strip() if exists else "")

    def place(self, cell: Cell) -> str:
        return f"sheet {printable(self.name)}, cell {cell.reference}"

    def problem(self, cell: Cell, expected: Words) -> str:
        pattern = tr("{where}: found {found}; expected {expected}")
        return as_str(fill(pattern, where=at(self.file, self.place(cell)), found=quoted(cell.text), expected=expected))

    def title(self) -> Title:
        """The year, the submission and the Party, which stand one under the other to the right of the title."""
        start = self._heading("table 3 a", tr("the title of table 3.A"))
        filled = [index for index, text in enumerate(self.rows[start.row]) if text.strip()]
        with_a_year = [index for index in filled if YEAR.search(self.rows[start.row][index])]
        column = (with_a_year or filled)[-1]
        rows = (row for row in count(start.row) if row >= len(self.rows) or any(self.rows[row]))  # not the blank ones
        return Title(*(self.cell(row, column) for row in islice(rows, len(Title._fields))))

    def lines(self) -> Iterator[tuple[str, dict[str, Cell]]]:
        """Each row of the table: its plain label, such as `dairy cattle`, and its cells by measure."""
        headings = {
            name: self._heading(start, tr("the heading {name}", name=quoted(start)))
            for name, start in _HEADINGS.items()
        }
        for row in range(headings["ch4_kt"].row + 1, len(self.rows)):
            cells = {name: self.cell(row, heading.column) for name, heading in headings.items()}
            label = cells.pop("label").text
            yield fold(_FOOTNOTE.sub("", _CODE.sub("", label))), cells

    def number(self, cell: Cell) -> float | None:
        """None for an empty cell or a notation key."""
        if not cell.text or _NOTATION_KEY.fullmatch(cell.text):
            return None
        read = numbers.parse(pd.Series([cell.text], dtype="str"), whole=False, usual_mark=None)
        value, expected = read.values.iloc[0], read.expected.iloc[0]
        if not value >= 0:
            is_ambiguous = isinstance(expected, str) and expected != "a number"
            raise InputError(self.problem(cell, expected if is_ambiguous else tr("zero or more, or a notation key")))
        return float(value)

    def _heading(self, start: str, called: Text) -> Cell:
        for row, texts in enumerate(self.rows[:_HEADER_ROWS]):
            for column, text in enumerate(texts):
                if text and fold(text).startswith(start):
                    return Cell(row, column, text)
        raise InputError(
            tr(
                "{file}, sheet {name}, rows 1 to {header_rows}: found no cell with {called}; expected the UNFCCC's "
                "form, in English",
                file=self.file,
                name=printable(self.name),
                header_rows=_HEADER_ROWS,
                called=called,
            )
        )
