"""Tier 1 factors by country and item, under FAO's and the IPCC's sets."""

from functools import cache

import pandas as pd

from methods import parameters
from schemas import codes

FILE = "parameters/ipcc_tier1_factors.csv"
ANIMALS = {
    960: "dairy cattle",
    961: "other cattle",
    946: "buffalo",
    976: "sheep",
    1016: "goats",
    1126: "camels",
    1177: "llamas",
    1096: "horses",
    1107: "mules_and_asses",
    1110: "mules_and_asses",
    1049: "swine",
    1051: "swine",
}
SETS = {
    "fao": (2006, "fao_applied"),
    "ipcc_2006": (2006, "ipcc_kg_ch4_head_yr"),
    "ipcc_2019": (2019, "ipcc_kg_ch4_head_yr"),
}


def _zones(area: dict[str, str]) -> tuple[str, ...]:
    """Every zone that a country belongs to. Those of 2019 are our reading of FAO's zones of 2006."""
    region = area["ipcc2006_cattle_region"]
    region_2019 = region
    if region == "Africa and Middle East":
        region_2019 = "Middle East" if area["fao_subregion"] == "Western Asia" else "Africa"
    productivity = "high productivity" if area["development"] == "developed" else "low productivity"
    return region, region_2019, area["development"], productivity, "all"


@cache
def factors() -> pd.DataFrame:
    printed = parameters.rows("ipcc_tier1_factors").set_index(["edition", "animal", "zone"])
    rows = []
    for name, (edition, column) in SETS.items():
        known = printed[column].dropna().to_dict()
        for area_code, area in codes.fao_areas().to_dict("index").items():
            for item_code, animal in ANIMALS.items():
                found = (known[edition, animal, zone] for zone in _zones(area) if (edition, animal, zone) in known)
                rows.append((name, area_code, item_code, next(found, float("nan"))))
    ipcc = parameters.values("ipcc")
    return pd.DataFrame(rows, columns=["factor_set", "area_code", "item_code", "ef_kg_ch4_per_head"]).assign(
        uncertainty_min_pct=ipcc["tier1_uncertainty_min"], uncertainty_max_pct=ipcc["tier1_uncertainty_max"]
    )


def france() -> dict[str, float]:
    """FAO's factors for France, by the IPCC's class of animal."""
    rows = factors()[(factors()["factor_set"] == "fao") & (factors()["area_code"] == codes.FRANCE)]
    return {ANIMALS[row.item_code].replace(" ", "_"): row.ef_kg_ch4_per_head for row in rows.itertuples()}
