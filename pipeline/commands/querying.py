"""`enteric query`, and the warehouse that the commands which read are given."""

import sys
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

import duckdb
import pandas as pd

from methods.common._lists import lists
from pipeline.terminal import console
from schemas._messages import tr
from schemas.findings import InputError, OutputError
from warehouse import _current_format, database, export, shown

ROWS_SHOWN = 200


class Answer(NamedTuple):
    names: list[str]
    rows: list[tuple[object, ...]]


def warehouse(out: Path) -> Path:
    """The warehouse of the release that `out` shows, as it was published."""
    path, warning = shown.warehouse(out)
    _warn(warning)
    return path


def _in_todays_format(out: Path) -> Path:
    """As `warehouse`, with the views and lists that a release of an earlier version lacks."""
    return _current_format.warehouse(warehouse(out), lists)


def query(out: Path, sql: str, as_csv: bool) -> None:
    try:
        answer = _from_the_release_or_the_users_file(out, sql, None if as_csv else ROWS_SHOWN + 1)
    except duckdb.Error as error:
        raise InputError(tr("SQL: {error}", error=error)) from error
    if as_csv:
        _print_csv(answer.names, answer.rows)
    else:
        _print_table(answer.names, answer.rows)


def _from_the_release_or_the_users_file(out: Path, sql: str, most_rows: int | None) -> Answer:
    """SQL that names a table, view, macro or column that the release lacks is put to the edited top-level file."""
    path, warning = shown.warehouse(out)
    try:
        answer = _ask(_current_format.warehouse(path, lists), sql, most_rows)
    except (duckdb.CatalogException, duckdb.BinderException) as error:
        if not shown.is_edited_copy_of(out, path):
            raise
        try:
            path, warning = shown.edited_warehouse(out)
            answer = _ask(path, sql, most_rows)
        except OutputError as refusal:
            raise InputError(
                tr("SQL: {error}\nYour own tables cannot be looked in. {refusal}", error=error, refusal=refusal)
            ) from error
    _warn(warning)
    return answer


def _ask(path: Path, sql: str, most_rows: int | None) -> Answer:
    with database.connect(path) as connection:
        result = connection.execute(sql)
        if result is None or not result.description:
            raise InputError(tr("SQL: found no query; expected one such as SELECT * FROM emissions"))
        names = [column[0] for column in result.description]
        return Answer(names, result.fetchmany(most_rows) if most_rows else result.fetchall())


def _warn(warning: str | None) -> None:
    if warning:
        console.warn(warning, console.err)


def _print_csv(names: list[str], rows: list[tuple[object, ...]]) -> None:
    frame = pd.DataFrame(rows, columns=names, dtype=object)
    export.inert(frame).to_csv(sys.stdout, index=False, lineterminator="\n")


def _print_table(names: list[str], rows: list[tuple[object, ...]]) -> None:
    numeric = [any(isinstance(row[at], int | float | Decimal) for row in rows) for at in range(len(names))]
    console.table(names, [[_cell(value) for value in row] for row in rows[:ROWS_SHOWN]], numeric)
    if len(rows) > ROWS_SHOWN:
        console.say(tr("These are the first {count} rows; --csv gives them all.", count=ROWS_SHOWN))


def _cell(value: object) -> str:
    if value is None:
        return ""
    return f"{value:.10g}" if isinstance(value, float) else str(value)
