"""A table of text with known headings, and the help that every reader needs to check it."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from schemas.findings import InputError, quoted
from sources.tabular import limits, numbers
from sources.tabular.cells import decode, year
from sources.tabular.rows import Row, RowShape

Batch = tuple[list[int], list[Row] | pa.Table]  # row numbers, and rows; an Arrow table has only full ones
Hint = Sequence[str]
Keep = Callable[[pd.DataFrame], pd.Series]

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
        """The entries of `required` that none of `fields` answers."""
        present = {name.partition(":")[0] for name in fields if name}
        return [needed for needed in self.required if present.isdisjoint(needed.split(" or "))]


@dataclass(frozen=True)
class Header:
    """One row, read as the header of one layout. `fields` has None under the headings that it does not know."""

    layout: Layout
    row_number: int
    headings: Row
    lacks: list[str]
    fields: list[str | None]

    @property
    def rank(self) -> tuple[int, int, int]:
        """Greater for the likelier header: it lacks less, knows more columns, and stands higher."""
        return -len(self.lacks), sum(name is not None for name in self.fields), -self.row_number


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

    def __contains__(self, name: object) -> bool:
        return name in self.columns

    def heading(self, name: str) -> str:
        """A column's heading as the file spells it; empty if there is no such column."""
        return self.header.headings[self.columns[name]] if name in self else ""

    def header_error(self, found: str, expected: str) -> InputError:
        """An error that points at the header row."""
        return InputError(f"{self.file}, {self._prefix()}{self.header.row_number}: found {found}; expected {expected}")

    def _prefix(self, name: str | None = None) -> str:
        if self.sheet is None:
            return "line "
        if name is None or name not in self:
            return f"sheet {self.sheet}, row "
        from openpyxl.utils import get_column_letter  # a tenth of a second that text files need not pay

        return f"sheet {self.sheet}, cell {get_column_letter(self.columns[name] + 1)}"

    def places(self, rows: pd.Series, name: str | None = None) -> pd.Series:
        """Where each row, or its cell of column `name`, is in the file: 'line 7' or 'sheet EFA, cell D7'."""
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
        shape = self._row_shape()
        found = shape.sort(row_numbers, rows)
        self.notes += [f"{self._prefix()}{number}" for number in found.notes]
        self.problems += [
            f"{self.file}, {self._prefix()}{number}: found {count} cells; expected {shape.width}, as in "
            "the header. Is the file cut short, or a separator left unquoted?"
            for number, count in found.misfits.items()
        ]
        return found.numbers, found.data

    def _row_shape(self) -> RowShape:
        headings = self.header.headings
        width = max(position for position, heading in enumerate(headings) if heading) + 1
        required = " or ".join(self.header.layout.required).split(" or ")
        last_required = max((position for name, position in self.columns.items() if name in required), default=0)
        return RowShape(
            headings,
            width,
            shortest=last_required + 1,
            last_is_read=self.header.fields[width - 1] is not None,
            is_typed=self.header.layout.typed,
            total_is_data="category" in self,  # in the ECUS sheet, it is a category
        )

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
        """A column as years. A cell that is none is recorded as a problem, and gives 0."""
        years = decode(frame[name], year)
        self.reject(frame, years.isna(), name, "a year of four digits")
        return years.fillna(0).astype("int64")

    def numbers(self, frame: pd.DataFrame, name: str, whole: pd.Series | bool = False) -> numbers.Numbers:
        """A column as numbers. A cell that is neither a number nor a mark of absence is recorded as a problem."""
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
        """Stop with every problem recorded so far, if there is any."""
        if self.problems:
            raise InputError(*dict.fromkeys(self.problems))
