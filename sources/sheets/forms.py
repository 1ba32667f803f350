"""One reader for every sheet declared in `schemas.forms`."""

from collections.abc import Callable
from functools import cache, partial

import pandas as pd

from schemas import codes, forms
from schemas.findings import printable, suggestion
from schemas.table import Column, Table
from sources.faostat import identifiers as faostat_codes
from sources.reading import Reading, where
from sources.tabular.cells import decode
from sources.tabular.table import Layout, TextTable
from sources.tabular.words import Vocabulary

Reader = Callable[[TextTable, Reading], None]
_OTHER_HEADINGS = {"category_id": ["category"], "reference": ["référence", "source"], "country": ["area", "pays"]}


def _columns(form: Table) -> list[Column]:
    return [column for column in form.columns if column.name not in ("file", "place")]


def _layout(form: Table) -> Layout:
    headings = Vocabulary(
        {c.name: [c.name, *(c.heading or ()), *_OTHER_HEADINGS.get(c.name, ())] for c in _columns(form)}
    )
    required = tuple(column.name for column in _columns(form) if not column.nullable)
    return Layout(f"the {form.name} sheet", headings.get, required, typed=True)


@cache
def category_names() -> Vocabulary[str]:
    return Vocabulary({name: [name, row["label_fr"], row["label_en"]] for name, row in codes.categories().iterrows()})


def _country(cell: str) -> str | None:
    number = faostat_codes.area(cell, "iso") or faostat_codes.area(cell, "name")
    return str(number) if number and number != faostat_codes.AGGREGATE else None


def _item(cell: str) -> str | None:
    number = faostat_codes.item(cell, "any") or faostat_codes.item(cell, "name")
    return str(number) if number in codes.tier1_items() else None


def _known_values(column: Column) -> tuple[Callable[[str], str | None], list[str]] | None:
    """How to read a column that holds one of a list, and the names to suggest."""
    if column.choices:
        return Vocabulary({choice: [choice] for choice in column.choices}).get, list(column.choices)
    return {
        "category_id": (category_names().get, list(codes.categories().index)),
        "country": (_country, list(codes.fao_areas()["area"])),
        "neighbour": (_country, list(codes.fao_areas()["area"])),
        "item": (_item, list(codes.fao_items().loc[codes.tier1_items(), "label_en"])),
    }.get(column.name)


def _values(table: TextTable, frame: pd.DataFrame, column: Column) -> pd.Series:
    cells = frame[column.name]
    filled = cells != ""
    if column.kind == "int":
        return table.years(frame[filled], column.name).reindex(frame.index)
    if column.kind == "float":
        return table.numbers(frame, column.name).values
    if lookup := _known_values(column):
        meaning, names = lookup
        values = decode(cells, meaning)
        expected = decode(cells, lambda cell: f"a known {column.name}{suggestion(cell, names)}")
        table.reject(frame, filled & values.isna(), column.name, expected)
        return values.where(filled)
    return decode(cells, lambda cell: printable(" ".join(cell.split()))).where(filled)


def _read(form: Table, table: TextTable, reading: Reading) -> None:
    for heading, name in zip(table.header.headings, table.header.fields, strict=True):
        if heading and not name:  # a misspelt optional column would otherwise go unnoticed
            hint = suggestion(heading, [column.name for column in _columns(form)])
            reading.warn(
                f"{where(table)}: the column {heading!r} is not read{hint}",
                f"{table.file} : la colonne « {heading} » n'est pas lue",
            )
    frame = table.read()
    values = {column.name: _values(table, frame, column) for column in _columns(form) if column.name in table}
    table.raise_problems()
    rows = pd.DataFrame(values).assign(file=table.file, place=table.places(frame["row"]))
    for column in _columns(form):
        if not column.nullable:
            table.reject(frame, rows[column.name].isna(), column.name, "a value")
    table.raise_problems()
    rows = form.cast(rows)
    for failure in form.failures(rows).itertuples():
        table.reject(frame, pd.Series(frame.index == failure.index), failure.column, failure.check)
    table.raise_problems()
    reading.add_form(form.name, table.header.layout.name, rows)


READERS: dict[Layout, Reader] = {_layout(form): partial(_read, form) for form in forms.SHEETS}
