"""The headcount of FAO's twelve items in each country and year, and the list of those that are missing."""

import numpy as np
import pandas as pd

from methods.world import editions, splits
from methods.world.countries import counted_once, exists, is_within_china, is_within_france
from schemas import codes
from schemas.fao import CAMELIDS, DAIRY, LLAMAS, MILK, OTHER_CATTLE

KEY = ["area_code", "item_code", "year"]
STOCK_MEASURES = ["headcount", "milk_animals"]


def faostat_rows(observations: pd.DataFrame, origin: str) -> pd.DataFrame:
    """FAOSTAT's figures of one origin (`user` or `bundled`), each from the latest edition that has it."""
    best = editions.latest(editions.every_edition(observations, origin))
    return best[[*KEY, "dataset", "measure", "value", "file", "is_projection"]]


def headcounts(rows: pd.DataFrame) -> pd.DataFrame:
    """Heads of each item, country and year, or the `reason` why there are none. GLE's stocks come before QCL's."""
    stocks = rows[rows["measure"].isin(STOCK_MEASURES)].rename(columns={"value": "headcount"})
    stocks["reason"] = np.where(stocks["headcount"].isna(), "missing_in_source", "")
    stocks["headcount_rule"] = np.where(stocks["dataset"] == "GLE", "gle_stock", "qcl_stock")
    stocks["item_code"] = stocks["item_code"].replace(CAMELIDS, LLAMAS)
    stocks = stocks.sort_values("dataset", kind="stable")  # GLE first

    candidates = pd.concat([stocks, *splits.remainders(stocks), *splits.cattle(stocks), *splits.pigs(stocks)])
    of_the_twelve = candidates[candidates["item_code"].isin(codes.tier1_items())]
    best = splits.first_with_a_figure(of_the_twelve, KEY)
    return _beside_milk_animals(counted_once(best), stocks).sort_values(KEY, ignore_index=True)


def _beside_milk_animals(herd: pd.DataFrame, stocks: pd.DataFrame) -> pd.DataFrame:
    """Cattle that were split also show QCL's row of milk animals, in columns that end in `_milk`."""
    milk_animals = stocks[stocks["item_code"] == MILK].drop_duplicates(splits.COUNTRY_YEAR)
    of_milk = milk_animals.set_index(splits.COUNTRY_YEAR).add_suffix("_milk")
    were_split = herd["item_code"].isin([DAIRY, OTHER_CATTLE]) & (herd["headcount_rule"] != "gle_stock")
    rows = herd.reset_index(drop=True)
    beside = rows.loc[were_split.to_numpy(), splits.COUNTRY_YEAR].join(of_milk, on=splits.COUNTRY_YEAR)
    return rows.join(beside[of_milk.columns])


def gaps(rows: pd.DataFrame) -> pd.DataFrame:
    """Missing cells, and the years of the files in which a country lacks an item that it has in others."""
    years = rows[["year"]].drop_duplicates()
    series = rows[["area_code", "item_code"]].drop_duplicates()
    cells = series.merge(years, how="cross")
    expected = cells[exists(cells["area_code"], cells["year"])]
    found = expected.merge(rows.filter([*KEY, "headcount", "reason", "all_cattle"]), how="left", on=KEY)
    missing = found[found["headcount"].isna()]

    counted = rows.loc[rows["headcount"].notna(), KEY]
    is_counted_elsewhere = is_within_france(missing, counted) | is_within_china(missing, counted)
    lacking = missing[~is_counted_elsewhere]
    return lacking.assign(reason=lacking["reason"].fillna("absent")).sort_values(KEY)
