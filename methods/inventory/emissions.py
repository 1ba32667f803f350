"""Headcount times factor, its totals, and how it changes."""

import pandas as pd

from methods import parameters
from methods.common import figure
from methods.common.gases import gwp
from schemas import codes
from schemas.columns import SCOPES

FIRST_YEAR = int(parameters.values("series")["first_year"])
FLAGS = figure.FLAGS
KEY = ["year", "category_id"]
KG_PER_TONNE = 1000
TONNES_PER_KT = 1000
GRAMS_PER_KG = 1000


def emissions(headcounts: pd.DataFrame, factors: pd.DataFrame) -> pd.DataFrame:
    """Tonnes of methane for each year and category. A row has the flags of its headcount and of its factor."""
    rows = headcounts.merge(factors, on=KEY, suffixes=("", "_of_factor"), validate="one_to_one")
    methane_t = rows["headcount"] * rows["ef_kg_ch4_per_head"] / KG_PER_TONNE
    flags = {name: rows[name] | rows[f"{name}_of_factor"] for name in FLAGS if f"{name}_of_factor" in rows}
    return rows.assign(ch4_t=methane_t, **flags).join(codes.categories(), on="category_id")


def with_total(rows: pd.DataFrame) -> pd.DataFrame:
    """Each row twice: under its species and under `total`, as an ordered `scope`."""
    both = pd.concat([rows.assign(scope=rows["species"]), rows.assign(scope="total")], ignore_index=True)
    return both.astype({"scope": pd.CategoricalDtype(list(SCOPES))})


def series(rows: pd.DataFrame, gwp_set: str) -> pd.DataFrame:
    """Head, tonnes of methane and kt of CO2e for each year and species, and in total, with their changes in %."""
    totals = _totals_by_scope(rows)
    return totals.assign(
        co2e_kt=totals["ch4_t"] * gwp(gwp_set) / TONNES_PER_KT,
        gwp_set=gwp_set,
        gwp=gwp(gwp_set),
        change_pct=_change_pct(totals, from_year=totals["year"] - 1),
        trend_pct=_change_pct(totals, from_year=FIRST_YEAR),
        dairy_ch4_g_per_kg_milk=_methane_per_milk(rows, totals),
    )


def _methane_per_milk(rows: pd.DataFrame, totals: pd.DataFrame) -> pd.Series:
    """Grams of methane per kg of milk of a species' dairy females, for each row of `totals` that has some."""
    if "milk_yield_kg" not in rows:
        return pd.Series(index=totals.index, dtype=float)
    dairy = rows.loc[rows["milk_yield_kg"] > 0, ["year", "species", "ef_kg_ch4_per_head", "milk_yield_kg"]]
    grams_per_kg = {
        (row.year, row.species): GRAMS_PER_KG * row.ef_kg_ch4_per_head / row.milk_yield_kg for row in dairy.itertuples()
    }
    keys = zip(totals["year"], totals["scope"], strict=True)
    return pd.Series([grams_per_kg.get(key) for key in keys], totals.index, dtype=float)


def _totals_by_scope(rows: pd.DataFrame) -> pd.DataFrame:
    amounts = ["headcount", "ch4_t"]
    flags = [name for name in FLAGS if name in rows]
    groups = with_total(rows[["year", "species", *amounts, *flags]]).groupby(["year", "scope"])
    return groups[amounts].sum().join(groups[flags].any()).reset_index()


def _change_pct(totals: pd.DataFrame, from_year: pd.Series | int) -> pd.Series:
    """Missing where the series lacks the earlier year, or had no emissions then."""
    methane_t = dict(zip(zip(totals["year"], totals["scope"], strict=True), totals["ch4_t"], strict=True))
    earlier_keys = zip(pd.Series(from_year, totals.index), totals["scope"], strict=True)
    earlier_t = pd.Series([methane_t.get(key) for key in earlier_keys], totals.index, dtype=float)
    return 100 * (totals["ch4_t"] / earlier_t.where(earlier_t > 0) - 1)


def effects(pairs: pd.DataFrame) -> pd.DataFrame:
    """The change from the columns `*_before`, in tonnes, and its parts due to the headcount and to the factor.

    Valuing each step at the mean of the other leaves no residual.
    """
    heads, heads_before = pairs["headcount"], pairs["headcount_before"]
    factor, factor_before = pairs["ef_kg_ch4_per_head"], pairs["ef_kg_ch4_per_head_before"]
    mean_heads = (heads + heads_before) / 2
    mean_factor = (factor + factor_before) / 2
    return pairs.assign(
        change_t=pairs["ch4_t"] - pairs["ch4_t_before"],
        headcount_effect_t=(heads - heads_before) * mean_factor / KG_PER_TONNE,
        factor_effect_t=(factor - factor_before) * mean_heads / KG_PER_TONNE,
    )


def changes(rows: pd.DataFrame) -> pd.DataFrame:
    """The change of each category in tonnes, from the year before and from the base year, with its `effects`."""
    later = rows[rows["year"] > FIRST_YEAR]
    on_year_before = later.assign(from_year=later["year"] - 1)
    on_base_year = later[later["year"] > FIRST_YEAR + 1].assign(from_year=FIRST_YEAR)
    earlier = rows[[*KEY, "headcount", "ef_kg_ch4_per_head", "ch4_t"]].rename(columns={"year": "from_year"})
    compared = pd.concat([on_year_before, on_base_year])
    pairs = compared.merge(earlier, on=["from_year", "category_id"], suffixes=("", "_before"))
    return effects(pairs).sort_values(["year", "from_year"], kind="stable")
