"""What there is to say about the user's scenarios."""

from typing import TYPE_CHECKING

from schemas._messages import tr
from schemas.findings import Finding
from schemas.wording import warning

if TYPE_CHECKING:
    from methods.scenarios.paths import Path

TOPIC = "scenarios"


def findings(paths: "list[Path]") -> list[Finding]:
    """A warning for each milk yield that leaves the range of its equation, and each change that does nothing."""
    found = []
    for path in paths:
        found += [_out_of_range(path, problem) for problem in path.out_of_range]
        found += [_idle(path, number) for number in path.idle_changes]
    return found


def _idle(path: "Path", number: int) -> Finding:
    message = tr(
        "{file}, change {number}: it changes nothing. Give it headcount_pct, milk_yield_pct, methane_pct or move_pct.",
        file=path.file,
        number=number,
    )
    return warning(TOPIC, message)


def _out_of_range(path: "Path", problem: str) -> Finding:
    message = tr("{where}: {problem}.", where=path.file, problem=problem)
    return warning(TOPIC, message)
