"""Files to observations."""

from pathlib import Path

from assets.stage import Run, Stage, stage
from methods.review import checks
from sources.intake.collect import collect
from sources.intake.discovery import find_files


@stage(
    "inputs",
    checks={
        "subtotals": "Agreste's subtotals equal their parts: an error for the nation, a warning locally.",
        "reading": "Every file and column was recognised.",
        "overlaps": "The user's files neither contradict the bundled figures nor mix editions within a year.",
    },
)
def observations(run: Run, downloads: Stage) -> Stage:
    """Every figure of the user's files and of the bundled ones, ranked by precedence."""
    out = Path(run.settings.out)
    files = find_files(run.settings.input_paths, out)
    inputs = collect(files, out / ".cache", run.reporter.file)
    findings = inputs.findings + checks.subtotals(inputs.tables["observations"])
    return Stage(inputs.tables, findings, {"files": files, "forms": inputs.forms})
