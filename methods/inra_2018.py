"""Methane of a ruminant in INRA's 2018 feeding system (Sauvant et al. 2011). Every function takes numbers or arrays.

Second-hand: we know the equation from other implementations that agree, not from the book. It is no part of the
paper's method, and serves only the rations that name it. Coefficients are in `parameters/inra_2018.csv`.
"""

from numpy.typing import ArrayLike

from methods import parameters
from methods.common.guards import Array, checked, warn_outside

P = parameters.values("inra_2018")
NAME = "INRA 2018's equation"
HIGHEST_INTAKE_PCT = 10  # of live weight; beyond it, a figure is in another unit
LOWEST_SHARE_PCT = 20  # of organic matter, and of its digestibility; under it, a share was given for a percentage


def methane_g_per_kg_dom(intake_pct_of_weight: ArrayLike, concentrate_share: ArrayLike) -> Array:
    """Grams of methane per kg of digestible organic matter.

    The arguments are INRA's NI, the dry matter eaten in % of live weight, and PCO, its share of concentrate (0 to 1).
    """
    intake = checked("intake_pct_of_weight", intake_pct_of_weight, high=HIGHEST_INTAKE_PCT, above=True)
    concentrate = checked("concentrate_share", concentrate_share, high=1)
    warn_outside(NAME, "intake_pct_of_weight", intake, P["intake_min"], P["intake_max"])
    warn_outside(NAME, "concentrate_share", concentrate, 0, P["concentrate_max"])

    from_intake = P["intake"] * intake + P["intake_squared"] * intake**2
    from_concentrate = P["concentrate"] * concentrate + P["concentrate_squared"] * concentrate**2
    from_both = P["interaction"] * intake * concentrate
    return P["intercept"] + from_intake + from_concentrate + from_both


def methane_g_per_day(
    dry_matter_kg_per_day: ArrayLike,
    live_weight_kg: ArrayLike,
    concentrate_pct: ArrayLike,
    organic_matter_pct: ArrayLike,
    om_digestibility_pct: ArrayLike,
) -> Array:
    """Grams of methane a day. Concentrate and organic matter are in % of the dry matter."""
    dry_matter_kg = checked("dry_matter_kg_per_day", dry_matter_kg_per_day, above=True)
    intake_pct = 100 * dry_matter_kg / checked("live_weight_kg", live_weight_kg, above=True)
    concentrate_share = checked("concentrate_pct", concentrate_pct, high=100) / 100
    organic_share = checked("organic_matter_pct", organic_matter_pct, LOWEST_SHARE_PCT, 100) / 100
    digestible_share = checked("om_digestibility_pct", om_digestibility_pct, LOWEST_SHARE_PCT, 100) / 100
    digestible_kg = dry_matter_kg * organic_share * digestible_share
    return digestible_kg * methane_g_per_kg_dom(intake_pct, concentrate_share)
