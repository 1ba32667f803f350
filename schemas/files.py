"""How a file is identified, by those who read it and those who archive it."""

import hashlib
from pathlib import Path
from typing import NamedTuple


class InputFile(NamedTuple):
    name: str  # as messages and tables give it
    path: Path
    is_explicit: bool  # named by the user, not found in a folder


def sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def with_plain_line_ends(path: Path) -> bytes:
    """The content of one of the project's own text files, whichever line ends the checkout gave it."""
    return path.read_bytes().replace(b"\r\n", b"\n")


def text_sha256(path: Path) -> str:
    """The hash of one of the project's own text files: the same in every checkout."""
    return hashlib.sha256(with_plain_line_ends(path)).hexdigest()
