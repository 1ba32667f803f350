"""Gives the tables of an earlier format today's shape as they are read. Stored files are never rewritten.

Formats have only ever added tables, and columns that are flags or may be null.
"""

import pandas as pd

from schemas.table import Table


def upgraded(table: Table, stored: pd.DataFrame | None) -> pd.DataFrame:
    """A table that the format lacked has no rows. A column that it lacked is null, false or derived."""
    if stored is None:
        return table.empty()
    new_flags = [
        column.name for column in table.columns if column.kind == "bool" and column.name not in (*stored, "in_total")
    ]
    return table.cast(stored.assign(**dict.fromkeys(new_flags, False)))
