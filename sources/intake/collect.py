"""Reads every input file and merges the result with the bundled figures."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from schemas import forms
from schemas.files import InputFile, sha256, text_sha256
from schemas.findings import Finding, InputError
from schemas.inputs import INPUT_FILES, READINGS
from schemas.table import Table, Tables
from schemas.wording import say, warning
from sources import bundled
from sources.agreste import editions
from sources.bundled import local
from sources.intake import local_editions, precedence
from sources.intake.cache import ParseCache
from sources.intake.overlap_review import overlap_findings
from sources.intake.recognise import read_file
from sources.reading import Reading
from sources.tabular.containers import readable
from sources.unfccc import submissions

FileProgress = Callable[[str, float], None]
_WHERE_TYPED = ["file", "place"]
_AS_TYPED = {"item_code": "category", "area_code": "area", "area_level": None, "dataset": None, "replaces": None}


@dataclass
class Inputs:
    tables: Tables  # observations, source_overlaps and input_files
    forms: Tables
    findings: list[Finding]


class _ReadFile(NamedTuple):
    name: str
    sha256: str
    reading: Reading


def collect(
    files: Sequence[InputFile], cache_folder: Path | None = None, progress: FileProgress = lambda *_: None
) -> Inputs:
    """The figures and forms of the user's files and of the bundled ones. One InputError has every file's problems."""
    read = _read_all(files, cache_folder, progress)
    readings = [file.reading for file in read]
    bundled_figures = bundled.figures()
    bundled_reports = bundled.reported()
    bundled_areas = local.figures()

    observations = local_editions.with_bundled(_observations(readings, bundled_figures), bundled_areas)
    overlaps = precedence.overlaps(observations)
    tables = {
        "observations": observations,
        "source_overlaps": overlaps,
        "input_files": _input_files(read, [bundled_figures, bundled_reports, bundled_areas, local.farmland()]),
    }
    filled_forms = {name: _merged(form, readings) for name, form in forms.FORMS.items()}
    filled_forms |= submissions.with_bundled(filled_forms[forms.REPORTED.name], bundled_reports)

    findings = [finding for reading in readings for finding in reading.findings]
    findings += _activities_counted_once(readings, filled_forms[forms.ACTIVITIES.name])
    findings += overlap_findings(observations, overlaps)
    return Inputs(tables, filled_forms, findings)


def _read_all(files: Sequence[InputFile], cache_folder: Path | None, progress: FileProgress) -> list[_ReadFile]:
    cache = ParseCache(cache_folder) if cache_folder else None
    read = []
    problems: list[str] = []
    for file in files:
        try:
            read.append(_read(file, cache, progress))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    if cache:
        cache.prune()
    return read


def _read(file: InputFile, cache: ParseCache | None, progress: FileProgress) -> _ReadFile:
    progress(file.name, 0)
    digest = _hash(file)
    reading = cache.get(file.name, digest) if cache else None
    if reading is None:
        reading = read_file(file.path, file.name, required=file.is_explicit, progress=partial(progress, file.name))
        if _hash(file) != digest:
            raise InputError(f"{file.name}: changed while it was read; run again once it is complete")
        if cache:
            cache.put(file.name, digest, reading)
    progress(file.name, 1)
    return _ReadFile(file.name, digest, reading)


def _hash(file: InputFile) -> str:
    with readable(file.name):
        return sha256(file.path)


def _observations(readings: list[Reading], bundled_figures: pd.DataFrame) -> pd.DataFrame:
    users_figures = [frame for reading in readings for frame in reading.figures]
    every_figure = READINGS.stack([*users_figures, bundled_figures])
    distinct = precedence.without_repeats(editions.comparable(every_figure))
    return precedence.ranked(precedence.with_larger_areas(distinct))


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


def _merged(form: Table, readings: list[Reading]) -> pd.DataFrame:
    """The rows of every file of one form. A copy of a file is harmless; two files that disagree are not."""
    sheets = [sheet for reading in readings for sheet in reading.forms.get(form.name, [])]
    rows = form.stack(_without_copies(sheets))
    if rows.empty or not form.key:
        return rows
    distinct = rows.drop_duplicates(rows.columns.drop(_WHERE_TYPED))
    _refuse_clashes(distinct, list(form.key))
    return distinct.reset_index(drop=True)


def _without_copies(sheets: list[pd.DataFrame]) -> list[pd.DataFrame]:
    kept: list[pd.DataFrame] = []
    for sheet in sheets:
        content = sheet.drop(columns=_WHERE_TYPED)
        if not any(content.equals(other.drop(columns=_WHERE_TYPED)) for other in kept):
            kept.append(sheet)
    return kept


def _activities_counted_once(readings: list[Reading], kept: pd.DataFrame) -> list[Finding]:
    """Activities add up, so a second file with the same ones may be meant as more of them."""
    sheets = [sheet for reading in readings for sheet in reading.forms.get(forms.ACTIVITIES.name, [])]
    kept_places = set(zip(kept["file"], kept["place"], strict=True))
    copies = [sheet["file"].iloc[0] for sheet in sheets if tuple(sheet[_WHERE_TYPED].iloc[0]) not in kept_places]
    en = "{file}: it repeats another sheet of activities, which are counted once"
    fr = "{file} : copie d'une autre feuille d'activités, qui ne sont comptées qu'une fois"
    return [warning("reading", say(en, fr, file=file)) for file in copies]


def _refuse_clashes(rows: pd.DataFrame, key: list[str]) -> None:
    clashes = rows[rows.duplicated(key, keep=False)]
    if len(clashes):
        places = " and ".join(clashes["file"] + ", " + clashes["place"])
        names = ", ".join(filter(None, (_AS_TYPED.get(name, name) for name in key)))
        raise InputError(f"{places}: found the same {names} with different figures; expected it once")
