"""What all our assets do around their own calculation: validate the result, show it, and report bad input."""

import functools
import inspect
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import dagster as dg
import pandas as pd

from assets import display
from assets.results import Run, Stage
from schemas import catalog
from schemas._messages import as_text, join
from schemas._phrases import message_of
from schemas.findings import Finding, InputError, OutputError, printable

EXIT_STATUS = "exit_status"  # in a failure's metadata: 2 for bad input, 1 otherwise
IN_FRENCH = "message_fr"  # there too
INPUT_CHECKS = ("subtotals",)  # when these fail, the input is at fault
IO_MANAGER_KEY = "inventory_io"

FUNCTIONS: dict[str, Callable[..., Any]] = {}  # the plain function of each asset, by its name


def step(function: Callable[..., Any]) -> Callable[..., Iterator[Any]]:
    """Goes under `@dg.asset`, on a function that returns a table, a Stage or the paths of files.

    Its parameters `settings` and `reporter` get those resources; Dagster loads each of the others from its asset.
    """
    name = function.__name__
    FUNCTIONS[name] = function

    @functools.wraps(function)
    def in_dagster(**inputs: Any) -> Iterator[Any]:
        context = dg.AssetExecutionContext.get()
        manager = getattr(context.resources, IO_MANAGER_KEY)
        manager.run.reporter.step(name)
        with as_failure():
            # In a selection with gaps, a step further down may have come first, and needed this result.
            result = manager.results[name] if name in manager.results else call(name, manager.run, inputs)
            for finding in findings_of(result, "warning"):
                context.log.warning(printable(finding.message_en))
            yield from display._failed_checks(context.asset_key, findings_of(result, "error"))
            refuse_errors(result)
        shown = context.assets_def.metadata_by_key[context.asset_key].get(display._TABLE_NAME)
        page, version = display._page(result, shown), display._data_version(result)
        yield dg.MaterializeResult(value=result, metadata=page, data_version=version)

    # Dagster allows no resource among the parameters of an asset that brings its own IO manager.
    signature = inspect.signature(function)
    vars(in_dagster)["__signature__"] = signature.replace(parameters=[signature.parameters[i] for i in inputs_of(name)])
    return in_dagster


def inputs_of(name: str) -> dict[str, Any]:
    """The assets that an asset reads, each with its annotation: its parameters, but for the resources."""
    parameters = inspect.signature(FUNCTIONS[name]).parameters
    return {other: found.annotation for other, found in parameters.items() if other not in ("settings", "reporter")}


def call(name: str, run: Run, inputs: dict[str, Any]) -> Any:
    """The result of an asset's function, once pandera has checked each of its tables."""
    function = FUNCTIONS[name]
    resources = {key: value for key, value in vars(run).items() if key in inspect.signature(function).parameters}
    result = function(**resources, **inputs)
    if isinstance(result, pd.DataFrame):
        return catalog.DECLARED[name].validate(result)
    if isinstance(result, Stage):
        result.validate()
    return result


def findings_of(result: Any, severity: str) -> list[Finding]:
    return [finding for finding in result.findings if finding.severity == severity] if isinstance(result, Stage) else []


def refuse_errors(result: Any) -> None:
    """A finding that is an error fails its asset, whether or not the run includes the check that reports it."""
    errors = findings_of(result, "error")
    messages = [message_of(error) for error in errors]
    if errors and all(error.topic in INPUT_CHECKS for error in errors):
        raise InputError(*messages)
    if errors:
        raise OutputError(join(messages, "\n"))


@contextmanager
def as_failure() -> Iterator[None]:
    """Our own errors become failures that carry the command line's exit status."""
    try:
        yield
    except (InputError, OutputError) as error:
        status = 2 if isinstance(error, InputError) else 1
        english, french = map(printable, as_text(error))
        raise dg.Failure(english, {EXIT_STATUS: status, IN_FRENCH: french}, allow_retries=False) from None
