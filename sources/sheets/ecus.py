"""The sheet into which users type the figures of the ECUS yearbook."""

import re
from functools import cache

import pandas as pd

from schemas import codes
from schemas.findings import suggestion
from sources.reading import Reading
from sources.sheets import units
from sources.tabular.cells import decode
from sources.tabular.table import Layout, TextTable
from sources.tabular.words import Vocabulary

TYPES = {
    "total": "total|ensemble|total équins|total équidés|total equines|all equines",
    "saddle": "saddle|selle|chevaux de selle|saddle horses",
    "ponies": "ponies|pony|poneys|poney",
    "racing": "racing|course|courses|racing horses",
    "draught": "draught|draft|trait|chevaux de trait|draught horses",
    "donkeys": "donkeys|donkey|asses|ânes|âne",
    "saddle_and_ponies": "saddle and ponies|selle et poneys|selle et poney|chevaux de selle et poneys",
    "draught_and_donkeys": "draught and donkeys|trait et ânes|trait et âne|chevaux de trait et ânes",
}
_HEADINGS = Vocabulary(
    {
        "year": "year|année|années|an",
        "category": "category|category_id|catégorie|catégories|type",
        "headcount": "headcount|headcounts|effectif|effectifs",
        "flag": "source|sources",
        "unit": "unit|unité",
    }
)


def _field(heading: str) -> str | None:
    bare = units.without_unit(heading)
    if year := re.fullmatch(r"(?:effectifs? |headcount )?((?:19|20)\d\d)", bare):
        return f"headcount:{year[1]}"
    return _HEADINGS.get(heading) or _HEADINGS.get(bare)


LAYOUT = Layout("the ECUS sheet", _field, ("category", "headcount"), typed=True)


def read(table: TextTable, reading: Reading) -> None:
    """Adds the sheet's headcounts to `reading`, in head."""
    rows = _with_item_codes(table, table.read())
    cells = _racing_as_a_type(table.by_year(rows, "headcount"))
    has_a_column_for_each_year = "headcount" not in table
    if has_a_column_for_each_year:
        cells = cells[cells["headcount"] != ""]
    figures = _with_values(table, cells).assign(
        publisher="ecus",
        dataset="equines",
        area_level="metropole",
        area_code="METRO",
        measure="headcount",
        edition=f"0 {cells['year'].max()}",
    )
    reading.add_figures(table, figures)


@cache
def _categories() -> Vocabulary[str]:
    equines = codes.categories().loc[codes.categories_of("equines")]
    names = {name: [name, row["label_fr"], row["label_en"]] for name, row in equines.iterrows()}
    return Vocabulary({**TYPES, **names})


def _with_item_codes(table: TextTable, rows: pd.DataFrame) -> pd.DataFrame:
    item_codes = decode(rows["category"], _categories().get)
    known = [*TYPES, *codes.categories_of("equines")]
    expected = decode(rows["category"], lambda cell: "an equine category or type" + suggestion(cell, known))
    table.reject(rows, item_codes.isna(), "category", expected)
    table.raise_problems()
    return rows.assign(item_code=item_codes)


def _racing_as_a_type(cells: pd.DataFrame) -> pd.DataFrame:
    """'Chevaux de course' is the paper's name for racing adults, and the yearbook's for the whole type."""
    items, years = cells["item_code"], cells["year"]
    year_has_types = items.isin(set(TYPES) - {"total"}).groupby(years).transform("any")
    year_has_racing = items.str.startswith("racing").groupby(years).transform("any")
    is_the_type = (items == "racehorses") & year_has_types & ~year_has_racing
    return cells.assign(item_code=items.mask(is_the_type, "racing"))


def _with_values(table: TextTable, cells: pd.DataFrame) -> pd.DataFrame:
    in_thousands = units.in_thousands(table, cells)
    typed = table.numbers(cells, "headcount", whole=~in_thousands)
    table.reject(cells, typed.values < 0, "headcount", "a headcount of zero or more")
    heads = typed.values.mask(in_thousands, (typed.values * 1000).round(6))
    return cells.assign(value=heads, missing_reason=typed.missing_reason)
