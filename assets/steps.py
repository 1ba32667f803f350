"""Computes each step once in a run, with whatever it needs that the run has not computed yet.

Nothing is kept from one run to the next. An asset that is materialised alone, or again after a failure, therefore
rests on today's files and options throughout, and a release cannot mix results of different inputs.
"""

import inspect
from collections.abc import Callable

from assets.resources import RunMemory
from assets.results import Run, Stage
from schemas.findings import Finding, InputError, OutputError

INPUT_CHECKS = ("subtotals",)  # when these fail, the input is at fault

Step = Callable[..., Stage]
STEPS: dict[str, Step] = {}


def upstream_of(step: Step) -> list[str]:
    """The names of the assets that a step reads: its parameters, after the Run."""
    return list(inspect.signature(step).parameters)[1:]


def result_of(name: str, run: Run, memory: RunMemory) -> Stage:
    """The validated result of a step."""
    if name not in memory.results:
        step = STEPS[name]
        upstream = {other: _sound_result_of(other, run, memory) for other in upstream_of(step)}
        result = step(run, **upstream)
        result.validate()
        memory.results[name] = result
    return memory.results[name]


def _sound_result_of(name: str, run: Run, memory: RunMemory) -> Stage:
    """A failed check stops what comes after it, even where the check itself was not selected."""
    result = result_of(name, run, memory)
    errors = [finding for finding in result.findings if finding.severity == "error"]
    if errors:
        raise _as_exception(errors)
    return result


def _as_exception(errors: list[Finding]) -> Exception:
    messages = [error.message_en for error in errors]
    if all(error.topic in INPUT_CHECKS for error in errors):
        return InputError(*messages)
    return OutputError("\n".join(messages))
