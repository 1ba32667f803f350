"""Tells the rows of figures below a header from blank rows, notes, repeated headers and broken rows."""

import re
from dataclasses import dataclass, field

from sources.tabular.cells import is_error
from sources.tabular.words import fold

Row = list[str]

_NOTE = re.compile(r"[#*©`]|\(?\d\)|(sources?|notes?|nb|champ|lecture|unit[eé]s?)\s*:|copyright", re.IGNORECASE)


@dataclass
class SortedRows:
    numbers: list[int] = field(default_factory=list)  # of the rows in `data`
    data: list[Row] = field(default_factory=list)  # as wide as the header at least
    notes: list[int] = field(default_factory=list)  # row numbers
    doubtful_notes: list[int] = field(default_factory=list)  # those of them that no mark shows to be notes
    misfits: dict[int, int] = field(default_factory=dict)  # row number, and how many cells the row has


@dataclass(frozen=True)
class RowShape:
    """What a row of figures looks like under one header."""

    headings: Row
    width: int  # up to the last heading that is not empty
    shortest: int  # up to the last column that is required
    last_is_read: bool
    is_typed: bool
    total_is_data: bool

    def sort(self, numbers: list[int], rows: list[Row]) -> SortedRows:
        """The rows by kind. Blank rows and repeated headers are dropped."""
        found = SortedRows()
        for number, row in zip(numbers, rows, strict=True):
            if self._is_ordinary(row):
                found.numbers.append(number)
                found.data.append(row)
            else:
                self._sort_unusual(number, row, found)
        return found

    def _is_ordinary(self, row: Row) -> bool:
        """A quick test that nearly every row of a publisher's file passes."""
        is_full = len(row) == self.width and len(self.headings) - row.count("") > 3
        return is_full and row[1] != self.headings[1] and row[0].strip().lower() not in ("", "total")

    def _sort_unusual(self, number: int, row: Row, found: SortedRows) -> None:
        cells = [cell.strip() for cell in row]
        filled = [cell for cell in cells if cell]
        if not filled or cells[1 : self.width] == self.headings[1 : self.width]:
            return
        if self._is_note(filled):
            found.notes.append(number)
            if not _NOTE.match(filled[0]):
                found.doubtful_notes.append(number)
            return
        if spills(row, self.width) and not self.last_is_read:
            del cells[self.width :]
        if len(cells) < self.shortest or any(cells[self.width :]):
            found.misfits[number] = len(cells)
            return
        found.numbers.append(number)
        found.data.append(cells + [""] * (len(self.headings) - len(cells)))

    def _is_note(self, filled: Row) -> bool:
        """Sheets that users type are narrow and have names in their first column, so more rows count as data."""
        first = filled[0]
        if fold(first) == "total":
            return not self.total_is_data
        if is_error(first):
            return False
        is_starred_name = self.is_typed and len(filled) >= min(self.width, 3) and not first[0].isalpha()
        if len(filled) > 3 or is_starred_name:
            return False
        is_sentence = " " in first and any(character.isalpha() for character in first)
        is_sparse = len(filled) == 1 or (self.width >= 8 and not self.is_typed)
        return bool(_NOTE.match(first)) or (is_sentence and is_sparse)


def cells_at(position: int, rows: list[Row]) -> set[str]:
    """The distinct cells of one column, among the rows that have two or more. A note has only one."""
    filled_rows = [row for row in rows if position < len(row) and len(row) - row.count("") > 1]
    return {row[position].strip() for row in filled_rows} - {""}


def spills(row: Row, width: int) -> bool:
    """FAO leaves quotes unescaped in its last column, of notes, which then falls apart at its commas."""
    return len(row) > width and any('"' in cell for cell in row[width - 1 :])
