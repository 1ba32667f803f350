"""Opens a file, and the gzip and zip archives within it, by their first bytes. Nothing is extracted to disk."""

import io
import lzma
import struct
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, Literal

from isal import igzip, igzip_lib

from schemas._messages import as_str, tr
from schemas.findings import InputError, printable
from sources.tabular import limits

Progress = Callable[[float], None]
Kind = Literal["text", "workbook", "document"]

_LITTER = ("__macosx", "thumbs.db", "desktop.ini")
_DOCUMENTS = (b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"GIF8", b"{\\rtf")
_PROSE_ENDINGS = (".md", ".rst")  # a table quoted in one is an example
_GZIP = b"\x1f\x8b"
_OLE = b"\xd0\xcf\x11\xe0"
_DOCUMENT_STREAMS = ("WordDocument", "PowerPoint Document", "__properties_version1.0")
_ENCRYPTED_FLAG = 0x1
_METHODS_READ = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA)
_OTHER_METHODS = {9: as_str(tr("Deflate64, as Windows does with large files")), 93: "Zstandard", 95: "XZ", 98: "PPMd"}
_DAMAGE: tuple[Any, ...] = (
    *(OSError, EOFError, zlib.error, igzip_lib.IsalError, lzma.LZMAError, zipfile.BadZipFile, struct.error),
    *(NotImplementedError, RuntimeError, ValueError, OverflowError),  # how zipfile meets a broken directory
)


def is_litter(name: str) -> bool:
    """Hidden files, office lock files, unfinished downloads and what file managers leave behind."""
    parts = PurePosixPath(name.replace("\\", "/").lower()).parts
    return any(
        (part.startswith((".", "~$")) and part != "..") or part in _LITTER or part.endswith((".crdownload", ".part"))
        for part in parts
    )


@contextmanager
def readable(name: str) -> Iterator[None]:
    """Turns the errors of a damaged file or archive into ours."""
    try:
        yield
    except InputError:
        raise
    except _DAMAGE as error:
        raise InputError(
            tr(
                "{file}: cannot be read ({error}); expected a complete file. If it was downloaded, download it again",
                file=name,
                error=error,
            )
        ) from error


@dataclass
class _Budget:
    """What one input file has unpacked so far."""

    packed: int
    unpacked: int = 0
    members: int = 0

    def check(self, name: str, size: int) -> None:
        allowed = min(limits.UNPACKED_BYTES, max(limits.EXPANSION_GRACE, limits.EXPANSION * self.packed))
        if self.unpacked + size > allowed:
            raise InputError(
                tr(
                    "{file}: unpacks to more than {allowed} MiB; the limit is {limit} MiB and {expansion} times "
                    "the packed size",
                    file=name,
                    allowed=allowed // limits.MIB,
                    limit=limits.UNPACKED_BYTES // limits.MIB,
                    expansion=limits.EXPANSION,
                )
            )


@dataclass(frozen=True)
class Member:
    """A stream of bytes that can be opened again."""

    name: str
    open: Callable[[], Any]
    budget: _Budget
    kind: Kind = "text"

    def head(self, size: int) -> bytes:
        """The first `size` bytes."""
        with readable(self.name), self.open() as stream:
            return stream.read(size)

    def chunks(self, size: int) -> Iterator[bytes]:
        """Every byte, `size` at a time, within the limit on what a file may unpack to."""
        total = 0
        with readable(self.name), self.open() as stream:
            while chunk := stream.read(size):
                total += len(chunk)
                self.budget.check(self.name, total)
                yield chunk
        self.budget.unpacked += total

    def whole(self) -> bytes:
        """Every byte at once, within the limit on what is held in memory."""
        content = bytearray()
        for chunk in self.chunks(4 * limits.MIB):
            content += chunk
            if len(content) > limits.IN_MEMORY_BYTES:
                limit = limits.IN_MEMORY_BYTES // limits.MIB
                raise InputError(
                    tr("{file}: a workbook or inner archive over the limit of {limit} MiB", file=self.name, limit=limit)
                )
        return bytes(content)


class _Watched(io.FileIO):
    """A file that reports how far it has been read."""

    def __init__(self, path: Path, progress: Progress) -> None:
        super().__init__(path)
        self._size, self._progress = max(path.stat().st_size, 1), progress

    def read(self, size: int | None = -1) -> bytes:
        data = super().read(size)
        if len(data) >= 2**16:  # the short reads are a zip's directory, at the end of the file
            self._progress(self.tell() / self._size)
        return data


def members(path: Path, name: str, progress: Progress) -> Iterator[Member]:
    """The file itself or, if it is an archive, each file within it."""
    with readable(name):
        budget = _Budget(path.stat().st_size)
    yield from _unpack(Member(name, lambda: _Watched(path, progress), budget), 0)


def _unpack(member: Member, depth: int) -> Iterator[Member]:
    head = member.head(8)
    if head.startswith(_OLE):
        yield replace(member, kind="document" if _is_old_office_document(member) else "workbook")
    elif head.startswith(_DOCUMENTS) or member.name.lower().endswith(_PROSE_ENDINGS):
        yield replace(member, kind="document")
    elif not head.startswith((_GZIP, b"PK\x03\x04", b"PK\x05\x06")):
        yield member
    elif depth > limits.NESTING:
        raise InputError(
            tr(
                "{file}: archives nested more than {limit} deep; unpack it first",
                file=member.name,
                limit=limits.NESTING,
            )
        )
    elif head.startswith(b"PK"):
        with io.BytesIO(member.whole()) if depth else member.open() as stream:
            yield from _unzip(member, stream, depth)
    else:
        yield from _unpack(replace(member, open=partial(_inflated, member.open)), depth + 1)


class _Joined(io.RawIOBase):
    """Several streams, one after the other."""

    def __init__(self, *streams: IO[bytes]) -> None:
        self._streams = streams

    def readinto(self, buffer: Any) -> int:
        data = next(filter(None, (stream.read(len(buffer)) for stream in self._streams)), b"")
        buffer[: len(data)] = data
        return len(data)


@contextmanager
def _inflated(open_packed: Callable[[], Any], header: bytes = b"", trailer: bytes = b"") -> Iterator[Any]:
    """A gzip stream through ISA-L, which inflates and checks it four times quicker than zlib."""
    with open_packed() as packed:
        joined = _Joined(io.BytesIO(header), packed, io.BytesIO(trailer))
        with igzip.IGzipFile(fileobj=joined, mode="rb") as stream:
            yield stream


def _unzip(member: Member, stream: IO[bytes], depth: int) -> Iterator[Member]:
    with readable(member.name):
        archive = zipfile.ZipFile(stream)
        _refuse_unreadable_entries(member.name, archive)
        kind = _office_kind(archive)
    if kind:
        yield replace(member, kind=kind)
        return
    entries = [entry for entry in archive.infolist() if entry.filename[-1:] != "/" and not is_litter(entry.filename)]
    member.budget.members += len(entries)
    if member.budget.members > limits.MEMBERS:
        raise InputError(tr("{file}: more than {limit} files in one archive", file=member.name, limit=limits.MEMBERS))
    if not entries:
        raise InputError(tr("{file}: an empty archive; expected a table", file=member.name))
    member.budget.check(member.name, sum(entry.file_size for entry in entries))
    for entry in sorted(entries, key=lambda entry: entry.filename):
        name = f"{member.name} > {printable(entry.filename)}"
        yield from _unpack(Member(name, _opener(archive, entry), member.budget), depth + 1)


def _office_kind(archive: zipfile.ZipFile) -> Kind | None:
    """Office files are zips too. None for an ordinary archive."""
    names = set(archive.namelist())
    if {"mimetype", "content.xml"} <= names:
        return "workbook" if b"spreadsheet" in archive.open("mimetype").read(99) else "document"
    if names & {"xl/workbook.xml", "xl/workbook.bin"}:
        return "workbook"
    folders = {name.replace("\\", "/").partition("/")[0] for name in names} if "[Content_Types].xml" in names else set()
    if "xl" in folders:
        return "workbook"
    return "document" if folders & {"word", "ppt"} else None


def _is_old_office_document(member: Member) -> bool:
    """Word, PowerPoint and Outlook share their container with .xls; the names of its streams tell them apart."""
    content = member.whole()
    has_stream = [f"{name}\0".encode("utf-16-le") in content for name in _DOCUMENT_STREAMS]
    return any(has_stream) and "Workbook\0".encode("utf-16-le") not in content


def _refuse_unreadable_entries(name: str, archive: zipfile.ZipFile) -> None:
    """Neither of these is damage, so downloading the file again would not help."""
    for entry in archive.infolist():
        if entry.flag_bits & _ENCRYPTED_FLAG:
            raise InputError(
                tr(
                    "{file}: found an encrypted zip; expected one without a password. Unpack it, and give its files",
                    file=name,
                )
            )
        if entry.compress_type not in _METHODS_READ:
            method = _OTHER_METHODS.get(entry.compress_type, tr("method {number}", number=entry.compress_type))
            raise InputError(
                tr(
                    "{file}: found a zip compressed with {method}; expected ordinary Deflate. Unpack it, and give "
                    "its files",
                    file=name,
                    method=method,
                )
            )


def _opener(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> Callable[[], Any]:
    """A deflated member is a gzip stream without its header and checksum, so it is read as one."""
    if entry.compress_type != zipfile.ZIP_DEFLATED:
        return partial(archive.open, entry)
    packed = copy(entry)
    packed.compress_type, packed.file_size = zipfile.ZIP_STORED, entry.compress_size
    del packed.CRC  # it is that of the inflated bytes
    trailer = struct.pack("<II", entry.CRC, entry.file_size % 2**32)
    return partial(_inflated, partial(archive.open, packed), _GZIP + b"\x08" + bytes(7), trailer)
