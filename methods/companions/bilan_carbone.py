"""ADEME's Bilan Carbone, chapter 6: its per-head figures on our herd, and its catalogue on a user's quantities.

The guide counts in carbon equivalent under AR4. Its printed totals do not follow from their parts, so we add the parts.
"""

import pandas as pd

from methods import parameters
from methods.common.gases import CO2_PER_C, gwp
from methods.inventory.emissions import with_total
from schemas.companions import HERD_FIGURES, POSTS
from schemas.findings import InputError, suggestion
from schemas.table import Tables

P = parameters.values("bilan_carbone")
GWP_SET = "AR4"
_MASSES = {"g": 0.001, "kg": 1, "t": 1000}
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
    methane, n2o = gwp(GWP_SET) / CO2_PER_C, gwp(GWP_SET, "n2o") / CO2_PER_C
    return pd.DataFrame(
        {
            "enteric": animals["enteric_ch4_kg"] * methane,
            "manure": animals["manure_ch4_kg"] * methane,
            "n2o": animals["n2o_kg"] * n2o,
            "fuel": animals["fuel_litres"] * P["fuel_kg_ceq_per_litre"],
            "feed": animals["feed_kg_ceq"],
        }
    )


def herd(statistics: pd.DataFrame, emissions: pd.DataFrame) -> Tables:
    rows = statistics[statistics["year"].isin(emissions["year"])].merge(parameters.rows("bilan_carbone_mapping"))
    rows = rows.join(parameters.rows("bilan_carbone_animals", "animal").join(per_head()), on="animal")
    thousands = rows["value"] / 1000
    carbon = {f"{post}_ceq_t": rows[post] * thousands for post in POSTS}
    total = pd.DataFrame(carbon).sum(axis=1, min_count=1)
    stated = {"gwp_set": GWP_SET, "uncertainty_pct": P["uncertainty"]}
    rows = rows.assign(
        headcount=rows["value"],
        **{f"{gas}_t": rows[f"{gas}_kg"] * thousands for gas in ("enteric_ch4", "manure_ch4", "n2o")},
        **carbon,
        ceq_t=total,
        co2e_t=total * CO2_PER_C,
        **stated,
    )
    added = [column.name for column in HERD_FIGURES if column.name not in stated]
    totals = with_total(rows).groupby(["year", "scope"])[added].sum(min_count=1)
    totals = totals.assign(
        low_co2e_t=totals["co2e_t"] * (1 - P["uncertainty"] / 100),
        high_co2e_t=totals["co2e_t"] * (1 + P["uncertainty"] / 100),
        ours_ch4_t=with_total(emissions).groupby(["year", "scope"])["ch4_t"].sum(),
        **stated,
    )
    return {"bilan_carbone_herd": rows, "bilan_carbone_totals": totals.reset_index()}


def catalogue() -> pd.DataFrame:
    """The chapter's retained factors, with the printed footprints of animal products."""
    products = parameters.rows("bilan_carbone_products")
    products = products.assign(
        activity=products["product_id"],
        unit="kg",
        kg_ceq_per_unit=products["printed_kg_ceq_per_kg"],
        uncertainty_pct=(products["product_id"] == "milk").map({True: P["milk_uncertainty"], False: P["uncertainty"]}),
    )
    return pd.concat([parameters.rows("bilan_carbone_catalogue"), products], ignore_index=True).assign(gwp_set=GWP_SET)


def _in_unit(given: str, wanted: str) -> float | None:
    """How many `wanted` make one `given`. Only masses of the same thing convert: kg N and t N, not kg N and kg."""
    (unit, *of), (other, *other_of) = (
        [_UNIT_WORDS.get(word, word) for word in text.lower().split()] for text in (given, wanted)
    )
    if of != other_of:
        return None
    return _MASSES[unit] / _MASSES[other] if {unit, other} <= _MASSES.keys() else 1 if unit == other else None


def footprints(activities: pd.DataFrame) -> pd.DataFrame:
    factors = catalogue().to_dict("records")
    known = {row[name].casefold(): row for name in ("label_fr", "label_en", "activity") for row in factors}
    rows: list[dict[str, object]] = []
    problems = []
    for line in activities.itertuples():
        where, factor = f"{line.file}, {line.place}", known.get(line.activity.casefold())
        if factor is None:
            hint = suggestion(line.activity, known)
            problems.append(f"{where}: found {line.activity!r}; expected an activity of bilan_carbone_factors{hint}")
        elif (scale := _in_unit(line.unit, factor["unit"])) is None:
            problems.append(
                f"{where}: found the unit {line.unit!r} for {line.activity}; did you mean {factor['unit']!r}?"
            )
        else:
            carbon = line.quantity * scale * factor["kg_ceq_per_unit"]
            own = {"line_id": len(rows) + 1, "quantity": line.quantity * scale, "file": line.file}
            rows.append(factor | own | {"kg_ceq": carbon, "kg_co2e": carbon * CO2_PER_C})
    if problems:
        raise InputError(*problems)
    return pd.DataFrame(rows)
