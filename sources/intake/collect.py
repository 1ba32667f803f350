"""Reads every input file and merges the result with the bundled figures, in one call."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from schemas.files import InputFile
from schemas.findings import Finding, InputError
from schemas.inputs import _PUBLISHERS
from schemas.table import Tables
from sources.intake import _files, _forms, _publishers, precedence
from sources.intake.overlap_review import overlap_findings

FileProgress = _files.FileProgress


@dataclass
class Inputs:
    tables: Tables  # observations, source_overlaps and input_files
    forms: Tables
    findings: list[Finding]


def collect(
    files: Sequence[InputFile], cache_folder: Path | None = None, progress: FileProgress = lambda *_: None
) -> Inputs:
    """The figures and forms of the user's files and of the bundled ones. One InputError has every file's problems."""
    contents = _files.read_all(files, cache_folder, progress)
    if contents.problems:
        raise InputError(*(problem.message for problem in contents.problems))
    observations = _publishers.together(*(_publishers.figures_of(name, contents) for name in _PUBLISHERS))
    overlaps = precedence.overlaps(observations)
    filled, of_forms = _forms.filled_in(contents)
    tables = {"observations": observations, "source_overlaps": overlaps, "input_files": contents.input_files}
    return Inputs(tables, filled, contents.findings + of_forms + overlap_findings(observations, overlaps))
