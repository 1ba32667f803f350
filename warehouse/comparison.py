"""Whether two sets of tables hold the same figures.

The last digits of a float depend on the processor and on numpy's version, so numbers are compared within a tolerance.
Everything else must be equal. Stored files are checked apart, bit for bit.
"""

from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from schemas.catalog import WAREHOUSE
from schemas.table import Table, Tables
from warehouse import database

RELATIVE_TOLERANCE = 1e-9
ABSOLUTE_TOLERANCE = 1e-6  # in the column's unit, for differences between nearly equal numbers

# These depend on the releases before, and not on the inputs. What else `about` holds is in the manifest itself.
HISTORICAL_TABLES = ("recalculations", "recalculated_totals", "about")
HISTORICAL_TOPIC = "recalculations"  # of findings


def decided_by_the_inputs(tables: Tables) -> Tables:
    """The tables without what depends on earlier releases."""
    lasting = {name: rows for name, rows in tables.items() if name not in HISTORICAL_TABLES}
    if "findings" in lasting:
        findings = tables["findings"]
        others = findings[findings["topic"] != HISTORICAL_TOPIC].sort_values(["message_en", "topic"])
        lasting["findings"] = others.assign(finding_id=range(1, len(others) + 1))
    return lasting


def differing(
    warehouse: Path, stored_hashes: Mapping[str, str], tables: Tables, hashes: Mapping[str, str]
) -> list[str]:
    """The names of the tables that both sides have, and that differ. Only those whose hashes differ are read."""
    suspect = [name for name in hashes if name in stored_hashes and hashes[name] != stored_hashes[name]]
    if not suspect:
        return []
    stored, computed = decided_by_the_inputs(database.read(warehouse, suspect)), decided_by_the_inputs(tables)
    return [name for name in stored if not agree(WAREHOUSE[name], stored[name], computed[name])]


def agree(table: Table, first: pd.DataFrame, second: pd.DataFrame) -> bool:
    """Whether two versions of a table have the same rows, in any order."""
    if len(first) != len(second):
        return False
    first, second = (table.cast(rows).sort_values(list(table.key), ignore_index=True) for rows in (first, second))
    numbers = [column.name for column in table.columns if column.kind == "float"]
    are_close = np.allclose(
        first[numbers].to_numpy(float),
        second[numbers].to_numpy(float),
        rtol=RELATIVE_TOLERANCE,
        atol=ABSOLUTE_TOLERANCE,
        equal_nan=True,
    )
    return are_close and first.drop(columns=numbers).equals(second.drop(columns=numbers))
