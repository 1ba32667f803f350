"""The pages that mirror the paper: tables 1 to 7, figure 2, and the reconciliation."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pandas as pd

from schemas._messages import tr
from schemas.columns import CH4_T, SHARE
from schemas.findings import Text
from schemas.inventory import PUBLISHED, RECONCILIATION, TIER1_COMPARISON
from schemas.table import text
from warehouse.excel.page import NOT_ESTIMATED, Chart, Grid, Page, grid
from warehouse.report import colours
from warehouse.wording import tables as wording


def _table(number: int, rows: pd.DataFrame, scope: Text, remarks: Sequence[Text], decimals: Mapping[str, int]) -> Page:
    figures = [
        column.but(decimals=decimals.get(column.name, column.decimals)) for column in wording.figure_columns(number)
    ]
    ids = rows["row_id"].tolist()
    bold = [wording.is_bold(number, row_id) for row_id in ids]
    sections = {ids.index(row_id): heading for row_id, heading in wording.SECTIONS.get(number, {}).items()}
    table = Grid([PUBLISHED[number]["label_en"], *figures], rows, bold, sections, NOT_ESTIMATED)
    footnotes = [wording.FOOTNOTES[number]] if number in wording.FOOTNOTES else []
    page = Page(wording.name(number), wording.title(number, scope), [table, *footnotes, *remarks])
    if rows["ef_kg_ch4_per_head"].isna().all():
        return replace(page, hidden_because=tr("not estimated at this level"))
    return page


def mirror(
    tables: Mapping[int, pd.DataFrame], scope: Text, remarks: Mapping[int, Sequence[Text]], is_local: bool = False
) -> list[Page]:
    """Tables 1 to 7 and figure 2. `scope` names the place and year."""
    decimals = {"headcount_thousands": 3, "ch4_t": 1} if is_local else {}  # a small herd would show as 0 thousand
    shares = tables[6].set_index("row_id").loc[list(wording._FIGURE_2)].assign(group=list(wording._FIGURE_2.values()))
    is_estimated = shares["share_pct"].notna()  # the others go last, as a chart would draw them as zero
    shares = pd.concat([shares[is_estimated], shares[~is_estimated]])
    data = Grid([text("group", "", tr("Animals")), CH4_T, SHARE], shares, missing=NOT_ESTIMATED)
    axis = tr("% of enteric methane")
    fills = [colours._OF_ROWS[row_id] for row_id in shares.index[: is_estimated.sum()]]
    chart = Chart("bar", data, "group", ["share_pct"], axis, first_rows=len(fills), colours=fills)
    title = tr("Figure 2. Share of each group of animals, {scope}", scope=scope)
    return [
        *(_table(number, rows, scope, remarks.get(number, ()), decimals) for number, rows in tables.items()),
        Page(tr("Figure 2"), title, [chart, data], one_page=True),
    ]


def reconciliation(cells: pd.DataFrame) -> Page:
    """Each printed cell beside ours, misprints first."""
    order = cells["verdict"].ne("misprint").astype(int) + cells["note"].isna()
    cells = cells.loc[order.sort_values(kind="stable").index]
    names = "table_number label_en column_name printed computed tolerance verdict note"
    counts = cells["verdict"].value_counts().reindex(["equal", "rounding", "misprint"], fill_value=0)
    summary = tr(
        "{equal} cells are equal to the printed digits, {rounding} are within the rounding of the printed inputs, "
        "and {misprint} are misprints. Cells with a note come first.",
        **counts,
    )
    return Page(
        tr("Reconciliation"),
        tr("Every printed cell beside ours"),
        [summary, grid(RECONCILIATION, names, cells, cells["verdict"] == "misprint")],
    )


def tier1_comparison(rows: pd.DataFrame) -> Page:
    """The paper's total beside that of its Tier 1 column, from `published.tier1_comparison`."""
    name = tr("Against Tier 1")
    title = tr("The paper's method beside Tier 1, France, 2007")
    if rows.empty:
        return Page(name, title, [], hidden_because=tr("not in this warehouse"))
    names = ("label_en", "headcount_thousands", "ch4_t", "tier1_ch4_t", "gap_pct")
    table = Grid([TIER1_COMPARISON[column] for column in names], rows, list(rows["is_total"]), signed=["gap_pct"])
    return Page(name, title, [wording.against_tier1(rows), table, wording.FOOTNOTES[7]])
