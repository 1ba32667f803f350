"""The user's own factors, typed or derived from a feeding calendar, and the years that each one covers."""

from dataclasses import dataclass
from typing import Any

import pandas as pd

from methods.common.figure import Figure, Key
from schemas._messages import as_str, fill, tr
from schemas._phrases import at
from schemas.findings import InputError, Text


@dataclass(frozen=True)
class OwnFactor:
    """`figure` is in kg CH4 per head and year. `years` are those of the series that it covers."""

    category_id: str
    years: list[int]
    figure: Figure
    reference: str

    @property
    def where(self) -> str:
        return as_str(at(self.figure.file, self.figure.place))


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
    as_supplied = tr("{kg:g}, as supplied", kg=row.ef_kg_ch4_per_head)
    formula = _in_both_languages(row, "formula") if hasattr(row, "formula") else as_str(as_supplied)
    figure = Figure(row.ef_kg_ch4_per_head, "user", row.file, rule, formula, row.place)
    return OwnFactor(row.category_id, covered, figure, _in_both_languages(row, "reference"))


def _in_both_languages(row: Any, column: str) -> str:
    english = getattr(row, column)
    return as_str(Text(english, getattr(row, f"{column}_fr", english)))


def _has_reversed_years(row: Any) -> bool:
    return pd.notna(row.first_year) and pd.notna(row.last_year) and row.first_year > row.last_year


def _reversed_years(row: Any) -> Text:
    pattern = tr("{where}: found the years {first} to {last}; expected first_year before last_year")
    return fill(pattern, where=at(row.file, row.place), first=row.first_year, last=row.last_year)


def _disagreements(factors: list[OwnFactor]) -> list[Text]:
    first_given = by_year_and_category(factors)
    problems = []
    for factor in factors:
        for year in factor.years:
            other = first_given[year, factor.category_id]
            if other.figure.value != factor.figure.value:
                pattern = tr("{where}: found a factor for {category} in {year}, as at {other}; expected one")
                problems.append(
                    fill(pattern, where=factor.where, category=factor.category_id, year=year, other=other.where)
                )
                break
    return problems
