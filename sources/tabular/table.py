"""A table of text with known headings, and the help that every reader needs to check it."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from schemas.findings import InputError, quoted
from sources.tabular import limits, numbers
from sources.tabular.cells import decode, year
from sources.tabular.words import fold

Row = list[str]
Batch = tuple[list[int], list[Row] | pa.Table]  # row numbers, and rows; an Arrow table has only full ones
Hint = Sequence[str]
Keep = Callable[[pd.DataFrame], pd.Series]

_NOTE = re.compile(r"[#*©`]|\(?\d\)|(sources?|notes?|nb|champ|lecture|unit[eé]s?)\s*:|copyright", re.IGNORECASE)
_MOST_PROBLEMS = 1000


class ShortcutError(Exception):
    """Dropping lines before parsing was not safe for this file, which must be parsed in full."""


@dataclass(frozen=True)
class Layout:
    """One kind of table.

    `field` names the column under a heading; a column that belongs to one year is named like `value:2020`.
    Each entry of `required` is a field, or alternatives joined by ` or `. A `closed` layout allows no other column.
    A `typed` one is filled in by hand.
    """

    name: str
    field: Callable[[str], str | None]
    required: tuple[str, ...]
    closed: bool = False
    typed: bool = False

    def lacks(self, fields: Iterable[str | None]) -> list[str]:
        present = {name.partition(":")[0] for name in fields if name}
        return [needed for needed in self.required if present.isdisjoint(needed.split(" or "))]


@dataclass(frozen=True)
class Header:
    layout: Layout
    row_number: int
    headings: Row
    lacks: list[str]
    fields: list[str | None]

    @property
    def rank(self) -> tuple[int, int, int]:
        return -len(self.lacks), sum(name is not None for name in self.fields), -self.row_number


def best_header(candidates: Iterable[tuple[int, Row]], layouts: Sequence[Layout]) -> Header | None:
    """The first row that heads a known layout; failing that, the one that misses by a single column."""
    near: list[Header] = []
    for number, row in candidates:
        headings = [cell.strip() for cell in row]
        if sum(map(bool, headings)) < 2:
            continue
        found = []
        for layout in layouts:
            fields = [layout.field(heading) if heading else None for heading in headings]
            header = Header(layout, number, headings, layout.lacks(fields), fields)
            foreign = any(heading and not name for heading, name in zip(headings, fields, strict=True))
            if not (layout.closed and foreign) and len(header.lacks) <= 1 and header.rank[1] >= 2:
                found.append(header)
        if complete := [header for header in found if not header.lacks]:
            return max(complete, key=lambda header: header.rank)
        near += found
    return max(near, key=lambda header: header.rank, default=None)


@dataclass
class TextTable:
    """Rows under a recognised header. Problems are collected, so that the user sees them all at once."""

    file: str
    header: Header
    titles: list[str]
    batches: Callable[[Hint], Iterator[Batch]]
    sheet: str | None = None
    delimiter: str | None = None
    rows_seen: int = 0
    notes: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.columns: dict[str, int] = {}
        for position, name in enumerate(self.header.fields):
            if name and self.columns.setdefault(name, position) != position:
                heading = quoted(self.header.headings[position])
                raise self.header_error(f"a second column for {name}, {heading}", "each column once")
        if self.header.lacks:
            raise self.header_error(
                f"the columns {', '.join(filter(None, self.header.headings))[:300]}",
                f"a column for {self.header.lacks[0]} too, as in {self.header.layout.name}",
            )

    def __contains__(self, name: str) -> bool:
        return name in self.columns

    def heading(self, name: str) -> str:
        return self.header.headings[self.columns[name]] if name in self else ""

    def header_error(self, found: str, expected: str) -> InputError:
        return InputError(f"{self.file}, {self._prefix()}{self.header.row_number}: found {found}; expected {expected}")

    def _prefix(self, name: str | None = None) -> str:
        if self.sheet is None:
            return "line "
        if name is None or name not in self:
            return f"sheet {self.sheet}, row "
        from openpyxl.utils import get_column_letter  # a tenth of a second that text files need not pay

        return f"sheet {self.sheet}, cell {get_column_letter(self.columns[name] + 1)}"

    def places(self, rows: pd.Series, name: str | None = None) -> pd.Series:
        wide = name is not None and ":" in name and self.sheet is None
        suffix = f", column {self.heading(name)}" if name and wide else ""
        return self._prefix(name) + rows.astype("int64[pyarrow]").astype("string[pyarrow]").astype("str") + suffix

    def read(self, keep: Keep | None = None, hint: Hint = ()) -> pd.DataFrame:
        """The known columns as stripped text, with each row's number in `row`.

        `keep` filters each batch, so that memory follows the rows kept. Every wanted line holds one of
        the words of `hint`; a large text file drops the other lines before it parses them.
        """
        try:
            return self._read(keep, hint)
        except ShortcutError:
            return self._read(keep, ())

    def _read(self, keep: Keep | None, hint: Hint) -> pd.DataFrame:
        self.rows_seen, self.notes, self.problems = 0, [], []
        parts, cells = [], 0
        for batch in self.batches(hint):
            frame = self._frame(*batch)
            self.rows_seen += len(frame)
            parts.append(frame[keep(frame)] if keep and len(frame) else frame)
            cells += parts[-1].size
            if cells > limits.CELLS:
                raise InputError(f"{self.file}: more than the limit of {limits.CELLS:,} cells to keep")
            if len(self.problems) > _MOST_PROBLEMS:
                break
        self.raise_problems()
        if not self.rows_seen:
            raise self.header_error("a header and no rows", "figures below it")
        return pd.concat(parts, ignore_index=True)

    def _frame(self, row_numbers: list[int], rows: list[Row] | pa.Table) -> pd.DataFrame:
        if isinstance(rows, list):
            row_numbers, rows = self._data_rows(row_numbers, rows)
            cells = {name: pa.array([row[at] for row in rows], pa.large_string()) for name, at in self.columns.items()}
        else:
            cells = {name: rows.column(at) for name, at in self.columns.items()}
        columns = {name: pd.array(pc.utf8_trim_whitespace(column), "str") for name, column in cells.items()}
        return pd.DataFrame({**columns, "row": pd.Series(row_numbers, dtype="int64")})

    def _data_rows(self, row_numbers: list[int], rows: list[Row]) -> tuple[list[int], list[Row]]:
        """Drop blank rows, notes and repeated headers; refuse rows that do not fit the header."""
        headings = self.header.headings
        width = len(headings)
        named = max(position for position, heading in enumerate(headings) if heading) + 1
        needed = " or ".join(self.header.layout.required).split(" or ")
        shortest = max((position for name, position in self.columns.items() if name in needed), default=0) + 1
        kept: tuple[list[int], list[Row]] = ([], [])
        for number, row in zip(row_numbers, rows, strict=True):
            is_full = len(row) == named and width - row.count("") > 3 and row[1] != headings[1]
            ordinary = is_full and row[0].strip().lower() not in ("", "total")
            if not ordinary:
                cells = [cell.strip() for cell in row]
                filled = [cell for cell in cells if cell]
                if not filled or cells[1:named] == headings[1:named]:
                    continue
                if self._is_note(filled, named):
                    self.notes.append(f"{self._prefix()}{number}")
                    continue
                if spills(row, named) and self.header.fields[named - 1] is None:
                    row, cells = row[:named], cells[:named]
                if len(row) < shortest or any(cells[named:]):
                    self.problems.append(
                        f"{self.file}, {self._prefix()}{number}: found {len(row)} cells; expected {named}, as in "
                        "the header. Is the file cut short, or a separator left unquoted?"
                    )
                    continue
                row = row + [""] * (width - len(row))
            kept[0].append(number)
            kept[1].append(row)
        return kept

    def _is_note(self, filled: Row, width: int) -> bool:
        """Sheets that users type are narrow and have names in their first column, so more rows count as data."""
        typed = self.header.layout.typed
        if fold(filled[0]) == "total":
            return "category" not in self  # in the ECUS sheet, it is a category
        is_starred_name = typed and len(filled) >= min(width, 3) and not filled[0][0].isalpha()
        if len(filled) > 3 or is_starred_name:
            return False
        sentence = " " in filled[0] and any(character.isalpha() for character in filled[0])
        return bool(_NOTE.match(filled[0])) or (sentence and (len(filled) == 1 or (width >= 8 and not typed)))

    def by_year(self, frame: pd.DataFrame, value: str) -> pd.DataFrame:
        """One row per figure, with `year` and `place`, from a long table or one with a column for each year."""
        yearly = [name for name in self.columns if ":" in name]
        years = sorted({name.partition(":")[2] for name in yearly if name.startswith(f"{value}:")})
        if not years:
            if "year" not in self or value not in self:
                raise self.header_error("no year", "a year column, or a column for each year")
            frame = frame.assign(place=self.places(frame["row"], value))
            return frame.assign(year=self.years(frame, "year"))
        shared = frame.drop(columns=yearly)
        parts = [
            shared.assign(
                **{name.partition(":")[0]: frame[name] for name in yearly if name.endswith(f":{when}")},
                year=int(when),
                place=self.places(frame["row"], f"{value}:{when}"),
            )
            for when in years
        ]
        return pd.concat(parts, ignore_index=True).fillna("")

    def years(self, frame: pd.DataFrame, name: str) -> pd.Series:
        years = decode(frame[name], year)
        self.reject(frame, years.isna(), name, "a year of four digits")
        return years.fillna(0).astype("int64")

    def numbers(self, frame: pd.DataFrame, name: str, whole: pd.Series | bool = False) -> numbers.Numbers:
        usual = {",": ".", ";": ","}.get(self.delimiter or "")
        parsed = numbers.parse(frame[name], whole=whole, usual_mark=usual, typed=self.delimiter is None)
        self.reject(frame, parsed.expected.notna(), name, parsed.expected)
        return parsed

    def reject(self, frame: pd.DataFrame, bad: pd.Series, name: str, expected: str | pd.Series) -> None:
        """Record that the cells of column `name` in the `bad` rows are not what was `expected`."""
        if not bad.any():
            return
        rows = frame[bad].head(_MOST_PROBLEMS)
        places = self.places(rows["row"], name) if name in self else rows.get("place", self.places(rows["row"]))
        column = f", column {self.heading(name)}" if name in self and self.sheet is None else ""
        for index, place in places.items():
            wanted = expected if isinstance(expected, str) else expected[index]
            found = quoted(rows.at[index, name] if name in rows else "")
            self.problems.append(f"{self.file}, {place}{column}: found {found}; expected {wanted}")

    def raise_problems(self) -> None:
        if self.problems:
            raise InputError(*dict.fromkeys(self.problems))


def spills(row: Row, width: int) -> bool:
    """FAO leaves quotes unescaped in its last column, of notes, which then falls apart at its commas."""
    return len(row) > width and any('"' in cell for cell in row[width - 1 :])
