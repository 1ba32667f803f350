"""The paper's tables 1 to 7: as published for 2007, and for every year."""

import dagster as dg
import pandas as pd

import methods.inventory.emissions
from assets._checks import checks_of
from assets._io_manager import stored
from assets._step import step
from assets.resources import RunSettings
from assets.results import Stage
from methods.inventory import breaks, published, tables
from methods.review import checks
from methods.review.breaks import unlisted_breaks
from schemas.inventory import YEARLY


def _yearly_table(number: int) -> dg.AssetsDefinition:
    declared = YEARLY[number]

    def table(emissions: pd.DataFrame) -> pd.DataFrame:
        return tables.paper_tables(emissions, [number])[number]

    table.__name__ = declared.name
    return dg.asset(group_name="tables", description=declared.description, **stored(declared.name))(step(table))


table_1, table_2, table_3, table_4, table_5, table_6, table_7 = map(_yearly_table, YEARLY)


@dg.asset(group_name="results", **stored("series"))
@step
def series(
    settings: RunSettings,
    emissions: pd.DataFrame,
    table_1: pd.DataFrame,
    table_2: pd.DataFrame,
    table_3: pd.DataFrame,
    table_4: pd.DataFrame,
    table_5: pd.DataFrame,
    table_6: pd.DataFrame,
    table_7: pd.DataFrame,
) -> Stage:
    """Totals by species in every year, their changes and the known breaks. It hands on tables 1 to 7, once checked."""
    by_number = dict(enumerate([table_1, table_2, table_3, table_4, table_5, table_6, table_7], start=1))
    totals = methods.inventory.emissions.series(emissions, settings.gwp)
    known_breaks = breaks.known_breaks(totals)
    changes = methods.inventory.emissions.changes(emissions)
    mirrored = {YEARLY[number].name: table for number, table in by_number.items()}
    findings = checks.check_totals(by_number, emissions) + unlisted_breaks(totals, known_breaks)
    listed = {"series_breaks": known_breaks, "category_breaks": breaks._category_breaks()}
    return Stage(mirrored | listed | {"series": totals, "changes": changes}, findings)


@dg.asset(group_name="results", **stored("published.table_6"))
@step
def published_edition() -> Stage:
    """Tables 1 to 7 of Vermorel et al. 2008 from their printed inputs, and their reconciliation."""
    edition = published.edition()
    return Stage(edition, checks.check_misprints(edition["published.reconciliation"]))


_series_checks = checks_of(
    series,
    totals="The total of each table equals the sum of its categories.",
    breaks="Neither a species nor the total steps from one year to the next, but at a known break (a warning).",
)
_published_checks = checks_of(
    published_edition, published="Every printed cell is equal to ours, within rounding, or a listed misprint."
)
