"""Gives SQL a warehouse in today's format, whichever version made the release. Stored files are never rewritten."""

import atexit
import shutil
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import duckdb
import pandas as pd

from schemas import catalog
from schemas.files import sha256
from schemas.table import Tables
from warehouse import database
from warehouse.releases import Release

_COPIES: dict[str, Path] = {}  # by the hash of the stored warehouse


def warehouse(stored: Path, lists: Callable[[], Tables]) -> Path:
    """That file, or an upgraded copy that lasts as long as this process. `lists` gives the tables that views join.

    A file that its user has changed is left as it is, since a copy would have only our own tables and columns.
    """
    release = Release(stored.parent)
    if release.manifest.get("format_version") == database.FORMAT_VERSION or not _has_another_format(stored):
        return stored
    digest = sha256(stored)
    if release.files.get(database.FILE, digest) != digest or database.added_objects(stored):
        return stored
    if digest not in _COPIES:
        tables = database.read(stored, catalog.WAREHOUSE) | catalog.validate(lists())
        if name := release.manifest.get("release"):
            tables["about"] = about_release(tables["about"], name)
        folder = Path(tempfile.mkdtemp(prefix="enteric-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        database.write(folder / database.FILE, tables)
        _COPIES[digest] = folder / database.FILE
    return _COPIES[digest]


def _has_another_format(stored: Path) -> bool:
    with database.connect(stored) as connection, suppress(duckdb.Error):
        return database._format_version(connection) != database.FORMAT_VERSION
    return False


def about_release(about: pd.DataFrame, name: str) -> pd.DataFrame:
    """The table `about`, with the release's name and the date that it starts with."""
    own = pd.DataFrame({"property": ["release", "release_date"], "value": [name, name.partition("_")[0]]})
    return pd.concat([own, about], ignore_index=True).drop_duplicates("property")
