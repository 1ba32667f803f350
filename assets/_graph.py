"""Every asset and check, and the way to compute an asset without a Dagster run."""

from collections.abc import MutableMapping
from typing import Any

import dagster as dg
import pandas as pd

from assets import (
    _outcome,
    analysis,
    areas,
    downloads,
    files,
    inputs,
    inventory,
    publishers,
    release,
    scenarios,
    tables,
    world,
)
from assets._step import call, inputs_of, refuse_errors
from assets.results import Run, Stage
from schemas.findings import InputError

Results = MutableMapping[str, Any]  # by the name of the asset

ASSETS = [
    value
    for module in (
        downloads,
        inputs,
        publishers,
        inventory,
        tables,
        areas,
        analysis,
        scenarios,
        world,
        release,
        files,
        _outcome,
    )
    for value in vars(module).values()
    if isinstance(value, dg.AssetsDefinition)
]


def compute(name: str, run: Run, results: Results) -> Any:
    """The result of one asset. It is added to `results`, with everything upstream that they lacked.

    The wiring is the assets' own: each parameter names an input. As in a run, one InputError has the problems of
    every step that could start.
    """
    problems: list[str] = []
    for missing in _missing(name, results):
        if all(other in results for other in inputs_of(missing)):
            try:
                result = call(missing, run, _inputs(missing, results))
                refuse_errors(result)
                results[missing] = result
            except InputError as error:
                problems += error.problems
    if problems:
        raise InputError(*problems)
    return results[name]


def _missing(name: str, results: Results) -> list[str]:
    """What has to be computed for `name`, each asset after its inputs."""
    in_order: list[str] = []

    def add(asset: str) -> None:
        if asset not in in_order and asset not in results:
            for other in inputs_of(asset):
                add(other)
            in_order.append(asset)

    add(name)
    return in_order


def _inputs(name: str, results: Results) -> dict[str, Any]:
    """As the IO manager hands them over: the table alone, where the parameter is annotated as one."""
    inputs = {}
    for other, annotation in inputs_of(name).items():
        result = results[other]
        inputs[other] = result[other] if annotation is pd.DataFrame and isinstance(result, Stage) else result
    return inputs
