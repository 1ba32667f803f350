"""Knows our own exports and backups among the inputs. Their tables look like inputs, but they are results."""

import re

from schemas.catalog import WAREHOUSE

_KEPT_BY_A_RELEASE = re.compile(
    r"(^|/| > )(raw/[0-9a-f]{64}|releases/\d{4}-\d\d-\d\d_r\d+/.*|inventory\.duckdb)($| > )"
)


def is_named_as_ours(name: str) -> bool:
    """A release, the copy that it keeps of an input, or a table exported as Parquet."""
    stem, _, ending = _file_name(name).rpartition(".")
    return bool(_KEPT_BY_A_RELEASE.search(name)) or (ending == "parquet" and stem in WAREHOUSE)


def is_an_export(name: str, start: str) -> bool:
    """A table exported as CSV by any version, or the description that goes with it."""
    if _file_name(name) == "datapackage.json":
        return '"name": "enteric-inventory"' in start
    table = WAREHOUSE.get(_file_name(name).removesuffix(".csv"))
    headings = set(re.split("[,;]", start.partition("\n")[0].strip()))
    return table is not None and set(table.key) <= headings <= set(table.names)


def _file_name(name: str) -> str:
    return re.split("/| > ", name)[-1]
