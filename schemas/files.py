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
