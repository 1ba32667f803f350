"""Which rows of a FAOSTAT table are ours. A bulk file has millions, of which a few in a hundred are kept."""

import pandas as pd

from schemas import codes
from schemas._messages import tr, tr_plural
from schemas.fao import _EWE_MILK, _GOAT_MILK
from schemas.findings import quoted
from sources.faostat import identifiers as fao
from sources.faostat.layout import ITEM_COLUMNS, first_column
from sources.reading import Reading, listed, where
from sources.tabular.cells import code, decode, is_error
from sources.tabular.table import TextTable
from sources.tabular.words import fold

_MILKS = [fao.COW_MILK, _GOAT_MILK]  # those whose production we use
UNFCCC_SOURCE = "3051|UNFCCC|CCNUCC|CMNUCC"  # its code, and its name in each language


def our_rows(table: TextTable, reading: Reading) -> pd.DataFrame:
    """The rows of our elements, items and domains, as text, with `dataset` where the file names its domain."""
    candidates = table.read(_is_wanted, _hint(table))
    wanted = candidates.head(0) if _is_milk_of_another_domain(table, candidates) else candidates
    if wanted.empty:
        reading.notice(tr("{where}: FAOSTAT table skipped; it has no livestock figure that we use", where=where(table)))
    table.refuse_errors(wanted, *_in_use(table, ("domain_code", "domain"), ("source_code", "source")))
    return _without_unfccc(table, reading, _of_our_domains(table, reading, wanted))


def _is_milk_of_another_domain(table: TextTable, rows: pd.DataFrame) -> bool:
    """A bulk file names no domain. Where we find production alone, the elements beside it tell."""
    names_its_domain = first_column(table, "domain_code", "domain") is not None
    if names_its_domain or rows.empty or not (elements(rows) == fao.PRODUCTION).all():
        return False
    _, first_rows = next(table.batches(()))
    return any(fao.LOOKALIKE_ELEMENTS.search(fold(name)) for name in table.header.column("element", first_rows))


def _in_use(table: TextTable, *alternatives: tuple[str, ...]) -> list[str]:
    return [column for choices in alternatives if (column := first_column(table, *choices))]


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
    if "element_code" in rows:
        return ~elements(rows).str.isdecimal()
    return _is_error(rows["element"])


def is_translated(rows: pd.DataFrame) -> pd.Series:
    """True where one of our items has no code, only its name in French or Spanish."""
    if first_column(rows, *ITEM_COLUMNS) != "item_name":
        return pd.Series(False, rows.index)
    return decode(rows["item_name"], fao.translated_item_names().get).notna() & items(rows).isna()


def _is_error(cells: pd.Series) -> pd.Series:
    return decode(cells, is_error).astype(bool)


def _is_wanted(rows: pd.DataFrame) -> pd.Series:
    """Any animal may have stocks and emissions, so one that we do not know is kept for now, to be reported."""
    element, item = elements(rows), items(rows)
    item_column = first_column(rows, *ITEM_COLUMNS)
    might_be_milk = _is_error(rows[item_column]) | is_translated(rows) if item_column else False
    is_dairy_ewes = (item == _EWE_MILK) & (element == fao.MILK_ANIMALS)
    is_milk = item.isin(_MILKS) | is_dairy_ewes | might_be_milk
    is_about_milk = element.isin([fao.MILK_ANIMALS, fao.PRODUCTION])
    is_used_animal = ~item.isin(fao.items_with_role("aggregate", "no_factor"))
    is_species_stock = item.isin(fao.SPECIES_TOTALS) & element.isin([fao.STOCKS, fao.STOCKS_IN_THOUSANDS])
    is_our_item = is_milk | (~is_about_milk & is_used_animal) | is_species_stock
    return (element.isin(fao.ELEMENTS) & is_our_item) | (item.notna() & is_garbled(rows))


def _hint(table: TextTable) -> list[str]:
    """Words of which every wanted line holds one: our elements, but for production, which is wanted of milk only."""
    if "element_code" not in table:
        return []  # names can be spelt in too many ways
    if first_column(table, *ITEM_COLUMNS) == "item_name":
        return list(fao.ELEMENTS)
    milk_codes = [*map(str, _MILKS), *map(code, codes.fao_items().loc[_MILKS, "cpc"])]
    return [element for element in fao.ELEMENTS if element != fao.PRODUCTION] + milk_codes


def _of_our_domains(table: TextTable, reading: Reading, rows: pd.DataFrame) -> pd.DataFrame:
    column = first_column(rows, "domain_code", "domain")
    if column is None:
        return rows
    datasets = decode(rows[column], fao.DOMAINS.get)
    is_ours = datasets.notna() | (rows[column] == "")
    if column == "domain" and ("element_code" in rows or "unit" in rows):
        # A name may change or be translated. Codes or units can vouch for one that we have never seen.
        is_ours |= decode(rows[column], lambda name: fao.LOOKALIKE_DOMAINS.search(fold(name))).isna()
    if not is_ours.all():
        others = listed([quoted(name) for name in rows.loc[~is_ours, column].unique()])
        reading.notice(
            tr_plural(
                "{where}: {count:,} row skipped; we do not use FAOSTAT's domain {others}",
                "{where}: {count:,} rows skipped; we do not use FAOSTAT's domain {others}",
                (~is_ours).sum(),
                where=where(table),
                others=others,
            )
        )
    return rows.assign(dataset=datasets)[is_ours]


def _without_unfccc(table: TextTable, reading: Reading, rows: pd.DataFrame) -> pd.DataFrame:
    """GLE sets what countries reported beside FAO's own figures."""
    column = first_column(rows, "source_code", "source")
    if column is None:
        return rows
    is_reported = rows[column].str.contains(UNFCCC_SOURCE, case=False)
    if is_reported.any():
        reading.notice(
            tr_plural(
                "{where}: {count} UNFCCC row skipped; FAO's Tier 1 rows are kept",
                "{where}: {count} UNFCCC rows skipped; FAO's Tier 1 rows are kept",
                is_reported.sum(),
                where=where(table),
            )
        )
    return rows[~is_reported]
