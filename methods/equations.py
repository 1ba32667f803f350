"""The equations of Vermorel et al. 2008. Every function takes numbers or arrays.

The chain for cattle and sheep: feed units, net energy, metabolisable energy (ME), Y'm, methane.
Y'm is methane energy in per cent of ME. Coefficients and ranges are in `parameters/equations.csv`.
"""

from numpy.typing import ArrayLike

from methods import parameters
from methods.common.guards import Array, checked, warn_outside
from schemas._messages import as_str, tr

DAYS_PER_YEAR = 365
P = parameters.values("equations")
MCAL_PER_KG_METHANE = P["methane_kcal_per_litre"] / P["methane_g_per_litre"]
HIGHEST_MILK_FOR_EQUATION_2 = 88  # kg a day; above it, Y'm is negative


def _fitted(equation: str, name: str, values: ArrayLike, high: float = float("inf")) -> Array:
    """`values`, refused if impossible, and with a warning if outside the range of an equation such as `eq7_goat`."""
    array = checked(name, values, high=high)
    number = equation.removeprefix("eq").partition("_")[0]
    warn_outside(
        as_str(tr("equation {number}", number=number)), name, array, P[f"{equation}_min"], P[f"{equation}_max"]
    )
    return array


def net_energy_mcal(feed_units: ArrayLike, unit: str = "UFL") -> Array:
    """Net energy, in Mcal, of feed units for milk (UFL) or for meat (UFV)."""
    if unit not in ("UFL", "UFV"):
        raise ValueError(f"unit: found {unit!r}; expected UFL or UFV")
    return checked("feed_units", feed_units) * P[f"mcal_per_{unit.lower()}"]


def metabolisable_energy_mcal(net_mcal: ArrayLike, efficiency: ArrayLike) -> Array:
    """Metabolisable energy, in Mcal. `efficiency` is kl for UFL and kmf for UFV."""
    return checked("net_mcal", net_mcal) / checked("efficiency", efficiency, high=1, above=True)


def methane_kg(energy_mcal: ArrayLike, methane_pct: ArrayLike = 100) -> Array:
    """Kg of the methane that holds `methane_pct` of an energy: Y'm of ME, or for horses a share of DE."""
    share = checked("methane_pct", methane_pct, high=100) / 100
    return checked("energy_mcal", energy_mcal) * share / MCAL_PER_KG_METHANE


def equation_1(me_mj_per_day: ArrayLike) -> Array:
    """Methane, in MJ a day, of a dairy cow at the trough that gives 15 kg of milk a day or more."""
    return P["eq1_intercept"] + P["eq1_slope"] * _fitted("eq1", "me_mj_per_day", me_mj_per_day)


def equation_2(milk_kg_per_day: ArrayLike) -> Array:
    """Y'm, in % of ME, of a dairy cow at the trough that gives less than 15 kg of milk a day."""
    milk = _fitted("eq2", "milk_kg_per_day", milk_kg_per_day, HIGHEST_MILK_FOR_EQUATION_2)
    return P["eq2_ym"] + P["eq2_slope"] * (P["eq2_max"] - milk)


def equation_3(digestibility_pct: ArrayLike) -> Array:
    """Y'm, in % of ME, of cattle on grass, from its energy digestibility."""
    return P["eq3_intercept"] + P["eq3_slope"] * _fitted("eq3", "digestibility_pct", digestibility_pct, 100)


def equation_4(milk_kg_per_year: ArrayLike) -> Array:
    """Methane of a dairy cow, in kg a year."""
    return P["eq4_intercept"] + P["eq4_slope"] * _fitted("eq4", "milk_kg_per_year", milk_kg_per_year)


def equation_5(me_mj_per_day: ArrayLike) -> Array:
    """Methane, in MJ a day, of growing cattle on a classic ration."""
    return P["eq5_intercept"] + P["eq5_slope"] * _fitted("eq5", "me_mj_per_day", me_mj_per_day)


def equation_6(digestibility_pct: ArrayLike) -> Array:
    """Y'm, in % of ME, of sheep on grass, from its energy digestibility."""
    return P["eq6_intercept"] + P["eq6_slope"] * _fitted("eq6", "digestibility_pct", digestibility_pct, 100)


def equation_7_goats(milk_kg_per_day: ArrayLike, live_weight_kg: ArrayLike) -> Array:
    """Methane of a goat, in Mcal a day. The milk is at 35 g of fat per kg."""
    milk = _fitted("eq7_goat", "milk_kg_per_day", milk_kg_per_day)
    return P["eq7_goat_milk"] * milk + P["eq7_goat_weight"] * checked("live_weight_kg", live_weight_kg, above=True)


def equation_7_horses(
    crude_fibre_pct: ArrayLike, crude_protein_pct: ArrayLike, soluble_carbohydrate_pct: ArrayLike
) -> Array:
    """Methane of a horse in per cent of digestible energy, from the make-up of the dry matter.

    This is our reading: as printed, a stray 28.4 makes the result negative.
    """
    fibre = _fitted("eq7_horse", "crude_fibre_pct", crude_fibre_pct, 100)
    protein = checked("crude_protein_pct", crude_protein_pct, high=100)
    sugars = checked("soluble_carbohydrate_pct", soluble_carbohydrate_pct, high=100)
    checked("crude_fibre_pct + crude_protein_pct + soluble_carbohydrate_pct", fibre + protein + sugars, high=100)
    slopes = P["eq7_horse_fibre"] * fibre + P["eq7_horse_protein"] * protein + P["eq7_horse_carbohydrate"] * sugars
    return checked(
        as_str(tr("methane given by crude_fibre_pct and soluble_carbohydrate_pct")), P["eq7_horse_intercept"] + slopes
    )


def equation_8(digestible_residue_kg: ArrayLike) -> Array:
    """Methane of an adult pig, in kg."""
    return P["eq8_slope"] * checked("digestible_residue_kg", digestible_residue_kg)


def equation_9(digestible_residue_kg: ArrayLike) -> Array:
    """Methane of a growing pig, in kg."""
    return P["eq9_slope"] * checked("digestible_residue_kg", digestible_residue_kg)


def goat_factor(milk_kg_per_year: ArrayLike, category_id: str = "dairy_goats") -> Array:
    """Equation 7 over a year, in kg, at the paper's weight for the category."""
    goat = parameters.rows("goats", "category_id").loc[category_id]
    milk = checked("milk_kg_per_year", milk_kg_per_year) / DAYS_PER_YEAR
    return methane_kg(equation_7_goats(milk, goat["live_weight_kg"]) * goat["days"])


def goat_formula(milk_kg_per_year: float, category_id: str = "dairy_goats") -> str:
    """The calculation of `goat_factor`, written out with its figures."""
    goat = parameters.rows("goats", "category_id").loc[category_id]
    formula = tr(
        "({per_milk:g} × {milk:,.1f} kg of milk / {year} + {per_weight:g} × {weight} kg) Mcal × {days} days / "
        "{energy:.3f} Mcal/kg",
        per_milk=P["eq7_goat_milk"],
        milk=milk_kg_per_year,
        year=DAYS_PER_YEAR,
        per_weight=P["eq7_goat_weight"],
        weight=goat["live_weight_kg"],
        days=goat["days"],
        energy=MCAL_PER_KG_METHANE,
    )
    return as_str(formula)


def cow_formula(milk_kg_per_year: float) -> str:
    """The calculation of equation 4, written out with its figures."""
    return as_str(
        tr(
            "{intercept:g} + {slope:g} × {milk:,.1f} kg of milk",
            intercept=P["eq4_intercept"],
            slope=P["eq4_slope"],
            milk=milk_kg_per_year,
        )
    )
