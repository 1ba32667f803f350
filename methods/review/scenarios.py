"""What there is to say about the user's scenarios."""

from typing import TYPE_CHECKING

from schemas.findings import Finding
from schemas.wording import say, warning

if TYPE_CHECKING:
    from methods.scenarios.paths import Path

TOPIC = "scenarios"


def findings(paths: "list[Path]") -> list[Finding]:
    """A warning for each milk yield that leaves the range of its equation."""
    return [_out_of_range(path, message) for path in paths for message in path.out_of_range]


def _out_of_range(path: "Path", problem: str) -> Finding:
    message = say(
        "{file}: {problem}.",
        "Scénario « {name} » : un rendement laitier sort du domaine de validité de l'équation.",
        file=path.file,
        problem=problem,
        name=path.name,
    )
    return warning(TOPIC, message)
