"""Files to observations."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from assets import own_figures
from assets.publishers import PUBLISHERS, SUBTOTALS
from assets.results import Run, Stage
from assets.stage import stage
from schemas.files import InputFile
from sources.intake.collect import collect
from sources.intake.discovery import find_files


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


@stage(
    "inputs",
    parts=PUBLISHERS,
    after=[publisher.name for publisher in PUBLISHERS],
    checks={
        "subtotals": SUBTOTALS,
        "own_figures": "No result rests on a typed figure or a correction, and none of them is left unused.",
        "reading": "Every file and column was recognised.",
        "overlaps": "The user's files neither contradict the bundled figures nor mix editions within a year.",
    },
)
def observations(run: Run) -> Observations:
    """Every figure of the user's files and of the bundled ones, ranked by precedence."""
    out = Path(run.settings.out)
    files = find_files(run.settings.input_paths, out)
    inputs = collect(files, out / ".cache", run.reporter.file)
    forms = Forms(**inputs.forms)
    own = own_figures.applied(inputs.tables["observations"], forms.headcounts)
    return Observations(
        tables=inputs.tables | own.tables,
        findings=inputs.findings + own.findings + own_figures.examples_left_in(inputs.forms),
        extras={"forms": inputs.forms},  # programs may also read the forms by name
        observations=own.tables["observations"],
        forms=forms,
        files=files,
    )
