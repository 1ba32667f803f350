"""Our figures beside the printed factors, the weekly cow, Tier 1, Tier 2 and France's reports."""

import numpy as np
import pandas as pd

from methods import equations as eq
from methods import parameters, tier1, tier2, weekly_dairy
from methods.common import paper
from methods.common.guards import ImpossibleValueError
from schemas.findings import InputError


def derived_factors() -> pd.DataFrame:
    printed, rations, p = paper.inputs()["ef_kg_ch4_per_head"], parameters.rows("rations", "ration"), eq.P
    rows: dict[str, tuple[float, float | None, str, str]] = {}
    for kind, cow in parameters.rows("suckler_cows", "kind").iterrows():
        ufl, ration = cow[["trough_ufl", "pasture_ufl"]], rations.loc[["suckler_trough", "suckler_pasture"]]
        value = eq.methane_kg(eq.metabolisable_energy_mcal(eq.net_energy_mcal(ufl), ration["kl"]), ration["ym_pct"])
        terms = " + ".join(
            f"{units} UFL × {p['mcal_per_ufl']} / {kl} × {ym:g} %"
            for units, kl, ym in zip(ufl, ration["kl"], ration["ym_pct"], strict=True)
        )
        formula = f"({terms}) / {eq.MCAL_PER_KG_METHANE:.3f} Mcal/kg"
        rows[f"suckler_cows_{kind}"] = value.sum(), cow["printed_kg"], formula, cow["reference"]

    def add_mean(name: str, weights: dict[str, float], reference: str) -> None:
        shares = {f"{name}_{kind}": weight / sum(weights.values()) for kind, weight in weights.items()}
        formula = " + ".join(f"{share:.3f} × {rows[kind][0]:.2f}" for kind, share in shares.items())
        rows[name] = (sum(share * rows[kind][0] for kind, share in shares.items()), printed[name], formula, reference)

    calved, young, barren = p["suckler_with_calf"], p["suckler_primiparous"], p["suckler_barren"]
    kinds = {"multiparous": calved * (1 - young), "primiparous": calved * young}
    kinds |= {"barren": (1 - calved) * barren, "calf_lost": (1 - calved) * (1 - barren)}
    add_mean("suckler_cows", kinds, f"{paper.REFERENCE}, section 3.2; our assumption that half the others are barren")

    reference = f"{paper.REFERENCE}, section 3.1d"
    for kind in ("recorded", "unrecorded"):
        milk = p[f"{kind}_yield"]
        rows[f"dairy_cows_{kind}"] = float(eq.equation_4(milk)), None, eq.cow_formula(milk), reference
    add_mean("dairy_cows", {kind: p[f"{kind}_cows"] for kind in ("recorded", "unrecorded")}, reference)

    for name, goat in parameters.rows("goats", "category_id").iterrows():
        milk = goat["milk_kg_per_year"]
        rows[name] = (float(eq.goat_factor(milk, name)), printed[name], eq.goat_formula(milk, name), goat["reference"])
    columns = ["category_id", "derived_kg_ch4_per_head", "printed_kg_ch4_per_head", "formula", "reference"]
    return pd.DataFrame([(name, *row) for name, row in rows.items()], columns=columns)


def weekly_dairy_check() -> pd.DataFrame:
    """At the seven yields on which the paper fitted equation 4."""
    milk = np.arange(4000.0, 10_001, 1000)
    weekly, line = weekly_dairy.factor(milk), eq.equation_4(milk)
    return pd.DataFrame(
        {
            "milk_yield_kg": milk,
            "weekly_kg_ch4_per_head": weekly,
            "equation_4_kg_ch4_per_head": line,
            "gap_pct": 100 * (weekly / line - 1),
        }
    )


def dairy_cross_check(emissions: pd.DataFrame) -> pd.DataFrame:
    cows = emissions[emissions["category_id"] == "dairy_cows"]
    try:
        by_tier2 = tier2.dairy_cow(cows["milk_yield_kg"])
    except ImpossibleValueError as error:
        row = cows.loc[cows["milk_yield_kg"].idxmax()]
        raise InputError(f"{row['ef_file']}: an impossible milk yield in {row['year']} ({error})") from error
    return cows.assign(
        ours_kg_ch4_per_head=cows["ef_kg_ch4_per_head"],
        tier2_kg_ch4_per_head=by_tier2,
        tier1_kg_ch4_per_head=tier1.france()["dairy_cattle"],
    )


def comparison(emissions: pd.DataFrame, present: pd.DataFrame, reported: pd.DataFrame) -> pd.DataFrame:
    """`present` holds the animals present, by year and IPCC class."""
    for row in reported[reported["series"] == "tier1"].head(1).itertuples():
        raise InputError(f"{row.file}, {row.place}: found the series 'tier1', which is ours; expected another name")
    by_tier1 = (present * pd.Series(tier1.france())[present.columns]).sum(axis=1) / 1e6
    computed = by_tier1.rename("ch4_kt").reset_index().assign(series="tier1", file=tier1.FILE)
    others = pd.concat([reported, computed]).rename(columns={"ch4_kt": "other_ch4_kt"})
    ours = (emissions.groupby("year")["ch4_t"].sum() / 1000).rename("ours_ch4_kt")
    rows = others.join(ours, on="year", how="inner").sort_values(["year", "series"])
    return rows.assign(gap_pct=100 * (rows["ours_ch4_kt"] / rows["other_ch4_kt"] - 1))
