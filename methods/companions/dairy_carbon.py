"""The carbon balance of a dairy cow (Rencontres Recherches Ruminants 2007). CO2 closes it by difference."""

import pandas as pd

from methods import equations, parameters, tier2
from methods.common.gases import CH4_PER_C
from methods.common.guards import extrapolations
from schemas.companions import FLOWS
from schemas.findings import Finding, InputError
from schemas.table import Tables

P = parameters.values("dairy_carbon")
COLUMNS = [column.name for column in FLOWS]
EXAMPLES_FILE = "parameters/dairy_carbon_systems.csv"


def balance(periods: pd.DataFrame) -> pd.DataFrame:
    """Adds each flow, in kg of carbon over the period, to rows of the ration sheet."""
    intake, concentrate = periods["dry_matter_kg_per_day"], periods["concentrate_pct"]
    slope, constant = (periods["forage"].map(lambda f, n=name: P[f"faeces_{f}_{n}"]) for name in ("slope", "constant"))
    faecal_matter = (
        P["faeces_indigestible"] * intake * periods["indigestible_om_g_per_kg"] / 1000
        + P["faeces_concentrate"] * concentrate
        + P["faeces_concentrate_square"] * concentrate**2
        + slope * intake
        + constant
    )
    fermentable_kg = intake * (periods["pdie_g_per_kg"] - periods["pdia_g_per_kg"]) / P["microbial_protein"] / 1000
    standard_milk = periods["milk_kg_per_day"] * (
        P["standard_milk_constant"] + P["standard_milk_fat"] * periods["fat_pct"]
    )
    grams_a_day = {
        "ingested": intake * periods["carbon_g_per_kg"],
        "milk": P["milk_carbon"] * standard_milk,
        "faeces": 1000 * P["faeces_carbon"] * faecal_matter,
        "urine": P["urea_carbon"] * periods["urea_n_g_per_day"]
        + P["other_urine_carbon"] * periods["other_urine_n_g_per_day"],
        "methane": P["methane_carbon"] * fermentable_kg,
        "reserves": P["reserves_carbon"] * periods["ufl_balance_per_day"],
    }
    flows = pd.DataFrame({f"{name}_kg_c": grams * periods["days"] / 1000 for name, grams in grams_a_day.items()})
    flows["foetus_kg_c"] = P["foetus_carbon"] * periods["gestation_pct"] / 100
    flows["co2_kg_c"] = flows["ingested_kg_c"] - flows.drop(columns="ingested_kg_c").sum(axis=1)

    impossible = {
        "more carbon leaving than ingested, which leaves none for CO2": flows["co2_kg_c"] <= 0,
        "an intake so low that the faecal equation is negative": flows["faeces_kg_c"] <= 0,
        "pdia_g_per_kg above pdie_g_per_kg": fermentable_kg < 0,
        "PDI values that imply more fermentable matter than intake": fermentable_kg > intake,
    }
    if problems := [
        f"{row.file}, {row.place}: found {reason}; expected a possible balance"
        for reason, rows in impossible.items()
        for row in periods[rows].itertuples()
    ]:
        raise InputError(*problems)
    return pd.concat([periods, flows], axis=1)


def dairy_carbon(given: pd.DataFrame) -> tuple[Tables, list[Finding]]:
    """The paper's two systems, then the user's, by period and scaled to 365 days."""
    examples = parameters.rows("dairy_carbon_systems").assign(is_example=True, file=EXAMPLES_FILE, place="examples")
    periods = balance(pd.concat([examples, given.assign(is_example=False)], ignore_index=True))
    periods["milk_yield_kg"] = periods["milk_kg_per_day"] * periods["days"]
    sums = periods.groupby(["is_example", "system"], sort=False)[["days", "milk_yield_kg", *COLUMNS]].sum()
    years = sums.mul(equations.DAYS_PER_YEAR / sums["days"], axis=0).reset_index()
    with extrapolations() as messages:
        by_equation_4 = equations.equation_4(years["milk_yield_kg"])
    french = "Bilan carbone de la vache : un rendement sort du domaine de validité de l'équation 4."
    findings = [Finding("warning", "companions", f"Dairy carbon balance: {message}.", french) for message in messages]
    findings += [
        Finding(
            "warning",
            "companions",
            f"Dairy carbon balance: {system} has {days:g} days; it is scaled up to a year.",
            f"Bilan carbone de la vache : « {system} » compte {days:g} jours, extrapolés à l'année.",
        )
        for (_, system), days in sums["days"].items()
        if days < equations.DAYS_PER_YEAR - 1
    ]
    years = years.assign(
        milk_share_pct=100 * years["milk_kg_c"] / years["ingested_kg_c"],
        balance_kg_ch4_per_head=years["methane_kg_c"] * CH4_PER_C,
        equation_4_kg_ch4_per_head=by_equation_4,
        tier2_kg_ch4_per_head=tier2.dairy_cow(years["milk_yield_kg"]),
    )
    return {"dairy_carbon_periods": periods, "dairy_carbon_balance": years}, findings
