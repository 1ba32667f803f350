"""Splits all cattle into dairy and other cattle, and all pigs into market and breeding pigs."""

from functools import cache

import numpy as np
import pandas as pd

from methods import parameters
from schemas.fao import ALL_CATTLE, ALL_PIGS, BREEDING_PIGS, CATTLE, DAIRY, MARKET_PIGS, MILK, OTHER_CATTLE, PIGS

COUNTRY_YEAR = ["area_code", "year", "is_projection"]
ANY_CATTLE = (ALL_CATTLE, CATTLE)  # GLE's code and QCL's
ANY_PIGS = (ALL_PIGS, PIGS)
PARTS = {ANY_CATTLE: (DAIRY, OTHER_CATTLE), ANY_PIGS: (MARKET_PIGS, BREEDING_PIGS)}


def cattle(stocks: pd.DataFrame) -> list[pd.DataFrame]:
    """Heads of dairy and of other cattle, or the `reason` why there are none.

    Dairy cattle are the files' own, capped at all cattle; without them, the country's bundled share of all cattle.
    """
    herds = _best_of(stocks, ANY_CATTLE).merge(
        _best_of(stocks, (DAIRY, MILK)), "outer", on=COUNTRY_YEAR, suffixes=("", "_of_cows")
    )
    heads = herds["headcount"]
    own_cows = herds["headcount_of_cows"].mask(heads == 0, 0)
    herds = herds.join(_dairy_shares(herds[heads.notna() & own_cows.isna()]))
    is_by_share = herds["dairy_share"].notna()
    is_capped = own_cows > heads
    cows = own_cows.mask(is_capped, heads).fillna(heads * herds["dairy_share"])

    herds["all_cattle"] = heads
    herds["reason"] = np.select([heads.isna(), cows.isna()], ["no_cattle", "no_milk_animals"], "")
    dairy = herds.assign(
        item_code=DAIRY,
        headcount=cows,
        headcount_rule=np.select([is_by_share, is_capped], ["dairy_share", "capped"], "milk_animals"),
        file=herds["file_of_cows"].mask(is_by_share).fillna(herds["file"]),
    )
    others = herds.assign(
        item_code=OTHER_CATTLE,
        headcount=heads - cows,
        headcount_rule=np.where(is_by_share, "dairy_share", "cattle_less_dairy"),
    )
    return [dairy, others]


def pigs(stocks: pd.DataFrame) -> list[pd.DataFrame]:
    """Heads of market and of breeding pigs, in FAO's fixed proportions."""
    herds = _best_of(stocks, ANY_PIGS).assign(headcount_rule="pig_split")
    market_share = parameters.values("faostat")["market_pig_share"]
    market = herds.assign(item_code=MARKET_PIGS, headcount=herds["headcount"] * market_share)
    breeding = herds.assign(item_code=BREEDING_PIGS, headcount=herds["headcount"] * (1 - market_share))
    return [market, breeding]


def remainders(stocks: pd.DataFrame) -> list[pd.DataFrame]:
    """Where GLE gives a species' total and one of its two parts, the heads of the other part."""
    gle = stocks[(stocks["dataset"] == "GLE") & stocks["headcount"].notna()]
    if gle.empty:
        return []
    return [
        _total_less_part(gle, species, given).assign(item_code=wanted)
        for species, (first, second) in PARTS.items()
        for given, wanted in ((first, second), (second, first))
    ]


def first_with_a_figure(rows: pd.DataFrame, key: list[str]) -> pd.DataFrame:
    """For each `key`, the first row that has a headcount; else the first that has none."""
    return rows.sort_values("headcount", key=pd.Series.isna, kind="stable").drop_duplicates(key)


def _best_of(stocks: pd.DataFrame, items: tuple[int, int]) -> pd.DataFrame:
    """One headcount for each country and year, from two codes of the same animals."""
    rows = stocks.loc[stocks["item_code"].isin(items), [*COUNTRY_YEAR, "headcount", "reason", "file"]]
    return first_with_a_figure(rows, ["area_code", "year"])


def _total_less_part(gle: pd.DataFrame, species: tuple[int, int], part: int) -> pd.DataFrame:
    parts = gle.loc[gle["item_code"] == part, [*COUNTRY_YEAR, "headcount"]]
    rows = _best_of(gle, species).merge(parts, on=COUNTRY_YEAR, suffixes=("", "_of_part"))
    rest = (rows["headcount"] - rows["headcount_of_part"]).clip(lower=0)
    return rows.assign(headcount=rest, headcount_rule="total_less_part")


def _dairy_shares(herds: pd.DataFrame) -> pd.DataFrame:
    """Each country's `dairy_share` in the nearest year that has one; null for a country that has none."""
    columns = ["dairy_share", "dairy_share_year"]
    if herds.empty:
        return pd.DataFrame(columns=columns, dtype=float)
    wanted = herds[["area_code", "year"]].sort_values("year")
    nearest = pd.merge_asof(
        wanted, _bundled_shares(), left_on="year", right_on="dairy_share_year", by="area_code", direction="nearest"
    )
    return nearest[columns].set_axis(wanted.index)


@cache
def _bundled_shares() -> pd.DataFrame:
    by_year = parameters.rows("faostat_dairy_shares")
    shares = by_year.melt("area_code", var_name="dairy_share_year", value_name="dairy_share").dropna()
    return shares.astype({"dairy_share_year": "int64"}).sort_values("dairy_share_year")
