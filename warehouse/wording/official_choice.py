"""Which of France's submissions, years and causes the sentences and the charts speak of."""

from collections import defaultdict
from math import isclose
from typing import Any, NamedTuple

import pandas as pd

from schemas.official import PERIMETERS
from warehouse.edition import Edition, once_per_edition, records

HEADCOUNT, FACTOR, UNSPLIT = "headcount_effect_kt", "factor_effect_kt", "unsplit_kt"
SMALLEST_CAUSE = 0.04  # of the sum of all effects, whatever their sign; smaller ones are lumped together
_ALIKE = 0.25  # a gap explains that of another year if the two differ by less than this share of it
NEGLIGIBLE_KT = 0.05  # it would be printed as 0.0


class Cause(NamedTuple):
    """One effect in one class. `row` is the class's row in `reported_gaps` or `reported_revisions`."""

    effect: str
    kt: float
    row: Any


class Breakdown(NamedTuple):
    """One year of one submission, by class. Only a revision may lack its `total`, or its classes."""

    classes: list[Any]
    total: Any

    @property
    def causes(self) -> list[Cause]:
        """The effects that matter, largest first."""
        effects = [
            Cause(effect, getattr(row, effect), row)
            for row in self.classes
            for effect in (HEADCOUNT, FACTOR, UNSPLIT)
            if abs(getattr(row, effect)) >= NEGLIGIBLE_KT
        ]
        threshold_kt = SMALLEST_CAUSE * sum(abs(cause.kt) for cause in effects)
        return sorted((cause for cause in effects if abs(cause.kt) >= threshold_kt), key=lambda cause: -abs(cause.kt))


@once_per_edition
def headline_gap(edition: Edition) -> Any | None:
    """The row of `reported_total_gaps` for the edition's year, or else the nearest, in the latest submission of it.

    Of two perimeters, one that we have by class comes first.
    """
    explained = {year_of_submission(row) for row in _years_with_every_class(edition)}

    def remoteness(row: Any) -> tuple:
        lacks_classes = year_of_submission(row) not in explained
        return _distance(row, edition.year), -row.submission, lacks_classes, _latest_first(row)

    return min(records(edition.tables["reported_total_gaps"]), key=remoteness, default=None)


@once_per_edition
def gap_by_class(edition: Edition) -> Breakdown | None:
    """The classes that explain the headline's gap; failing those, its own year in the latest submission that has it."""
    headline = headline_gap(edition)
    if headline is None:
        return None
    of_that_year = [row for row in _years_with_every_class(edition) if row.year == headline.year]
    return _explaining_the_headline(edition) or _by_class(edition, min(of_that_year, key=_latest_first, default=None))


@once_per_edition
def _explaining_the_headline(edition: Edition) -> Breakdown | None:
    """The nearest year with all its classes in the headline's submission, if its gap is about the same."""
    headline = headline_gap(edition)
    if headline is None:
        return None
    alike = [
        row
        for row in _years_with_every_class(edition)
        if row.submission == headline.submission and abs(row.gap_kt - headline.gap_kt) <= _ALIKE * abs(headline.gap_kt)
    ]
    nearest = min(
        alike, key=lambda row: (row.perimeter != headline.perimeter, _distance(row, headline.year)), default=None
    )
    return _by_class(edition, nearest)


def _by_class(edition: Edition, total: Any | None) -> Breakdown | None:
    return Breakdown(_rows_like(edition.tables["reported_gaps"], total), total) if total else None


def _reported_totals_kt(edition: Edition) -> dict[int, float]:
    """By year, in the headline's submission and perimeter."""
    headline = headline_gap(edition)
    rows = records(edition.tables["reported_total_gaps"], ["submission", "perimeter", "year", "reported_ch4_kt"])
    return {row.year: row.reported_ch4_kt for row in rows if headline and row[:2] == year_of_submission(headline)[:2]}


@once_per_edition
def _years_with_every_class(edition: Edition) -> list[Any]:
    """The rows of `reported_total_gaps` whose classes cover all our emissions. A few classes would mislead."""
    covered_kt: dict[tuple, float] = defaultdict(float)
    for row in records(edition.tables["reported_gaps"], ["submission", "perimeter", "year", "ours_ch4_kt"]):
        covered_kt[year_of_submission(row)] += row.ours_ch4_kt
    totals = records(edition.tables["reported_total_gaps"])
    return [row for row in totals if isclose(covered_kt[year_of_submission(row)], row.ours_ch4_kt)]


def year_of_submission(row: Any) -> tuple[int, str, int]:
    """What tells one reported year from another."""
    return row.submission, row.perimeter, row.year


def latest_revision(edition: Edition) -> Breakdown | None:
    """What the latest submission revised, in the year nearest to the edition's; a year with classes comes first."""
    table = edition.tables["reported_revisions"]
    keys = records(table, ["submission", "perimeter", "year", "is_total"])
    if not keys:
        return None
    chosen = min(keys, key=lambda row: (*_latest_first(row), row.is_total, _distance(row, edition.year)))
    rows = _rows_like(table, chosen)
    return Breakdown([row for row in rows if not row.is_total], next((row for row in rows if row.is_total), None))


def _distance(row: Any, year: int) -> tuple[int, bool]:
    """Of two years as near, the earlier is the nearer."""
    return abs(row.year - year), row.year > year


def _latest_first(row: Any) -> tuple[int, int]:
    return -row.submission, list(PERIMETERS).index(row.perimeter)


def _rows_like(table: pd.DataFrame, key: Any) -> list[Any]:
    is_the_year = (table["submission"].to_numpy() == key.submission) & (table["year"].to_numpy() == key.year)
    return [row for row in records(table[is_the_year]) if row.perimeter == key.perimeter]
