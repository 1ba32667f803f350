"""FAOSTAT's stocks, milk and enteric emissions, in any of its layouts and languages."""

import pandas as pd

from sources.faostat import identifiers as fao
from sources.faostat import selection
from sources.faostat.countries import with_countries
from sources.faostat.figures import figures
from sources.faostat.layout import AREA_COLUMNS, ITEM_COLUMNS, first_column
from sources.reading import Reading, where
from sources.tabular.table import TextTable
from sources.tabular.words import fold


def skip_code_list(table: TextTable, reading: Reading) -> None:
    """A bulk zip holds its code lists beside the figures."""
    reading.notice(f"{where(table)}: skipped; it is one of FAOSTAT's code lists")


def read(table: TextTable, reading: Reading) -> None:
    """Add each country's stocks and milk animals (heads), cow's milk (t) and emissions (kt) to `reading`."""
    rows = selection.our_rows(table, reading)
    if rows.empty:
        _skip(table, reading)
        return
    item_column = first_column(table, *ITEM_COLUMNS)
    area_column = first_column(table, *AREA_COLUMNS)
    if area_column is None or item_column is None:
        raise table.header_error("no area or no item column", "both, as codes or English names")

    identified = _with_items_and_elements(table, rows, item_column)
    countries = with_countries(table, reading, identified, area_column)
    table.raise_problems()
    yearly = _by_year(table, countries.assign(dataset=_datasets(countries)))
    reading.add_figures(table, figures(table, yearly))


def _skip(table: TextTable, reading: Reading) -> None:
    if "element_code" not in table and fold(table.heading("value")) in ("valeur", "valor"):
        raise table.header_error("no element codes", "codes, or English names: export again with codes")
    reading.notice(f"{where(table)}: FAOSTAT table skipped; it has no livestock figure that we use")


def _with_items_and_elements(table: TextTable, rows: pd.DataFrame, item_column: str) -> pd.DataFrame:
    items = selection.items(rows)
    table.reject(rows, selection.is_garbled(rows), "element_code", "an element's code")
    table.reject(rows, items.isna(), item_column, "an animal of FAOSTAT's list")
    return rows.assign(item=items, element=selection.elements(rows))


def _datasets(rows: pd.DataFrame) -> pd.Series:
    """QCL or GLE. Sheep are item 976 in both, and a bulk file names no domain, but only GLE has certain rows."""
    has_gle_items = rows["item"].isin(fao.items_with_role("emissions")).any()
    has_emissions = rows["element"].isin([fao.ENTERIC_CH4, fao.ENTERIC_CO2E]).any()
    likeliest = "GLE" if has_gle_items or has_emissions or "source_code" in rows else "QCL"
    return rows["dataset"].fillna(likeliest) if "dataset" in rows else pd.Series(likeliest, rows.index)


def _by_year(table: TextTable, rows: pd.DataFrame) -> pd.DataFrame:
    """One row per figure. The year's code does for the year."""
    if "year" not in table and "year_code" in table:
        table.columns["year"] = table.columns["year_code"]
        return table.by_year(rows.assign(year=rows["year_code"]), "value")
    return table.by_year(rows, "value")
