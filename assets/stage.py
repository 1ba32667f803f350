"""Turns a plain function into an asset that validates its tables, previews them and reports its checks."""

import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import dagster as dg

from assets.resources import Reporter, RunSettings
from schemas import catalog
from schemas.findings import Finding, InputError, OutputError, printable
from schemas.table import Table, Tables

EXIT_STATUS = "exit_status"
INPUT_CHECKS = ("subtotals",)  # when these fail, the input is at fault
PREVIEW_ROWS, PREVIEW_COLUMNS = 8, 9


@dataclass
class Stage:
    """What an asset hands on: tables by name, findings, and whatever later assets need besides."""

    tables: Tables = field(default_factory=dict)
    findings: list[Finding] = field(default_factory=list)
    extras: dict[str, Any] = field(default_factory=dict)

    def __getitem__(self, name: str) -> Any:
        return self.tables[name] if name in self.tables else self.extras[name]


@dataclass(frozen=True)
class Run:
    settings: RunSettings
    reporter: Reporter


def _schema(table: Table) -> dg.TableSchema:
    return dg.TableSchema(
        [
            dg.TableColumn(c.name, c.sql_type, c.comment, dg.TableColumnConstraints(nullable=c.nullable))
            for c in table.columns
        ]
    )


def _metadata(stage: Stage, shown: str | None) -> dict[str, Any]:
    metadata: dict[str, Any] = {f"rows in {name}": len(frame) for name, frame in stage.tables.items() if name != shown}
    if shown:
        preview = stage.tables[shown].iloc[-PREVIEW_ROWS:, :PREVIEW_COLUMNS]
        metadata["dagster/row_count"] = len(stage.tables[shown])
        metadata["preview"] = dg.MetadataValue.md(f"```\n{preview.to_string(index=False).replace('`', ' ')}\n```")
    return metadata | stage.extras.get("metadata", {})


def _result(name: str, findings: list[Finding]) -> dg.AssetCheckResult:
    found = [finding for finding in findings if finding.topic == name and finding.severity != "notice"]
    errors = [finding for finding in found if finding.severity == "error"]
    report = printable(str(InputError(*(finding.message_en for finding in errors or found))))
    return dg.AssetCheckResult(
        check_name=name,
        passed=not found,
        severity=dg.AssetCheckSeverity.ERROR if errors else dg.AssetCheckSeverity.WARN,
        description=report or "Nothing found.",
        metadata={"findings": len(found)},
    )


def stage(
    group: str, *, shows: str | None = None, checks: Mapping[str, str] | None = None
) -> Callable[[Callable[..., Stage]], dg.AssetsDefinition]:
    """The function's first parameter is the Run; the others name its upstream assets.

    `shows` is the table to preview, by default the one named as the asset. `checks` maps a topic of findings to
    the description of its check: an error blocks everything downstream, a warning does not.
    """

    def decorate(function: Callable[..., Stage]) -> dg.AssetsDefinition:
        name = function.__name__
        shown = shows or (name if name in catalog.DECLARED else None)

        @dg.asset(
            name=name,
            group_name=group,
            description=inspect.getdoc(function),
            ins={upstream: dg.AssetIn() for upstream in list(inspect.signature(function).parameters)[1:]},
            metadata={"dagster/column_schema": _schema(catalog.DECLARED[shown])} if shown else None,
            check_specs=[
                dg.AssetCheckSpec(topic, asset=name, description=description, blocking=True)
                for topic, description in (checks or {}).items()
            ],
            required_resource_keys={"settings", "reporter"},
        )
        def asset(context: dg.AssetExecutionContext, **upstream: Stage) -> Iterator[Any]:
            context.resources.reporter.step(name)
            try:
                result = function(Run(context.resources.settings, context.resources.reporter), **upstream)
            except (InputError, OutputError) as error:
                status = 2 if isinstance(error, InputError) else 1
                raise dg.Failure(printable(str(error)), {EXIT_STATUS: status}, allow_retries=False) from None
            result.tables = catalog.validate(result.tables)
            for finding in result.findings:
                if finding.severity == "warning" and finding.topic not in (checks or {}):
                    context.log.warning(printable(finding.message_en))
            yield dg.Output(result, metadata=_metadata(result, shown))
            yield from (_result(topic, result.findings) for topic in checks or {})

        return asset

    return decorate
