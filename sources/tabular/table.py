"""A table of text with known headings, and the help that every reader needs to check it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field

import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from schemas._messages import Words, as_str, fill, tr, tr_in, tr_plural
from schemas._phrases import at, one_of
from schemas.findings import InputError, quoted
from sources._blame import blamed_on
from sources.tabular import limits
from sources.tabular.cells import ERROR_PATTERN, MERGED, NO_RESULT, _marked_year, decode, is_error, year
from sources.tabular.header import Header
from sources.tabular.numbers import Numbers, parse
from sources.tabular.rows import Row, RowShape

Batch = tuple[list[int], list[Row] | pa.Table]  # row numbers, and rows; an Arrow table has only full ones
Hint = Sequence[str]
Keep = Callable[[pd.DataFrame], pd.Series]

_MOST_PROBLEMS = 1000
_OUR_MARKS = {
    NO_RESULT: tr(
        "{where}: found a formula with no stored result; expected {expected}. Open the workbook in a spreadsheet, "
        "recalculate it and save it"
    ),
    MERGED: tr(
        "{where}: found a number merged over several cells; expected {expected}. Unmerge them, and give each its own"
    ),
}


class ShortcutError(Exception):
    """Dropping lines before parsing was not safe for this file, which must be parsed in full."""


class _EmptiedError(InputError):
    """A typed sheet has no row left, which is no fault."""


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
    doubtful_notes: list[str] = field(default_factory=list)  # the notes that might be mistyped rows
    hidden_rows: list[range] = field(default_factory=list)  # of a sheet, counted from 0
    hidden_but_read: list[str] = field(default_factory=list)
    _struck_rows: set[int] = field(default_factory=set, init=False)  # counted from 0 too
    _struck_but_read: list[str] = field(default_factory=list, init=False)

    def __post_init__(self) -> None:
        self.columns: dict[str, int] = {}
        with blamed_on(self.header.layout.publisher):
            self._find_columns()

    def _find_columns(self) -> None:
        for position, name in enumerate(self.header.fields):
            if name and self.columns.setdefault(name, position) != position:
                heading = quoted(self.header.headings[position])
                raise self.header_error(
                    tr("a second column for {name}, {heading}", name=name, heading=heading), tr("each column once")
                )
        if self.header.lacks:
            raise self.missing_column(self.header.lacks[0])
        self.check_headings(self.header.headings)

    def __contains__(self, name: object) -> bool:
        return name in self.columns

    def heading(self, name: str) -> str:
        """A column's heading as the file spells it; empty if there is no such column."""
        return self.header.headings[self.columns[name]] if name in self else ""

    def header_error(self, found: Words, expected: Words) -> InputError:
        """An error that points at the header row."""
        where = at(self.file, f"{self._prefix()}{self.header.row_number}")
        pattern = tr_in("what is wrong with a table", "{where}: found {found}; expected {expected}")
        return InputError(fill(pattern, where=where, found=found, expected=expected))

    def missing_column(self, required: str) -> InputError:
        """The error for a table that is ours but lacks a column, which is named as its layout spells it."""
        name = one_of(dict(self.header.layout.spellings).get(required, required).split(" or "))
        headings = ", ".join(filter(None, self.header.headings))[:300]
        return self.header_error(
            tr("no {name} column among {headings}", name=name, headings=headings),
            tr("a column for {name} too, as in {layout}", name=name, layout=self.header.layout.name),
        )

    def check_headings(self, headings: Row) -> None:
        """An error in place of a heading hides which column it was, and it might be one that we read."""
        for position, heading in enumerate(headings):
            if is_error(heading):
                place = f"{self._prefix_at(position)}{self.header.row_number}"
                raise InputError(self._problem(place, heading, tr("a heading")))

    def _problem(self, place: str, cell: object, expected: Words) -> str:
        pattern = _OUR_MARKS.get(str(cell), tr("{where}: found {found}; expected {expected}"))
        return as_str(fill(pattern, where=at(self.file, place), found=quoted(cell), expected=expected))

    def _misfit(self, row_number: int, cells: int, width: int) -> str:
        problem = tr_plural(
            "{where}: found {count} cell; expected {width}, as in the header. Is the file cut short, or a separator "
            "left unquoted?",
            "{where}: found {count} cells; expected {width}, as in the header. Is the file cut short, or a separator "
            "left unquoted?",
            cells,
            where=at(self.file, f"{self._prefix()}{row_number}"),
            width=width,
        )
        return as_str(problem)

    def _prefix(self, name: str | None = None) -> str:
        return self._prefix_at(self.columns.get(name or ""))

    def _prefix_at(self, position: int | None) -> str:
        if self.sheet is None:
            return "line "
        if position is None:
            return f"sheet {self.sheet}, row "
        from openpyxl.utils import get_column_letter  # a tenth of a second that text files need not pay

        return f"sheet {self.sheet}, cell {get_column_letter(position + 1)}"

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
            frame = self._read(keep, hint)
        except ShortcutError:
            frame = self._read(keep, ())
        if self.header.layout.typed:  # we need every cell that a user types
            self.refuse_errors(frame, *self.columns)
            hidden = [number for number in frame["row"] if any(number - 1 in rows for rows in self.hidden_rows)]
            self.hidden_but_read = [f"{self._prefix()}{number}" for number in hidden]
            struck = [number for number in frame["row"] if number - 1 in self._struck_rows]
            self._struck_but_read = [f"{self._prefix()}{number}" for number in struck]
        return frame

    def _read(self, keep: Keep | None, hint: Hint) -> pd.DataFrame:
        self.rows_seen, self.notes, self.doubtful_notes, self.problems = 0, [], [], []
        parts, cells = [], 0
        for batch in self.batches(hint):
            frame = self._frame(*batch)
            self.rows_seen += len(frame)
            parts.append(frame[keep(frame)] if keep and len(frame) else frame)
            cells += parts[-1].size
            if cells > limits.CELLS:
                raise InputError(
                    tr("{file}: more than the limit of {cells:,} cells to keep", file=self.file, cells=limits.CELLS)
                )
            if len(self.problems) > _MOST_PROBLEMS:
                break
        self.raise_problems()
        if not self.rows_seen:
            error = self.header_error(tr("a header and no rows"), tr("figures below it"))
            raise _EmptiedError(*error.problems) if self.header.layout.typed and not self.doubtful_notes else error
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
        self.doubtful_notes += [f"{self._prefix()}{number}" for number in found.doubtful_notes]
        self.problems += [self._misfit(number, count, shape.width) for number, count in found.misfits.items()]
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
                raise self.header_error(tr("no year"), tr("a year column, or a column for each year"))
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
        years = decode(frame[name], _marked_year if self.header.layout.typed else year)
        self.reject(frame, years.isna(), name, tr("a year of four digits, from 1900 to 2099"))
        return years.fillna(0).astype("int64")

    def numbers(self, frame: pd.DataFrame, name: str, whole: pd.Series | bool = False) -> Numbers:
        """A column as numbers. A cell that is neither a number nor a mark of absence is recorded as a problem."""
        parsed = self.parsed(frame, name, whole)
        self.reject(frame, parsed.expected.notna(), name, parsed.expected)
        return parsed

    def parsed(self, frame: pd.DataFrame, name: str, whole: pd.Series | bool = False) -> Numbers:
        """A column as numbers, without recording any problem. In a `_pct` column, '12 %' is 12."""
        usual_mark = {",": ".", ";": ","}.get(self.delimiter or "")
        is_sheet = self.delimiter is None
        return parse(frame[name], whole=whole, usual_mark=usual_mark, typed=is_sheet, percent=name.endswith("_pct"))

    def refuse_errors(self, frame: pd.DataFrame, *names: str) -> None:
        """Stop if a cell of one of these columns holds a spreadsheet's error, or a formula with no result."""
        for name in names:
            if name in frame:
                self.reject(frame, frame[name].str.fullmatch(ERROR_PATTERN), name, tr("a value, not an error"))
        self.raise_problems()

    def reject(self, frame: pd.DataFrame, bad: pd.Series, name: str, expected: Words | pd.Series) -> None:
        """Record that the cells of column `name` in the `bad` rows are not what was `expected`."""
        if not bad.any():
            return
        rows = frame[bad].head(_MOST_PROBLEMS)
        places = self.places(rows["row"], name) if name in self else rows.get("place", self.places(rows["row"]))
        column = f", column {self.heading(name)}" if name in self and self.sheet is None else ""
        for index, place in places.items():
            wanted = expected[index] if isinstance(expected, pd.Series) else expected
            cell = rows.at[index, name] if name in rows else ""
            self.problems.append(self._problem(f"{place}{column}", cell, wanted))

    def raise_problems(self) -> None:
        """Stop with every problem recorded so far, if there is any."""
        if self.problems:
            raise InputError(*dict.fromkeys(self.problems))
