"""From the bytes of a text file to its lines, whatever the encoding and the line ends."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import Any

from schemas._messages import tr
from schemas.findings import InputError
from sources.tabular import limits
from sources.tabular.containers import Member

BLOCK_BYTES = 4 * limits.MIB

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


class NotTextError(InputError):
    """A file is empty, binary or a web page."""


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


class _EmptyFileError(NotTextError):
    """It holds a line end at least, as a spreadsheet saves an emptied sheet. A failed download has no byte."""


def opening(member: Member) -> str:
    """The start of a text file, or an error if it is not text that could hold a table."""
    head = member.head(256 * 1024)
    encoding = _wide_encoding(head)
    text = to_text(head.decode(encoding, "replace").encode() if encoding else head)
    if not text.strip():
        problem = tr("{file}, line 1: found an empty file; expected a table", file=member.name)
        raise _EmptyFileError(problem) if head else NotTextError(problem)
    if len(re.findall("[\x01-\x08\x0e-\x1a]", text[:2000])) > len(text[:2000]) / 50:
        raise NotTextError(tr("{file}: found binary data; expected text, a workbook, gzip or zip", file=member.name))
    if re.match(r"\s*<(!doctype|\?xml|html|head|body|title|h1|error|!--|table|meta|div)", text, re.IGNORECASE):
        raise NotTextError(
            tr(
                "{file}, line 1: found a web page (HTML or XML), such as a failed download leaves; expected a table. "
                "Download the file again",
                file=member.name,
            )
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
        raise InputError(
            tr("{file}: broken {encoding} text; is the file cut short?", file=member.name, encoding=encoding.upper())
        ) from error


def line_blocks(member: Member) -> Iterator[bytes]:
    """Whole lines, a few megabytes at a time. Only the last block may lack a line end."""
    rest = b""
    for chunk in _utf8(member):
        end = chunk.rfind(b"\n") + 1 or chunk.rfind(b"\r", 0, -1) + 1
        if end:
            yield b"".join((rest, memoryview(chunk)[:end]))
            rest = b""
        rest += chunk[end:]
        if len(rest) > limits.LINE_BYTES and b"\r" not in rest[-limits.LINE_BYTES :]:
            raise InputError(
                tr(
                    "{file}: a line longer than the limit of {limit:,} bytes",
                    file=member.name,
                    limit=limits.LINE_BYTES,
                )
            )
    if rest:
        yield rest


def split_lines(text: str) -> list[str]:
    """The lines with their ends, which are CR, LF or both and nothing else."""
    return io.StringIO(text, newline="").readlines()


def csv_reader(lines: Iterable[str], delimiter: str, strict: bool = False) -> Any:
    """Python's CSV reader, set the same way wherever we parse."""
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)


def has_open_quote(record: list[str], delimiter: str) -> bool:
    """FAO leaves quotes unescaped in its notes, which is harmless within one line. One that swallows lines is not."""
    try:
        list(csv_reader(record, delimiter, strict=True))
    except csv.Error as error:
        return len(record) > 1 or "end of data" in str(error)
    return False
