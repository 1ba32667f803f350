"""Tier 1 factors by country and item, under FAO's and the IPCC's sets."""

from functools import cache

import numpy as np
import pandas as pd

from methods import parameters
from schemas import codes, fao

FILE = "parameters/ipcc_tier1_factors.csv"
ANIMALS = {  # the IPCC's class of animal for each of FAO's items
    fao.DAIRY: "dairy cattle",
    fao.OTHER_CATTLE: "other cattle",
    fao.BUFFALO: "buffalo",
    fao.SHEEP: "sheep",
    fao.GOATS: "goats",
    fao.CAMELS: "camels",
    fao.LLAMAS: "llamas",
    fao.HORSES: "horses",
    fao.ASSES: "mules_and_asses",
    fao.MULES: "mules_and_asses",
    fao.MARKET_PIGS: "swine",
    fao.BREEDING_PIGS: "swine",
}
SETS = {  # the edition of the IPCC's guidelines, and the column of FILE
    "fao": (2006, "fao_applied"),
    "ipcc_2006": (2006, "ipcc_kg_ch4_head_yr"),
    "ipcc_2019": (2019, "ipcc_kg_ch4_head_yr"),
}
HIGH_PRODUCTIVITY = ("North America", "Western Europe", "Eastern Europe", "Oceania")  # 2019; known second-hand
Zones = tuple[str, ...]


@cache
def factors() -> pd.DataFrame:
    """Kg of methane a head and year for each set, country and item; null where the set has no factor."""
    ipcc = parameters.values("ipcc")
    rows = pd.MultiIndex.from_product(
        [list(SETS), codes.fao_areas().index, list(ANIMALS)], names=["factor_set", "area_code", "item_code"]
    ).to_frame(index=False)
    return rows.assign(
        ef_kg_ch4_per_head=np.concatenate([_factors_of_set(name) for name in SETS]),
        uncertainty_min_pct=ipcc["tier1_uncertainty_min"],
        uncertainty_max_pct=ipcc["tier1_uncertainty_max"],
    )


@cache
def fao_factors() -> pd.Series:
    """The factors that FAO applies, in kg of methane a head and year, by `area_code` and `item_code`."""
    rows = factors()
    return rows[rows["factor_set"] == "fao"].set_index(["area_code", "item_code"])["ef_kg_ch4_per_head"]


def france() -> dict[str, float]:
    """FAO's factors for France, in kg of methane a head and year, by the IPCC's class of animal."""
    by_item = fao_factors().loc[codes.FRANCE]
    return {ANIMALS[item].replace(" ", "_"): factor for item, factor in by_item.items()}


def _factors_of_set(name: str) -> list[float]:
    """One factor for each country, then each item."""
    edition, column = SETS[name]
    table = parameters.rows("ipcc_tier1_factors")
    table = table[(table["edition"] == edition) & table[column].notna()]
    printed = dict(zip(zip(table["animal"], table["zone"], strict=True), table[column], strict=True))
    by_zones = {
        zones: [_first_printed(printed, animal, zones) for animal in ANIMALS.values()]
        for zones in set(_zones_of_countries())
    }
    return [factor for zones in _zones_of_countries() for factor in by_zones[zones]]


def _first_printed(printed: dict[tuple[str, str], float], animal: str, zones: Zones) -> float:
    for zone in zones:
        if (animal, zone) in printed:
            return printed[animal, zone]
    return np.nan


@cache
def _zones_of_countries() -> list[Zones]:
    areas = codes.fao_areas()
    return list(map(_zones, areas["ipcc2006_cattle_region"], areas["fao_subregion"], areas["development"]))


def _zones(region: str, subregion: str, development: str) -> Zones:
    """Every zone that a country belongs to. Those of 2019 are our reading of FAO's zones of 2006."""
    region_2019 = region
    if region == "Africa and Middle East":
        region_2019 = "Middle East" if subregion == "Western Asia" else "Africa"
    productivity = "high productivity" if region in HIGH_PRODUCTIVITY else "low productivity"
    return region, region_2019, development, productivity, "all"
