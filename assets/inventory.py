"""Observations to headcounts, factors, emissions and tables."""

import methods.factors.yearly
import methods.herd.statistics
import methods.inventory.emissions
from assets.stage import Run, Stage, stage
from methods.herd import bridge
from methods.inventory import published, tables
from methods.review import checks


@stage(
    "results",
    shows="published.table_6",
    checks={"published": "Every printed cell is equal to ours, within rounding, or a listed misprint."},
)
def published_edition(run: Run) -> Stage:
    """Tables 1 to 7 of Vermorel et al. 2008 from their printed inputs, and their reconciliation."""
    edition = published.edition()
    return Stage(edition, published.check_misprints(edition["published.reconciliation"]))


@stage("inventory", checks={"coverage": "Every year has final figures of its own, with nothing carried over."})
def statistics(run: Run, observations: Stage) -> Stage:
    """One complete set of national figures for each year: Agreste, FAOSTAT spliced to it, and ECUS."""
    figures, findings = methods.herd.statistics.national(observations["observations"])
    return Stage({"statistics": figures}, findings)


@stage("inventory")
def headcounts(run: Run, statistics: Stage) -> Stage:
    """The headcount of the paper's 53 categories in each year, through the bridge."""
    return Stage({"headcounts": bridge.headcounts(statistics["statistics"])})


@stage("inventory", checks={"factors": "Every factor is the paper's, within the range of its equation."})
def factors(run: Run, statistics: Stage, observations: Stage) -> Stage:
    """The factor of each category in each year: printed, from milk yield, or the user's."""
    forms = observations["forms"]
    found, findings = methods.factors.yearly.factors(statistics["statistics"], forms["factors"], forms["calendar"])
    return Stage({"factors": found}, findings)


@stage(
    "inventory",
    checks={
        "categories": "Every year has all 53 categories.",
        "jumps": "No headcount or factor changes implausibly from one year to the next (a warning).",
    },
)
def emissions(run: Run, headcounts: Stage, factors: Stage) -> Stage:
    """Headcount times factor, for each category and year, with the origin of both."""
    rows = methods.inventory.emissions.emissions(headcounts["headcounts"], factors["factors"])
    return Stage({"emissions": rows}, checks.complete_categories(rows) + checks.jumps(rows))


@stage("results", checks={"totals": "The total of each table equals the sum of its categories."})
def series(run: Run, emissions: Stage) -> Stage:
    """Tables 1 to 7 for every year, totals by species, and their changes."""
    rows = emissions["emissions"]
    mirrored = tables.paper_tables(rows)
    totals = {
        "series": methods.inventory.emissions.series(rows, run.settings.gwp),
        "changes": methods.inventory.emissions.changes(rows),
    }
    return Stage({f"table_{n}": table for n, table in mirrored.items()} | totals, tables.check_totals(mirrored, rows))
