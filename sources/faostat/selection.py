"""Which rows of a FAOSTAT table are ours. A bulk file has millions, of which a few in a hundred are kept."""

import pandas as pd

from schemas import codes
from sources.faostat import identifiers as fao
from sources.faostat.layout import ITEM_COLUMNS, first_column
from sources.reading import Reading, where
from sources.tabular.cells import code, decode
from sources.tabular.table import TextTable

UNFCCC_SOURCE = "3051|UNFCCC|CCNUCC|CMNUCC"  # its code, and its name in each language


def our_rows(table: TextTable, reading: Reading) -> pd.DataFrame:
    """The rows of our elements, items and domains, as text, with `dataset` where the file names its domain."""
    wanted = table.read(_is_wanted, _hint(table))
    return _without_unfccc(table, reading, _of_our_domains(wanted))


def items(rows: pd.DataFrame) -> pd.Series:
    """FAO's code of each row's item; None where our list does not have it."""
    column = first_column(rows, *ITEM_COLUMNS)
    if column is None:
        return pd.Series(None, rows.index, object)
    system = column.removeprefix("item_")
    return decode(rows[column], lambda cell: fao.item(cell, system))


def elements(rows: pd.DataFrame) -> pd.Series:
    """FAO's code of each row's element; None for a name that is not one of ours."""
    if "element_code" in rows:
        return decode(rows["element_code"], code)
    return decode(rows["element"], fao.ELEMENT_NAMES.get)


def is_garbled(rows: pd.DataFrame) -> pd.Series:
    """True where the element cannot be read. Such a row might be ours, so it is refused rather than dropped."""
    return ~elements(rows).str.isdecimal() if "element_code" in rows else pd.Series(False, rows.index)


def _is_wanted(rows: pd.DataFrame) -> pd.Series:
    element, item = elements(rows), items(rows)
    is_our_element = element.isin(fao.ELEMENTS)
    is_about_milk = element.isin([fao.MILK_ANIMALS, fao.PRODUCTION])
    is_unused_item = item.isin(fao.items_with_role("aggregate", "no_factor"))
    is_our_item = (item == fao.COW_MILK) | (~is_about_milk & ~is_unused_item)
    return (is_our_element & is_our_item) | (item.notna() & is_garbled(rows))


def _hint(table: TextTable) -> list[str]:
    """Words of which every wanted line holds one: our elements, but for production, which is wanted of milk only."""
    if "element_code" not in table:
        return []  # names can be spelt in too many ways
    if first_column(table, *ITEM_COLUMNS) == "item_name":
        return list(fao.ELEMENTS)
    milk_codes = [str(fao.COW_MILK), code(codes.fao_items().at[fao.COW_MILK, "cpc"])]
    return [element for element in fao.ELEMENTS if element != fao.PRODUCTION] + milk_codes


def _of_our_domains(rows: pd.DataFrame) -> pd.DataFrame:
    column = first_column(rows, "domain_code", "domain")
    if column is None:
        return rows
    named = rows.assign(dataset=decode(rows[column], fao.DOMAINS.get))
    if column == "domain":  # names of domains change and may be translated, so only a code rules a row out
        return named
    return named[named["dataset"].notna() | (named[column] == "")]


def _without_unfccc(table: TextTable, reading: Reading, rows: pd.DataFrame) -> pd.DataFrame:
    """GLE sets what countries reported beside FAO's own figures."""
    column = first_column(rows, "source_code", "source")
    if column is None:
        return rows
    is_reported = rows[column].str.contains(UNFCCC_SOURCE, case=False)
    if is_reported.any():
        reading.notice(f"{where(table)}: {is_reported.sum()} UNFCCC rows skipped; FAO's Tier 1 rows are kept")
    return rows[~is_reported]
