"""The values of a workbook's sheets: by calamine, which is quick, or by openpyxl where calamine refuses."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime, time
from functools import cached_property
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

Values = list[list[Any]]  # a rectangle from A1, with "" in the empty cells


class RefusedError(Exception):
    """A library could not read the workbook."""


@contextmanager
def refusals() -> Iterator[None]:
    """Turns whatever a library raises on a damaged workbook into a RefusedError."""
    try:
        with warnings.catch_warnings(action="ignore"):  # openpyxl's are about features that it would not write back
            yield
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # a panic in calamine is no Exception
        raise RefusedError(str(error)) from error


class Engines:
    """Neither library is led astray by the size that a sheet declares."""

    def __init__(self, content: bytes) -> None:
        self._content = content

    def visibility(self) -> dict[str, bool]:
        """Whether each sheet of cells is visible, in the workbook's order."""
        try:
            with refusals():
                sheets = [sheet for sheet in self._calamine.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
                return {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in sheets}
        except RefusedError:
            with suppress(RefusedError), refusals():
                return {sheet.title: sheet.sheet_state == "visible" for sheet in self._openpyxl.worksheets}
            raise

    def values(self, sheet: str) -> Values:
        """The stored value of each cell of one sheet. No other sheet is parsed."""
        try:
            with refusals():
                return self._calamine.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
        except RefusedError:
            with suppress(RefusedError), refusals():
                return _rectangle(self._openpyxl[sheet])
            raise

    @cached_property
    def _calamine(self) -> CalamineWorkbook:
        return CalamineWorkbook.from_filelike(io.BytesIO(self._content))

    @cached_property
    def _openpyxl(self) -> Any:
        from openpyxl import load_workbook  # a tenth of a second that text files need not pay

        return load_workbook(io.BytesIO(self._content), read_only=True, data_only=True, keep_links=False)


def _rectangle(sheet: Any) -> Values:
    sheet.reset_dimensions()
    rows = [_without_empty_end([_as_calamine_would(value) for value in row], "") for row in sheet.values]
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in _without_empty_end(rows, [])]


def _without_empty_end(items: list, empty: object) -> list:
    while items and items[-1] == empty:
        items.pop()
    return items


def _as_calamine_would(value: object) -> object:
    if isinstance(value, datetime) and value.time() == time():
        return value.date()
    return "" if value is None else value
