"""Text files: their encoding, their separator, and a quick way through the large ones."""

import codecs
import csv
import io
import re
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain, islice
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from schemas.findings import InputError
from sources.tabular import limits
from sources.tabular.containers import Member
from sources.tabular.table import Batch, Header, Layout, Row, ShortcutError, TextTable, best_header, spills

BLOCK_BYTES = 4 * limits.MIB
BATCH_CELLS = 500_000
DELIMITERS = ";,\t|"

_BOMS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = [
    {0xDC00 + byte: bytes([byte]).decode(page, "replace") for byte in range(128, 256)}
    for page in ("cp1252", "mac_roman", "cp850")
]
_LIKELY = set("éèêëàâçîïôùûüáíóúñÉÁÂÎ«»\xa0")


def _wide_encoding(head: bytes) -> str | None:
    for bom, encoding in _BOMS:
        if head.startswith(bom):
            return encoding
    for encoding, high_bytes in (("utf-16-le", head[1:200:2]), ("utf-16-be", head[:200:2])):
        if len(high_bytes) >= 4 and high_bytes.count(0) / len(high_bytes) > 0.8 and head[:200].strip(b"\0"):
            return encoding
    return None


def to_text(block: bytes) -> str:
    """UTF-8; bytes that are not are read in the code page that makes the likeliest French or Spanish of them."""
    try:
        text = block.decode()
    except UnicodeDecodeError:
        text = block.decode(errors="surrogateescape")
        strays = [ord(stray) for stray in re.findall("[\udc80-\udcff]", text[: limits.MIB])]
        text = text.translate(max(_CODE_PAGES, key=lambda page: sum(page[s] in _LIKELY for s in strays)))
    return text.replace("\ufeff", "").replace("\0", "").removesuffix("\x1a")


def opening(member: Member) -> str:
    """The start of a text file, or an error if it is not text that could hold a table."""
    head = member.head(256 * 1024)
    encoding = _wide_encoding(head)
    text = to_text(head.decode(encoding, "replace").encode() if encoding else head)
    if not text.strip():
        raise InputError(f"{member.name}, line 1: found an empty file; expected a table")
    if len(re.findall("[\x01-\x08\x0e-\x1a]", text[:2000])) > len(text[:2000]) / 50:
        raise InputError(f"{member.name}: found binary data; expected text, a workbook, gzip or zip")
    if re.match(r"\s*<(!doctype|\?xml|html|head|body|title|h1|error|!--|table|meta|div)", text, re.IGNORECASE):
        raise InputError(
            f"{member.name}, line 1: found a web page (HTML or XML), such as a failed download leaves; "
            "expected a table. Download the file again"
        )
    return text


def _utf8(member: Member) -> Iterator[bytes]:
    encoding = _wide_encoding(member.head(200))
    if encoding is None:
        yield from member.chunks(BLOCK_BYTES)
        return
    try:
        yield from (text.encode() for text in codecs.iterdecode(member.chunks(BLOCK_BYTES), encoding))
    except UnicodeError as error:
        raise InputError(f"{member.name}: broken {encoding.upper()} text; is the file cut short?") from error


def _blocks(member: Member) -> Iterator[bytes]:
    """Whole lines, a few megabytes at a time. Only the last block may lack a line end."""
    rest = b""
    for chunk in _utf8(member):
        end = chunk.rfind(b"\n") + 1 or chunk.rfind(b"\r", 0, -1) + 1
        if end:
            yield b"".join((rest, memoryview(chunk)[:end]))
            rest = b""
        rest += chunk[end:]
        if len(rest) > limits.LINE_BYTES and b"\r" not in rest[-limits.LINE_BYTES :]:
            raise InputError(f"{member.name}: a line longer than the limit of {limits.LINE_BYTES:,} bytes")
    if rest:
        yield rest


def _lines(text: str) -> list[str]:
    return io.StringIO(text, newline="").readlines()


def _reader(lines: Iterable[str], delimiter: str, strict: bool = False) -> Any:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def find_header(lines: list[str], layouts: Sequence[Layout]) -> tuple[Header, str, int] | None:
    """The header, its separator and its last line. Trying every separator makes a `sep=` line a mere title."""
    tried: dict[tuple[int, tuple[str, ...]], tuple[str, int]] = {}

    def candidates() -> Iterator[tuple[int, Row]]:
        for start, line in enumerate(lines[: limits.HEADER_ROWS]):
            for delimiter in sorted(filter(line.count, DELIMITERS), key=line.count, reverse=True):
                reader = _reader(lines[start : start + 20], delimiter)
                try:
                    row = [cell.strip() for cell in next(reader)]
                except csv.Error:
                    continue
                tried[start + 1, tuple(row)] = delimiter, start + reader.line_num
                yield start + 1, row

    header = best_header(candidates(), layouts)
    return (header, *tried[header.row_number, tuple(header.headings)]) if header else None


def text_table(member: Member, start: str, layouts: Sequence[Layout]) -> TextTable | None:
    lines = _lines(start)
    found = find_header(lines, layouts)
    if found is None:
        return None
    header, delimiter, skipped = found
    width = len(header.headings)

    def batches(hint: str | None) -> Iterator[Batch]:
        blocks = _blocks(member)
        first = list(islice(blocks, 3))
        if hint and len(first) == 3:
            return _hinted(chain(first, blocks), hint, delimiter, skipped, width)
        every_line = chain.from_iterable(_lines(to_text(block)) for block in chain(first, blocks))
        return _parsed(member.name, islice(every_line, skipped, None), delimiter, skipped, width)

    titles = [line.strip() for line in lines[: header.row_number - 1]]
    return TextTable(member.name, header, titles, batches, delimiter=delimiter)


def _has_open_quote(record: list[str], delimiter: str) -> bool:
    """FAO leaves quotes unescaped in its notes, which is harmless within one line. One that swallows lines is not."""
    try:
        list(_reader(record, delimiter, strict=True))
    except csv.Error as error:
        return len(record) > 1 or "end of data" in str(error)
    return False


def _parsed(name: str, lines: Iterable[str], delimiter: str, skipped: int, width: int) -> Iterator[Batch]:
    record: list[str] = []

    def watched() -> Iterator[str]:
        for line in lines:
            record.append(line)
            yield line

    numbers: list[int] = []
    rows: list[Row] = []
    number, previous, last = skipped + 1, 0, ["\n"]
    try:
        for row in _reader(watched(), delimiter):
            if len(record) > 1 and _has_open_quote(record, delimiter):
                raise csv.Error("a quote is not closed")
            if row:
                if len(rows) * width >= BATCH_CELLS:
                    yield numbers, rows
                    numbers, rows = [], []
                numbers.append(number)
                rows.append(row)
            is_short, previous = 3 < len(row) < previous == width, len(row)
            number, last, record = number + len(record), record, []
    except csv.Error as error:
        raise InputError(
            f"{name}, line {number}: found broken quoting ({error}); expected a complete row. Is the file cut short?"
        ) from error
    if _has_open_quote(last, delimiter) or (not last[-1].endswith(("\n", "\r")) and is_short):
        raise InputError(f"{name}, line {number - 1}: the file ends in the middle of a row; it is cut short")
    yield numbers, rows


def _matching(block: bytes, hint: str) -> tuple[int, np.ndarray, bytes]:
    """How many lines the block has, which of them to parse, and those lines. It runs without the GIL."""
    if block.endswith(b"\r"):
        block = block.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not block.endswith(b"\n"):
        block += b"\n"
    ends = np.flatnonzero(np.frombuffer(block, np.uint8) == ord("\n")) + 1
    offsets = np.concatenate(([0], ends)).astype(np.int32)
    lines = pa.Array.from_buffers(pa.binary(), len(ends), [None, pa.py_buffer(offsets), pa.py_buffer(block)])
    wanted = pc.match_substring_regex(lines, hint).to_numpy(zero_copy_only=False)
    wanted[-1] |= bool(lines[-1].as_py().strip())  # the last line shows whether the file was cut short
    kept = lines.filter(wanted)
    content = kept.buffers()[2].to_pybytes()[: kept.total_values_length] if len(kept) else b""
    return len(ends), np.flatnonzero(wanted), content


def _hinted(blocks: Iterator[bytes], hint: str, delimiter: str, skipped: int, width: int) -> Iterator[Batch]:
    """Parse only the lines that match. Anything but one full row per line means that a row spans lines."""
    numbers: list[int] = []
    rows: list[Row] = []
    seen = 0
    for count, positions, content in _in_background(blocks, hint):
        wanted = (positions + seen + 1).tolist()
        seen += count
        above = sum(number <= skipped for number in wanted[: limits.HEADER_ROWS + 20])
        lines = _lines(to_text(content))[above:]
        try:
            parsed = list(_reader(lines, delimiter))
        except csv.Error as error:
            raise ShortcutError from error
        if _has_open_quote(lines[-1:], delimiter):
            raise ShortcutError
        if len(parsed) != len(wanted) - above or any(len(row) != width and not spills(row, width) for row in parsed):
            raise ShortcutError
        numbers += wanted[above:]
        rows += parsed
        if len(rows) * width >= BATCH_CELLS:
            yield numbers, rows
            numbers, rows = [], []
    yield numbers, rows


def _in_background(blocks: Iterator[bytes], hint: str) -> Iterator[tuple[int, np.ndarray, bytes]]:
    """Inflate and match a few blocks ahead of the parser, in order."""
    with ThreadPoolExecutor(1) as inflater, ThreadPoolExecutor(1) as matcher:

        def start() -> "Future[tuple[int, np.ndarray, bytes] | None]":
            inflated = inflater.submit(lambda: next(blocks, b""))
            return matcher.submit(lambda: _matching(block, hint) if (block := inflated.result()) else None)

        ahead = deque(start() for _ in range(8))
        while result := ahead.popleft().result():
            ahead.append(start())
            yield result
