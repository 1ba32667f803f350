"""What the UNFCCC asks for: key categories and common reporting table 3.A."""

import pandas as pd

from methods import parameters
from methods.common import paper
from methods.inventory.emissions import FIRST_YEAR
from schemas.analysis import CRT_VALUES


def key_categories(emissions: pd.DataFrame) -> pd.DataFrame:
    """IPCC 2006, volume 1, equations 4.1 and 4.2: a category's size, and how far its trend is from the total's."""
    base = emissions[emissions["year"] == FIRST_YEAR].set_index("category_id")["ch4_t"]
    later = emissions[emissions["year"] > FIRST_YEAR]
    at_total_trend = later["category_id"].map(base) * later.groupby("year")["ch4_t"].transform("sum") / base.sum()
    rows = pd.concat(
        [
            emissions.assign(assessment="level", weight=emissions["ch4_t"]),
            later.assign(assessment="trend", weight=(later["ch4_t"] - at_total_trend).abs()),
        ]
    ).sort_values(["year", "assessment", "weight"], ascending=[True, True, False], ignore_index=True)
    groups = rows.groupby(["year", "assessment"])["weight"]
    share, cumulative = (100 * part / groups.transform("sum") for part in (rows["weight"], groups.cumsum()))
    is_key = cumulative - share < parameters.values("ipcc")["key_threshold"]
    return rows.assign(rank=groups.cumcount() + 1, share_pct=share, cumulative_pct=cumulative, is_key=is_key)


def crt_table_3a(emissions: pd.DataFrame, present: pd.DataFrame) -> pd.DataFrame:
    """The method runs on metabolisable energy, so gross energy and Ym are NA. Animals that it omits are NE."""
    methane = emissions.pivot(index="year", columns="category_id", values="ch4_t")
    present = present.assign(cattle=present["dairy_cattle"] + present["other_cattle"])
    parts = []
    for order, row in enumerate(parameters.rows("crt_rows").to_dict("records"), 1):
        estimated = pd.notna(row["members"])
        part = pd.DataFrame(index=methane.index, columns=[column.name for column in CRT_VALUES], dtype=float)
        if estimated:
            part["ch4_kt"] = methane[list(paper.members(row["members"]))].sum(axis=1) / 1000
        if row["population"] in present:
            part["population_thousands"] = present[row["population"]] / 1000
            part["implied_ef_kg_ch4_per_head"] = 1000 * part["ch4_kt"] / part["population_thousands"]
        does_not_occur = (part["population_thousands"] == 0) & (part["ch4_kt"] == 0)
        part[does_not_occur] = float("nan")
        notation = does_not_occur.map({True: "NO", False: "NA" if estimated else "NE"})
        keys = {f"{name}_key": notation.where(part[name].isna()) for name in part}
        parts.append(part.assign(row_order=order, **row, **keys).reset_index())
    return pd.concat(parts).sort_values(["year", "row_order"])
