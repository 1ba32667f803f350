"""Files to observations."""

from dataclasses import dataclass
from pathlib import Path

import dagster as dg
import pandas as pd

from assets import own_figures
from assets._checks import checks_of
from assets._io_manager import stored
from assets._step import step
from assets.publishers import SUBTOTALS
from assets.resources import Reporter, RunSettings
from assets.results import Stage, _InputFiles
from schemas.files import InputFile
from sources.intake import _files, _forms, _publishers, precedence
from sources.intake.discovery import find_files
from sources.intake.overlap_review import overlap_findings


@dataclass(frozen=True)
class Forms:
    """What users typed: the rows of each form of `schemas.forms`."""

    factors: pd.DataFrame
    calendar: pd.DataFrame
    reported: pd.DataFrame  # yearly totals, with the bundled ones
    submissions: pd.DataFrame  # the same by class, for the series that are submissions
    growth: pd.DataFrame
    slurry: pd.DataFrame
    ration: pd.DataFrame
    activities: pd.DataFrame
    headcounts: pd.DataFrame
    scenarios: pd.DataFrame
    scenario_changes: pd.DataFrame


@dataclass(kw_only=True)
class Observations(Stage):
    observations: pd.DataFrame
    forms: Forms
    files: list[InputFile]


@dg.asset(group_name="inputs", deps=["downloads"], **stored("input_files"))
@step
def input_files(settings: RunSettings, reporter: Reporter) -> _InputFiles:
    """Every file, recognised by its content and read. A bad one fails the asset that needs it, and not this one."""
    out = Path(settings.out)
    files = find_files(settings.input_paths, out)
    contents = _files.read_all(files, out / ".cache", reporter.file)
    return _InputFiles(input_files=contents.input_files, files=files, contents=contents)


@dg.asset(group_name="inputs", **stored())
@step
def forms(input_files: _InputFiles) -> Stage:
    """The sheets that users fill in, and France's submissions. It also refuses a file that nothing identifies."""
    filled, findings = _forms.filled_in(input_files.contents)
    row_counts = {f"rows in {name}": len(rows) for name, rows in filled.items() if len(rows)}
    return Stage(findings=findings, extras={"forms": filled, "metadata": row_counts})


@dg.asset(group_name="inputs", **stored("observations"))
@step
def observations(
    agreste: pd.DataFrame, faostat: pd.DataFrame, ecus: pd.DataFrame, forms: Stage, input_files: _InputFiles
) -> Observations:
    """The three publishers' figures in one table, with the compiler's typed figures and corrections."""
    published = _publishers.together(agreste, faostat, ecus)
    overlaps = precedence.overlaps(published)
    filled = forms["forms"]
    own = own_figures.applied(published, filled["headcounts"])

    findings = input_files.contents.findings + forms.findings + overlap_findings(published, overlaps)
    return Observations(
        tables={"source_overlaps": overlaps, "input_files": input_files.input_files} | own.tables,
        findings=findings + own.findings + own_figures.examples_left_in(filled),
        extras={"forms": filled},  # programs may also read the forms by name
        observations=own.tables["observations"],
        forms=Forms(**filled),
        files=input_files.files,
    )


_checks = checks_of(
    observations,
    subtotals=SUBTOTALS,
    own_figures="No result rests on a typed figure or a correction, and none of them is left unused.",
    reading="Every file and column was recognised.",
    overlaps="The user's files neither contradict the bundled figures nor mix editions within a year.",
)
