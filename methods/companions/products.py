"""Footprints of animal products, by the allocation rules of Bilan Carbone's sections 6.8 to 6.12.

Where the guide's text and tables disagree we follow the tables, and give the text's result as the other reading.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from methods import parameters
from methods.common.guards import Array
from methods.companions import gas_split
from methods.companions.bilan_carbone import GWP_SET, P, feed_by_gas, livestock_by_gas
from methods.equations import DAYS_PER_YEAR
from schemas.companions import GASES

ByName = dict[str, Array]  # kg C-eq of CO2, N2O and CH4. Every rule below applies to the three gases at once
CO2_ONLY = np.array([gas == "co2" for gas in GASES])


class Footprint(NamedTuple):
    """Kg C-eq in a kg of one product."""

    by_gas: Array
    other_reading: Array | float = np.nan


Results = dict[str, Footprint]


def product_footprints() -> pd.DataFrame:
    """Kg C-eq in a kg of each product, computed beside the printed value, and by gas where the guide splits it."""
    year = _by_name(livestock_by_gas().add(feed_by_gas(), fill_value=0))  # one year of each animal
    printed = _by_name(gas_split.printed())
    results = _cattle_meat(year) | _milk_products(year) | _sheep_meat(printed)
    results |= {"pork": _pork(year, printed), "chicken": _chicken(year, printed), "eggs": _eggs(year, printed)}

    rows = parameters.rows("bilan_carbone_products").join(_as_columns(results), on="product_id")
    gap = rows["computed_kg_ceq_per_kg"] / rows["printed_kg_ceq_per_kg"] - 1
    return rows.assign(gap_pct=100 * gap, gwp_set=GWP_SET)


def _by_name(by_gas: pd.DataFrame) -> ByName:
    return dict(zip(by_gas.index, by_gas[list(GASES)].to_numpy(), strict=True))


def _as_columns(results: Results) -> pd.DataFrame:
    by_gas = pd.DataFrame([result.by_gas for result in results.values()], list(results), list(GASES))
    is_split_by_guide = by_gas.index.isin(gas_split.printed().index)
    computed = by_gas[is_split_by_guide].add_prefix("computed_")
    printed = gas_split.printed_per_kg().add_prefix("printed_")
    totals = pd.DataFrame({"computed": by_gas.sum(axis=1)})
    totals["other_reading"] = [np.sum(result.other_reading) for result in results.values()]
    return totals.join([computed, printed]).add_suffix("_kg_ceq_per_kg")


def _cattle_meat(year: ByName) -> Results:
    """A cow's meat bears her youth; her adult years go to her calves and her milk."""
    calf_stage = P["calf_years"] * year["calf"]  # there are two: suckled, then at grass
    youth = 2 * calf_stage + P["heifer_years"] * year["heifer_or_young_bull"]
    cull_cow = youth / P["cow_meat_kg"]

    suckled_calf = P["mother_share"] * year["suckler_cow"] + calf_stage
    suckled_calf_by_text = P["mother_share_text"] * year["suckler_cow"] + calf_stage
    veal_kg = P["calf_live_kg"] * P["calf_meat_share"]

    steer = suckled_calf + calf_stage + P["steer_years"] * year["steer"]
    beef = steer / (P["steer_live_kg"] * P["meat_share"])

    beef_tonnes = P["beef_breed_tonnes"]
    cull_tonnes = P["dairy_cull_tonnes"] + P["suckler_cull_tonnes"]
    mean_beef = (beef * beef_tonnes + cull_cow * cull_tonnes) / (beef_tonnes + cull_tonnes)
    return {
        "cull_cow": Footprint(cull_cow),
        "veal": Footprint(suckled_calf / veal_kg, suckled_calf_by_text / veal_kg),
        "beef": Footprint(beef),
        "mean_beef": Footprint(mean_beef, P["mean_beef_first_printing"]),
    }


def _milk_products(year: ByName) -> Results:
    milk = P["dairy_years"] * year["dairy_cow"] / P["lifetime_milk"]
    milk_by_text = P["dairy_years_text"] * year["dairy_cow"] / P["lifetime_milk"]
    return {
        "milk": Footprint(milk, milk_by_text),
        "hard_cheese": Footprint(milk * P["hard_cheese_milk"], milk * P["hard_cheese_milk_text"]),
        "soft_cheese": Footprint(milk * P["soft_cheese_milk"]),
        "yoghurt": Footprint(milk * P["yoghurt_ratio"]),
        "butter": Footprint(milk * P["butter_milk"] * P["butter_share"]),
    }


def _pork(year: ByName, printed: ByName) -> Footprint:
    fattening = year["fattening_pig"] * P["pig_days"] / DAYS_PER_YEAR
    pig = (printed["pig_feed"] + fattening) * (1 + P["pig_supplement"])
    meat_kg = P["pig_live_kg"] * P["pig_meat_share"]
    return Footprint(pig / meat_kg)


def _chicken(year: ByName, printed: ByName) -> Footprint:
    feed = printed["chicken_feed"]
    heating_and_buildings = feed.sum() * P["chicken_supplement"] * CO2_ONLY
    rearing = year["broiler"] * P["chicken_days"] / DAYS_PER_YEAR
    bird = feed + heating_and_buildings + rearing
    meat_kg = P["chicken_live_kg"] * P["chicken_meat_share"]
    meat_kg_by_text = P["chicken_live_kg_text"] * P["chicken_meat_share"]
    return Footprint(bird / meat_kg, bird / meat_kg_by_text)


def _eggs(year: ByName, printed: ByName) -> Footprint:
    grain = P["grain_kg_ceq_per_kg"] * printed["wheat"] / printed["wheat"].sum()
    feed = P["egg_feed"] * grain
    hen = year["laying_hen"] / (P["eggs_per_hen"] * P["egg_kg"])
    return Footprint((feed + hen) * (1 + P["egg_supplement"]))


def _sheep_meat(printed: ByName) -> Results:
    """From table 59, the only place where the guide counts a sheep's feed."""
    lamb_stage = P["lamb_years"] * printed["lamb_year"]  # there are two: suckled, then at grass
    mother = P["ewe_share"] * printed["ewe_year"]
    milk_lamb = mother + lamb_stage
    milk_lamb_by_text = mother / P["lambs_per_ewe"] + lamb_stage
    grass_lamb = milk_lamb + lamb_stage
    sheep = grass_lamb + printed["ewe_lamb_year"]
    young_ewe = lamb_stage + printed["ewe_lamb_year"]

    milk_lamb_kg = P["milk_lamb_live_kg"] * P["meat_share"]
    grass_lamb_kg = P["grass_lamb_live_kg"] * P["meat_share"]
    sheep_kg = P["sheep_live_kg"] * P["meat_share"]
    return {
        "milk_lamb": Footprint(milk_lamb / milk_lamb_kg, milk_lamb_by_text / milk_lamb_kg),
        "grass_lamb": Footprint(grass_lamb / grass_lamb_kg),
        "mutton": Footprint(sheep / sheep_kg),
        "cull_ewe": Footprint(young_ewe / sheep_kg),
    }
