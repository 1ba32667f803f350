"""The XML of an .xlsx workbook, for the size and the appearance of one sheet."""

import posixpath
import re
from collections.abc import Iterator
from functools import cached_property
from typing import IO
from xml.etree.ElementTree import Element, iterparse, parse
from zipfile import ZipFile

from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import column_index_from_string, coordinate_to_tuple, range_boundaries

from sources.tabular import limits
from sources.tabular.appearance import Appearance, Merge, Position, is_percentage
from sources.tabular.cells import NO_RESULT, as_error

_TRUE = ("1", "true")
_FILLED_CELL = re.compile(rb"""c\s[^<>]*?\br=["']([A-Za-z]{1,3})(\d{1,9})["'][^<>]*(?<!/)>""")
_REMARKABLE = re.compile(rb"""[<:]f[ />]|t=["']e["']|mergeCell|hidden=["'][1t]""")


class Parts:
    """The files within the workbook's zip."""

    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._real_names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
        workbook_path = self._linked("", "officeDocument") or "xl/workbook.xml"
        self._workbook = self._root(workbook_path)
        self._styles_path = self._linked(workbook_path, "styles")
        paths = {link.get("Id"): path for link, path in self._links(workbook_path)}
        sheets = self._workbook.iterfind(".//{*}sheet")
        self._sheet_paths = {sheet.get("name"): paths.get(_link_id(sheet), "") for sheet in sheets}

    def author(self) -> str:
        """Who, or what program, created the workbook; empty if it does not say."""
        path = self._linked("", "core-properties")
        return self._root(path).findtext("{*}creator", "") if path and path.lower() in self._real_names else ""

    def used_cells(self, sheet: str) -> int:
        """How many cells lie between A1 and the last row and column that hold anything."""
        columns, rows = 0, 0
        for chunk in self._chunks(sheet):
            cells = _FILLED_CELL.findall(chunk)
            letters = {column for column, _ in cells}
            columns = max([columns, *(column_index_from_string(column.decode()) for column in letters)])
            rows = max([rows, *(int(row) for _, row in cells)])
        return columns * rows

    def appearance(self, sheet: str) -> Appearance:
        """What the sheet shows beyond its values. Most sheets show nothing more, which a quick search tells."""
        found = Appearance()
        if (
            not self._percent_styles
            and not self._struck_styles
            and not any(map(_REMARKABLE.search, self._chunks(sheet)))
        ):
            return found
        row = -1
        with self._open(self._sheet_paths[sheet]) as stream:
            for _, element in iterparse(stream):
                if element.tag.endswith("}row"):
                    row = int(float(element.get("r", row + 2))) - 1
                    self._note_row(element, row, found)
                    element.clear()
                elif element.tag.endswith("}mergeCell"):
                    found.merges.append(_merge(element.get("ref", "")))
        return found

    def _note_row(self, element: Element, row: int, found: Appearance) -> None:
        if element.get("hidden") in _TRUE:
            found.hidden_rows.append(range(row, row + 1))
        for position, cell in _cells(element, row):
            stored = cell.findtext("{*}v", "")
            if len(cell) and cell.get("s", "0") in self._struck_styles:
                found._struck_rows.add(row)
            if cell.get("t") == "e":
                found.errors[position] = as_error(stored)
            elif cell.find("{*}f") is not None and self._is_no_result(stored, cell.get("t")):
                found.errors[position] = NO_RESULT
            elif stored and cell.get("s", "0") in self._percent_styles:
                found.percentages.add(position)

    def _is_no_result(self, stored: str, kind: str | None) -> bool:
        """A library that writes formulas stores nothing, or a 0 and asks the spreadsheet to compute on opening."""
        if stored == "":
            return kind not in ("str", "inlineStr")  # for those, empty text is the result
        return stored == "0" and self._awaits_calculation

    @cached_property
    def _awaits_calculation(self) -> bool:
        return any(found.get("fullCalcOnLoad") in _TRUE for found in self._workbook.iterfind("{*}calcPr"))

    @cached_property
    def _styles(self) -> Element:
        has_styles = self._styles_path and self._styles_path.lower() in self._real_names
        return self._root(self._styles_path or "") if has_styles else Element("styleSheet")

    @cached_property
    def _struck_styles(self) -> set[str]:
        strikes = enumerate(font.find("{*}strike") for font in self._styles.iterfind("{*}fonts/{*}font"))
        fonts = {str(number) for number, strike in strikes if strike is not None and strike.get("val", "1") in _TRUE}
        styles = enumerate(self._styles.iterfind("{*}cellXfs/{*}xf"))
        return {str(number) for number, style in styles if style.get("fontId") in fonts}

    @cached_property
    def _percent_styles(self) -> set[str]:
        root = self._styles
        formats = {str(number): text for number, text in BUILTIN_FORMATS.items()}
        for own in root.iterfind("{*}numFmts/{*}numFmt"):
            formats[own.get("numFmtId", "")] = own.get("formatCode", "")
        styles = enumerate(root.iterfind("{*}cellXfs/{*}xf"))
        return {str(number) for number, style in styles if is_percentage(formats.get(style.get("numFmtId", ""), ""))}

    def _chunks(self, sheet: str) -> Iterator[bytes]:
        """The sheet's XML in pieces that overlap, so that no tag is only seen cut in two."""
        with self._open(self._sheet_paths[sheet]) as stream:
            overlap = b""
            while chunk := stream.read(4 * limits.MIB):
                yield overlap + chunk
                overlap = chunk[-1000:]

    def _open(self, path: str) -> IO[bytes]:
        return self._archive.open(self._real_names.get(path.lower(), path))

    def _root(self, path: str) -> Element:
        with self._open(path) as stream:
            return parse(stream).getroot()

    def _links(self, path: str) -> Iterator[tuple[Element, str]]:
        """Each relationship of a part, and the path that it leads to."""
        folder, name = posixpath.split(path)
        links_path = posixpath.join(folder, "_rels", f"{name}.rels")
        for link in self._root(links_path) if links_path.lower() in self._real_names else ():
            target = posixpath.join(folder, link.get("Target", ""))
            yield link, posixpath.normpath(target).lstrip("/")

    def _linked(self, path: str, kind: str) -> str | None:
        return next((target for link, target in self._links(path) if link.get("Type", "").endswith(f"/{kind}")), None)


def _link_id(sheet: Element) -> str | None:
    return next((value for name, value in sheet.items() if name.endswith("}id")), None)


def _cells(row_element: Element, row: int) -> Iterator[tuple[Position, Element]]:
    """A cell that does not say where it is follows the one before."""
    column = -1
    for cell in row_element.iterfind("{*}c"):
        reference = cell.get("r")
        column = coordinate_to_tuple(reference)[1] - 1 if reference else column + 1
        yield (row, column), cell


def _merge(reference: str) -> Merge:
    first_column, first_row, last_column, last_row = range_boundaries(reference)
    return Merge(range(first_row - 1, last_row), range(first_column - 1, last_column))
