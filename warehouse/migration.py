"""Gives the tables of an earlier format today's shape as they are read. Stored files are never rewritten.

Formats have only ever added tables, and columns that are flags or may be null.
"""

import pandas as pd

from schemas import totals
from schemas.table import Table


def upgraded(table: Table, stored: pd.DataFrame | None) -> pd.DataFrame:
    """A table that the format lacked has no rows. A column that it lacked is null, or false for a flag."""
    if stored is None:
        return table.empty()
    if "in_total" in table.names and "in_total" not in stored:  # the one flag that follows from the rows themselves
        stored = stored.assign(in_total=totals._in_total(stored))
    new_flags = [column.name for column in table.columns if column.kind == "bool" and column.name not in stored]
    return table.cast(stored.assign(**dict.fromkeys(new_flags, False)))
