"""The carbon balance of a dairy cow (Rencontres Recherches Ruminants 2007). CO2 closes it by difference."""

import pandas as pd

from methods import equations, parameters, tier2
from methods.common.gases import CH4_PER_C
from methods.common.guards import extrapolations
from methods.review.companions import review_dairy_carbon
from schemas._messages import tr
from schemas._phrases import at
from schemas.companions import FLOWS, FLOWS_PER_KG_OF_MILK
from schemas.findings import Finding, InputError
from schemas.table import Tables

P = parameters.values("dairy_carbon")
COLUMNS = [column.name for column in FLOWS]
EXAMPLES_FILE = "parameters/dairy_carbon_systems.csv"
G_PER_KG = 1000
OPTIONAL = ("protein_pct", "lactose_pct", "age_months")  # columns of the ration sheet


def dairy_carbon(given: pd.DataFrame) -> tuple[Tables, list[Finding]]:
    """The tables of `carbon_tables`, and the warnings that they call for."""
    tables = carbon_tables(given)
    return tables, review_dairy_carbon(tables)


def carbon_tables(given: pd.DataFrame) -> Tables:
    """Kg of carbon a cow, by period and over 365 days, for our two examples and then the user's systems."""
    examples = parameters.rows("dairy_carbon_systems").assign(is_example=True, file=EXAMPLES_FILE, place="examples")
    rations = pd.concat([examples, given.assign(is_example=False)], ignore_index=True)
    periods = balance(rations)
    periods["milk_yield_kg"] = periods["milk_kg_per_day"] * periods["days"]
    years = _with_methane(_per_kg_of_milk(_over_a_year(periods)))
    return {"dairy_carbon_periods": periods, "dairy_carbon_balance": years}


def balance(periods: pd.DataFrame) -> pd.DataFrame:
    """Adds each flow, in kg of carbon over the period, to rows of the ration sheet."""
    periods = periods.assign(**{name: float("nan") for name in OPTIONAL if name not in periods})
    growth = _growth_carbon(periods)  # null without an age
    grams_a_day = {
        "ingested_kg_c": periods["dry_matter_kg_per_day"] * periods["carbon_g_per_kg"],
        "milk_kg_c": _milk_carbon(periods),
        "faeces_kg_c": _faecal_carbon(periods),
        "urine_kg_c": _urine_carbon(periods),
        "methane_kg_c": P["methane_carbon"] * _fermentable_matter(periods),
        "reserves_kg_c": P["reserves_carbon"] * periods["ufl_balance_per_day"] + growth.fillna(0),
    }
    flows = pd.DataFrame(grams_a_day).mul(periods["days"], axis=0) / G_PER_KG
    flows["foetus_kg_c"] = P["foetus_carbon"] * periods["gestation_pct"] / 100
    leaving = flows.drop(columns="ingested_kg_c").sum(axis=1)
    flows["co2_kg_c"] = flows["ingested_kg_c"] - leaving
    flows["growth_kg_c"] = growth * periods["days"] / G_PER_KG  # a part of the reserves
    _refuse_impossible(periods, flows)
    return pd.concat([periods, flows], axis=1)


def _milk_carbon(periods: pd.DataFrame) -> pd.Series:
    """Grams a day: from the milk's fat, protein and lactose where protein is given; else from milk at 4 % fat."""
    percent_of_carbon = (
        P["fat_carbon"] * periods["fat_pct"]
        + P["protein_carbon"] * periods["protein_pct"]
        + P["lactose_carbon"] * periods["lactose_pct"].fillna(P["lactose_pct"])
    )
    by_composition = percent_of_carbon / 100 * G_PER_KG
    correction = P["standard_milk_constant"] + P["standard_milk_fat"] * periods["fat_pct"]
    by_fat_alone = P["milk_carbon"] * correction
    return periods["milk_kg_per_day"] * by_composition.fillna(by_fat_alone)


def _growth_carbon(periods: pd.DataFrame) -> pd.Series:
    """Grams a day that a young cow stores by growing. The paper gives no formula: this is INRA's need for growth."""
    inra = parameters.values("weekly_dairy")
    growth_ufl = (inra["growth"] - inra["growth_decline"] * periods["age_months"]).clip(lower=0)
    return P["reserves_carbon"] * growth_ufl


def _faecal_carbon(periods: pd.DataFrame) -> pd.Series:
    """Grams a day, by the paper's equation, whose last two terms depend on the forage."""
    intake, concentrate = periods["dry_matter_kg_per_day"], periods["concentrate_pct"]
    indigestible_kg = intake * periods["indigestible_om_g_per_kg"] / G_PER_KG
    slope = periods["forage"].map(lambda forage: P[f"faeces_{forage}_slope"])
    constant = periods["forage"].map(lambda forage: P[f"faeces_{forage}_constant"])
    faecal_matter_kg = (
        P["faeces_indigestible"] * indigestible_kg
        + P["faeces_concentrate"] * concentrate
        + P["faeces_concentrate_square"] * concentrate**2
        + slope * intake
        + constant
    )
    return P["faeces_carbon"] * faecal_matter_kg * G_PER_KG


def _urine_carbon(periods: pd.DataFrame) -> pd.Series:
    """Grams a day, from the nitrogen in urine."""
    with_urea = P["urea_carbon"] * periods["urea_n_g_per_day"]
    return with_urea + P["other_urine_carbon"] * periods["other_urine_n_g_per_day"]


def _fermentable_matter(periods: pd.DataFrame) -> pd.Series:
    """Kg of organic matter fermented in the rumen a day, from the microbial protein that it allows."""
    microbial_protein_g = periods["dry_matter_kg_per_day"] * (periods["pdie_g_per_kg"] - periods["pdia_g_per_kg"])
    return microbial_protein_g / P["microbial_protein"] / G_PER_KG


def _refuse_impossible(periods: pd.DataFrame, flows: pd.DataFrame) -> None:
    fermentable_kg = _fermentable_matter(periods)
    impossible = {
        tr("more carbon leaving than ingested, which leaves none for CO2"): flows["co2_kg_c"] <= 0,
        tr("an intake so low that the faecal equation is negative"): flows["faeces_kg_c"] <= 0,
        tr("pdia_g_per_kg above pdie_g_per_kg"): fermentable_kg < 0,
        tr("PDI values that imply more fermentable matter than intake"): fermentable_kg
        > periods["dry_matter_kg_per_day"],
        tr("lactose_pct without protein_pct"): periods["lactose_pct"].notna() & periods["protein_pct"].isna(),
    }
    problems = [
        tr("{where}: found {reason}; expected a possible balance", where=at(row.file, row.place), reason=reason)
        for reason, is_faulty in impossible.items()
        if is_faulty.any()
        for row in periods[is_faulty].itertuples()
    ]
    if problems:
        raise InputError(*problems)


def _over_a_year(periods: pd.DataFrame) -> pd.DataFrame:
    """The sum of each system's periods, scaled to 365 days."""
    added = ["days", "milk_yield_kg", *COLUMNS, "growth_kg_c"]
    sums = periods.groupby(["is_example", "system"], sort=False)[added].sum(min_count=1)
    years = sums.mul(equations.DAYS_PER_YEAR / sums["days"], axis=0).reset_index()
    return years.assign(milk_share_pct=100 * years["milk_kg_c"] / years["ingested_kg_c"])


def _per_kg_of_milk(years: pd.DataFrame) -> pd.DataFrame:
    """Adds the main flows in grams of carbon per kg of milk; null for a cow that gives none."""
    milk_kg = years["milk_yield_kg"].where(years["milk_yield_kg"] > 0)
    grams = {column.name: G_PER_KG * years[f"{flow}_kg_c"] / milk_kg for flow, column in FLOWS_PER_KG_OF_MILK.items()}
    return years.assign(**grams)


def _with_methane(years: pd.DataFrame) -> pd.DataFrame:
    """Adds kg of methane a year: from the balance, and from the milk yield by two other methods."""
    with extrapolations():  # the review words them
        by_equation_4 = equations.equation_4(years["milk_yield_kg"])
    by_balance = years["methane_kg_c"] * CH4_PER_C
    by_tier_2 = tier2.dairy_cow(years["milk_yield_kg"])
    return years.assign(
        balance_kg_ch4_per_head=by_balance,
        equation_4_kg_ch4_per_head=by_equation_4,
        tier2_kg_ch4_per_head=by_tier_2,
        gap_to_tier2_pct=100 * (by_balance / by_tier_2 - 1),
    )
