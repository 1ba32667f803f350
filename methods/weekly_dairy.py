"""The dairy cow of section 3.1, week by week from one calving to the next. A check on equation 4, and a tool.

The paper also corrects for digestive interactions, for which we have no source.
"""

from functools import cache
from typing import Literal, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from methods import equations as eq
from methods import parameters
from methods.common.guards import Array, checked, extrapolations, warn_outside
from schemas._messages import as_str, tr

P = parameters.values("weekly_dairy")
HIGHEST_YIELD_KG = 20_000
WEEK = np.arange(1, P["cycle_weeks"] + 1)  # since calving
GESTATION_WEEK = np.maximum(WEEK - (P["cycle_weeks"] - P["gestation_weeks"]), 0)  # 0 until she conceives
Parity = Literal["primiparous", "multiparous"]
Calving = Literal["autumn", "spring"]


class _Season(NamedTuple):
    """Where the cow is in each week of her cycle, and what she eats there."""

    is_grazing: NDArray[np.bool_]
    ration: NDArray[np.str_]
    kl: Array
    pasture_ym_pct: Array


def factor(milk_kg: ArrayLike) -> Array:
    """Methane in kg over 365 days, for the herd's mix of parities and calving dates."""
    return np.vectorize(_herd_factor, otypes=[float])(milk_kg)


def weeks(milk_kg: float, parity: Parity, calving: Calving) -> pd.DataFrame:
    """One row a week for a cow that gives `milk_kg` in 305 days: her ration, milk, UFL, Y'm and kg of methane."""
    _check_yield(milk_kg)
    return pd.DataFrame(_cycle(milk_kg, parity, calving))


def live_weight_kg(milk_kg: float) -> float:
    """The mean weight of the herd's cows at a yield, over both parities."""
    return sum(share * _at_yield(f"{parity}_weight", milk_kg) for parity, share in _parities(milk_kg).items())


def _check_yield(milk_kg: float) -> None:
    possible = checked("milk_kg", milk_kg, high=HIGHEST_YIELD_KG)
    warn_outside(as_str(tr("the weekly cow")), "milk_kg", possible, eq.P["eq4_min"], eq.P["eq4_max"])


def _herd_factor(milk_kg: float) -> float:
    _check_yield(milk_kg)
    calvings: dict[Calving, float] = {"autumn": P["autumn_calvings"], "spring": 1 - P["autumn_calvings"]}
    cycle_kg = sum(
        parity_share * calving_share * _cycle(milk_kg, parity, calving)["ch4_kg"].sum()
        for parity, parity_share in _parities(milk_kg).items()
        for calving, calving_share in calvings.items()
    )
    return cycle_kg * eq.DAYS_PER_YEAR / (7 * P["cycle_weeks"])


def _parities(milk_kg: float) -> dict[Parity, float]:
    primiparous = _at_yield("primiparous_share", milk_kg)
    return {"primiparous": primiparous, "multiparous": 1 - primiparous}


def _cycle(milk_kg: float, parity: Parity, calving: Calving) -> dict[str, NDArray]:
    season = _season(calving)
    daily_milk_kg = _lactation_curve(milk_kg, parity)
    weight_kg = _at_yield(f"{parity}_weight", milk_kg)
    ufl = _maintenance_ufl(weight_kg, season) + P["milk"] * daily_milk_kg + _gestation_ufl() + _growth_ufl(parity)
    me_mcal = eq.metabolisable_energy_mcal(eq.net_energy_mcal(ufl), season.kl)
    ym_pct = np.where(season.is_grazing, season.pasture_ym_pct, _trough_ym_pct(me_mcal, daily_milk_kg))
    return {
        "week": WEEK.astype(int),
        "ration": season.ration,
        "milk_kg_per_day": daily_milk_kg,
        "ufl_per_day": ufl,
        "ym_pct": ym_pct,
        "ch4_kg": 7 * eq.methane_kg(me_mcal, ym_pct),
    }


@cache
def _season(calving: Calving) -> _Season:
    days_since_calving = 7 * WEEK - 4  # in the middle of the week
    day_of_year = (P[f"{calving}_calving_day"] + days_since_calving - 1) % eq.DAYS_PER_YEAR + 1
    is_grazing = (day_of_year >= P["turnout_day"]) & (day_of_year < P["housing_day"])
    grass = np.where(day_of_year < P["late_grass_day"], "dairy_pasture_april_july", "dairy_pasture_august_october")
    names = np.where(is_grazing, grass, "dairy_trough")
    rations = parameters.rows("rations", "ration").loc[names]
    return _Season(is_grazing, names, rations["kl"].to_numpy(), rations["ym_pct"].to_numpy())


def _at_yield(name: str, milk_kg: float) -> float:
    """The paper gives weights and renewal at 5,000 and 10,000 kg; we draw a straight line through them."""
    position = (milk_kg - P["low_yield"]) / (P["high_yield"] - P["low_yield"])
    return P[f"{name}_low"] + position * (P[f"{name}_high"] - P[f"{name}_low"])


def _lactation_curve(milk_kg: float, parity: Parity) -> Array:
    """Kg of milk a day."""

    def term(name: str, weeks: Array) -> Array:
        return P[f"{parity}_{name}"] * np.exp(-P[f"{parity}_{name}_rate"] * weeks)

    shape = term("decline", WEEK) - term("rise", WEEK) - term("gestation", P["curve_gestation_weeks"] - GESTATION_WEEK)
    daily_kg = milk_kg / P[f"{parity}_divisor"] * (P[f"{parity}_constant"] + shape)
    return np.where(P["lactation_weeks"] >= WEEK, daily_kg, 0)


def _maintenance_ufl(weight_kg: float, season: _Season) -> Array:
    activity = np.where(season.is_grazing, P["activity_grazing"], P["activity_housed"])
    return P["maintenance"] * weight_kg**0.75 * activity


def _gestation_ufl() -> Array:
    needs = P["gestation"] * P["calf_weight"] * np.exp(P["gestation_rate"] * GESTATION_WEEK)
    return np.where(GESTATION_WEEK > 0, needs, 0)


def _growth_ufl(parity: Parity) -> Array:
    if parity != "primiparous":
        return np.zeros_like(WEEK)
    age_months = P["first_calving_months"] + 7 * WEEK * 12 / eq.DAYS_PER_YEAR
    return np.maximum(P["growth"] - P["growth_decline"] * age_months, 0)


def _trough_ym_pct(me_mcal: Array, daily_milk_kg: Array) -> Array:
    """Equation 1 from 15 kg of milk a day, and equation 2 below."""
    me_mj = me_mcal * eq.P["mj_per_mcal"]
    threshold_kg = eq.P["eq2_max"]
    with extrapolations():  # the paper itself carries equation 2 down to the dry cow
        by_equation_1 = 100 * eq.equation_1(me_mj) / me_mj
        by_equation_2 = eq.equation_2(np.minimum(daily_milk_kg, threshold_kg))
    return np.where(daily_milk_kg >= threshold_kg, by_equation_1, by_equation_2)
