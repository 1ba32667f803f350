"""The files of a release in the graph. Asking for one of them publishes them all: a release is all or nothing."""

from dataclasses import dataclass
from typing import Any

import dagster as dg
import pandas as pd

from assets import display
from assets.results import Stage
from assets.stage import Part
from schemas.table import Tables
from warehouse.releases import Release


@dataclass(kw_only=True)
class Published(Stage):
    release: Release
    is_new: bool
    year: int  # of the workbooks
    all: Tables  # every table of the warehouse


def _warehouse(published: Published) -> dict[str, Any]:
    counts = pd.DataFrame({"table": list(published.all), "rows": map(len, published.all.values())})
    return {"path": dg.MetadataValue.path(published.release.warehouse), "tables": display.as_text(counts)}


def _files_in(folder: str, published: Published) -> dict[str, Any]:
    release = published.release
    names = [name for name in release.manifest["outputs"] if name.startswith(f"{folder}/")]
    return {name: dg.MetadataValue.path(release.folder / name) for name in names}


FILES: list[Part[Published]] = [
    Part(
        name="warehouse",
        group="publication",
        description="inventory.duckdb: every table, with a comment on each column.",
        after=["release"],
        metadata=_warehouse,
        kinds=["duckdb"],
    ),
    Part(
        name="workbooks",
        group="publication",
        description="The published edition, the yearly inventory and the other workbooks.",
        after=["release"],
        metadata=lambda published: _files_in("excel", published),
        kinds=["excel"],
    ),
    Part(
        name="report",
        group="publication",
        description="One HTML page with the result, its charts and maps, that opens offline.",
        after=["release"],
        metadata=lambda published: _files_in("report", published),
    ),
]
