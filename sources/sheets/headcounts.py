"""The sheet into which users type headcounts and milk: ECUS's equines, Agreste's figures, and corrections."""

import re

import pandas as pd

from schemas._messages import as_str, tr, tr_plural
from schemas._phrases import at
from schemas.forms import HEADCOUNTS
from sources._blame import blamed_on
from sources.reading import Reading, where
from sources.sheets import ecus, forms, items, units
from sources.tabular.cells import _marked_year, decode
from sources.tabular.header import Layout
from sources.tabular.table import TextTable
from sources.tabular.words import Vocabulary

_SPELLINGS = {
    "year": "year|année|années|an",
    "category": "category|category_id|catégorie|catégories|type",
    "headcount": "headcount|headcounts|effectif|effectifs",
    "source": "source|sources",
    "unit": "unit|unité",
    "replaces": "replaces|remplace",
    "reason": "reason|motif|raison",
    "area": "area|territoire|zone",
    "label": "label|libellé",
}
_HEADINGS = Vocabulary(_SPELLINGS)
_AIDS = ("enough", "change")  # columns of the template that only help whoever types
_OPTIONAL = ("source", "replaces", "reason", "area", "comparison")


def _field(heading: str) -> str | None:
    bare = units.without_unit(heading)
    dated = re.fullmatch(r"(?:effectifs? |headcount )?(\d{4}(?: ?[a-z]+)?)", bare)
    if year := dated and _marked_year(dated[1]):
        return f"headcount:{year}"
    if re.fullmatch(r"compare with \d{4}", bare):
        return "comparison"
    return _HEADINGS.get(heading) or _HEADINGS.get(bare)


LAYOUT = Layout(as_str(tr("the headcounts or ECUS sheet")), _field, ("category", "headcount"), typed=True)


def read(table: TextTable, reading: Reading) -> None:
    """Adds equines to the figures of `reading`, and the rest to its form `headcounts`, in head or hl."""
    rows = table.read()
    forms.warn_of_unread_columns(table, reading, [*_SPELLINGS, *_AIDS])
    datasets = {item.dataset for item in map(items.item, rows["category"].unique()) if item}
    with blamed_on("ecus" if datasets == {"equines"} else None):
        _read_rows(table, reading, rows)


def _read_rows(table: TextTable, reading: Reading, rows: pd.DataFrame) -> None:
    complete_rows = rows.assign(**{name: "" for name in _OPTIONAL if name not in table})
    cells = _filled_in(table, _with_items_and_areas(table, complete_rows))
    if cells.empty:
        reading.warn(tr("{where}: no figure is typed under headcount, so the sheet is not used", where=where(table)))
        return
    figures = _with_values(table, ecus.with_racing_as_a_type(cells))
    _refuse_incomplete_corrections(table, figures)
    is_ecus = (figures["dataset"] == "equines") & figures["replaces"].isna()
    if is_ecus.any():
        reading.add_figures(table, ecus.as_figures(figures[is_ecus]))
    _add_to_the_form(table, reading, figures[~is_ecus])


def _with_items_and_areas(table: TextTable, rows: pd.DataFrame) -> pd.DataFrame:
    found = decode(rows["category"], items.item)
    table.reject(rows, found.isna(), "category", decode(rows.loc[found.isna(), "category"], items.expected_item))
    areas = decode(rows["area"], items.area)
    table.reject(
        rows, areas.isna(), "area", tr("a metropolitan area's name, or a code like region:53 or departement:53")
    )
    table.raise_problems()
    return rows.assign(
        dataset=[item.dataset for item in found],
        item_code=[item.item_code for item in found],
        area_level=[level for level, _ in areas],
        area_code=[insee for _, insee in areas],
    )


def _filled_in(table: TextTable, rows: pd.DataFrame) -> pd.DataFrame:
    """One row for each figure. The template's rows, and the cells of a column for each year, may stay empty."""
    has_a_column_for_each_year = "headcount" not in table
    if has_a_column_for_each_year:
        table.reject(rows, rows["replaces"] != "", "replaces", tr("corrections in a sheet with a column for the year"))
    cells = table.by_year(rows, "headcount")
    may_stay_empty = has_a_column_for_each_year | (cells["comparison"] != "")
    is_empty = (cells[["headcount", "replaces", "reason"]] == "").all(axis=1)
    table.raise_problems()
    return cells[~(is_empty & may_stay_empty)]


def _with_values(table: TextTable, cells: pd.DataFrame) -> pd.DataFrame:
    scales = units.scales(table, cells)
    typed = table.numbers(cells, "headcount", whole=scales <= 1)
    replaced = table.numbers(cells, "replaces", whole=scales <= 1)
    table.reject(cells, typed.values < 0, "headcount", tr("a headcount of zero or more"))
    is_unreadable = (cells["replaces"] != "") & replaced.missing_reason.notna()
    table.reject(cells, is_unreadable, "replaces", tr("the publisher's figure, or an empty cell if it has none"))
    units._refuse_misread_thousands(table, cells, typed.values, scales)
    table.raise_problems()
    return cells.assign(
        value=_scaled(typed.values, scales),
        missing_reason=typed.missing_reason,
        replaces=_scaled(replaced.values, scales),
        reason=forms.free_text(cells["reason"]),
        source=forms.free_text(cells["source"]),
    )


def _scaled(values: pd.Series, scales: pd.Series) -> pd.Series:
    return values.where(scales == 1, (values * scales).round(6))


def _refuse_incomplete_corrections(table: TextTable, figures: pd.DataFrame) -> None:
    is_correction = figures["replaces"].notna()
    is_local = figures["area_level"] != "metropole"
    cells = figures.assign(reason=figures["reason"].fillna(""))
    table.reject(cells, is_correction & figures["reason"].isna(), "reason", tr("the reason for this correction"))
    table.reject(cells, is_correction & figures["value"].isna(), "headcount", tr("the corrected figure"))
    is_allowed = is_correction & (figures["dataset"] != "equines")
    table.reject(cells, is_local & ~is_allowed, "area", tr("no area, except in a correction of Agreste's herd or milk"))
    table.raise_problems()


def _add_to_the_form(table: TextTable, reading: Reading, figures: pd.DataFrame) -> None:
    is_missing = figures["value"].isna()
    if is_missing.any():
        rows = at(table.file, ", ".join(figures.loc[is_missing, "place"]))
        reading.warn(
            tr_plural("{rows}: no figure, so not used", "{rows}: no figures, so not used", is_missing.sum(), rows=rows)
        )
    if not is_missing.all():
        reading.add_form(HEADCOUNTS.name, LAYOUT.name, HEADCOUNTS.cast(figures[~is_missing].assign(file=table.file)))
