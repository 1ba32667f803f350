"""The section on the user's scenarios."""

from itertools import cycle

import pandas as pd

from schemas._messages import join, tr, tr_in
from schemas.analysis import LEVERS
from warehouse.edition import Edition, records
from warehouse.report import charts, colours
from warehouse.report.charts import Line
from warehouse.report.national import FITTED_AXIS, INVENTORY, table_of_years, total_kt
from warehouse.report.parts import Chart, Figure, Row, Section, Table, Words, cell
from warehouse.wording import _citations, _scenarios

YEARS_BEFORE = 10  # of the inventory, drawn before the first scenario starts
SCENARIOS = tr("Scenarios")


def section(edition: Edition) -> Section | None:
    """Each scenario's path beside the inventory, and its levers in its last year; None without scenarios."""
    totals = edition.tables["scenario_totals"]
    if totals.empty:
        return None
    told = [
        join([tr('Scenario "{name}".', name=name), *_scenarios.sentences(edition, rows)])
        for name, rows in totals.groupby("scenario")
    ]
    source = _citations.of_the_series(edition)
    return Section("scenarios", SCENARIOS, SCENARIOS, told, [_paths(edition, totals)], [_levers(totals)], source=source)


def _kilotonnes(rows: pd.DataFrame) -> dict[int, float]:
    return {row.year: row.ch4_t / 1000 for row in records(rows, ["year", "ch4_t"])}


def _paths(edition: Edition, totals: pd.DataFrame) -> Figure:
    first_drawn = totals["year"].min() - YEARS_BEFORE
    past = {year: kt for year, kt in total_kt(edition).items() if year >= first_drawn}
    styles = cycle(colours.LINES)
    lines: list[tuple[Words, Line]] = [(INVENTORY, Line(past, colours.INK))]
    lines += [(str(name), Line(_kilotonnes(rows), *next(styles))) for name, rows in totals.groupby("scenario")]

    title = tr("The total in each scenario")
    drawing = charts.over_years([line for _, line in lines], edition.language, from_zero=False)
    chart = Chart(title, FITTED_AXIS, drawing, [line.key(name) for name, line in lines])
    return Figure([chart], [table_of_years(title, [(name, line.values) for name, line in lines])])


def _levers(totals: pd.DataFrame) -> Table:
    base_years = totals.groupby("scenario")["year"].min()
    rows = []
    for last in records(totals.sort_values(["scenario", "year"]).drop_duplicates("scenario", keep="last")):
        effects_t = [last.change_t, *(getattr(last, f"{lever}_effect_t") for lever in LEVERS)]
        effects = [cell(tonnes / 1000, 1, signed=True) for tonnes in effects_t]
        rows.append(
            Row(last.scenario, [f"{base_years[last.scenario]}-{last.year}", cell(last.ch4_t / 1000, 1), *effects])
        )
    headings = [tr("Scenario"), tr("Years"), tr("Total"), tr_in("from the base year", "Change")]
    caption = tr("Each scenario's last year, and what each lever contributes (kt)")
    return Table(caption, [*headings, *LEVERS.values()], rows)
