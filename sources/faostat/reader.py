"""FAOSTAT's stocks, milk and enteric emissions, in any of its layouts and languages."""

import pandas as pd

from schemas._messages import tr, tr_plural
from schemas.codes import FRANCE
from schemas.findings import quoted
from sources.faostat import identifiers as fao
from sources.faostat import selection
from sources.faostat.countries import with_countries
from sources.faostat.figures import figures
from sources.faostat.layout import AREA_COLUMNS, ITEM_COLUMNS, first_column
from sources.reading import Reading, where
from sources.tabular.cells import decode
from sources.tabular.table import TextTable


def skip_code_list(table: TextTable, reading: Reading) -> None:
    """A bulk zip holds its code lists beside the figures."""
    reading.notice(tr("{where}: skipped; it is one of FAOSTAT's code lists", where=where(table)))


def read(table: TextTable, reading: Reading) -> None:
    """Add each country's stocks and milk animals (heads), cow's milk (t) and emissions (kt) to `reading`.

    France also has its dairy ewes, its dairy goats and their milk.
    """
    rows = selection.our_rows(table, reading)
    if rows.empty:
        return
    known = _known_rows(table, reading, _with_items_and_elements(table, rows))
    if known.empty:
        return
    countries = with_countries(table, reading, known, _needed_column(table, "Area", AREA_COLUMNS))
    table.raise_problems()
    is_abroad = countries["area_code"] != str(FRANCE)
    used = countries[~(is_abroad & countries["item"].isin(fao.items_with_role("french_milk")))]
    yearly = _by_year(table, used.assign(dataset=_datasets(used)))
    reading.add_figures(table, figures(table, yearly))


def _needed_column(table: TextTable, heading: str, choices: tuple[str, ...]) -> str:
    column = first_column(table, *choices)
    if column is None:
        raise table.missing_column(heading)
    return column


def _with_items_and_elements(table: TextTable, rows: pd.DataFrame) -> pd.DataFrame:
    item_column = _needed_column(table, "Item", ITEM_COLUMNS)
    if selection.is_translated(rows).any():
        raise table.header_error(tr("no item codes"), tr("codes, or English names: export again with codes"))
    if "element_code" in table:
        table.reject(rows, selection.is_garbled(rows), "element_code", tr("an element's code"))
    else:
        table.refuse_errors(rows, "element")
    table.reject(rows, rows[item_column] == "", item_column, tr("an animal of FAOSTAT's list"))
    table.refuse_errors(rows, item_column, "unit")
    return rows.assign(item=selection.items(rows), element=selection.elements(rows))


def _known_rows(table: TextTable, reading: Reading, rows: pd.DataFrame) -> pd.DataFrame:
    """Without the items and the units that we do not know, which one warning counts."""
    is_unknown_item = rows["item"].isna()
    is_other_unit = ~is_unknown_item & _is_in_another_unit(rows)
    if not (is_unknown_item | is_other_unit).any():
        return rows
    names = _item_names(rows[is_unknown_item])
    units = rows.loc[is_other_unit, "unit"] if "unit" in rows else names.head(0)
    if "element_code" in table or "dataset" in rows:
        reading.skip_unknown_rows(table, pd.concat([names, units]))
    else:  # nothing says that the table is ours, and other domains have "Stocks" too
        reading.skip_unknown_rows(table, names)
        if len(units):
            reading.notice(
                tr_plural(
                    "{where}: {count:,} row skipped; we do not use the unit {unit}",
                    "{where}: {count:,} rows skipped; we do not use the unit {unit}",
                    len(units),
                    where=where(table),
                    unit=quoted(units.iloc[0]),
                )
            )
    return rows[~is_unknown_item & ~is_other_unit]


def _item_names(rows: pd.DataFrame) -> pd.Series:
    """Each row's item as the file has it: its code, its name, or both."""
    column = first_column(rows, *ITEM_COLUMNS)
    if column == "item_name" or "item_name" not in rows:
        return rows[column]
    return (rows[column].str.lstrip("'") + " " + rows["item_name"]).str.strip()


def _is_in_another_unit(rows: pd.DataFrame) -> pd.Series:
    is_other = pd.Series(False, rows.index)
    if "unit" in rows:
        for element, units in rows["unit"].groupby(rows["element"]):
            is_known = decode(units, fao.UNITS[fao.ELEMENTS[element]].get).notna()
            is_other[units.index] = ~is_known & (units != "")
    return is_other


def _datasets(rows: pd.DataFrame) -> pd.Series:
    """QCL or GLE. Sheep are item 976 in both, and a bulk file names no domain, but only GLE has certain rows."""
    has_gle_items = rows["item"].isin([*fao.items_with_role("emissions"), *fao.SPECIES_TOTALS]).any()
    has_emissions = rows["element"].isin([fao.ENTERIC_CH4, fao.ENTERIC_CO2E]).any()
    has_sources = "source_code" in rows or ("source" in rows and rows["source"].str.contains("TIER", case=False).any())
    likeliest = "GLE" if has_gle_items or has_emissions or has_sources else "QCL"
    return rows["dataset"].fillna(likeliest) if "dataset" in rows else pd.Series(likeliest, rows.index)


def _by_year(table: TextTable, rows: pd.DataFrame) -> pd.DataFrame:
    """One row per figure. The year's code does for the year."""
    if "year" not in table and "year_code" in table:
        table.columns["year"] = table.columns["year_code"]
        return table.by_year(rows.assign(year=rows["year_code"]), "value")
    return table.by_year(rows, "value")
