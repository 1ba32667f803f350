"""What the product has to say about its inputs: errors, warnings and notices."""

import difflib
import re
from collections.abc import Iterable
from typing import Any, Literal, NamedTuple

from schemas._messages import Language as Language
from schemas._messages import Text as Text
from schemas._messages import WordedError, Words, as_str, join, tr, tr_plural

Severity = Literal["error", "warning", "notice"]

SHOWN_PROBLEMS = 30
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class _Statement(NamedTuple):
    severity: Severity
    topic: str
    message_en: str
    message_fr: str | None = None


class _Bearing(NamedTuple):
    """What a finding is about. A field that is None sets no limit."""

    first_year: int | None = None
    last_year: int | None = None
    area_level: str | None = None  # `metropole` for what does not reach regions and départements
    area_code: str | None = None
    species: str | None = None
    is_status: bool = False  # it says how things stand, and asks nothing of the user


class Finding(_Statement):
    """An error stops the run. A warning reaches the terminal and the workbook, a notice the warehouse.

    Programs unpack it into four, so its weight is an attribute beside the tuple.
    """

    weight_pct: float = 0.0  # how much of a year's national total it moves or puts in doubt; 0 for routine
    is_leading: bool = False  # it opens the terminal's summary and stands on the workbook's cover
    _bearing = _Bearing()

    def __new__(
        cls,
        severity: Severity,
        topic: str,
        message_en: str,
        message_fr: str | None = None,
        weight_pct: float = 0.0,
        is_leading: bool = False,
    ) -> "Finding":
        finding = super().__new__(cls, severity, topic, message_en, message_fr)
        finding.weight_pct, finding.is_leading = weight_pct, is_leading
        return finding

    def _replace(self, **changes: Any) -> "Finding":
        weight: dict[str, Any] = {"weight_pct": self.weight_pct, "is_leading": self.is_leading}
        finding = Finding(**self._asdict() | weight | changes)
        finding._bearing = self._bearing
        return finding

    def _about(self, years: Iterable[int] = (), **limits: str | None) -> "Finding":
        """The same finding, for the documents of these years and later ones, and of this area or species only."""
        finding, listed = self._replace(), [int(year) for year in years]
        span = {"first_year": min(listed), "last_year": max(listed)} if listed else {}
        bearing: dict[str, Any] = self._bearing._asdict() | span | limits
        finding._bearing = _Bearing(**bearing)
        return finding

    def _as_status(self) -> "Finding":
        finding = self._replace()
        finding._bearing = self._bearing._replace(is_status=True)
        return finding


def by_weight(findings: Iterable[Finding]) -> list[Finding]:
    """Each finding once: leading warnings, then the other warnings from the heaviest down, then the rest."""

    def place_in_order(finding: Finding) -> tuple[bool, bool, float]:
        return finding.severity != "warning", not finding.is_leading, -abs(finding.weight_pct)

    return list(dict.fromkeys(sorted(findings, key=place_in_order)))


class InputError(WordedError, ValueError):
    """Bad input or usage. Each problem names its file and place; the command line exits with 2."""

    def __init__(self, *problems: Words) -> None:
        super().__init__(*problems)
        self.problems: tuple[str, ...] = self.args

    def __str__(self) -> str:
        hidden = len(self.problems) - SHOWN_PROBLEMS
        more = [tr_plural("... and {count} more", "... and {count} more", hidden)] if hidden > 0 else []
        return as_str(join([*self.problems[:SHOWN_PROBLEMS], *more], "\n"))


class OutputError(WordedError, RuntimeError):
    """The output folder or a download failed for a reason that the user can act on; exit status 1."""


def printable(text: str) -> str:
    """Replace what a terminal would obey or a workbook would reject."""
    return _CONTROL.sub("\ufffd", text)


def quoted(found: object) -> str:
    text = str(found)
    if not text:
        return as_str(tr("an empty cell"))
    escaped = repr(text if len(text) <= 60 else text[:57] + "...")
    return as_str(Text(escaped, f"« {escaped[1:-1]} »"))


def suggestion(found: str, known: Iterable[str]) -> str:
    """The end of an error message: the nearest known name, else all of them if they are few."""
    names = list(known)
    if close := difflib.get_close_matches(found.lower(), names, n=1, cutoff=0.55):
        return as_str(tr("; did you mean {name}?", name=quoted(close[0])))
    return f" ({', '.join(names)})" if len(names) <= 12 else ""


def spans(years: Iterable[int]) -> str:
    """1990, 1991, 1992, 2000 as '1990-1992, 2000'."""
    runs: list[list[int]] = []
    for year in sorted({int(year) for year in years}):
        if runs and year == runs[-1][1] + 1:
            runs[-1][1] = year
        else:
            runs.append([year, year])
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)
