"""The dairy cow of section 3.1, week by week from one calving to the next. A check on equation 4, and a tool.

The paper also corrects for digestive interactions, for which we have no source.
"""

from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from methods import equations as eq
from methods import parameters
from methods.common.guards import Array, checked, extrapolations, warn_outside

P = parameters.values("weekly_dairy")
Parity = Literal["primiparous", "multiparous"]
Calving = Literal["autumn", "spring"]


def _at_yield(name: str, milk_kg: float) -> float:
    """The paper gives weights and renewal at 5,000 and 10,000 kg; we draw a straight line through them."""
    position = (milk_kg - P["low_yield"]) / (P["high_yield"] - P["low_yield"])
    return P[f"{name}_low"] + position * (P[f"{name}_high"] - P[f"{name}_low"])


def _lactation_curve(milk_kg: float, parity: Parity, week: Array, gestation: Array) -> Array:
    def term(name: str, weeks: Array) -> Array:
        return P[f"{parity}_{name}"] * np.exp(-P[f"{parity}_{name}_rate"] * weeks)

    shape = term("decline", week) - term("rise", week) - term("gestation", P["curve_gestation_weeks"] - gestation)
    daily = milk_kg / P[f"{parity}_divisor"] * (P[f"{parity}_constant"] + shape)
    return np.where(week <= P["lactation_weeks"], daily, 0)


def weeks(milk_kg: float, parity: Parity, calving: Calving) -> pd.DataFrame:
    """One row a week for a cow that gives `milk_kg` in 305 days."""
    warn_outside(
        "the weekly cow", "milk_kg", checked("milk_kg", milk_kg, high=20_000), eq.P["eq4_min"], eq.P["eq4_max"]
    )
    week = np.arange(1, P["cycle_weeks"] + 1)
    gestation = np.maximum(week - (P["cycle_weeks"] - P["gestation_weeks"]), 0)
    day = (P[f"{calving}_calving_day"] + 7 * week - 4 - 1) % eq.DAYS_PER_YEAR + 1  # the middle of the week
    grazing = (day >= P["turnout_day"]) & (day < P["housing_day"])
    grass = np.where(day < P["late_grass_day"], "dairy_pasture_april_july", "dairy_pasture_august_october")
    ration = parameters.rows("rations", "ration").loc[np.where(grazing, grass, "dairy_trough")]

    milk = _lactation_curve(milk_kg, parity, week, gestation)
    activity = np.where(grazing, P["activity_grazing"], P["activity_housed"])
    ufl = P["maintenance"] * _at_yield(f"{parity}_weight", milk_kg) ** 0.75 * activity + P["milk"] * milk
    ufl += np.where(gestation > 0, P["gestation"] * P["calf_weight"] * np.exp(P["gestation_rate"] * gestation), 0)
    if parity == "primiparous":
        age_months = P["first_calving_months"] + 7 * week * 12 / eq.DAYS_PER_YEAR
        ufl += np.maximum(P["growth"] - P["growth_decline"] * age_months, 0)

    me_mcal = eq.metabolisable_energy_mcal(eq.net_energy_mcal(ufl), ration["kl"])
    me_mj = me_mcal * eq.P["mj_per_mcal"]
    with extrapolations():  # the paper itself carries equation 2 down to the dry cow
        trough = np.where(
            milk >= eq.P["eq2_max"],
            100 * eq.equation_1(me_mj) / me_mj,
            eq.equation_2(np.minimum(milk, eq.P["eq2_max"])),
        )
    ym = np.where(grazing, ration["ym_pct"], trough)
    return pd.DataFrame(
        {
            "week": week.astype(int),
            "ration": ration.index,
            "milk_kg_per_day": milk,
            "ufl_per_day": ufl,
            "ym_pct": ym,
            "ch4_kg": 7 * eq.methane_kg(me_mcal, ym),
        }
    )


def factor(milk_kg: ArrayLike) -> Array:
    """Methane in kg over 365 days, for the herd's mix of parities and calving dates."""

    def of_herd(milk: float) -> float:
        young = _at_yield("primiparous_share", milk)
        parities: dict[Parity, float] = {"primiparous": young, "multiparous": 1 - young}
        calvings: dict[Calving, float] = {"autumn": P["autumn_calvings"], "spring": 1 - P["autumn_calvings"]}
        cycle = sum(
            parities[parity] * calvings[calving] * weeks(milk, parity, calving)["ch4_kg"].sum()
            for parity in parities
            for calving in calvings
        )
        return cycle * eq.DAYS_PER_YEAR / (7 * P["cycle_weeks"])

    return np.vectorize(of_herd, otypes=[float])(milk_kg)
