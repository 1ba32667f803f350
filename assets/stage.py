"""Turns a plain function into one Dagster step, which may stand for several assets of the graph."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

import dagster as dg

from assets import display, lineage, steps
from assets.resources import RunMemory
from assets.results import Run, Stage
from schemas import catalog
from schemas.findings import Finding, InputError, OutputError, printable

EXIT_STATUS = "exit_status"
Result = TypeVar("Result", bound=Stage)


class Check(NamedTuple):
    description: str
    findings: Callable[[Any], list[Finding]]  # picks, from the step's result, what this check reports


@dataclass(frozen=True)
class Part(Generic[Result]):
    """An asset that shows a part of a step's result. A step of its own would cost more than the work it does."""

    name: str
    group: str
    description: str
    after: Sequence[str]  # the assets on its left in the graph
    metadata: Callable[[Result], dict[str, Any]]
    table: str | None = None  # whose columns its page lists
    kinds: Sequence[str] = ()
    checks: Mapping[str, Check] = field(default_factory=dict)


def stage(
    group: str,
    *,
    shows: str | None = None,
    checks: Mapping[str, str] | None = None,
    parts: Sequence[Part[Any]] = (),
    after: Sequence[str] = (),
) -> Callable[[steps.Step], dg.AssetsDefinition]:
    """The function's first parameter is the Run; the others name the assets that it reads.

    `shows` is the table to preview, by default the one named as the asset. `checks` maps a topic of findings to
    the description of its check: an error blocks everything downstream, a warning does not. `parts` are the other
    assets of the step, and `after` the assets that come first although the function does not take them.
    """

    def decorate(function: steps.Step) -> dg.AssetsDefinition:
        name = function.__name__
        steps.STEPS[name] = function
        shown = shows or (name if name in catalog.DECLARED else None)
        whole: Part[Stage] = Part(
            name=name,
            group=group,
            description=inspect.getdoc(function) or "",
            after=[*steps.upstream_of(function), *after],
            metadata=partial(_metadata, shown=shown),
            table=shown,
            checks={topic: Check(text, partial(of_topic, topic)) for topic, text in (checks or {}).items()},
        )
        return _definition(whole, parts)

    return decorate


def of_topic(topic: str, result: Stage) -> list[Finding]:
    return [finding for finding in result.findings if finding.topic == topic]


def _metadata(result: Stage, shown: str | None) -> dict[str, Any]:
    return display.contents(result.tables, shown) | result.extras.get("metadata", {})


def _definition(whole: Part[Stage], parts: Sequence[Part[Any]]) -> dg.AssetsDefinition:
    """Only the whole result is a value that Dagster stores; the parts are pages about it."""
    outputs = _in_flow_order(whole, parts)
    arrows = {output: lineage.arrows_to(part.name, part.after) for output, part in outputs.items()}
    own_names = {part.name for part in outputs.values()}
    upstream = set().union(*arrows.values()) - own_names
    checks = {
        dg.AssetCheckKey(dg.AssetKey(part.name), name): check
        for part in outputs.values()
        for name, check in part.checks.items()
    }

    @dg.multi_asset(
        name=whole.name,
        outs={output: _declared(part, has_value=part is whole) for output, part in outputs.items()},
        deps=sorted(upstream),
        internal_asset_deps={output: set(map(dg.AssetKey, names)) for output, names in arrows.items()},
        check_specs=[
            dg.AssetCheckSpec(key.name, asset=key.asset_key, description=check.description, blocking=True)
            for key, check in checks.items()
        ],
        can_subset=True,
        required_resource_keys={"settings", "reporter", "io_manager"},
    )
    def step(context: dg.AssetExecutionContext) -> Iterator[Any]:
        result = _compute(whole.name, context)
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


def _in_flow_order(whole: Part[Stage], parts: Sequence[Part[Any]]) -> dict[str, Part[Any]]:
    """By the name of Dagster's output. Dagster wants each asset after those that it comes from."""
    earlier = {part.name: part for part in parts if part.name in whole.after}
    later = {part.name: part for part in parts if part.name not in whole.after}
    return earlier | {"result": whole} | later


def _declared(part: Part[Any], has_value: bool) -> dg.AssetOut:
    return dg.AssetOut(
        key=part.name,
        dagster_type=dg.Any if has_value else dg.Nothing,
        group_name=part.group,
        description=part.description,
        metadata=display.columns(catalog.DECLARED[part.table]) if part.table else None,
        kinds=set(part.kinds),
        is_required=False,
    )


def _compute(name: str, context: dg.AssetExecutionContext) -> Stage:
    """Our own errors become failures that carry the command line's exit status."""
    resources = context.resources
    resources.reporter.step(name)
    memory = resources.io_manager if isinstance(resources.io_manager, RunMemory) else RunMemory()
    try:
        return steps.result_of(name, Run(resources.settings, resources.reporter), memory)
    except (InputError, OutputError) as error:
        status = 2 if isinstance(error, InputError) else 1
        raise dg.Failure(printable(str(error)), {EXIT_STATUS: status}, allow_retries=False) from None
