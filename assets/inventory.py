"""Observations to statistics, headcounts, factors and emissions."""

from dataclasses import dataclass

import pandas as pd

import methods.factors.yearly
import methods.herd.statistics
import methods.inventory.emissions
from assets.inputs import Observations
from assets.results import Run, Stage
from assets.stage import stage
from methods.herd import bridge
from methods.review import checks, coverage, faostat_corrections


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


@stage("inventory", checks={"coverage": "Every year has final figures of its own, with nothing carried over."})
def statistics(run: Run, observations: Observations) -> Statistics:
    """One complete set of national figures for each year: Agreste, FAOSTAT spliced to it, and ECUS."""
    figures = methods.herd.statistics.national_statistics(observations.observations)
    corrections = faostat_corrections.statuses(figures, observations.observations)
    findings = coverage.findings(figures, observations.observations) + faostat_corrections.lapsed(corrections)
    return Statistics({"faostat_corrections": corrections}, findings, statistics=figures)


@stage("inventory")
def headcounts(run: Run, statistics: Statistics) -> Headcounts:
    """The headcount of the paper's 53 categories in each year, through the bridge."""
    return Headcounts(headcounts=bridge.headcounts(statistics.statistics))


@stage("inventory", checks={"factors": "Every factor is the paper's, within the range of its equation."})
def factors(run: Run, statistics: Statistics, observations: Observations) -> Factors:
    """The factor of each category in each year: printed, from milk yield, or the user's."""
    forms = observations.forms
    rows, findings = methods.factors.yearly.factors(statistics.statistics, forms.factors, forms.calendar)
    return Factors(factors=rows, findings=findings)


@stage(
    "inventory",
    checks={
        "categories": "Every year has all 53 categories.",
        "jumps": "No headcount or factor changes implausibly from one year to the next (a warning).",
    },
)
def emissions(run: Run, headcounts: Headcounts, factors: Factors) -> Emissions:
    """Headcount times factor, for each category and year, with the origin of both."""
    rows = methods.inventory.emissions.emissions(headcounts.headcounts, factors.factors)
    return Emissions(emissions=rows, findings=checks.complete_categories(rows) + checks.jumps(rows))
