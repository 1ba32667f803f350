"""A factor from a feeding calendar: the methane of each period, by the relation that its ration names."""

from typing import Any

import pandas as pd

from methods import equations as eq
from methods import inra_2018, parameters
from methods.common.guards import ImpossibleValueError, checked, extrapolations
from methods.review import feeding
from schemas import codes
from schemas._messages import as_str, fill, join, tr
from schemas._phrases import at, lowered, one_of
from schemas.columns import SPECIES_NAMES
from schemas.findings import Finding, InputError, quoted, suggestion

MJ_PER_MCAL = eq.P["mj_per_mcal"]
HIGHEST_ENERGY_MCAL = 150  # a day; beyond it, the figure is in another unit
HIGHEST_YM_PCT = 25
HEAVIEST_GOAT_KG = 200
_ONE_CALENDAR = ["category_id", "first_year", "last_year"]

Period = Any  # a row of the calendar sheet


def factors(calendar: pd.DataFrame) -> tuple[pd.DataFrame, list[Finding]]:
    """The factors of a calendar sheet, in kg a head, and the warnings about it."""
    if calendar.empty:
        return pd.DataFrame(), []
    periods = with_daily_methane(calendar)
    derived = calendar_factors(periods).assign(daily=lambda rows: rows["daily_kg"])  # its name in release 1.0
    findings = feeding.extrapolated_rations(periods)
    return derived, findings + feeding.short_calendars(derived) + feeding.cut_calendars(derived)


def with_daily_methane(calendar: pd.DataFrame) -> pd.DataFrame:
    """The periods with `daily_kg` of methane, and the `extrapolations` that it took. Refuses every bad one at once."""
    problems, daily_kg, extrapolated = [], [], []
    for period in calendar.itertuples():
        try:
            _check_ration(period)
            with extrapolations() as messages:
                daily_kg.append(daily_methane_kg(period))
            extrapolated.append(tuple(messages))
        except ImpossibleValueError as error:
            problems.append(tr("{where}: {problem}", where=at(period.file, period.place), problem=error))
    if problems:
        raise InputError(*problems)
    return calendar.assign(daily_kg=daily_kg, extrapolations=extrapolated)


def calendar_factors(periods: pd.DataFrame) -> pd.DataFrame:
    """One factor for each category and range of years, in kg a head.

    As in the paper, it is the sum over the calendar for young animals that are counted once in their life,
    and otherwise the mean over 365 days. A young doe's first two months are on milk: a calendar with no
    period of milk stands for her other ten.
    """
    return pd.DataFrame([_factor(calendar) for _, calendar in periods.groupby(_ONE_CALENDAR, dropna=False)])


def _factor(periods: pd.DataFrame) -> dict[str, Any]:
    first = periods.iloc[0]
    days = periods["days"].sum()
    methane_kg = (periods["daily_kg"] * periods["days"]).sum()
    term = tr("{days:g} days × {grams:.1f} g ({ration})")
    terms = [fill(term, days=row.days, grams=1000 * row.daily_kg, ration=row.ration) for row in periods.itertuples()]
    formula = join(terms, " + ")
    year_days = _days_to_scale_to(first["category_id"], periods)
    if year_days:
        methane_kg = methane_kg * year_days / days
        formula = tr("({formula}) × {year} / {days:g} days", formula=formula, year=year_days, days=days)
    references = list(periods["reference"].dropna().unique()) or [tr("The compiler's feeding calendar")]
    if (periods["ration"] == "inra_2018").any():
        references.append(tr("INRA 2018's equation, second-hand"))
    reference = join(references, "; ")
    factor = {"ef_kg_ch4_per_head": methane_kg, "formula": formula.en, "reference": reference.en}
    factor |= {"formula_fr": formula.fr, "reference_fr": reference.fr}
    return {**first, **factor, "calendar_days": days, "scaled_to_days": year_days}


def _days_to_scale_to(category: str, periods: pd.DataFrame) -> int:
    """The days of a year in which the category is as its calendar describes it; 0 if the calendar is a whole life."""
    if codes.categories().at[category, "factor_basis"] == "life":
        return 0
    goats = parameters.rows("goats", "category_id")
    if category not in goats.index:
        return eq.DAYS_PER_YEAR
    has_its_own_milk_period = (periods["ration"] == "milk").any()
    return eq.DAYS_PER_YEAR if has_its_own_milk_period else goats.at[category, "days"]


def _check_ration(period: Period) -> None:
    rations = parameters.rows("rations", "ration")
    species = codes.categories().at[period.category_id, "species"]
    allowed = rations.index[rations["species"].str.contains(species)]
    if period.ration not in allowed:
        hint = suggestion(period.ration, allowed)
        raise ImpossibleValueError(
            tr(
                "found the ration {ration}; expected one for {species}{hint}",
                ration=quoted(period.ration),
                species=lowered(SPECIES_NAMES[species]),
                hint=hint,
            )
        )


def daily_methane_kg(period: Period) -> float:
    """The methane of one animal, in kg a day. `period` is a row of the calendar sheet."""
    ration = parameters.rows("rations", "ration").loc[period.ration]
    match ration["relation"]:
        case "none":
            return 0.0
        case "equation_7_goats":
            return _goat_kg(period)
        case "equation_7_horses":
            return _horse_kg(period)
        case "equation_8":
            return float(eq.equation_8(_digestible_residue_kg(period)))
        case "equation_9":
            return float(eq.equation_9(_digestible_residue_kg(period)))
        case "inra_2018":
            return _by_inra_2018_kg(period)
    return _cattle_or_sheep_kg(period, ration)


def _by_inra_2018_kg(period: Period) -> float:
    for unused in ("energy_per_day", "ym_pct"):
        if pd.notna(getattr(period, unused)):
            raise ImpossibleValueError(
                tr("{column}: found it with the ration inra_2018, which works from dry matter", column=unused)
            )
    dry_matter_kg = checked("feed_kg_per_day", period.feed_kg_per_day, above=True)
    make_up = (period.concentrate_pct, period.organic_matter_pct, period.om_digestibility_pct)
    return float(inra_2018.methane_g_per_day(dry_matter_kg, period.live_weight_kg, *make_up)) / 1000


def _goat_kg(period: Period) -> float:
    gives_no_milk = pd.isna(period.milk_kg_per_day) and period.category_id != "dairy_goats"
    milk_kg = 0 if gives_no_milk else period.milk_kg_per_day
    weight_kg = checked("live_weight_kg", period.live_weight_kg, high=HEAVIEST_GOAT_KG, above=True)
    methane_mcal = eq.equation_7_goats(milk_kg, weight_kg)
    return float(eq.methane_kg(methane_mcal))


def _horse_kg(period: Period) -> float:
    methane_pct = eq.equation_7_horses(
        period.crude_fibre_pct, period.crude_protein_pct, period.soluble_carbohydrate_pct
    )
    digestible_mcal = _energy_mcal(period, {"Mcal DE": 1, "MJ DE": 1 / MJ_PER_MCAL})
    return float(eq.methane_kg(digestible_mcal, methane_pct))


def _digestible_residue_kg(period: Period) -> float:
    feed_kg = checked("feed_kg_per_day", period.feed_kg_per_day)
    return float(feed_kg * checked("digestible_residue_pct", period.digestible_residue_pct) / 100)


def _cattle_or_sheep_kg(period: Period, ration: pd.Series) -> float:
    mcal_per_unit = {
        "Mcal ME": 1,
        "MJ ME": 1 / MJ_PER_MCAL,
        "UFL": float(eq.metabolisable_energy_mcal(eq.net_energy_mcal(1, "UFL"), ration["kl"])),
        "UFV": float(eq.metabolisable_energy_mcal(eq.net_energy_mcal(1, "UFV"), eq.P["kmf"])),
    }
    metabolisable_mcal = _energy_mcal(period, mcal_per_unit)
    ym_pct = _ym_pct(period, ration, metabolisable_mcal * MJ_PER_MCAL)
    return float(eq.methane_kg(metabolisable_mcal, ym_pct))


def _energy_mcal(period: Period, mcal_per_unit: dict[str, float]) -> float:
    """The daily intake, which the period must give in one of these units."""
    intake = _energy_as_typed(period)
    if period.energy_unit not in mcal_per_unit:
        raise ImpossibleValueError(
            tr(
                "energy_unit: found {found}; expected {units}",
                found=period.energy_unit,
                units=one_of(mcal_per_unit),
            )
        )
    intake_mcal = intake * mcal_per_unit[period.energy_unit]
    return float(checked(as_str(tr("daily energy in Mcal")), intake_mcal, high=HIGHEST_ENERGY_MCAL))


def _energy_as_typed(period: Period) -> float:
    if pd.isna(period.feed_kg_per_day):
        return float(checked("energy_per_day", period.energy_per_day, above=True))
    if pd.notna(period.energy_per_day):
        raise ImpossibleValueError(tr("found both energy_per_day and feed_kg_per_day; expected one of them"))
    return float(period.feed_kg_per_day * checked("energy_per_kg", period.energy_per_kg, above=True))


def _ym_pct(period: Period, ration: pd.Series, me_mj: float) -> Any:
    """Y'm: methane energy in per cent of metabolisable energy."""
    if pd.notna(period.ym_pct) and ration["relation"] != "user":
        raise ImpossibleValueError(
            tr("ym_pct: found it with the ration {ration}; expected the ration measured", ration=period.ration)
        )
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
            return checked("ym_pct", period.ym_pct, high=HIGHEST_YM_PCT)
    return ration["ym_pct"]
