"""Matches headings and names whatever their case, spacing, accents or garbling."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Generic, TypeVar

T = TypeVar("T")


def _repaired(text: str) -> str:
    """Undo UTF-8 that was once read as a Windows or Mac code page."""
    for encoding in () if text.isascii() else ("cp1252", "mac_roman"):
        with suppress(UnicodeError):
            return text.encode(encoding).decode()
    return text


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """'  Code Élément (M49)' gives 'code element m49'."""
    plain = unicodedata.normalize("NFKD", _repaired(text).casefold().replace("œ", "oe"))
    return re.sub(r"[^a-z0-9]+", " ", "".join(c for c in plain if not unicodedata.combining(c))).strip()


def _skeleton(text: str) -> str:
    """What is left when every accented letter has become '?' or worse."""
    return re.sub(r"[^a-z0-9]", "", text.lower())


class Vocabulary(Generic[T]):
    """Maps each known spelling to its meaning. The first meaning of a spelling wins."""

    def __init__(self, spellings: Mapping[T, str | Iterable[str]]) -> None:
        self._folded: dict[str, T] = {}
        self._skeletons: dict[str, T] = {}
        for meaning, names in spellings.items():
            for name in names.split("|") if isinstance(names, str) else names:
                self._folded.setdefault(fold(name).replace(" ", ""), meaning)
                self._skeletons.setdefault(_skeleton(name), meaning)

    def get(self, text: str) -> T | None:
        """What `text` means; None if it is no known spelling."""
        found = self._folded.get(fold(text).replace(" ", ""))
        return self._skeletons.get(_skeleton(text)) if found is None else found
