"""What an asset's page in Dagster shows: columns, row counts, a preview, and the results of its checks."""

from typing import Any

import dagster as dg
import pandas as pd

from schemas.findings import Finding, InputError, printable
from schemas.table import Table, Tables

PREVIEW_ROWS, PREVIEW_COLUMNS = 8, 9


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
