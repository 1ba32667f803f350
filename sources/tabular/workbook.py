"""Workbooks (.xlsx, .xls, .ods), read a sheet at a time, as their user sees them."""

import csv
import io
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from typing import TYPE_CHECKING

from schemas._messages import tr
from schemas.findings import InputError, printable
from sources.tabular import grid, limits, ods
from sources.tabular.appearance import Appearance
from sources.tabular.containers import Member, readable
from sources.tabular.engines import Engines, RefusedError, Values, refusals
from sources.tabular.header import Header, Layout, best_header
from sources.tabular.rows import Row
from sources.tabular.table import Batch, Hint, TextTable
from sources.tabular.text import find_header

if TYPE_CHECKING:
    from sources.tabular.xlsx import Parts

_ENCRYPTED_XLSX = "EncryptedPackage".encode("utf-16-le")  # the name of the stream that holds it


class _UnopenedError(InputError):
    """A sound workbook that we do not open, so that we cannot tell whether it is meant for us."""


class Book:
    """An open workbook. A sheet is only parsed when it is asked for, and `sheet_names` has the visible ones."""

    def __init__(self, member: Member) -> None:
        self.name = member.name
        self._content = member.whole()
        with readable(self.name):
            self._archive = zipfile.ZipFile(io.BytesIO(self._content)) if self._content.startswith(b"PK") else None
            self._refuse_what_we_cannot_open()
        self._engines = Engines(self._content)
        with self._parsing():
            is_visible = self._engines.visibility()
        self.sheet_names = [name for name in is_visible if is_visible[name]]
        self.hidden_sheets = [printable(name) for name in is_visible if not is_visible[name]]

    def author(self) -> str:
        """Who, or what program, created an .xlsx workbook; empty if that is not known."""
        with suppress(RefusedError), refusals():
            return self._xlsx.author() if self._xlsx else ""
        return ""

    def rows(self, sheet: str) -> list[Row]:
        """The cells of one sheet as text, from A1."""
        return grid.as_seen(self._values(sheet), self._appearance(sheet))

    def tables(self, layouts: Sequence[Layout]) -> Iterator[tuple[str, TextTable | None]]:
        """Each visible sheet that is not empty, with its table if it has a known layout."""
        for sheet in self.sheet_names:
            if values := self._values(sheet):
                yield printable(sheet), self._table(sheet, values, layouts)

    def _table(self, sheet: str, values: Values, layouts: Sequence[Layout]) -> TextTable | None:
        top = grid.as_text(values[: limits.HEADER_ROWS + limits.EVIDENCE_ROWS])
        header, delimiter = _header(top, layouts)
        if header is None:
            return None

        def batches(_hint: Hint) -> Iterator[Batch]:
            appearance = self._appearance(sheet)
            rows = grid.as_seen(values, appearance)
            table.check_headings(rows[header.row_number - 1])
            for merge in appearance.merges:
                if merge.rows.start >= header.row_number and not delimiter:
                    grid.spread_merge(rows, values, merge, header.fields)
            table.hidden_rows, table._struck_rows = appearance.hidden_rows, appearance._struck_rows
            body = rows[header.row_number :]
            numbers = list(range(header.row_number + 1, len(rows) + 1))
            yield numbers, [_split(row, delimiter) for row in body] if delimiter else body

        titles = [" ".join(filter(None, row)) for row in top[: header.row_number - 1]]
        table = TextTable(self.name, header, titles, batches, sheet=printable(sheet), delimiter=delimiter)
        return table

    def _values(self, sheet: str) -> Values:
        self._check_used_range(sheet)
        with self._parsing():
            return self._engines.values(sheet)

    def _appearance(self, sheet: str) -> Appearance:
        with self._parsing(), refusals():
            if self._xlsx:
                return self._xlsx.appearance(sheet)
            if self._archive:
                return ods.appearance(self._archive, sheet)
            from sources.tabular import xls  # loads xlrd

            return xls.appearance(self._content, sheet)

    @cached_property
    def _xlsx(self) -> "Parts | None":
        if self._archive is None or "content.xml" in self._archive.namelist():
            return None
        from sources.tabular.xlsx import Parts  # loads openpyxl: a tenth of a second that text files need not pay

        return Parts(self._archive)

    def _check_used_range(self, sheet: str) -> None:
        """Calamine allocates a sheet's whole used range, so one far cell could exhaust the memory."""
        with self._parsing(), refusals():
            cells = self._xlsx.used_cells(sheet) if self._xlsx else 0
        if cells > limits.CELLS:
            raise _UnopenedError(
                tr(
                    "{file}, sheet {sheet}: the sheet spans more than the limit of {cells:,} cells; delete what lies "
                    "far below or right of the table",
                    file=self.name,
                    sheet=printable(sheet),
                    cells=limits.CELLS,
                )
            )

    def _refuse_what_we_cannot_open(self) -> None:
        if self._is_encrypted():
            raise _UnopenedError(
                tr("{file}: found a workbook encrypted with a password; expected a copy without one", file=self.name)
            )
        if self._archive is None:
            return
        if "xl/workbook.bin" in self._archive.namelist():
            raise _UnopenedError(
                tr(
                    "{file}: found a binary .xlsb workbook; expected .xlsx, .xls or .ods. Save it as one",
                    file=self.name,
                )
            )
        unpacked = sum(entry.file_size for entry in self._archive.infolist())
        allowed = min(limits.WORKBOOK_XML_BYTES, max(limits.EXPANSION_GRACE, limits.EXPANSION * len(self._content)))
        if unpacked > allowed:
            raise _UnopenedError(
                tr(
                    "{file}: the workbook unpacks to more than the limit of {allowed} MiB",
                    file=self.name,
                    allowed=allowed // limits.MIB,
                )
            )

    def _is_encrypted(self) -> bool:
        if self._archive is None:
            return _ENCRYPTED_XLSX in self._content
        manifest = "META-INF/manifest.xml"
        return manifest in self._archive.namelist() and b"encryption-data" in self._archive.open(manifest).read(2**16)

    @contextmanager
    def _parsing(self) -> Iterator[None]:
        try:
            yield
        except RefusedError as error:
            raise InputError(
                tr(
                    "{file}: cannot be read as a workbook ({error}); expected a complete file without a password",
                    file=self.name,
                    error=error,
                )
            ) from error


def sheet_tables(member: Member, layouts: Sequence[Layout]) -> Iterator[tuple[str, TextTable | None]]:
    """Each visible sheet that is not empty, with its table if it has a known layout."""
    yield from Book(member).tables(layouts)


def _header(top: list[Row], layouts: Sequence[Layout]) -> tuple[Header | None, str | None]:
    """The header, and a separator if the sheet is a CSV that was opened with the wrong one."""
    header = best_header(enumerate(top[: limits.HEADER_ROWS], 1), layouts, below=lambda found: top[found.row_number :])
    if header:
        return header, None
    in_lines = find_header([_rejoined(row) for row in top], layouts)
    return in_lines[:2] if in_lines else (None, None)


def _rejoined(row: Row) -> str:
    """Opened with the wrong separator, a line of a CSV stands in one cell, or is cut at its commas."""
    last = max((position for position, cell in enumerate(row) if cell), default=0)
    return ",".join(row[: last + 1])


def _split(row: Row, delimiter: str) -> Row:
    line = _rejoined(row).replace("\n", " ").replace("\r", " ")
    return next(csv.reader([line], delimiter=delimiter), [])
