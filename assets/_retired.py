"""Names that earlier releases offered, and that our own assets no longer use. `schemas.moved` leads to them.

Nothing here is needed to understand the pipeline, and the product imports none of it.
"""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

import dagster as dg

from assets import _graph, display, files, publishers, tables
from assets._io_manager import PUBLICATION, STAGE_BY_DEFAULT, inventory_io_manager
from assets._step import FUNCTIONS, IO_MANAGER_KEY, as_failure, inputs_of, refuse_errors
from assets.results import Run, Stage
from schemas import catalog
from schemas.findings import Finding, printable
from schemas.inventory import YEARLY
from sources.intake._publishers import figures_among

Result = TypeVar("Result", bound=Stage)
Step = Callable[..., Stage]


class RunMemory(dg.IOManager):
    """Keeps results in memory, for one run."""

    def __init__(self) -> None:
        self.results: dict[str, Any] = {}  # by the name of the asset

    def handle_output(self, context: dg.OutputContext, obj: Any) -> None:
        self.results[context.asset_key.to_user_string()] = obj

    def load_input(self, context: dg.InputContext) -> Any:
        name = context.asset_key.to_user_string()
        if name not in self.results:
            raise dg.Failure(f"Nothing is kept between runs: select {name} too, or launch the job `refresh`.")
        return self.results[name]


class Check(NamedTuple):
    description: str
    findings: Callable[[Any], list[Finding]]  # picks, from the step's result, what this check reports


@dataclass(frozen=True)
class Part(Generic[Result]):
    """An asset that shows a part of a step's result."""

    name: str
    group: str
    description: str
    after: Sequence[str]  # the assets on its left in the graph
    metadata: Callable[[Result], dict[str, Any]]
    table: str | None = None  # whose columns its page lists
    kinds: Sequence[str] = ()
    checks: Mapping[str, Check] = field(default_factory=dict)


def _as_step(name: str) -> Step:
    """One of our assets, as a function of the Run and of the Stages that it reads."""

    def step(run: Run, *given: Stage, **named: Stage) -> Stage:
        return _graph.compute(name, run, dict(zip(upstream, given, strict=False)) | named)

    upstream = [other for other in inputs_of(name) if other in STAGE_BY_DEFAULT]
    parameters = [inspect.Parameter(other, inspect.Parameter.POSITIONAL_OR_KEYWORD) for other in ("run", *upstream)]
    vars(step)["__signature__"] = inspect.Signature(parameters)
    return step


_OURS = {name: _as_step(name) for name in FUNCTIONS if name in STAGE_BY_DEFAULT or name in ("downloads", "release")}
STEPS: dict[str, Step] = dict(_OURS)


def upstream_of(step: Step) -> list[str]:
    """The names of the assets that a step reads: its parameters, after the Run."""
    return list(inspect.signature(step).parameters)[1:]


def result_of(name: str, run: Run, memory: RunMemory) -> Stage:
    """The validated result of a step."""
    return _result_of(name, run, memory.results)


def _result_of(name: str, run: Run, results: _graph.Results) -> Stage:
    if name in results or STEPS[name] is _OURS.get(name):
        return _graph.compute(name, run, results)
    upstream = {other: _result_of(other, run, results) for other in upstream_of(STEPS[name])}
    for result in upstream.values():
        refuse_errors(result)
    result = STEPS[name](run, **upstream)
    result.validate()
    results[name] = result
    return result


_ANCESTORS: dict[str, set[str]] = {}


def arrows_to(asset: str, upstream: Sequence[str]) -> set[str]:
    """The assets of `upstream` that do not already lead to another of them."""
    further_back = {ancestor for name in upstream for ancestor in _ancestors(name)}
    _ANCESTORS[asset] = {*upstream, *further_back}
    return set(upstream) - further_back


def _ancestors(name: str) -> set[str]:
    return _ANCESTORS.get(name) or (set(_graph._missing(name, {})) - {name} if name in FUNCTIONS else set())


def of_topic(topic: str, result: Stage) -> list[Finding]:
    return [finding for finding in result.findings if finding.topic == topic]


def stage(
    group: str,
    *,
    shows: str | None = None,
    checks: Mapping[str, str] | None = None,
    parts: Sequence[Part[Any]] = (),
    after: Sequence[str] = (),
) -> Callable[[Step], dg.AssetsDefinition]:
    """Makes an asset of a function whose first parameter is the Run, and whose others name the assets that it reads.

    `shows` is the table to preview, `checks` maps a topic of findings to the description of its check, `parts` are
    the other assets of the step, and `after` the assets that come first although the function does not take them.
    """

    def decorate(function: Step) -> dg.AssetsDefinition:
        name = function.__name__
        STEPS[name] = function
        shown = shows or (name if name in catalog.DECLARED else None)
        own_checks = {topic: Check(text, partial(of_topic, topic)) for topic, text in (checks or {}).items()}
        page, upstream = partial(display._page, shown=shown), [*upstream_of(function), *after]
        whole = Part(name, group, inspect.getdoc(function) or "", upstream, page, shown, checks=own_checks)
        return _definition(whole, parts)

    return decorate


def _definition(whole: Part[Any], parts: Sequence[Part[Any]]) -> dg.AssetsDefinition:
    earlier = {part.name: part for part in parts if part.name in whole.after}
    outputs = earlier | {"result": whole} | {part.name: part for part in parts if part.name not in earlier}
    upstream = {name for part in outputs.values() for name in part.after} - {part.name for part in outputs.values()}
    checks = {
        dg.AssetCheckKey(dg.AssetKey(part.name), name): check
        for part in outputs.values()
        for name, check in part.checks.items()
    }

    @dg.multi_asset(
        name=whole.name,
        outs={
            output: dg.AssetOut(
                key=part.name,
                dagster_type=dg.Any if part is whole else dg.Nothing,
                io_manager_key=IO_MANAGER_KEY,
                group_name=part.group,
                description=part.description,
                metadata=display.columns(catalog.DECLARED[part.table]) if part.table else None,
                kinds=set(part.kinds),
                is_required=False,
            )
            for output, part in outputs.items()
        },
        deps=sorted(upstream),
        internal_asset_deps={output: set(map(dg.AssetKey, part.after)) for output, part in outputs.items()},
        check_specs=[
            dg.AssetCheckSpec(key.name, asset=key.asset_key, description=check.description, blocking=True)
            for key, check in checks.items()
        ],
        can_subset=True,
        resource_defs={IO_MANAGER_KEY: inventory_io_manager},
    )
    def step(context: dg.AssetExecutionContext) -> Iterator[Any]:
        manager = getattr(context.resources, IO_MANAGER_KEY)
        manager.run.reporter.step(whole.name)
        with as_failure():
            result = _result_of(whole.name, manager.run, manager.results)
        for finding in result.findings:
            if finding.severity == "warning" and finding.topic not in whole.checks:
                context.log.warning(printable(finding.message_en))
        for output, part in outputs.items():
            if dg.AssetKey(part.name) in context.selected_asset_keys:
                yield dg.Output(result if part is whole else None, output, metadata=part.metadata(result))
        for key, check in checks.items():
            if key in context.selected_asset_check_keys:
                yield display.check_result(key, check.findings(result))

    return step


def _as_part(asset: dg.AssetsDefinition, after: str, page: Callable[[str, Any], dict[str, Any]]) -> Part[Any]:
    spec, name = asset.get_asset_spec(), asset.op.name
    table = name if name in catalog.WAREHOUSE else None
    return Part(name, spec.group_name or "", spec.description or "", [after], partial(page, name), table, [*spec.kinds])


def _of_publisher(name: str, result: Stage) -> dict[str, Any]:
    figures = figures_among(result["observations"], name)
    return {"dagster/row_count": len(figures)} | publishers._editions(figures)


def _of_table(name: str, result: Stage) -> dict[str, Any]:
    return display._page(result[name], name)


def _of_files(name: str, result: Stage) -> dict[str, Any]:
    return display._page(FUNCTIONS[name](result), None)


PUBLISHERS = [
    _as_part(getattr(publishers, name), "downloads", _of_publisher) for name in ("agreste", "faostat", "ecus")
]
YEARLY_TABLES = [_as_part(getattr(tables, table.name), "emissions", _of_table) for table in YEARLY.values()]
FILES = [_as_part(getattr(files, name), "release", _of_files) for name in PUBLICATION[1:]]
