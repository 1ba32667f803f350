"""A factor from a feeding calendar: the methane of each period, by the relation that its ration names."""

from typing import Any

import pandas as pd

from methods import equations as eq
from methods import parameters
from methods.common.guards import ImpossibleValueError, checked, extrapolations
from schemas import codes
from schemas.findings import Finding, InputError, suggestion

MJ_PER_MCAL = eq.P["mj_per_mcal"]


def _energy_mcal(period: Any, kind: str, kl: float = float("nan")) -> float:
    """Daily intake of metabolisable (ME) or digestible (DE) energy."""
    if pd.notna(period.energy_per_day) and pd.notna(period.feed_kg_per_day):
        raise ImpossibleValueError("found both energy_per_day and feed_kg_per_day; expected one of them")
    if pd.notna(period.feed_kg_per_day):
        energy = period.feed_kg_per_day * checked("energy_per_kg", period.energy_per_kg, above=True)
    else:
        energy = checked("energy_per_day", period.energy_per_day, above=True)
    scales = {f"Mcal {kind}": 1, f"MJ {kind}": 1 / MJ_PER_MCAL}
    if kind == "ME":
        for unit, efficiency in (("UFL", kl), ("UFV", eq.P["kmf"])):
            scales[unit] = float(eq.metabolisable_energy_mcal(eq.net_energy_mcal(1, unit), efficiency))
    if period.energy_unit not in scales:
        raise ImpossibleValueError(f"energy_unit: found {period.energy_unit}; expected {' or '.join(scales)}")
    return float(checked("daily energy in Mcal", energy * scales[period.energy_unit], high=150))


def daily_methane_kg(period: Any) -> float:
    """`period` is a row of the calendar sheet."""
    ration = parameters.rows("rations", "ration").loc[period.ration]
    match ration["relation"]:
        case "none":
            return 0.0
        case "equation_7_goats":
            milk = (
                0 if pd.isna(period.milk_kg_per_day) and period.category_id != "dairy_goats" else period.milk_kg_per_day
            )
            return float(eq.methane_kg(eq.equation_7_goats(milk, period.live_weight_kg)))
        case "equation_7_horses":
            share = eq.equation_7_horses(
                period.crude_fibre_pct, period.crude_protein_pct, period.soluble_carbohydrate_pct
            )
            return float(eq.methane_kg(_energy_mcal(period, "DE"), share))
        case "equation_8" | "equation_9" as relation:
            feed = checked("feed_kg_per_day", period.feed_kg_per_day)
            residue = feed * checked("digestible_residue_pct", period.digestible_residue_pct) / 100
            return float(eq.equation_8(residue) if relation == "equation_8" else eq.equation_9(residue))
    energy = _energy_mcal(period, "ME", ration["kl"])
    return float(eq.methane_kg(energy, _ym(period, ration, energy * MJ_PER_MCAL)))


def _ym(period: Any, ration: pd.Series, me_mj: float) -> Any:
    if pd.notna(period.ym_pct) and ration["relation"] != "user":
        raise ImpossibleValueError(f"ym_pct: found it with the ration {period.ration}; expected the ration measured")
    match ration["relation"]:
        case "equations_1_2" if checked("milk_kg_per_day", period.milk_kg_per_day) < eq.P["eq2_max"]:
            return eq.equation_2(period.milk_kg_per_day)
        case "equations_1_2":
            return 100 * eq.equation_1(me_mj) / me_mj
        case "equation_3":
            return eq.equation_3(period.digestibility_pct)
        case "equation_5":
            return 100 * eq.equation_5(me_mj) / me_mj
        case "equation_6":
            return eq.equation_6(period.digestibility_pct)
        case "user":
            return checked("ym_pct", period.ym_pct, high=25)
    return ration["ym_pct"]


def factors(calendar: pd.DataFrame) -> tuple[pd.DataFrame, list[Finding]]:
    """One factor for each category and range of years.

    As in the paper, it is the sum over the calendar for young animals that are counted once in their life,
    and otherwise the mean over 365 days.
    """
    rations = parameters.rows("rations", "ration")
    problems, findings, daily = [], [], {}
    for period in calendar.itertuples():
        where = f"{period.file}, {period.place}"
        species = codes.categories().at[period.category_id, "species"]
        allowed = rations.index[rations["species"].str.contains(species)]
        if period.ration not in allowed:
            hint = suggestion(period.ration, allowed)
            problems.append(f"{where}: found the ration {period.ration!r}; expected one for {species}{hint}")
            continue
        try:
            with extrapolations() as messages:
                daily[period.Index] = daily_methane_kg(period)
        except ImpossibleValueError as error:
            problems.append(f"{where}: {error}")
            continue
        french = f"{period.file} : une ration de « {period.period} » sort du domaine de validité de son équation."
        findings += [Finding("warning", "factors", f"{where}: {message}.", french) for message in messages]
    if problems:
        raise InputError(*problems)

    rows = []
    periods = calendar.assign(daily=pd.Series(daily, dtype=float))
    for (category, *_), group in periods.groupby(["category_id", "first_year", "last_year"], dropna=False):
        first, days = group.iloc[0], group["days"].sum()
        value = (group["daily"] * group["days"]).sum()
        formula = " + ".join(f"{p.days:g} days × {1000 * p.daily:.1f} g ({p.ration})" for p in group.itertuples())
        animal = codes.categories().loc[category]
        if animal["factor_basis"] == "year":
            value, formula = (value * eq.DAYS_PER_YEAR / days, f"({formula}) × {eq.DAYS_PER_YEAR} / {days:g} days")
            if days < eq.DAYS_PER_YEAR - 1 and animal["species"] != "pigs":
                en = f"{first['file']}: the calendar of {category} has {days:g} days; it is scaled up to a year."
                fr = f"{animal['label_fr']} : calendrier de {days:g} jours, extrapolé à l'année."
                findings.append(Finding("warning", "factors", en, fr))
        reference = "; ".join(group["reference"].dropna().unique()) or "The compiler's feeding calendar"
        rows.append({**first, "ef_kg_ch4_per_head": value, "formula": formula, "reference": reference})
    return pd.DataFrame(rows), findings
