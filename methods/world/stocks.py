"""The headcount of FAO's twelve items in each country and year, and the list of those that are missing."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from methods import parameters
from schemas import codes
from schemas.fao import BREEDING_PIGS, CAMELIDS, CATTLE, DAIRY, LLAMAS, MARKET_PIGS, MILK, OTHER_CATTLE, PIGS

KEY = ["area_code", "item_code", "year"]
STOCK_MEASURES = ["headcount", "milk_animals"]
CountryYears = set[tuple[int, int]]


def faostat_rows(observations: pd.DataFrame, origin: str) -> pd.DataFrame:
    """FAOSTAT's figures of one origin (`user` or `bundled`), each from the latest edition that has it."""
    is_wanted = (observations["publisher"] == "faostat") & (observations["origin"] == origin)
    rows = observations.loc[is_wanted, [*KEY, "dataset", "measure", "value", "file", "status"]]
    best = rows.drop_duplicates([*KEY, "dataset", "measure"])  # observations are sorted by precedence
    best["is_projection"] = best.pop("status") == "projection"
    return best.astype({"area_code": "int64", "item_code": "int64"})


def headcounts(rows: pd.DataFrame) -> pd.DataFrame:
    """Heads of each item, country and year, or the `reason` why there are none. GLE's stocks come before QCL's."""
    stocks = rows[rows["measure"].isin(STOCK_MEASURES)].rename(columns={"value": "headcount"})
    stocks["reason"] = np.where(stocks["headcount"].isna(), "missing_in_source", "")
    gle = stocks[stocks["dataset"] == "GLE"].assign(headcount_rule="gle_stock")
    qcl = stocks[stocks["dataset"] == "QCL"].assign(headcount_rule="qcl_stock")
    as_they_are = qcl.assign(item_code=qcl["item_code"].replace(CAMELIDS, LLAMAS))
    best = _first_with_a_figure([gle, as_they_are, *_cattle(qcl), *_pigs(qcl)])
    return _counted_once(best).sort_values(KEY, ignore_index=True)


def gaps(rows: pd.DataFrame) -> pd.DataFrame:
    """Missing cells, and the years of the files in which a country lacks an item that it has in others."""
    years = rows[["year"]].drop_duplicates()
    series = rows[["area_code", "item_code"]].drop_duplicates()
    cells = series.merge(years, how="cross")
    expected = cells[exists(cells["area_code"], cells["year"])]
    found = expected.merge(rows[[*KEY, "headcount", "reason"]], how="left", on=KEY)
    missing = found[found["headcount"].isna()]
    return missing.assign(reason=missing["reason"].fillna("absent")).sort_values(KEY)


def exists(areas: pd.Series, years: pd.Series) -> pd.Series:
    """True where FAO lists the country in that year."""
    is_too_early = years < areas.map(codes.fao_areas()["first_year"])
    is_too_late = years > areas.map(codes.fao_areas()["last_year"])
    return ~(is_too_early | is_too_late)


def _first_with_a_figure(candidates: list[pd.DataFrame]) -> pd.DataFrame:
    """For each of the twelve items, the first candidate that has a headcount; else the first that has none."""
    rows = pd.concat(candidates, ignore_index=True)
    rows = rows[rows["item_code"].isin(codes.tier1_items())]
    return rows.sort_values("headcount", key=pd.Series.isna, kind="stable").drop_duplicates(KEY)


def _cattle(qcl: pd.DataFrame) -> list[pd.DataFrame]:
    """Dairy cattle are the milk animals, capped at all cattle. Without them the split is unknown."""
    cattle = qcl[qcl["item_code"] == CATTLE]
    milk = qcl[qcl["item_code"] == MILK]
    both = cattle.merge(milk, "outer", on=["area_code", "year", "is_projection"], suffixes=("", "_milk"))
    heads = both["headcount"]
    cows = both["headcount_milk"].mask(heads == 0, 0)
    is_capped = cows > heads
    dairy_heads = cows.mask(is_capped, heads)
    both["reason"] = np.select([cows.isna(), heads.isna()], ["no_milk_animals", "no_cattle"], "")
    dairy = both.assign(
        item_code=DAIRY,
        headcount=dairy_heads,
        headcount_rule=np.where(is_capped, "capped", "milk_animals"),
        file=both["file_milk"].fillna(both["file"]),
    )
    others = both.assign(item_code=OTHER_CATTLE, headcount=heads - dairy_heads, headcount_rule="cattle_less_dairy")
    return [dairy, others]


def _pigs(stocks: pd.DataFrame) -> list[pd.DataFrame]:
    """Market and breeding pigs, in FAO's fixed proportions."""
    pigs = stocks[stocks["item_code"] == PIGS].assign(headcount_rule="pig_split")
    market_share = parameters.values("faostat")["market_pig_share"]
    market = pigs.assign(item_code=MARKET_PIGS, headcount=pigs["headcount"] * market_share)
    breeding = pigs.assign(item_code=BREEDING_PIGS, headcount=pigs["headcount"] * (1 - market_share))
    return [market, breeding]


def _counted_once(rows: pd.DataFrame) -> pd.DataFrame:
    """Where a country stands beside its own parts in a year, keep whichever existed then; for China, the parts."""
    has_figure = rows["headcount"].notna()
    counted = rows.loc[has_figure, ["area_code", "year"]].drop_duplicates()
    years = counted.groupby("area_code")["year"].agg(set).to_dict()
    doubled = _doubled_by_succession(years) | _doubled_in_china(years)
    kept = rows[has_figure | exists(rows["area_code"], rows["year"])]
    if not doubled:
        return kept
    return kept[~pd.MultiIndex.from_frame(kept[["area_code", "year"]]).isin(doubled)]


def _doubled_by_succession(years: dict[int, set[int]]) -> CountryYears:
    """Of a former country and a successor with figures in the same year, the one that did not exist."""
    doubled = set()
    for successor in years:
        for former in _predecessors(successor):
            last_year = codes.fao_areas().at[former, "last_year"]
            for year in years[successor] & years.get(former, set()):
                doubled.add((successor if year <= last_year else former, year))
    return doubled


def _predecessors(area: int) -> Iterator[int]:
    """The country that this one came from, then the one that that came from."""
    former = codes.fao_areas().at[area, "predecessor"]
    while pd.notna(former):
        yield int(former)
        former = codes.fao_areas().at[int(former), "predecessor"]


def _doubled_in_china(years: dict[int, set[int]]) -> CountryYears:
    """China's total where the mainland has figures; otherwise its smaller parts, which the total includes."""
    doubled = set()
    for year in years.get(codes.CHINA_AGGREGATE, ()):
        if year in years.get(codes.CHINA_MAINLAND, ()):
            doubled.add((codes.CHINA_AGGREGATE, year))
        else:
            doubled |= {(part, year) for part in codes.CHINA_PARTS}
    return doubled
