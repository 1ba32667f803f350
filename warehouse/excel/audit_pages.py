"""The audit trail: where each figure comes from, and what was recalculated."""

from collections import Counter

import pandas as pd

from schemas._messages import fill, tr
from schemas._phrases import label_of
from schemas.columns import SPECIES_NAMES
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
_FEWEST_IN_ONE_ROW = 4  # fewer categories are quicker to read by name
_SIGNED = ("difference_t", "difference_pct", "headcount_effect_t", "factor_effect_t")


def _file_name(files: str) -> str | Text:
    return BUNDLED if all(file.startswith("bundled/") for file in files.split("; ")) else files


def _with_commonest_in_one_row(rows: pd.DataFrame, columns: list[str]) -> list[dict[str, object]]:
    """The rows of one species. The categories that have its commonest origin come last, in one row."""
    origin = [tuple(row) for row in rows[columns].itertuples(index=False)]
    ((commonest, count),) = Counter(origin).most_common(1)
    labels = [label_of(row) for row in rows.itertuples()]
    listed = list(zip(labels, origin, strict=True))
    if count >= _FEWEST_IN_ONE_ROW:
        listed = [(label, own) for label, own in listed if own != commonest]
        pattern = tr("{species}: the other {count} categories") if listed else tr("{species}: all {count} categories")
        listed.append((fill(pattern, species=SPECIES_NAMES[rows["species"].iloc[0]], count=count), commonest))
    return [{"label": label, **dict(zip(columns, own, strict=True))} for label, own in listed]


def origins(rows: pd.DataFrame, table: Table) -> Page:
    """`rows` are one year of `table`, national or local."""
    names = [
        name for name in ("headcount_source", "headcount_rule", "headcount_file", "ef_rule") if name in table.names
    ]
    shown = rows.assign(status=status.status(rows), headcount_file=list(map(_file_name, rows["headcount_file"])))
    if "headcount_source" in names:
        shown["headcount_rule"] = list(map(wording.headcount_rule, rows["headcount_rule"], rows["headcount_source"]))
    columns = [EMISSIONS["label_en"], *(table[name] for name in names), STATUS]
    of_species = [of_one for _, of_one in shown.groupby("species", sort=False)]
    listed = [row for of_one in of_species for row in _with_commonest_in_one_row(of_one, [*names, "status"])]
    title = tr("Origin of each headcount and factor, {y}", y=rows["year"].iloc[0])
    return Page(
        tr("Origins"), title, [_without_constant(Grid(columns, pd.DataFrame(listed)), "headcount_file", "status")]
    )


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
