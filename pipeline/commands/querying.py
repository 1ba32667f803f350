"""`enteric query`, and the warehouse that the commands which read are given."""

import sys
from decimal import Decimal
from pathlib import Path

import duckdb
import pandas as pd

from pipeline.terminal import console
from schemas.findings import InputError
from warehouse import database, export, shown

ROWS_SHOWN = 200


def warehouse(out: Path) -> Path:
    """The warehouse of the release that `out` shows, as it was published."""
    path, warning = shown.warehouse(out)
    if warning:
        console.warn(warning, console.err)
    return path


def query(out: Path, sql: str, as_csv: bool) -> None:
    with database.connect(warehouse(out)) as connection:
        try:
            result = connection.execute(sql)
            if result is None or not result.description:
                raise InputError("SQL: found no query; expected one such as SELECT * FROM emissions")
            names = [column[0] for column in result.description]
            rows = result.fetchall() if as_csv else result.fetchmany(ROWS_SHOWN + 1)
        except duckdb.Error as error:
            raise InputError(f"SQL: {error}") from error
    if as_csv:
        _print_csv(names, rows)
    else:
        _print_table(names, rows)


def _print_csv(names: list[str], rows: list[tuple[object, ...]]) -> None:
    frame = pd.DataFrame(rows, columns=names, dtype=object)
    export.inert(frame).to_csv(sys.stdout, index=False, lineterminator="\n")


def _print_table(names: list[str], rows: list[tuple[object, ...]]) -> None:
    numeric = [any(isinstance(row[at], int | float | Decimal) for row in rows) for at in range(len(names))]
    console.table(names, [[_cell(value) for value in row] for row in rows[:ROWS_SHOWN]], numeric)
    if len(rows) > ROWS_SHOWN:
        console.say(f"These are the first {ROWS_SHOWN} rows; --csv gives them all.")


def _cell(value: object) -> str:
    if value is None:
        return ""
    return f"{value:.10g}" if isinstance(value, float) else str(value)
