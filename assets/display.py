"""What an asset's page in Dagster shows: columns, row counts, a preview, a data version and its checks."""

import hashlib
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dagster as dg
import pandas as pd

from assets.results import Stage
from schemas.findings import Finding, InputError, printable
from schemas.table import Table, Tables
from warehouse.releases import table_hashes

PREVIEW_ROWS, PREVIEW_COLUMNS = 8, 9
_TABLE_NAME = "dagster/table_name"


def columns(table: Table) -> dict[str, Any]:
    described = [
        dg.TableColumn(column.name, column.sql_type, column.comment, dg.TableColumnConstraints(column.nullable))
        for column in table.columns
    ]
    return {"dagster/column_schema": dg.TableSchema(described)}


def as_text(rows: pd.DataFrame) -> dg.MetadataValue:
    """In a block of code, where nothing that a user typed is read as Markdown."""
    text = printable(rows.to_string(index=False)).replace("`", " ")
    return dg.MetadataValue.md(f"```\n{text}\n```")


def preview(rows: pd.DataFrame) -> dict[str, Any]:
    """The row count, and the last rows."""
    return {"dagster/row_count": len(rows), "preview": as_text(rows.iloc[-PREVIEW_ROWS:, :PREVIEW_COLUMNS])}


def contents(tables: Tables, shown: str | None) -> dict[str, Any]:
    """A preview of the table `shown`, and the row count of each of the others."""
    counts = {f"rows in {name}": len(rows) for name, rows in tables.items() if name != shown}
    return counts | preview(tables[shown]) if shown else counts


def check_result(key: dg.AssetCheckKey, findings: list[Finding]) -> dg.AssetCheckResult:
    """A check fails on an error, which blocks what comes after, or on a warning, which does not."""
    found = [finding for finding in findings if finding.severity != "notice"]
    errors = [finding for finding in found if finding.severity == "error"]
    report = InputError(*(finding.message_en for finding in errors or found))
    return dg.AssetCheckResult(
        asset_key=key.asset_key,
        check_name=key.name,
        passed=not found,
        severity=dg.AssetCheckSeverity.ERROR if errors else dg.AssetCheckSeverity.WARN,
        description=printable(str(report)) or "Nothing found.",
        metadata={"findings": len(found)},
    )


def _failed_checks(asset: dg.AssetKey, errors: list[Finding]) -> Iterator[dg.AssetCheckEvaluation]:
    """For an asset that is about to fail, as Dagster will then not run its checks."""
    for topic in dict.fromkeys(error.topic for error in errors):
        found = check_result(dg.AssetCheckKey(asset, topic), [error for error in errors if error.topic == topic])
        yield dg.AssetCheckEvaluation(
            asset, topic, False, found.metadata, severity=found.severity, description=found.description
        )


def _page(result: Stage | pd.DataFrame | Path | list[Path], shown: str | None) -> dict[str, Any]:
    """The metadata of one materialisation."""
    if isinstance(result, Stage):
        return contents(result.tables, shown) | result.extras.get("metadata", {})
    if isinstance(result, Path):
        return {"path": dg.MetadataValue.path(result)}
    if isinstance(result, list):
        return {f"{path.parent.name}/{path.name}": dg.MetadataValue.path(path) for path in result}
    return _latest_year(result)


def _latest_year(table: pd.DataFrame) -> dict[str, Any]:
    """A table by year, whole, in its latest year."""
    latest = table[table["year"] == table["year"].max()]
    shown = latest.drop(columns=["row_order", "row_id", "label_fr"], errors="ignore").round(1)
    return {"dagster/row_count": len(table), "preview": as_text(shown)}


def _data_version(result: Stage | pd.DataFrame | Path | list[Path]) -> dg.DataVersion:
    """A hash of the content, so that an unchanged result makes nothing stale.

    A Stage whose content is not in its tables and forms gives it under `identity`. A release's files never change.
    """
    content: object = result
    if isinstance(result, pd.DataFrame):
        content = table_hashes({"": result})
    elif isinstance(result, Stage):
        hashes = [table_hashes(result.tables), table_hashes(result.extras.get("forms", {}))]
        content = result.extras.get("identity", [hashes, result.findings])
    return dg.DataVersion(hashlib.sha256(json.dumps(content, sort_keys=True, default=str).encode()).hexdigest())
