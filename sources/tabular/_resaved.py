"""A sheet with commas between its columns, after French Excel has opened and saved it.

That Excel splits lines at semicolons. It shows each line in one cell, and saves it in quotes. Whatever was typed in
the cells beside it comes after a semicolon, under no heading.
"""

import csv
import re
from collections.abc import Iterable, Iterator

from schemas._messages import tr
from schemas._phrases import at
from schemas.findings import InputError, quoted

_QUOTED_CELL = re.compile(r'"(?:[^"]|"")*+"(;|\s*$)')
_NUMBER = re.compile(r"[-+]?\d[\d\s.,]*")


def as_first_written(file: str, header_line: str, lines: Iterable[str], first_number: int) -> Iterator[str]:
    """The lines under the header. Those that Excel did not touch are left as they are."""
    is_padded = header_line.rstrip().endswith(";")
    width = len(_cells(header_line, ","))
    for number, line in enumerate(lines, first_number):
        yield _rejoined(file, number, line) if is_padded or _is_in_one_cell(line, width) else line


def _is_in_one_cell(line: str, width: int) -> bool:
    """It starts with one quoted cell that holds a whole row, or a row up to a semicolon within its own quotes."""
    if not _QUOTED_CELL.match(line):
        return False
    first_cell = _cells(line, ";")[0]
    return len(_cells(first_cell, ",")) == width or bool(first_cell.count('"') % 2)


def _rejoined(file: str, number: int, line: str) -> str:
    original, *others = _cells(line, ";")
    for cell in filter(None, others):
        is_within_quotes = original.count('"') % 2
        if _NUMBER.fullmatch(cell.strip()) and not is_within_quotes:
            raise InputError(
                tr(
                    "{where}: found {found} beside the line, under no heading. Excel opened this comma-separated file "
                    "as one column. Type the figures in a workbook instead: enteric template KIND NAME.xlsx",
                    where=at(file, f"line {number}"),
                    found=quoted(cell),
                )
            )
        original += f";{cell}"
    return original + "\n"


def _cells(line: str, delimiter: str) -> list[str]:
    return next(csv.reader([line.rstrip("\r\n")], delimiter=delimiter), None) or [""]
