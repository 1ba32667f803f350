"""One reader for every sheet declared in `schemas.forms`."""

from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

import pandas as pd

from schemas import codes, forms
from schemas._messages import as_str, fill, tr
from schemas._phrases import first_few
from schemas.columns import SPECIES_NAMES
from schemas.findings import printable, quoted, suggestion
from schemas.table import Column, Table
from sources.faostat import identifiers as faostat_codes
from sources.reading import Reading, where
from sources.tabular.cells import decode
from sources.tabular.header import Layout
from sources.tabular.table import TextTable
from sources.tabular.words import Vocabulary

Reader = Callable[[TextTable, Reading], None]
_ONE_OF = {"growth": ["growth_pct or annual_growth_pct or neighbour"]}  # any table has a country, an item and a year
_OTHER_HEADINGS = {
    "category_id": ["category"],
    "reference": ["référence", "source"],
    "country": ["area", "pays"],
    "series": ["soumission"],
}


class _Choices(NamedTuple):
    """What a column that holds one of a list may hold."""

    meaning_of: Callable[[str], str | None]
    names_to_suggest: list[str]


@cache
def category_names() -> Vocabulary[str]:
    """The paper's categories, by id or by label in either language."""
    return Vocabulary({name: [name, row["label_fr"], row["label_en"]] for name, row in codes.categories().iterrows()})


def warn_of_unread_columns(table: TextTable, reading: Reading, known: list[str]) -> None:
    """A misspelt optional column would otherwise go unnoticed."""
    for heading, name in zip(table.header.headings, table.header.fields, strict=True):
        if heading and not name and heading not in known:
            pattern = tr("{where}: the column {heading} is not read{hint}")
            reading.warn(fill(pattern, where=where(table), heading=quoted(heading), hint=suggestion(heading, known)))


def free_text(cells: pd.Series) -> pd.Series:
    """Each cell on one line, without control characters; null where it is empty."""
    return decode(cells, lambda cell: printable(" ".join(cell.split()))).where(cells != "")


def _typed_columns(form: Table) -> list[Column]:
    return [column for column in form.columns if column.name not in ("file", "place")]


def _required_names(form: Table) -> list[str]:
    return [column.name for column in _typed_columns(form) if not column.nullable]


def _spellings(column: Column) -> list[str]:
    return [column.name, *(column.heading or ()), *_OTHER_HEADINGS.get(column.name, ())]


def _layout(form: Table) -> Layout:
    headings = Vocabulary({column.name: _spellings(column) for column in _typed_columns(form)})
    required = (*_required_names(form), *_ONE_OF.get(form.name, ()))
    return Layout(as_str(tr("the {form} sheet", form=form.name)), headings.get, required, typed=True)


def _read(form: Table, table: TextTable, reading: Reading) -> None:
    warn_of_unread_columns(table, reading, [column.name for column in _typed_columns(form)])
    cells = table.read()
    values = {column.name: _values(table, cells, column) for column in _typed_columns(form) if column.name in table}
    table.raise_problems()
    located = pd.DataFrame(values).assign(file=table.file, place=table.places(cells["row"]))
    _refuse_empty_cells(form, table, cells, located)
    rows = form.cast(located)
    _refuse_what_breaks_the_form(form, table, cells, rows)
    reading.add_form(form.name, table.header.layout.name, rows)


def _values(table: TextTable, cells: pd.DataFrame, column: Column) -> pd.Series:
    """One column as years, numbers, codes or text; null where a cell is empty."""
    typed = cells[column.name]
    is_filled = typed != ""
    if column.kind == "int":
        return table.years(cells[is_filled], column.name).reindex(cells.index)
    if column.kind == "float":
        return table.numbers(cells, column.name).values
    choices = _choices(column)
    if choices is None:
        return free_text(typed)
    meanings = decode(typed, choices.meaning_of)
    pattern = tr("a known {column}{hint}")
    expected = decode(typed, lambda cell: fill(pattern, column=column.name, hint=_hint(cell, column, choices)))
    table.reject(cells, is_filled & meanings.isna(), column.name, expected)
    return meanings.where(is_filled)


def _hint(cell: str, column: Column, choices: _Choices) -> str:
    species = Vocabulary({name: [name, *labels] for name, labels in SPECIES_NAMES.items()}).get(cell)
    if column.name != "category_id" or species is None:
        return suggestion(cell, choices.names_to_suggest)
    examples = first_few(codes.categories_of(species), 3)
    return as_str(tr(". This is a species: give a row to each of its categories, such as {names}", names=examples))


def _choices(column: Column) -> _Choices | None:
    if column.choices:
        spellings = {choice: [choice, *labels] for choice, labels in column.choices.items()}
        return _Choices(Vocabulary(spellings).get, list(column.choices))
    if column.name == "category_id":
        return _Choices(category_names().get, list(codes.categories().index))
    if column.name in ("country", "neighbour"):
        return _Choices(_country, list(codes.fao_areas()["area"]))
    if column.name == "item":
        return _Choices(_item, list(codes.fao_items().loc[codes.tier1_items(), "label_en"]))
    return None


def _country(cell: str) -> str | None:
    number = faostat_codes.area(cell, "iso") or faostat_codes.area(cell, "name")
    return str(number) if number and number != faostat_codes.AGGREGATE else None


def _item(cell: str) -> str | None:
    number = faostat_codes.item(cell, "any") or faostat_codes.item(cell, "name")
    return str(number) if number in codes.tier1_items() else None


def _refuse_empty_cells(form: Table, table: TextTable, cells: pd.DataFrame, rows: pd.DataFrame) -> None:
    for name in _required_names(form):
        table.reject(cells, rows[name].isna(), name, tr("a value"))
    table.raise_problems()


def _refuse_what_breaks_the_form(form: Table, table: TextTable, cells: pd.DataFrame, rows: pd.DataFrame) -> None:
    for failure in form.failures(rows).itertuples():
        is_at_fault = pd.Series(cells.index == failure.index)
        table.reject(cells, is_at_fault, failure.column, failure.check)
    table.raise_problems()


READERS: dict[Layout, Reader] = {_layout(form): partial(_read, form) for form in forms.SHEETS}
