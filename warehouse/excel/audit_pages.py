"""The audit trail: where each figure comes from, and what was recalculated."""

import pandas as pd

from schemas._messages import tr
from schemas.findings import Text
from schemas.inventory import EMISSIONS, RECALCULATIONS
from schemas.table import Table, text
from warehouse.edition import Edition
from warehouse.excel.layout import LONG_GRID_ROWS
from warehouse.excel.page import Block, Grid, Heading, Page, _without_constant
from warehouse.excel.series_pages import STATUS
from warehouse.wording import origins as wording
from warehouse.wording import recalculated, status

BUNDLED = tr("Bundled figures")
_SIGNED = ("difference_t", "difference_pct", "headcount_effect_t", "factor_effect_t")


def _file_name(files: str) -> str | Text:
    return BUNDLED if all(file.startswith("bundled/") for file in files.split("; ")) else files


def origins(rows: pd.DataFrame, table: Table) -> Page:
    """`rows` are one year of `table`, national or local."""
    names = [
        name for name in ("headcount_source", "headcount_rule", "headcount_file", "ef_rule") if name in table.names
    ]
    shown = rows.assign(status=status.status(rows), headcount_file=list(map(_file_name, rows["headcount_file"])))
    if "headcount_source" in names:
        shown["headcount_rule"] = list(map(wording.headcount_rule, rows["headcount_rule"], rows["headcount_source"]))
    columns = [EMISSIONS["label_en"], *(table[name] for name in names), STATUS]
    title = tr("Origin of each headcount and factor, {y}", y=rows["year"].iloc[0])
    return Page(tr("Origins"), title, [_without_constant(Grid(columns, shown), "headcount_file", "status")])


def _recalculated_totals(edition: Edition) -> Grid:
    columns = [
        RECALCULATIONS["year"],
        text("animals", "", tr("Category")),
        *(RECALCULATIONS[name] for name in recalculated.BY_YEAR),
    ]
    rows = recalculated.by_year(edition).assign(animals=lambda years: [tr("Total")] * len(years))
    return Grid(columns, rows.sort_values("year", ascending=False), signed=_SIGNED)


def recalculations(edition: Edition) -> Page:
    """Each year's total, then each category, against the last release whose figures differed."""
    name, title = tr("Recalculations"), recalculated.title(edition)
    rows = edition.tables["recalculations"]
    if rows.empty:
        because = tr("no earlier release has other figures")
        return Page(name, title, recalculated.sentences(edition), hidden_because=because)
    shown = ("year", "label_en", *recalculated.BY_YEAR, "cause")
    latest_first = rows.sort_values("year", ascending=False, kind="stable")
    blocks: list[Block] = [
        *recalculated.sentences(edition),
        Heading(tr("By year")),
        _recalculated_totals(edition),
        Heading(tr("By category"), on_new_page=len(rows) > LONG_GRID_ROWS),
        Grid([RECALCULATIONS[column] for column in shown], latest_first, signed=_SIGNED, has_filter=True),
    ]
    return Page(name, title, blocks)
