"""Our figures beside the printed factors, the weekly cow, Tier 1, Tier 2 and France's reports."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methods import equations as eq
from methods import parameters, tier1, tier2, weekly_dairy
from methods.common import paper
from methods.common.guards import ImpossibleValueError
from schemas._messages import tr
from schemas._phrases import at
from schemas.findings import InputError

TIER_1 = "tier1"  # the name of its series in `comparison`
FITTED_YIELDS_KG = np.arange(4000.0, 10_001, 1000)  # those on which the paper fitted equation 4


class _Derived(NamedTuple):
    derived_kg_ch4_per_head: float
    printed_kg_ch4_per_head: float | None
    formula: str
    reference: str


def derived_factors() -> pd.DataFrame:
    """The factors that follow from the paper's equations beside the printed ones, in kg a head and year."""
    factors = _suckler_cows() | _dairy_cows() | _goats()
    return pd.DataFrame([{"category_id": name, **factor._asdict()} for name, factor in factors.items()])


def _suckler_cows() -> dict[str, _Derived]:
    """Each of the paper's four kinds of cow, then their mean."""
    kinds = {cow.kind: _suckler_cow(cow) for cow in parameters.rows("suckler_cows").itertuples()}
    with_calf = eq.P["suckler_with_calf"]
    primiparous = eq.P["suckler_primiparous"]
    barren = eq.P["suckler_barren"]
    weights = {
        "multiparous": with_calf * (1 - primiparous),
        "primiparous": with_calf * primiparous,
        "barren": (1 - with_calf) * barren,
        "calf_lost": (1 - with_calf) * (1 - barren),
    }
    reference = f"{paper.REFERENCE}, section 3.2; our assumption that half the others are barren"
    return _with_their_mean("suckler_cows", kinds, weights, reference)


def _suckler_cow(cow: Any) -> _Derived:
    """From the feed units that she eats at the trough and at pasture."""
    rations = parameters.rows("rations", "ration")
    methane_kg, terms = 0.0, []
    for ration, ufl in (("suckler_trough", cow.trough_ufl), ("suckler_pasture", cow.pasture_ufl)):
        kl, ym_pct = rations.at[ration, "kl"], rations.at[ration, "ym_pct"]
        energy_mcal = eq.metabolisable_energy_mcal(eq.net_energy_mcal(ufl), kl)
        methane_kg += float(eq.methane_kg(energy_mcal, ym_pct))
        terms.append(f"{ufl} UFL × {eq.P['mcal_per_ufl']} / {kl} × {ym_pct:g} %")
    formula = f"({' + '.join(terms)}) / {eq.MCAL_PER_KG_METHANE:.3f} Mcal/kg"
    return _Derived(methane_kg, cow.printed_kg, formula, cow.reference)


def _dairy_cows() -> dict[str, _Derived]:
    """Equation 4 for the cows in milk recording and for the others, then their mean."""
    reference = f"{paper.REFERENCE}, section 3.1d"
    kinds, weights = {}, {}
    for kind in ("recorded", "unrecorded"):
        milk_kg = eq.P[f"{kind}_yield"]
        kinds[kind] = _Derived(float(eq.equation_4(milk_kg)), None, eq.cow_formula(milk_kg), reference)
        weights[kind] = eq.P[f"{kind}_cows"]
    return _with_their_mean("dairy_cows", kinds, weights, reference)


def _goats() -> dict[str, _Derived]:
    factors = {}
    for goat in parameters.rows("goats").itertuples():
        category, milk_kg = goat.category_id, goat.milk_kg_per_year
        methane_kg = float(eq.goat_factor(milk_kg, category))
        factors[category] = _Derived(methane_kg, _printed(category), eq.goat_formula(milk_kg, category), goat.reference)
    return factors


def _with_their_mean(
    category: str, kinds: Mapping[str, _Derived], weights: Mapping[str, float], reference: str
) -> dict[str, _Derived]:
    total_weight = sum(weights.values())
    terms = [(weights[kind] / total_weight, factor.derived_kg_ch4_per_head) for kind, factor in kinds.items()]
    mean_kg = sum(share * methane_kg for share, methane_kg in terms)
    formula = " + ".join(f"{share:.3f} × {methane_kg:.2f}" for share, methane_kg in terms)
    named = {f"{category}_{kind}": factor for kind, factor in kinds.items()}
    return named | {category: _Derived(mean_kg, _printed(category), formula, reference)}


def _printed(category: str) -> float:
    return paper.inputs().at[category, "ef_kg_ch4_per_head"]


def weekly_dairy_check() -> pd.DataFrame:
    """The weekly cow beside equation 4, in kg a head and year, at the seven yields on which the paper fitted it."""
    weekly_kg = weekly_dairy.factor(FITTED_YIELDS_KG)
    equation_kg = eq.equation_4(FITTED_YIELDS_KG)
    return pd.DataFrame(
        {
            "milk_yield_kg": FITTED_YIELDS_KG,
            "weekly_kg_ch4_per_head": weekly_kg,
            "equation_4_kg_ch4_per_head": equation_kg,
            "gap_pct": 100 * (weekly_kg / equation_kg - 1),
        }
    )


def dairy_cross_check(emissions: pd.DataFrame) -> pd.DataFrame:
    """Each year's dairy cow by our method, Tier 2 and Tier 1, in kg a head and year."""
    cows = emissions[emissions["category_id"] == "dairy_cows"]
    try:
        by_tier2 = tier2.dairy_cow(cows["milk_yield_kg"])
    except ImpossibleValueError as error:
        row = cows.loc[cows["milk_yield_kg"].idxmax()]
        raise InputError(
            tr(
                "{file}: an impossible milk yield in {year} ({error})",
                file=row["ef_file"],
                year=row["year"],
                error=error,
            )
        ) from error
    return cows.assign(
        ours_kg_ch4_per_head=cows["ef_kg_ch4_per_head"],
        tier2_kg_ch4_per_head=by_tier2,
        tier1_kg_ch4_per_head=tier1.france()["dairy_cattle"],
    )


def comparison(emissions: pd.DataFrame, present: pd.DataFrame, reported: pd.DataFrame) -> pd.DataFrame:
    """Our yearly total beside each reported series and Tier 1, in kt.

    `present` holds the animals present, by year and IPCC class.
    """
    _refuse_the_name_of_tier_1(reported)
    others = pd.concat([reported, _tier_1_series(present)]).rename(columns={"ch4_kt": "other_ch4_kt"})
    ours_kt = emissions.groupby("year")["ch4_t"].sum() / 1000
    rows = others.join(ours_kt.rename("ours_ch4_kt"), on="year", how="inner")
    rows["gap_pct"] = 100 * (rows["ours_ch4_kt"] / rows["other_ch4_kt"] - 1)
    return rows.sort_values(["year", "series"])


def _tier_1_series(present: pd.DataFrame) -> pd.DataFrame:
    factors_kg = pd.Series(tier1.france())[present.columns]
    total_kt = (present * factors_kg).sum(axis=1) / 1e6
    return total_kt.rename("ch4_kt").reset_index().assign(series=TIER_1, file=tier1.FILE)


def _refuse_the_name_of_tier_1(reported: pd.DataFrame) -> None:
    namesakes = reported[reported["series"] == TIER_1]
    if len(namesakes):
        where = at(namesakes["file"].iloc[0], namesakes["place"].iloc[0])
        raise InputError(
            tr("{where}: found the series '{name}', which is ours; expected another name", where=where, name=TIER_1)
        )
