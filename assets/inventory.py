"""Observations to statistics, headcounts, factors and emissions."""

from dataclasses import dataclass

import dagster as dg
import pandas as pd

import methods.factors.yearly
import methods.herd.statistics
import methods.inventory.emissions
from assets._checks import checks_of
from assets._io_manager import stored
from assets._step import step
from assets.inputs import Observations
from assets.results import Stage
from methods.herd import bridge
from methods.review import _slips, checks, coverage, faostat_corrections


@dataclass(kw_only=True)
class Statistics(Stage):
    statistics: pd.DataFrame


@dataclass(kw_only=True)
class Headcounts(Stage):
    headcounts: pd.DataFrame


@dataclass(kw_only=True)
class Factors(Stage):
    factors: pd.DataFrame


@dataclass(kw_only=True)
class Emissions(Stage):
    emissions: pd.DataFrame


@dg.asset(group_name="inventory", **stored("statistics"))
@step
def statistics(observations: Observations) -> Statistics:
    """One complete set of national figures for each year: Agreste, FAOSTAT spliced to it, and ECUS."""
    observed = observations.observations
    figures = methods.herd.statistics.national_statistics(observed)
    corrections = faostat_corrections.statuses(figures, observed)
    findings = coverage.findings(figures, observed) + faostat_corrections.lapsed(corrections)
    findings += _slips.findings(figures, observations["typed_figures"], observations["corrections"])
    return Statistics({"faostat_corrections": corrections}, findings, statistics=figures)


@dg.asset(group_name="inventory", **stored("headcounts"))
@step
def headcounts(statistics: pd.DataFrame) -> Headcounts:
    """The headcount of the paper's 53 categories in each year, through the bridge."""
    return Headcounts(headcounts=bridge.headcounts(statistics))


@dg.asset(group_name="inventory", **stored("factors"))
@step
def factors(statistics: pd.DataFrame, observations: Observations) -> Factors:
    """The factor of each category in each year: printed, from milk yield, or the user's."""
    forms = observations.forms
    rows, findings = methods.factors.yearly.factors(statistics, forms.factors, forms.calendar)
    return Factors(factors=rows, findings=findings)


@dg.asset(group_name="inventory", **stored("emissions"))
@step
def emissions(headcounts: pd.DataFrame, factors: pd.DataFrame) -> Emissions:
    """Headcount times factor, for each category and year, with the origin of both."""
    rows = methods.inventory.emissions.emissions(headcounts, factors)
    findings = checks.complete_categories(rows) + checks.jumps(rows)
    return Emissions(emissions=rows, findings=findings, extras={"metadata": _latest_total(rows)})


def _latest_total(rows: pd.DataFrame) -> dict[str, float]:
    """Dagster plots each number of an asset's page, from one run to the next."""
    year = int(rows["year"].max())
    return {"latest year": year, "latest year's total (t CH4)": float(rows.loc[rows["year"] == year, "ch4_t"].sum())}


_statistics_checks = checks_of(
    statistics,
    coverage="Every year has final figures of its own, with nothing carried over.",
    slips="No typed or corrected figure is far outside its item's past yearly changes (a warning).",
)
_factors_checks = checks_of(factors, factors="Every factor is the paper's, within the range of its equation.")
_emissions_checks = checks_of(
    emissions,
    categories="Every year has all 53 categories.",
    jumps="No headcount or factor changes implausibly from one year to the next (a warning).",
)
