"""ADEME's Bilan Carbone, chapter 6: its per-head figures on our herd, and its catalogue on a user's quantities.

The guide counts in carbon equivalent under AR4. Its printed totals do not follow from their parts, so we add the parts.
"""

from typing import Any

import pandas as pd

from methods import parameters
from methods.common.gases import CO2_PER_C, gwp
from methods.inventory.emissions import with_total
from schemas.companions import HERD_FIGURES, POSTS
from schemas.findings import InputError, suggestion
from schemas.table import Tables

P = parameters.values("bilan_carbone")
GWP_SET = "AR4"
KG_PER_T = 1000
Factor = dict[str, Any]  # a row of the catalogue
_STATED = {"gwp_set": GWP_SET, "uncertainty_pct": P["uncertainty"]}
_KG_IN = {"g": 0.001, "kg": 1, "t": 1000}
_UNIT_WORDS = {
    "tonne": "t",
    "tonnes": "t",
    "repas": "meal",
    "bouteille": "bottle",
    "bottles": "bottle",
    "meals": "meal",
    "m³": "m3",
    "ms": "dm",
}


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


def herd(statistics: pd.DataFrame, emissions: pd.DataFrame) -> Tables:
    """Tonnes of each gas and of C-eq a year from France's animals present: by statistic, then by species."""
    counts = statistics.loc[statistics["year"].isin(emissions["year"]), ["year", "series", "value"]]
    animals = counts.rename(columns={"value": "headcount"}).merge(parameters.rows("bilan_carbone_mapping"))
    rows = _with_tonnes(animals)
    return {"bilan_carbone_herd": rows, "bilan_carbone_totals": _by_species(rows, emissions)}


def catalogue() -> pd.DataFrame:
    """The chapter's retained factors and the printed footprints of animal products, in kg C-eq per unit."""
    parts = [parameters.rows("bilan_carbone_catalogue"), _product_factors()]
    return pd.concat(parts, ignore_index=True).assign(gwp_set=GWP_SET)


def footprints(activities: pd.DataFrame) -> pd.DataFrame:
    """Kg of C-eq and of CO2e for each line of the user's activities, with its quantity in the catalogue's unit."""
    if activities.empty:
        return pd.DataFrame()
    factors = _factors_by_name()
    lines = list(activities.itertuples())
    problems = [f"{line.file}, {line.place}: {problem}" for line in lines if (problem := _problem(line, factors))]
    if problems:
        raise InputError(*problems)
    rows = pd.DataFrame(_with_quantity(line, factors[line.activity.casefold()]) for line in lines)
    carbon = rows["quantity"] * rows["kg_ceq_per_unit"]
    return rows.assign(line_id=rows.index + 1, kg_ceq=carbon, kg_co2e=carbon * CO2_PER_C)


def _with_tonnes(animals: pd.DataFrame) -> pd.DataFrame:
    """Multiplies each headcount by the guide's kg a head."""
    guide = parameters.rows("bilan_carbone_animals", "animal")
    gases = pd.DataFrame({f"{gas}_t": guide[f"{gas}_kg"] for gas in ("enteric_ch4", "manure_ch4", "n2o")})
    posts = per_head()[list(POSTS)].add_suffix("_ceq_t")
    kg_a_head = gases.join(posts).assign(ceq_t=posts.sum(axis=1))
    kg_of_each_row = kg_a_head.reindex(animals["animal"]).set_axis(animals.index)
    tonnes = kg_of_each_row.mul(animals["headcount"] / KG_PER_T, axis=0)
    return animals.join(tonnes).assign(co2e_t=tonnes["ceq_t"] * CO2_PER_C, **_STATED)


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


def _product_factors() -> pd.DataFrame:
    products = parameters.rows("bilan_carbone_products")
    is_milk = products["product_id"] == "milk"
    return products.assign(
        activity=products["product_id"],
        unit="kg",
        kg_ceq_per_unit=products["printed_kg_ceq_per_kg"],
        uncertainty_pct=is_milk.map({True: P["milk_uncertainty"], False: P["uncertainty"]}),
    )


def _factors_by_name() -> dict[str, Factor]:
    """Each factor under its two labels and its id, in lower case."""
    factors = catalogue().to_dict("records")
    return {factor[name].casefold(): factor for name in ("label_fr", "label_en", "activity") for factor in factors}


def _problem(line: Any, factors: dict[str, Factor]) -> str | None:
    factor = factors.get(line.activity.casefold())
    if factor is None:
        hint = suggestion(line.activity, factors)
        return f"found {line.activity!r}; expected an activity of bilan_carbone_factors{hint}"
    if pd.isna(_in_unit(line.unit, factor["unit"])):
        return f"found the unit {line.unit!r} for {line.activity}; did you mean {factor['unit']!r}?"
    return None


def _with_quantity(line: Any, factor: Factor) -> Factor:
    return factor | {"quantity": line.quantity * _in_unit(line.unit, factor["unit"]), "file": line.file}


def _in_unit(given: str, wanted: str) -> float:
    """How many `wanted` make one `given`, or NaN. Only masses of one thing convert: kg N and t N, not kg N and kg."""
    given_unit, *given_substance = _unit_words(given)
    wanted_unit, *wanted_substance = _unit_words(wanted)
    if given_substance != wanted_substance:
        return float("nan")
    if given_unit in _KG_IN and wanted_unit in _KG_IN:
        return _KG_IN[given_unit] / _KG_IN[wanted_unit]
    return 1 if given_unit == wanted_unit else float("nan")


def _unit_words(unit: str) -> list[str]:
    return [_UNIT_WORDS.get(word, word) for word in unit.lower().split()]
