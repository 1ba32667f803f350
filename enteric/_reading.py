"""Reads a release. Only its sealed copy is opened, so no reader ever stands in the way of a refresh."""

from pathlib import Path
from typing import TYPE_CHECKING

from enteric._guards import using

if TYPE_CHECKING:
    import duckdb
    import pandas as pd

    from schemas.table import Tables


def connect(out: str | Path = "output", release: str | int | None = None) -> "duckdb.DuckDBPyConnection":
    """A read-only DuckDB connection to a release, given by name or number. By default, it is the latest."""
    with using("warehouse"):
        from warehouse import _current_format, database

        return database._open(_current_format.warehouse(sealed_warehouse(Path(out), release), _lists))


def load(name: str, out: str | Path = "output", release: str | int | None = None) -> "pd.DataFrame":
    """A table or a view of a release, such as `methane` or `published.table_6`, in the order of its key."""
    with using("warehouse"):
        from schemas._messages import tr
        from schemas._views import VIEWS
        from schemas.catalog import WAREHOUSE
        from schemas.findings import InputError, quoted, suggestion

        known = WAREHOUSE | {view.table.name: view.table for view in VIEWS.values()}
        if name not in known:
            hint = suggestion(str(name), list(known))
            raise InputError(
                tr("Found {name}; expected the name of a table or view{hint}", name=quoted(name), hint=hint)
            )
        with connect(out, release) as connection:
            rows = connection.table(name).df()
        return known[name].cast(rows).sort_values(list(known[name].key), ignore_index=True)


def sealed_warehouse(out: Path, release: str | int | None) -> Path:
    """A warehouse that was copied out alone has no manifest to be checked against, and is taken as it is."""
    from schemas._messages import tr
    from schemas.files import sha256
    from schemas.findings import OutputError
    from warehouse import database, releases

    if release is None and not releases.releases(out) and (out / database.FILE).is_file():
        return out / database.FILE
    found = releases.find(out, None if release is None else str(release))
    if not found.warehouse.is_file() or sha256(found.warehouse) != found.files.get(database.FILE):
        raise OutputError(
            tr("{path}: is missing, or not as it was published. Run `enteric verify`", path=found.warehouse)
        )
    return found.warehouse


def _lists() -> "Tables":
    with using("methods"):
        from methods.common._lists import lists

        return lists()
