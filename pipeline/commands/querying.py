"""`enteric query`."""

import sys
from decimal import Decimal
from pathlib import Path

import duckdb
import pandas as pd

from pipeline.terminal import console
from schemas.findings import InputError
from warehouse import database, export

ROWS_SHOWN = 200


def query(out: Path, sql: str, as_csv: bool) -> None:
    with database.connect(out / database.FILE) as connection:
        try:
            result = connection.execute(sql)
            if result is None or not result.description:
                raise InputError("SQL: found no query; expected one such as SELECT * FROM emissions")
            names = [column[0] for column in result.description]
            rows = result.fetchall() if as_csv else result.fetchmany(ROWS_SHOWN + 1)
        except duckdb.Error as error:
            raise InputError(f"SQL: {error}") from error
    if as_csv:
        export.inert(pd.DataFrame(rows, columns=names, dtype=object)).to_csv(
            sys.stdout, index=False, lineterminator="\n"
        )
        return
    numeric = [any(isinstance(row[at], int | float | Decimal) for row in rows) for at in range(len(names))]
    shown = [
        ["" if v is None else f"{v:.10g}" if isinstance(v, float) else str(v) for v in row] for row in rows[:ROWS_SHOWN]
    ]
    console.table(names, shown, numeric)
    if len(rows) > ROWS_SHOWN:
        console.say(f"These are the first {ROWS_SHOWN} rows; --csv gives them all.")
