"""The files of a release. Asking for one of them publishes them all: a release is all or nothing."""

from pathlib import Path

import dagster as dg

from assets._io_manager import stored
from assets._step import step
from assets.results import Published


@dg.asset(group_name="publication", kinds={"duckdb"}, **stored())
@step
def warehouse(release: Published) -> Path:
    """inventory.duckdb: every table, with a comment on each column."""
    return release.release.warehouse


@dg.asset(group_name="publication", kinds={"excel"}, **stored())
@step
def workbooks(release: Published) -> list[Path]:
    """The published edition, the yearly inventory and the other workbooks."""
    return _files_in("excel", release)


@dg.asset(group_name="publication", **stored())
@step
def report(release: Published) -> list[Path]:
    """One HTML page with the result, its charts and maps, that opens offline."""
    return _files_in("report", release)


def _files_in(folder: str, published: Published) -> list[Path]:
    release = published.release
    return [release.folder / name for name in release.manifest["outputs"] if name.startswith(f"{folder}/")]
