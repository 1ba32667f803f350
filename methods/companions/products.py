"""Footprints of animal products, by the allocation rules of Bilan Carbone's sections 6.8 to 6.12.

Where the guide's text and tables disagree we follow the tables, and give the text's result as the other reading.
"""

import pandas as pd

from methods import parameters
from methods.companions.bilan_carbone import GWP_SET, P, per_head
from methods.equations import DAYS_PER_YEAR

Results = dict[str, tuple[float, float | None]]  # the computed value and the other reading


def _cattle(year: pd.Series) -> Results:
    calf = P["calf_years"] * year["calf"]
    cull_cow = (2 * calf + P["heifer_years"] * year["heifer_or_young_bull"]) / P["cow_meat_kg"]
    suckled, suckled_by_text = (
        P[share] * year["suckler_cow"] + calf for share in ("mother_share", "mother_share_text")
    )
    veal_kg = P["calf_live_kg"] * P["calf_meat_share"]
    beef = (suckled + calf + P["steer_years"] * year["steer"]) / (P["steer_live_kg"] * P["meat_share"])
    culled = P["dairy_cull_tonnes"] + P["suckler_cull_tonnes"]
    mean_beef = (beef * P["beef_breed_tonnes"] + cull_cow * culled) / (P["beef_breed_tonnes"] + culled)
    milk, milk_by_text = (
        P[years] * year["dairy_cow"] / P["lifetime_milk"] for years in ("dairy_years", "dairy_years_text")
    )
    return {
        "milk": (milk, milk_by_text),
        "cull_cow": (cull_cow, None),
        "veal": (suckled / veal_kg, suckled_by_text / veal_kg),
        "beef": (beef, None),
        "mean_beef": (mean_beef, P["mean_beef_first_printing"]),
        "hard_cheese": (milk * P["hard_cheese_milk"], milk * P["hard_cheese_milk_text"]),
        "soft_cheese": (milk * P["soft_cheese_milk"], None),
        "yoghurt": (milk * P["yoghurt_ratio"], None),
        "butter": (milk * P["butter_milk"] * P["butter_share"], None),
    }


def _pigs_and_poultry(year: pd.Series) -> Results:
    pig = (P["pig_feed"] + year["fattening_pig"] * P["pig_days"] / DAYS_PER_YEAR) * (1 + P["pig_supplement"])
    chicken = P["chicken_feed"] * (1 + P["chicken_supplement"]) + year["broiler"] * P["chicken_days"] / DAYS_PER_YEAR
    chicken /= P["chicken_meat_share"]
    eggs = P["egg_feed"] * P["grain_kg_ceq_per_kg"] + year["laying_hen"] / (P["eggs_per_hen"] * P["egg_kg"])
    return {
        "pork": (pig / (P["pig_live_kg"] * P["pig_meat_share"]), None),
        "chicken": (chicken / P["chicken_live_kg"], chicken / P["chicken_live_kg_text"]),
        "eggs": (eggs * (1 + P["egg_supplement"]), None),
    }


def _sheep() -> Results:
    """From table 59, the only place where the guide counts a sheep's feed."""
    stage, mother = P["lamb_years"] * P["lamb_year"], P["ewe_share"] * P["ewe_year"]
    milk_lamb_kg, grass_lamb_kg, sheep_kg = (
        P[f"{name}_live_kg"] * P["meat_share"] for name in ("milk_lamb", "grass_lamb", "sheep")
    )
    return {
        "milk_lamb": ((mother + stage) / milk_lamb_kg, (mother / P["lambs_per_ewe"] + stage) / milk_lamb_kg),
        "grass_lamb": ((mother + 2 * stage) / grass_lamb_kg, None),
        "mutton": ((mother + 2 * stage + P["ewe_lamb_year"]) / sheep_kg, None),
        "cull_ewe": ((stage + P["ewe_lamb_year"]) / sheep_kg, None),
    }


def product_footprints() -> pd.DataFrame:
    year = per_head().sum(axis=1)
    results = _cattle(year) | _pigs_and_poultry(year) | _sheep()
    computed = pd.DataFrame.from_dict(
        results, "index", float, ["computed_kg_ceq_per_kg", "other_reading_kg_ceq_per_kg"]
    )
    rows = parameters.rows("bilan_carbone_products").join(computed, on="product_id")
    return rows.assign(
        gap_pct=100 * (rows["computed_kg_ceq_per_kg"] / rows["printed_kg_ceq_per_kg"] - 1), gwp_set=GWP_SET
    )
