"""The paper's tables as printed, and what each of their rows adds up."""

from functools import cache

import pandas as pd

from methods import parameters
from schemas import codes

FILE = "parameters/vermorel_2008_tables_1_to_6.csv"
REFERENCE = "Vermorel et al. 2008"


@cache
def printed() -> pd.DataFrame:
    """Every row of tables 1 to 7. The figures are text, which keeps their printed precision."""
    first = parameters.rows("vermorel_2008_tables_1_to_6", as_text=True)
    last = parameters.rows("vermorel_2008_table_7", as_text=True).assign(table="7")
    rows = pd.concat([first, last], ignore_index=True).astype({"table": int, "row_order": int})
    english = pd.concat([codes.categories()["label_en"], parameters.rows("totals", "row_id")["label_en"]])
    return rows.assign(label_en=rows["row_id"].map(english), is_total=~rows["row_id"].isin(codes.categories().index))


@cache
def printed_categories() -> pd.DataFrame:
    rows = printed()[(printed()["table"] <= 5) & ~printed()["is_total"]]
    return rows.set_index("row_id").rename_axis("category_id")


@cache
def inputs() -> pd.DataFrame:
    """The only printed figures that enter a result: each category's headcount and factor."""
    rows = printed_categories()
    return pd.DataFrame(
        {
            "headcount": rows["headcount_thousands"].astype(float) * 1000,
            "ef_kg_ch4_per_head": rows["ef_kg_ch4_per_head"].astype(float),
            "table": rows["table"],
        }
    )


@cache
def members(row_ids: str) -> tuple[str, ...]:
    """The categories behind rows, given as ids separated by spaces."""
    totals = parameters.rows("totals", "row_id")["members"]
    return tuple(name for row in row_ids.split() for name in (members(totals[row]) if row in totals else [row]))
