"""IPCC 2006 Tier 2 for cattle (volume 4, equations 10.3 to 10.21). Every argument is a number or an array."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from methods import parameters
from methods.common.guards import Array, checked
from methods.equations import DAYS_PER_YEAR

P = parameters.values("ipcc")
LOWEST_DIGESTIBILITY = 38  # below it, the ratio REG is negative


class Tier2(NamedTuple):
    """Net energies and gross energy are in MJ a day, the factor in kg a year."""

    ne_maintenance: Array
    ne_activity: Array
    ne_lactation: Array
    ne_pregnancy: Array
    ne_growth: Array
    rem: Array
    reg: Array
    gross_energy: Array
    factor: Array


def _ratio(name: str, de: Array) -> Array:
    """REM or REG: the net energy for maintenance or for growth in a unit of digestible energy."""
    return P[f"{name}_constant"] + de * (P[f"{name}_linear"] + P[f"{name}_square"] * de) + P[f"{name}_inverse"] / de


def tier2(
    weight_kg: ArrayLike,
    de_pct: ArrayLike,
    ym_pct: ArrayLike,
    *,
    cfi: ArrayLike = P["cfi_other"],
    ca: ArrayLike = P["ca_stall"],
    milk_kg_per_day: ArrayLike = 0,
    fat_pct: ArrayLike = P["dairy_fat"],
    pregnant_share: ArrayLike = 0,
    gain_kg_per_day: ArrayLike = 0,
    mature_weight_kg: ArrayLike | None = None,
    c_growth: ArrayLike = P["c_female"],
) -> Tier2:
    """An animal's net and gross energies, in MJ a day, and its factor, in kg of methane a year.

    `mature_weight_kg` is needed as soon as an animal grows.
    """
    weight = checked("weight_kg", weight_kg, high=2000, above=True)
    de = checked("de_pct", de_pct, LOWEST_DIGESTIBILITY, 100)
    gain = checked("gain_kg_per_day", gain_kg_per_day, high=5)
    if mature_weight_kg is None:
        mature_weight_kg = np.nan if gain.any() else weight
    mature = checked("mature_weight_kg", mature_weight_kg, above=True) * checked("c_growth", c_growth, above=True)

    maintenance = checked("cfi", cfi, high=1, above=True) * _three_quarters(weight)
    activity = checked("ca", ca, high=1) * maintenance
    milk_energy = P["milk"] + P["milk_fat"] * checked("fat_pct", fat_pct, high=15)
    lactation = checked("milk_kg_per_day", milk_kg_per_day, high=150) * milk_energy
    pregnancy = P["pregnancy"] * checked("pregnant_share", pregnant_share, high=1) * maintenance
    growth = P["growth"] * _three_quarters(weight / mature) * gain ** P["growth_exponent"]

    rem, reg = _ratio("rem", de), _ratio("reg", de)
    digestible = (maintenance + activity + lactation + pregnancy) / rem + growth / reg
    gross = digestible * 100 / de
    factor = gross * checked("ym_pct", ym_pct, high=25) * (DAYS_PER_YEAR / 100 / P["methane_mj_per_kg"])
    return Tier2(maintenance, activity, lactation, pregnancy, growth, rem, reg, gross, factor)


def _three_quarters(values: Array) -> Array:
    root = np.sqrt(values)  # two square roots are quicker than one power
    return root * np.sqrt(root)


def dairy_cow(milk_kg_per_year: ArrayLike) -> Array:
    """The factor of the IPCC's Western European dairy cow at another yield, in kg of methane a year."""
    return tier2(
        P["dairy_weight"],
        P["dairy_de"],
        P["dairy_ym"],
        cfi=P["cfi_lactating"],
        milk_kg_per_day=checked("milk_kg_per_year", milk_kg_per_year) / DAYS_PER_YEAR,
        pregnant_share=P["dairy_pregnant"],
    ).factor
