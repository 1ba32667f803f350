"""Headcount times factor, its totals, and how it changes."""

import pandas as pd

from methods import parameters
from methods.common.gases import gwp
from schemas import codes
from schemas.columns import SCOPES
from schemas.inventory import QUALITY

FIRST_YEAR = int(parameters.values("series")["first_year"])
FLAGS = [column.name for column in QUALITY]
KEY = ["year", "category_id"]


def emissions(headcounts: pd.DataFrame, factors: pd.DataFrame) -> pd.DataFrame:
    rows = headcounts.merge(factors, on=KEY, suffixes=("", "_of_factor"), validate="one_to_one")
    flags = {name: rows[name] | rows[f"{name}_of_factor"] for name in FLAGS}
    rows = rows.assign(ch4_t=rows["headcount"] * rows["ef_kg_ch4_per_head"] / 1000, **flags)
    return rows.join(codes.categories(), on="category_id")


def with_total(rows: pd.DataFrame) -> pd.DataFrame:
    """Each row twice: under its species and under `total`, as an ordered `scope`."""
    both = pd.concat([rows.assign(scope=rows["species"]), rows.assign(scope="total")], ignore_index=True)
    return both.astype({"scope": pd.CategoricalDtype(list(SCOPES))})


def series(rows: pd.DataFrame, gwp_set: str) -> pd.DataFrame:
    sums = {"headcount": "sum", "ch4_t": "sum", **dict.fromkeys(FLAGS, "any")}
    totals = with_total(rows).groupby(["year", "scope"]).agg(sums)

    def change_from(years: pd.Index) -> pd.Series:
        earlier = totals["ch4_t"].reindex(list(zip(years, totals.index.get_level_values("scope"), strict=True)))
        return 100 * (totals["ch4_t"] / earlier.where(earlier > 0).to_numpy() - 1)

    years = totals.index.get_level_values("year")
    return totals.assign(
        co2e_kt=totals["ch4_t"] * gwp(gwp_set) / 1000,
        gwp_set=gwp_set,
        gwp=gwp(gwp_set),
        change_pct=change_from(years - 1),
        trend_pct=change_from(years * 0 + FIRST_YEAR),
    ).reset_index()


def effects(pairs: pd.DataFrame) -> pd.DataFrame:
    """Splits the change from the columns `*_before`. Valuing each step at the other's mean leaves no residual."""
    heads, heads_before = pairs["headcount"], pairs["headcount_before"]
    factor, factor_before = pairs["ef_kg_ch4_per_head"], pairs["ef_kg_ch4_per_head_before"]
    return pairs.assign(
        change_t=pairs["ch4_t"] - pairs["ch4_t_before"],
        headcount_effect_t=(heads - heads_before) * (factor + factor_before) / 2000,
        factor_effect_t=(factor - factor_before) * (heads + heads_before) / 2000,
    )


def changes(rows: pd.DataFrame) -> pd.DataFrame:
    later = rows[rows["year"] > FIRST_YEAR]
    later = pd.concat([later.assign(from_year=later["year"] - 1), later.assign(from_year=FIRST_YEAR)])
    earlier = rows[[*KEY, "headcount", "ef_kg_ch4_per_head", "ch4_t"]].rename(columns={"year": "from_year"})
    pairs = later.drop_duplicates([*KEY, "from_year"]).merge(
        earlier, on=["from_year", "category_id"], suffixes=("", "_before")
    )
    return effects(pairs).sort_values(["year", "from_year"], kind="stable")
