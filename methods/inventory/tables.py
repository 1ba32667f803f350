"""Tables 1 to 7, from the headcount and emissions of each category."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from methods.common import paper
from schemas import totals


def paper_tables(emissions: pd.DataFrame, numbers: Collection[int] = range(1, 8)) -> dict[int, pd.DataFrame]:
    """The tables `numbers` for each year of `emissions`: thousands of head, kg a head, tonnes, and shares in %.

    A row whose categories are all absent stays empty, as equines do in a département; callers say so.
    """
    wide = emissions.pivot(index="year", columns="category_id", values=["headcount", "ef_kg_ch4_per_head", "ch4_t"])
    is_wanted = paper.printed()["table"].isin(numbers).to_numpy()
    rows = pd.merge(pd.DataFrame({"year": wide.index}), paper.printed()[is_wanted], how="cross")
    rows["headcount_thousands"] = _sum_by_printed_row(wide["headcount"])[:, is_wanted].ravel() / 1000
    rows["ch4_t"] = _sum_by_printed_row(wide["ch4_t"])[:, is_wanted].ravel()
    rows["ef_kg_ch4_per_head"] = _factors(rows, wide["ef_kg_ch4_per_head"])
    rows["share_pct"] = _shares_of_last_row(rows)
    rows["tier1_ef_kg_ch4_per_head"] = rows["tier1_ef_kg_ch4_per_head"].astype(float)
    return {int(number): table.assign(in_total=totals._in_total(table)) for number, table in rows.groupby("table")}


def _sum_by_printed_row(by_category: pd.DataFrame) -> np.ndarray:
    """From years by categories to years by printed rows."""
    includes = paper.membership(paper.printed()["row_id"], by_category.columns).T
    values = by_category.to_numpy(float)
    sums = np.nan_to_num(values) @ includes
    categories_present = ~np.isnan(values) @ includes
    return np.where(categories_present > 0, sums, np.nan)


def _factors(rows: pd.DataFrame, by_category: pd.DataFrame) -> pd.Series:
    """A category's own factor; for a total, the mean weighted by headcount."""
    own = by_category.stack().reindex(pd.MultiIndex.from_frame(rows[["year", "row_id"]])).to_numpy(float)
    mean = rows["ch4_t"] / rows["headcount_thousands"].where(rows["headcount_thousands"] > 0)
    return mean.where(rows["is_total"], own)


def _shares_of_last_row(rows: pd.DataFrame) -> pd.Series:
    last_row_t = rows.groupby(["year", "table"])["ch4_t"].transform("last")
    return 100 * rows["ch4_t"] / last_row_t.where(last_row_t > 0)
