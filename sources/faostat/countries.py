"""Gives each row of a FAOSTAT table its country, and leaves out the groups of countries."""

import pandas as pd

from schemas import codes
from schemas._messages import tr, tr_plural
from sources.faostat import identifiers as fao
from sources.reading import Reading, listed, where
from sources.tabular.cells import decode
from sources.tabular.table import TextTable

Spelling = tuple[str, str]  # an area's code and name, as the file has them
Areas = dict[Spelling, int | None]  # FAO's code, AGGREGATE, or None if our list does not have it


def with_countries(table: TextTable, reading: Reading, rows: pd.DataFrame, column: str) -> pd.DataFrame:
    """The rows of known countries, with FAO's code as text in `area_code`. `column` is the one that names them."""
    table.refuse_errors(rows, column)
    keys = rows[column] + "\n" + (rows["area_name"] if "area_name" in table else "")
    areas = _identify(table, [_spelling(key) for key in keys.unique()], system=column.removeprefix("area_"))
    table.reject(rows, rows[column] == "", column, tr("a country"))

    numbers = decode(keys, lambda key: areas[_spelling(key)])
    _report_unknown(table, reading, rows.assign(key=keys)[numbers.isna()], column, is_every_row=numbers.isna().all())
    is_aggregate = numbers == fao.AGGREGATE
    if is_aggregate.any():
        reading.notice(
            tr_plural(
                "{where}: {count} row of an aggregate skipped, such as World or China",
                "{where}: {count} rows of aggregates skipped, such as World or China",
                is_aggregate.sum(),
                where=where(table),
            )
        )
    is_country = numbers.notna() & ~is_aggregate
    return rows.assign(area_code=decode(numbers.fillna(0), str))[is_country]


def _spelling(key: str) -> Spelling:
    cell, _, name = key.partition("\n")
    return cell, name


def _identify(table: TextTable, spellings: list[Spelling], system: str) -> Areas:
    code_system = fao.bare_area_system(spellings) if system == "any" else system
    by_code = {(cell, name): fao.area(cell, code_system) for cell, name in spellings}
    if not fao.settle_china(by_code):
        raise table.header_error(tr("CHN beside China's parts, without names"), tr("names, to tell which China it is"))
    areas = {(cell, name): _checked_by_name(number, name) for (cell, name), number in by_code.items()}
    return _with_china_once(areas)


def _checked_by_name(number: int | None, name: str) -> int | None:
    """The name decides where the code cannot: Palestine has no ISO2 code here, and both Sudans have the same."""
    by_name = fao.area_names().get(name) if name else None
    is_predecessor = by_name is not None and codes.fao_areas()["predecessor"].get(number) == by_name
    return by_name if number is None or is_predecessor else number


def _with_china_once(areas: Areas) -> Areas:
    """Beside the mainland, all China is an aggregate."""
    if codes.CHINA_MAINLAND not in areas.values():
        return areas
    return areas | {spelling: fao.AGGREGATE for spelling, number in areas.items() if number == codes.CHINA_AGGREGATE}


def _report_unknown(table: TextTable, reading: Reading, rows: pd.DataFrame, column: str, is_every_row: bool) -> None:
    """`rows` are those of the areas that our list does not have. Leaving out one that has no figure loses nothing."""
    if is_every_row:
        first_row = rows.head(1)
        table.reject(first_row, pd.Series(True, first_row.index), column, tr("a country's code or English name"))
    with_figures = rows[_has_a_figure(rows)]
    if with_figures.empty:
        return
    spellings = map(_spelling, with_figures["key"].unique())
    names = listed(sorted(" ".join(dict.fromkeys(spelling)).strip() for spelling in spellings))
    reading.warn(
        tr_plural(
            "{where}: {count:,} row left out, as FAO's list does not have its area: {names}",
            "{where}: {count:,} rows left out, as FAO's list does not have their areas: {names}",
            len(with_figures),
            where=where(table),
            names=names,
        )
    )


def _has_a_figure(rows: pd.DataFrame) -> pd.Series:
    """A figure other than zero has a digit other than 0."""
    has_figure = pd.Series(False, rows.index)
    for name in (name for name in rows.columns if name.partition(":")[0] == "value"):
        has_figure |= rows[name].str.contains("[1-9]")
    return has_figure
