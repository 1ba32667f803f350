"""Reads every input file, the user's and the bundled ones, and notes the problems without stopping at them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from schemas._messages import tr
from schemas.files import InputFile, sha256, text_sha256
from schemas.findings import Finding, InputError
from schemas.forms import HEADCOUNTS
from schemas.inputs import INPUT_FILES
from sources import bundled
from sources._blame import publisher_of
from sources.bundled import local
from sources.intake.cache import ParseCache
from sources.intake.evidence import _publisher_by_name
from sources.intake.recognise import read_file
from sources.reading import Reading
from sources.tabular.containers import readable

FileProgress = Callable[[str, float], None]


class Problem(NamedTuple):
    publisher: str | None  # None in a sheet of the user's own, or in a file that nothing identifies
    message: str


@dataclass
class Contents:
    """What the files hold, before any edition is preferred to another."""

    readings: list[Reading]  # one for each of the user's files
    problems: list[Problem]
    bundled_national: pd.DataFrame
    bundled_local: pd.DataFrame
    bundled_reports: pd.DataFrame
    input_files: pd.DataFrame

    @property
    def findings(self) -> list[Finding]:
        return [finding for reading in self.readings for finding in reading.findings]

    def findings_of(self, publisher: str) -> list[Finding]:
        """Those of the files that have figures of this publisher's."""
        return [
            finding
            for reading in self.readings
            if any((figures["publisher"] == publisher).any() for figures in reading.figures)
            for finding in reading.findings
        ]

    def years_of_own_figures(self) -> set[int]:
        """The years that a headcounts sheet types or corrects."""
        sheets = [sheet for reading in self.readings for sheet in reading.forms.get(HEADCOUNTS.name, [])]
        return {year for sheet in sheets for year in sheet["year"]}

    def refuse_problems_of(self, publisher: str | None) -> None:
        """Raises one InputError with every problem in that publisher's files, if there is any."""
        if messages := [problem.message for problem in self.problems if problem.publisher == publisher]:
            raise InputError(*messages)


class _ReadFile(NamedTuple):
    name: str
    sha256: str
    reading: Reading


def read_all(files: Sequence[InputFile], cache_folder: Path | None, progress: FileProgress) -> Contents:
    """A file that is refused is listed with no figures, and its problems are kept for the step that needs it."""
    parsed = ParseCache(cache_folder) if cache_folder else None
    read, problems = [], []
    for file in files:
        digest = ""
        try:
            digest = _hash(file)
            reading = _read(file, digest, parsed, progress)
        except InputError as error:
            publisher = publisher_of(error) or _publisher_by_name(file.name)
            problems += [Problem(publisher, message) for message in error.problems]
            reading = Reading()
        read.append(_ReadFile(file.name, digest, reading))
    if parsed and not problems:
        parsed.prune()

    national, areas, reports, farmland = (frame.copy(deep=False) for frame in _bundled())
    listed = _input_files(read, [national, reports, areas, farmland])
    return Contents([file.reading for file in read], problems, national, areas, reports, listed)


@cache
def _bundled() -> list[pd.DataFrame]:
    return [bundled.figures(), local.figures(), bundled.reported(), local.farmland()]


def _read(file: InputFile, digest: str, parsed: ParseCache | None, progress: FileProgress) -> Reading:
    progress(file.name, 0)
    reading = parsed.get(file.name, digest) if parsed else None
    if reading is None:
        reading = read_file(file.path, file.name, required=file.is_explicit, progress=partial(progress, file.name))
        if _hash(file) != digest:
            raise InputError(tr("{file}: changed while it was read; run again once it is complete", file=file.name))
        if parsed:
            parsed.put(file.name, digest, reading)
    progress(file.name, 1)
    return reading


def _hash(file: InputFile) -> str:
    with readable(file.name):
        return sha256(file.path)


def _input_files(read: list[_ReadFile], bundled_frames: list[pd.DataFrame]) -> pd.DataFrame:
    """A bundled file that gives none of `bundled_frames` is read by the method that needs it, and counted in rows."""
    listed = []
    for name, digest, reading in read:
        layouts = ", ".join(dict.fromkeys(reading.layouts)) or None
        listed.append((name, "user", digest, layouts, reading.rows_kept))
    figure_counts = pd.concat([frame["file"] for frame in bundled_frames]).value_counts()
    for name, path in bundled.files().items():
        count = figure_counts[name] if name in figure_counts else _rows_under_the_header(path)
        listed.append((name, "bundled", text_sha256(path), "bundled figures", count))
    return pd.DataFrame(listed, columns=INPUT_FILES.names)


def _rows_under_the_header(path: Path) -> int:
    return len(path.read_bytes().splitlines()) - 1
