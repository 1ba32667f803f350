"""Reads every input file and merges the result with the bundled figures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import pandas as pd

from schemas import forms
from schemas.files import InputFile, sha256
from schemas.findings import Finding, InputError
from schemas.inputs import READINGS
from schemas.table import Table, Tables
from sources import bundled
from sources.intake import precedence
from sources.intake.cache import ParseCache
from sources.intake.recognise import read_file
from sources.reading import Reading
from sources.tabular.containers import readable

FileProgress = Callable[[str, float], None]


@dataclass
class Inputs:
    tables: Tables  # observations, source_overlaps and input_files
    forms: Tables
    findings: list[Finding]


def collect(
    files: Sequence[InputFile], cache_folder: Path | None = None, progress: FileProgress = lambda *_: None
) -> Inputs:
    """Raises one InputError with the problems of every file."""
    cache = ParseCache(cache_folder) if cache_folder else None
    readings, listed = [], []
    problems: list[str] = []
    for file in files:
        try:
            digest, reading = _read(file, cache, progress)
        except InputError as error:
            problems += error.problems
            continue
        readings.append(reading)
        layouts = ", ".join(dict.fromkeys(reading.layouts)) or None
        listed.append((file.name, "user", digest, layouts, reading.rows_kept))
    if problems:
        raise InputError(*problems)
    if cache:
        cache.prune()

    shipped, reported = bundled.figures(), bundled.reported()
    counts = pd.concat([shipped["file"], reported["file"]]).value_counts()
    listed += [
        (name, "bundled", sha256(path), "bundled figures", counts[name]) for name, path in bundled.files().items()
    ]
    figures = READINGS.stack([*(frame for reading in readings for frame in reading.figures), shipped])
    observations = precedence.ranked(precedence.with_larger_areas(precedence.without_repeats(figures)))
    differing = precedence.overlaps(observations)

    filled = {name: _merged(form, readings) for name, form in forms.FORMS.items()}
    own = filled[forms.REPORTED.name]
    filled[forms.REPORTED.name] = forms.REPORTED.stack([reported[~reported["series"].isin(own["series"])], own])
    tables = {
        "observations": observations,
        "source_overlaps": differing,
        "input_files": pd.DataFrame(listed, columns=["file", "origin", "sha256", "recognised_as", "rows_kept"]),
    }
    findings = [finding for reading in readings for finding in reading.findings]
    return Inputs(tables, filled, findings + precedence.overlap_findings(observations, differing))


def _read(file: InputFile, cache: ParseCache | None, progress: FileProgress) -> tuple[str, Reading]:
    progress(file.name, 0)
    with readable(file.name):
        digest = sha256(file.path)
    reading = cache.get(file.name, digest) if cache else None
    if reading is None:
        reading = read_file(file.path, file.name, required=file.is_explicit, progress=partial(progress, file.name))
        with readable(file.name):
            if sha256(file.path) != digest:
                raise InputError(f"{file.name}: changed while it was read; run again once it is complete")
        if cache:
            cache.put(file.name, digest, reading)
    progress(file.name, 1)
    return digest, reading


def _merged(form: Table, readings: list[Reading]) -> pd.DataFrame:
    """The rows of every file of one form. A copy of a file is harmless; two files that disagree are not."""
    kept: list[pd.DataFrame] = []
    for frame in (frame for reading in readings for frame in reading.forms.get(form.name, [])):
        content = frame.drop(columns=["file", "place"])
        if not any(content.equals(other.drop(columns=["file", "place"])) for other in kept):
            kept.append(frame)
    rows = form.stack(kept)
    key = list(form.key)
    if key:
        rows = rows.drop_duplicates([name for name in form.names if name not in ("file", "place")])
    if key and (clashes := rows[rows.duplicated(key, keep=False)]).size:
        places = " and ".join(clashes["file"] + ", " + clashes["place"])
        raise InputError(f"{places}: found the same {', '.join(key)} with different figures; expected it once")
    return rows.reset_index(drop=True)
