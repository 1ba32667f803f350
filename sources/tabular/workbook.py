"""Workbooks (.xlsx, .xls, .ods), read by calamine, which ignores the size that a sheet declares."""

import csv
import io
import re
import zipfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import IO

from python_calamine import CalamineWorkbook

from schemas.findings import InputError, printable
from sources.tabular import limits
from sources.tabular.containers import Member, readable
from sources.tabular.header import best_header
from sources.tabular.rows import Row
from sources.tabular.table import Hint, Layout, TextTable
from sources.tabular.text import find_header

_FILLED_CELL = re.compile(rb"""c\s[^<>]*?\br=["']([A-Za-z]{1,3})(\d{1,9})["'][^<>]*(?<!/)>""")


def _cell_text(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    text = str(int(value)) if value.is_integer() else repr(value)
    return text + "0" if text[-4:-3] == "." else text  # 1.234 would look like a thousands separator


def _used_range(stream: IO[bytes]) -> int:
    from openpyxl.utils import column_index_from_string  # a tenth of a second that text files need not pay

    columns, rows = 0, 0
    while chunk := stream.read(4 * limits.MIB):
        cells = _FILLED_CELL.findall(chunk + stream.readline(1000))
        letters = {column for column, _ in cells}
        columns = max([columns, *(column_index_from_string(column.decode()) for column in letters)])
        rows = max(rows, max((int(row) for _, row in cells), default=0))
    return columns * rows


def _check_size(name: str, content: bytes) -> None:
    """Calamine allocates a sheet's whole used range, so one far cell could exhaust the memory."""
    with readable(name):
        archive = zipfile.ZipFile(io.BytesIO(content))
        if "xl/workbook.bin" in archive.namelist():
            raise InputError(f"{name}: found a binary .xlsb workbook; expected .xlsx, .xls or .ods. Save it as one")
        unpacked = sum(entry.file_size for entry in archive.infolist())
        allowed = min(limits.WORKBOOK_XML_BYTES, max(limits.EXPANSION_GRACE, limits.EXPANSION * len(content)))
        if unpacked > allowed:
            raise InputError(f"{name}: the workbook unpacks to more than the limit of {allowed // limits.MIB} MiB")
        for entry in archive.infolist():
            if _used_range(archive.open(entry)) > limits.CELLS:
                raise InputError(
                    f"{name}, {printable(entry.filename)}: the sheet spans more than the limit of "
                    f"{limits.CELLS:,} cells; delete what lies far below or right of the table"
                )


class Book:
    """An open workbook. A sheet is only parsed when it is asked for."""

    def __init__(self, member: Member) -> None:
        self.name = member.name
        content = member.whole()
        if content.startswith(b"PK"):
            _check_size(self.name, content)
        with _parsing(self.name):
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        self.sheet_names = self._book.sheet_names

    def rows(self, sheet: str) -> list[Row]:
        """The cells of one sheet as text, from A1."""
        return [[_cell_text(value) for value in row] for row in self._values(sheet)]

    def tables(self, layouts: Sequence[Layout]) -> Iterator[tuple[str, TextTable | None]]:
        """Each sheet that is not empty, with its table if it has a known layout."""
        for sheet in self.sheet_names:
            if values := self._values(sheet):
                yield printable(sheet), _table(self.name, printable(sheet), values, layouts)

    def _values(self, sheet: str) -> list[list]:
        with _parsing(self.name):
            return self._book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)


@contextmanager
def _parsing(name: str) -> Iterator[None]:
    try:
        yield
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise InputError(
            f"{name}: cannot be read as a workbook ({error}); expected a complete file without a password"
        ) from error


def sheet_tables(member: Member, layouts: Sequence[Layout]) -> Iterator[tuple[str, TextTable | None]]:
    """Each sheet that is not empty, with its table if it has a known layout."""
    yield from Book(member).tables(layouts)


def _table(file: str, sheet: str, cells: list[list], layouts: Sequence[Layout]) -> TextTable | None:
    def rows(start: int, stop: int | None = None) -> list[Row]:
        return [[_cell_text(value) for value in row] for row in cells[start:stop]]

    top = rows(0, limits.HEADER_ROWS)
    header, delimiter = best_header(enumerate(top, 1), layouts), None
    # A CSV opened with the wrong separator has each line in one cell, or cut at its commas.
    if header is None and (found := find_header([_rejoined(row) for row in top], layouts)):
        header, delimiter, _ = found
    if header is None:
        return None
    first = header.row_number

    def batches(_hint: Hint) -> Iterator[tuple[list[int], list[Row]]]:
        body = rows(first)
        if delimiter:
            lines = (_rejoined(row).replace("\n", " ").replace("\r", " ") for row in body)
            body = [next(csv.reader([line], delimiter=delimiter), []) for line in lines]
        yield list(range(first + 1, first + 1 + len(body))), body

    titles = [" ".join(filter(None, row)) for row in top[: first - 1]]
    return TextTable(file, header, titles, batches, sheet=sheet, delimiter=delimiter)


def _rejoined(row: Row) -> str:
    last = max((position for position, cell in enumerate(row) if cell), default=0)
    return ",".join(row[: last + 1])
