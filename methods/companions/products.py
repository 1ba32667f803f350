"""Footprints of animal products, by the allocation rules of Bilan Carbone's sections 6.8 to 6.12.

Where the guide's text and tables disagree we follow the tables, and give the text's result as the other reading.
"""

import pandas as pd

from methods import parameters
from methods.companions.bilan_carbone import GWP_SET, P, per_head
from methods.equations import DAYS_PER_YEAR

Results = dict[str, tuple[float, float | None]]  # the computed value and the other reading


def product_footprints() -> pd.DataFrame:
    """Kg C-eq in a kg of each product, computed beside the printed value."""
    year = per_head().sum(axis=1)  # kg C-eq of one year of each animal
    results = _cattle_meat(year) | _milk_products(year) | _pork(year) | _chicken(year) | _eggs(year) | _sheep_meat()
    columns = ["computed_kg_ceq_per_kg", "other_reading_kg_ceq_per_kg"]
    computed = pd.DataFrame.from_dict(results, orient="index", dtype=float, columns=columns)
    rows = parameters.rows("bilan_carbone_products").join(computed, on="product_id")
    gap = rows["computed_kg_ceq_per_kg"] / rows["printed_kg_ceq_per_kg"] - 1
    return rows.assign(gap_pct=100 * gap, gwp_set=GWP_SET)


def _cattle_meat(year: pd.Series) -> Results:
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
        "cull_cow": (cull_cow, None),
        "veal": (suckled_calf / veal_kg, suckled_calf_by_text / veal_kg),
        "beef": (beef, None),
        "mean_beef": (mean_beef, P["mean_beef_first_printing"]),
    }


def _milk_products(year: pd.Series) -> Results:
    milk = P["dairy_years"] * year["dairy_cow"] / P["lifetime_milk"]
    milk_by_text = P["dairy_years_text"] * year["dairy_cow"] / P["lifetime_milk"]
    return {
        "milk": (milk, milk_by_text),
        "hard_cheese": (milk * P["hard_cheese_milk"], milk * P["hard_cheese_milk_text"]),
        "soft_cheese": (milk * P["soft_cheese_milk"], None),
        "yoghurt": (milk * P["yoghurt_ratio"], None),
        "butter": (milk * P["butter_milk"] * P["butter_share"], None),
    }


def _pork(year: pd.Series) -> Results:
    fattening = year["fattening_pig"] * P["pig_days"] / DAYS_PER_YEAR
    pig = (P["pig_feed"] + fattening) * (1 + P["pig_supplement"])
    meat_kg = P["pig_live_kg"] * P["pig_meat_share"]
    return {"pork": (pig / meat_kg, None)}


def _chicken(year: pd.Series) -> Results:
    rearing = year["broiler"] * P["chicken_days"] / DAYS_PER_YEAR
    bird = P["chicken_feed"] * (1 + P["chicken_supplement"]) + rearing
    meat_kg = P["chicken_live_kg"] * P["chicken_meat_share"]
    meat_kg_by_text = P["chicken_live_kg_text"] * P["chicken_meat_share"]
    return {"chicken": (bird / meat_kg, bird / meat_kg_by_text)}


def _eggs(year: pd.Series) -> Results:
    feed = P["egg_feed"] * P["grain_kg_ceq_per_kg"]
    hen = year["laying_hen"] / (P["eggs_per_hen"] * P["egg_kg"])
    return {"eggs": ((feed + hen) * (1 + P["egg_supplement"]), None)}


def _sheep_meat() -> Results:
    """From table 59, the only place where the guide counts a sheep's feed."""
    lamb_stage = P["lamb_years"] * P["lamb_year"]  # there are two: suckled, then at grass
    mother = P["ewe_share"] * P["ewe_year"]
    milk_lamb = mother + lamb_stage
    milk_lamb_by_text = mother / P["lambs_per_ewe"] + lamb_stage
    grass_lamb = milk_lamb + lamb_stage
    sheep = grass_lamb + P["ewe_lamb_year"]
    young_ewe = lamb_stage + P["ewe_lamb_year"]

    milk_lamb_kg = P["milk_lamb_live_kg"] * P["meat_share"]
    grass_lamb_kg = P["grass_lamb_live_kg"] * P["meat_share"]
    sheep_kg = P["sheep_live_kg"] * P["meat_share"]
    return {
        "milk_lamb": (milk_lamb / milk_lamb_kg, milk_lamb_by_text / milk_lamb_kg),
        "grass_lamb": (grass_lamb / grass_lamb_kg, None),
        "mutton": (sheep / sheep_kg, None),
        "cull_ewe": (young_ewe / sheep_kg, None),
    }
