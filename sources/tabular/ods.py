"""The appearance of a sheet of an OpenDocument workbook, from its XML."""

from collections.abc import Iterator
from itertools import product
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from schemas._messages import as_str, tr
from sources.tabular import limits
from sources.tabular.appearance import Appearance, Merge
from sources.tabular.cells import NO_RESULT, as_error, is_error

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"
_LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def appearance(archive: ZipFile, sheet: str) -> Appearance:
    """What the sheet shows beyond its values."""
    found = Appearance()
    rows = range(0)
    struck_styles: set[str] = set()
    for row in _rows(archive, sheet, struck_styles):
        rows = range(rows.stop, rows.stop + _count(row, "number-rows-repeated"))
        if row.get(f"{_TABLE}visibility") in ("collapse", "filter"):
            found.hidden_rows.append(rows)
        columns = range(0)
        for cell in row:
            columns = range(columns.stop, columns.stop + _count(cell, "number-columns-repeated"))
            _note_cell(cell, rows, columns, found)
            if len(cell) and cell.get(f"{_TABLE}style-name") in struck_styles:
                found._struck_rows.add(rows.start)
    return found


def _rows(archive: ZipFile, sheet: str, struck_styles: set[str]) -> Iterator[Element]:
    """Styles come before the sheets, and those that strike text through are added to `struck_styles`."""
    current = None
    with archive.open("content.xml") as stream:
        for event, element in iterparse(stream, ("start", "end")):
            if event == "start" and element.tag == f"{_TABLE}table":
                current = element.get(f"{_TABLE}name")
            elif event == "end" and element.tag == f"{_STYLE}style":
                if any(part.get(f"{_STYLE}text-line-through-style", "none") != "none" for part in element):
                    struck_styles.add(element.get(f"{_STYLE}name", ""))
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                if current == sheet:
                    yield element
                element.clear()


def _count(element: Element, attribute: str) -> int:
    return int(element.get(_TABLE + attribute, 1))


def _note_cell(cell: Element, rows: range, columns: range, found: Appearance) -> None:
    """One element stands for the same cell in each of `rows` and `columns`."""
    height, width = _count(cell, "number-rows-spanned"), _count(cell, "number-columns-spanned")
    if height > 1 or width > 1:
        found.merges.append(Merge(range(rows.start, rows.start + height), range(columns.start, columns.start + width)))
    error = _error(cell)
    if not error and cell.get(_VALUE_TYPE) != "percentage":
        return
    if rows.stop * columns.stop > limits.CELLS:
        raise ValueError(as_str(tr("a sheet spans more than the limit of {cells:,} cells", cells=limits.CELLS)))
    if error:
        found.errors |= dict.fromkeys(product(rows, columns), error)
    else:
        found.percentages.update(product(rows, columns))


def _error(cell: Element) -> str | None:
    """The standard has no kind of cell for errors: LibreOffice marks them, and others only show their text."""
    is_marked = cell.get(_LIBREOFFICE_TYPE) == "error"
    if not is_marked and cell.get(f"{_TABLE}formula") is None:
        return None
    paragraphs = cell.findall("{*}p")
    shown = "".join(text for paragraph in paragraphs for text in paragraph.itertext())
    if is_marked or is_error(shown):
        return as_error(shown)
    return NO_RESULT if cell.get(_VALUE_TYPE) is None and not paragraphs else None
