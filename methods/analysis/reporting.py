"""What the UNFCCC asks for: key categories and common reporting table 3.A."""

import numpy as np
import pandas as pd

from methods import parameters
from methods.common import paper
from methods.common.guards import Array
from methods.inventory.emissions import FIRST_YEAR
from schemas.analysis import CRT_VALUES

NOT_ESTIMATED, NOT_OCCURRING, NOT_APPLICABLE = "NE", "NO", "NA"  # the UNFCCC's notation keys


def key_categories(emissions: pd.DataFrame) -> pd.DataFrame:
    """Each year's categories ranked by level and by trend, with their shares in % (IPCC 2006, volume 1, chapter 4)."""
    rows = pd.concat([_level_assessment(emissions), _trend_assessment(emissions)])
    ranked = rows.sort_values(["year", "assessment", "weight"], ascending=[True, True, False], ignore_index=True)
    weights = ranked.groupby(["year", "assessment"])["weight"]
    total_weight = weights.transform("sum")
    share_pct = 100 * ranked["weight"] / total_weight
    cumulative_pct = 100 * weights.cumsum() / total_weight
    is_key = cumulative_pct - share_pct < parameters.values("ipcc")["key_threshold"]
    return ranked.assign(rank=weights.cumcount() + 1, share_pct=share_pct, cumulative_pct=cumulative_pct, is_key=is_key)


def _level_assessment(emissions: pd.DataFrame) -> pd.DataFrame:
    """Equation 4.1: a category weighs its emissions."""
    return emissions.assign(assessment="level", weight=emissions["ch4_t"])


def _trend_assessment(emissions: pd.DataFrame) -> pd.DataFrame:
    """Equation 4.2: a category weighs its distance from where the total's trend would have taken it."""
    base_t = emissions[emissions["year"] == FIRST_YEAR].set_index("category_id")["ch4_t"]
    later = emissions[emissions["year"] > FIRST_YEAR]
    total_t = later.groupby("year")["ch4_t"].transform("sum")
    at_total_trend_t = later["category_id"].map(base_t) * total_t / base_t.sum()
    return later.assign(assessment="trend", weight=(later["ch4_t"] - at_total_trend_t).abs())


def crt_table_3a(emissions: pd.DataFrame, present: pd.DataFrame) -> pd.DataFrame:
    """Every year's table 3.A: thousands of animals present, kg a head and kt, or else a notation key.

    The method runs on metabolisable energy, so gross energy and Ym are NA. Animals that it omits are NE.
    """
    form = parameters.rows("crt_rows")
    methane_t = emissions.pivot(index="year", columns="category_id", values="ch4_t")
    heads = present.reindex(methane_t.index)
    heads["cattle"] = heads["dairy_cattle"] + heads["other_cattle"]
    heads["other_livestock"] = heads["goats"] + heads["horses"] + heads["mules_and_asses"]

    numbered = form.assign(row_order=range(1, len(form) + 1), in_total=~form["is_total"])
    rows = methane_t.index.to_frame(index=False).merge(numbered, how="cross")
    rows["ch4_kt"] = _year_by_year([_methane_of(members, methane_t) for members in form["members"]]) / 1000
    rows["population_thousands"] = heads.reindex(columns=form["population"]).to_numpy().ravel() / 1000
    rows["implied_ef_kg_ch4_per_head"] = 1000 * rows["ch4_kt"] / rows["population_thousands"]
    rows[["gross_energy_mj_per_head_day", "ym_pct"]] = np.nan
    return _with_notation_keys(rows)


def _methane_of(members: str | float, methane_t: pd.DataFrame) -> Array:
    """The t of one row of the form in each year; missing if none of our categories belongs to it."""
    if not isinstance(members, str):
        return np.full(len(methane_t), np.nan)
    return methane_t.to_numpy()[:, methane_t.columns.isin(paper.members(members))].sum(axis=1)


def _year_by_year(form_rows: list[Array]) -> Array:
    return np.column_stack(form_rows).ravel()


def _with_notation_keys(rows: pd.DataFrame) -> pd.DataFrame:
    does_not_occur = (rows["population_thousands"] == 0) & (rows["ch4_kt"] == 0)
    is_omitted = rows["members"].isna()
    key = pd.Series(np.select([does_not_occur, is_omitted], [NOT_OCCURRING, NOT_ESTIMATED], NOT_APPLICABLE))
    figures = {column.name: rows[column.name].mask(does_not_occur) for column in CRT_VALUES}
    keys = {f"{name}_key": key.where(values.isna()) for name, values in figures.items()}
    return rows.assign(**figures, **keys)
