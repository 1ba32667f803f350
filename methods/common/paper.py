"""The paper's tables as printed, and what each of their rows adds up."""

from collections.abc import Iterable
from functools import cache

import numpy as np
import pandas as pd

from methods import parameters
from schemas import codes, totals

FILE = "parameters/vermorel_2008_tables_1_to_6.csv"
REFERENCE = "Vermorel et al. 2008"
YEAR = int(parameters.values("series")["paper_year"])
LAST_SPECIES_TABLE = 5  # tables 1 to 5 list the categories; tables 6 and 7 sum them up


@cache
def printed() -> pd.DataFrame:
    """Every row of tables 1 to 7. The figures are text, which keeps their printed precision."""
    tables_1_to_6 = parameters.rows("vermorel_2008_tables_1_to_6", as_text=True)
    table_7 = parameters.rows("vermorel_2008_table_7", as_text=True).assign(table="7")
    rows = pd.concat([tables_1_to_6, table_7], ignore_index=True).astype({"table": int, "row_order": int})
    english_labels = pd.concat([codes.categories()["label_en"], totals.rows()["label_en"]])
    is_category = rows["row_id"].isin(codes.categories().index)
    return rows.assign(label_en=rows["row_id"].map(english_labels), is_total=~is_category)


@cache
def printed_categories() -> pd.DataFrame:
    """The printed row of each of the 53 categories, by `category_id`."""
    rows = printed()
    is_category = (rows["table"] <= LAST_SPECIES_TABLE) & ~rows["is_total"]
    return rows[is_category].set_index("row_id").rename_axis("category_id")


@cache
def inputs() -> pd.DataFrame:
    """The only printed figures that enter a result: each category's headcount, and its factor in kg a head."""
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
    return tuple(category for row_id in row_ids.split() for category in totals.categories(row_id))


def membership(row_ids: Iterable[str], categories: Iterable[str]) -> np.ndarray:
    """A matrix of rows by categories: 1 where the row includes the category, else 0."""
    names = list(categories)
    return np.array([[name in members(row_id) for name in names] for row_id in row_ids], dtype=float)
