"""Writes a new DuckDB file, and reads an existing one."""

from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from schemas._messages import tr
from schemas._views import VIEWS, View
from schemas.catalog import WAREHOUSE
from schemas.findings import InputError, OutputError
from schemas.table import Table, Tables
from warehouse import migration

FILE = "inventory.duckdb"
FORMAT_VERSION = 3
# With the default blocks of 256 KiB, our many small tables would fill 27 MB.
_STORAGE: dict[str, Any] = {"storage_compatibility_version": "v1.0.0", "default_block_size": 16384}
_OFFLINE: dict[str, Any] = {"autoinstall_known_extensions": False}


def _literal(text: str) -> str:
    return "'" + text.replace("'", "''") + "'"


def _definition(table: Table) -> str:
    columns = [f'"{c.name}" {c.sql_type}{"" if c.nullable else " NOT NULL"}' for c in table.columns]
    key = ", ".join(f'"{name}"' for name in table.key)
    return f"CREATE TABLE {table.name} ({', '.join(columns)}, PRIMARY KEY ({key})); {_comments('TABLE', table)}"


def _view_definition(view: View) -> str:
    return f"CREATE VIEW {view.table.name} AS {view.query}; {_comments('VIEW', view.table)}"


def _comments(kind: str, table: Table) -> str:
    on_columns = [f'COMMENT ON COLUMN {table.name}."{c.name}" IS {_literal(c.comment)}' for c in table.columns]
    return "; ".join([f"COMMENT ON {kind} {table.name} IS {_literal(table.description)}", *on_columns])


def write(path: Path, tables: Tables) -> None:
    """Every declared table and view, in a storage format that DuckDB 1.1 opens."""
    _store(path, _as_arrow(tables))


@contextmanager
def being_written(path: Path, tables: Tables) -> Iterator[None]:
    """As `write`, on another processor while the body of the `with` runs. The file is complete when that ends."""
    with ThreadPoolExecutor(max_workers=1) as other_thread:
        storing = other_thread.submit(_store, path, _as_arrow(tables))
        yield
        storing.result()


def _as_arrow(tables: Tables) -> dict[str, pa.Table]:
    """The tables that have rows. Unlike frames, Arrow's tables are safe to share between threads."""
    return {
        name: pa.Table.from_pandas(tables[name][table.names], preserve_index=False, nthreads=1)
        for name, table in WAREHOUSE.items()
        if len(tables[name])
    }


def _store(path: Path, filled: dict[str, pa.Table]) -> None:
    try:
        with duckdb.connect(str(path), config={**_STORAGE, **_OFFLINE}) as database:
            statements = ["BEGIN", "CREATE SCHEMA published", *map(_definition, WAREHOUSE.values())]
            statements += map(_view_definition, VIEWS.values())
            for number, (name, rows) in enumerate(filled.items()):
                database.register(f"incoming_{number}", rows)
                statements.append(f"INSERT INTO {name} SELECT * FROM incoming_{number}")
            database.execute("; ".join([*statements, "COMMIT", "CHECKPOINT"]))
    except (duckdb.IOException, duckdb.TransactionException, duckdb.FatalException) as error:
        raise OSError(str(error)) from error


@contextmanager
def connect(path: Path) -> Iterator[duckdb.DuckDBPyConnection]:
    """Read-only."""
    with _open(path) as database:
        yield database


def _open(path: Path) -> duckdb.DuckDBPyConnection:
    if not path.is_file():
        raise InputError(
            tr("{path}: no warehouse here. Run `enteric run` first, or give its folder with --out", path=path)
        )
    try:
        return duckdb.connect(str(path), read_only=True, config=dict(_OFFLINE))
    except duckdb.Error as error:
        raise OutputError(
            tr("{path}: cannot be opened. Close any program that writes to it. ({error})", path=path, error=error)
        ) from error


def read(path: Path, names: Iterable[str]) -> Tables:
    """The tables `names` in today's shape, whichever release wrote them."""
    with connect(path) as database:
        if (version := _format_version(database)) > FORMAT_VERSION:
            raise OutputError(
                tr(
                    "{path}: format {version} is newer than this program's; upgrade enteric-inventory",
                    path=path,
                    version=version,
                )
            )
        present = _table_names(database)
        stored = {name: database.table(name).df() if name in present else None for name in names}
    return {name: migration.upgraded(WAREHOUSE[name], rows) for name, rows in stored.items()}


def _format_version(database: duckdb.DuckDBPyConnection) -> int:
    return int(database.execute("SELECT value FROM about WHERE property = 'format_version'").fetchall()[0][0])


def _table_names(database: duckdb.DuckDBPyConnection) -> set[str]:
    rows = database.execute("SELECT table_schema, table_name FROM information_schema.tables").fetchall()
    return {f"{schema}.{name}".removeprefix("main.") for schema, name in rows}


def added_objects(path: Path) -> list[str] | None:
    """Tables and views that are not ours. None if the file cannot be opened, as when someone is writing to it."""
    try:
        with connect(path) as database:
            return sorted(_table_names(database) - WAREHOUSE.keys() - VIEWS.keys())
    except OutputError:
        return None
