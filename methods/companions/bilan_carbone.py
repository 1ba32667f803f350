"""ADEME's Bilan Carbone, chapter 6: its per-head figures, and what they give on France's herd.

The guide counts in carbon equivalent under AR4. Its printed totals do not follow from their parts, so we add the parts.
"""

import pandas as pd

from methods import parameters
from methods.common.gases import CO2_PER_C, gwp
from methods.inventory.emissions import with_total
from schemas.companions import HERD_FIGURES, POSTS
from schemas.table import Tables

P = parameters.values("bilan_carbone")
GWP_SET = "AR4"
KG_PER_T = 1000
_STATED = {"gwp_set": GWP_SET, "uncertainty_pct": P["uncertainty"]}


def per_head() -> pd.DataFrame:
    """Each post in kg C-eq per animal and year; empty where the guide has no figure."""
    animals = parameters.rows("bilan_carbone_animals", "animal")
    carbon_per_kg_ch4 = gwp(GWP_SET) / CO2_PER_C
    carbon_per_kg_n2o = gwp(GWP_SET, "n2o") / CO2_PER_C
    return pd.DataFrame(
        {
            "enteric": animals["enteric_ch4_kg"] * carbon_per_kg_ch4,
            "manure": animals["manure_ch4_kg"] * carbon_per_kg_ch4,
            "n2o": animals["n2o_kg"] * carbon_per_kg_n2o,
            "fuel": animals["fuel_litres"] * P["fuel_kg_ceq_per_litre"],
            "feed": animals["feed_kg_ceq"],
        }
    )


def livestock_by_gas() -> pd.DataFrame:
    """Table 47's posts, which leave feed out, in kg C-eq of each gas per animal and year."""
    posts = per_head().fillna(0)  # the guide's own totals add what it has
    return pd.DataFrame({"co2": posts["fuel"], "n2o": posts["n2o"], "ch4": posts["enteric"] + posts["manure"]})


def feed_by_gas() -> pd.DataFrame:
    """Table 48's feed, for cattle only, in kg C-eq of each gas per animal and year."""
    cattle = parameters.rows("bilan_carbone_animals", "animal").dropna(subset="feed_kg_ceq")
    co2 = cattle["feed_co2_kg_ceq"]
    return pd.DataFrame({"co2": co2, "n2o": cattle["feed_kg_ceq"] - co2, "ch4": 0.0})


def herd(statistics: pd.DataFrame, emissions: pd.DataFrame) -> Tables:
    """Tonnes of each gas and of C-eq a year from France's animals present: by statistic, then by species."""
    counts = statistics[statistics["year"].isin(emissions["year"])]
    animals = counts.assign(headcount=counts["value"]).merge(parameters.rows("bilan_carbone_mapping"))
    rows = _with_tonnes(animals)
    return {"bilan_carbone_herd": rows, "bilan_carbone_totals": _by_species(rows, emissions)}


def _with_tonnes(animals: pd.DataFrame) -> pd.DataFrame:
    """Multiplies each headcount by the guide's kg a head, which stay beside the result."""
    guide = parameters.rows("bilan_carbone_animals", "animal")
    gases = pd.DataFrame({f"{gas}_t": guide[f"{gas}_kg"] for gas in ("enteric_ch4", "manure_ch4", "n2o")})
    posts = per_head()[list(POSTS)].add_suffix("_ceq_t")
    kg_a_head = gases.join(posts).assign(ceq_t=posts.sum(axis=1))
    kg_of_each_row = kg_a_head.reindex(animals["animal"]).set_axis(animals.index)
    tonnes = kg_of_each_row.mul(animals["headcount"] / KG_PER_T, axis=0)
    with_factors = animals.join(guide.drop(columns=["label_en", "label_fr"]).join(per_head()), on="animal")
    return with_factors.join(tonnes).assign(co2e_t=tonnes["ceq_t"] * CO2_PER_C, **_STATED)


def _by_species(rows: pd.DataFrame, emissions: pd.DataFrame) -> pd.DataFrame:
    """Each species and the total, with the guide's uncertainty and the inventory's own methane."""
    added = [column.name for column in HERD_FIGURES if column.name not in _STATED]
    totals = with_total(rows).groupby(["year", "scope"])[added].sum(min_count=1)
    ours = with_total(emissions[["year", "species", "ch4_t"]]).groupby(["year", "scope"])["ch4_t"].sum()
    spread = P["uncertainty"] / 100
    return totals.assign(
        low_co2e_t=totals["co2e_t"] * (1 - spread),
        high_co2e_t=totals["co2e_t"] * (1 + spread),
        ours_ch4_t=ours,
        **_STATED,
    ).reset_index()
