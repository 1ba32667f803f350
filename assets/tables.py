"""The paper's tables 1 to 7: as published for 2007, and for every year."""

from functools import partial
from typing import Any

import methods.inventory.emissions
from assets import display
from assets.inventory import Emissions
from assets.results import Run, Stage
from assets.stage import Part, stage
from methods.inventory import breaks, published, tables
from methods.review import checks
from methods.review.breaks import unlisted_breaks
from schemas.inventory import YEARLY


def _latest_year(name: str, result: Stage) -> dict[str, Any]:
    """The whole table of the latest year, as its preview."""
    rows = result.tables[name]
    latest = rows[rows["year"] == rows["year"].max()]
    shown = latest.drop(columns=["row_order", "row_id", "label_fr"]).round(1)
    return {"dagster/row_count": len(rows), "preview": display.as_text(shown)}


YEARLY_TABLES = [
    Part(table.name, "tables", table.description, ["emissions"], partial(_latest_year, table.name), table.name)
    for table in YEARLY.values()
]


@stage(
    "results",
    shows="published.table_6",
    checks={"published": "Every printed cell is equal to ours, within rounding, or a listed misprint."},
)
def published_edition(run: Run) -> Stage:
    """Tables 1 to 7 of Vermorel et al. 2008 from their printed inputs, and their reconciliation."""
    edition = published.edition()
    return Stage(edition, checks.check_misprints(edition["published.reconciliation"]))


@stage(
    "results",
    parts=YEARLY_TABLES,
    checks={
        "totals": "The total of each table equals the sum of its categories.",
        "breaks": "Neither a species nor the total steps from one year to the next, but at a known break (a warning).",
    },
)
def series(run: Run, emissions: Emissions) -> Stage:
    """Totals by species in every year, their changes, and the known breaks in the statistics."""
    rows = emissions.emissions
    by_number = tables.paper_tables(rows)
    mirrored = {YEARLY[number].name: table for number, table in by_number.items()}
    totals = methods.inventory.emissions.series(rows, run.settings.gwp)
    known_breaks = breaks.known_breaks(totals)
    trends = {"series": totals, "series_breaks": known_breaks, "changes": methods.inventory.emissions.changes(rows)}
    return Stage(mirrored | trends, checks.check_totals(by_number, rows) + unlisted_breaks(totals, known_breaks))
