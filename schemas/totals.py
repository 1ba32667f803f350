"""The total rows of the paper's tables, and what each adds up."""

from functools import cache

import pandas as pd

from schemas import codes

ALL_LIVESTOCK = "total_livestock"


@cache
def rows() -> pd.DataFrame:
    """The English label and the members of each total, by `row_id`. The frame is cached: do not change it."""
    return codes.read_list(codes.FOLDER / "totals.csv", index_col="row_id")


@cache
def parts(row_id: str) -> tuple[str, ...]:
    """The rows that a total adds up, which may be totals themselves. A category has none."""
    return tuple(rows().at[row_id, "members"].split()) if row_id in rows().index else ()


@cache
def categories(row_id: str) -> tuple[str, ...]:
    """The categories behind a row. A category gives itself."""
    if not parts(row_id):
        return (row_id,)
    return tuple(category for part in parts(row_id) for category in categories(part))


def _in_total(table: pd.DataFrame) -> pd.Series:
    """Marks the rows of a printed table that add up to its grand total: the finest ones among those that it counts."""
    if "row_id" not in table or table.empty or not parts(table["row_id"].iloc[-1]):
        return ~table["is_total"]
    behind = {row_id: set(categories(row_id)) for row_id in table["row_id"].unique()}
    grand_total = behind[table["row_id"].iloc[-1]]
    finest = [row_id for row_id, own in behind.items() if not any(other < own for other in behind.values())]
    return table["row_id"].isin([row_id for row_id in finest if behind[row_id] <= grand_total])
