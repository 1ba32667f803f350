"""The user's own factors, typed or derived from a feeding calendar, and the years that each one covers."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from methods.common.figure import Figure, Key
from schemas.findings import InputError


@dataclass(frozen=True)
class OwnFactor:
    """`figure` is in kg CH4 per head and year. `years` are those of the series that it covers."""

    category_id: str
    years: list[int]
    figure: Figure
    reference: str

    @property
    def where(self) -> str:
        return f"{self.figure.file}, {self.figure.place}"


def own_factors(supplied: pd.DataFrame, derived: pd.DataFrame, years: list[int]) -> list[OwnFactor]:
    """The rows of the factor sheet, then the factors of feeding calendars. Two that disagree stop the run."""
    rows = [(row, "supplied") for row in supplied.itertuples()]
    rows += [(row, "feeding_calendar") for row in derived.itertuples()]
    factors = [_own_factor(row, rule, years) for row, rule in rows]
    problems = [_reversed_years(row) for row, _ in rows if _has_reversed_years(row)] + _disagreements(factors)
    if problems:
        raise InputError(*problems)
    return factors


def by_year_and_category(factors: list[OwnFactor]) -> dict[Key, OwnFactor]:
    """The first factor given for each year and category."""
    found: dict[Key, OwnFactor] = {}
    for factor in factors:
        for year in factor.years:
            found.setdefault((year, factor.category_id), factor)
    return found


def _own_factor(row: Any, rule: str, years: list[int]) -> OwnFactor:
    first_year = years[0] if pd.isna(row.first_year) else row.first_year
    last_year = years[-1] if pd.isna(row.last_year) else row.last_year
    covered = [year for year in years if first_year <= year <= last_year]
    formula = getattr(row, "formula", f"{row.ef_kg_ch4_per_head:g}, as supplied")
    figure = Figure(row.ef_kg_ch4_per_head, "user", row.file, rule, formula, row.place)
    return OwnFactor(row.category_id, covered, figure, row.reference)


def _has_reversed_years(row: Any) -> bool:
    return pd.notna(row.first_year) and pd.notna(row.last_year) and row.first_year > row.last_year


def _reversed_years(row: Any) -> str:
    found = f"the years {row.first_year} to {row.last_year}"
    return f"{row.file}, {row.place}: found {found}; expected first_year before last_year"


def _disagreements(factors: list[OwnFactor]) -> list[str]:
    first_given = by_year_and_category(factors)
    problems = []
    for factor in factors:
        for year in factor.years:
            other = first_given[year, factor.category_id]
            if other.figure.value != factor.figure.value:
                found = f"a factor for {factor.category_id} in {year}, as at {other.where}"
                problems.append(f"{factor.where}: found {found}; expected one")
                break
    return problems
