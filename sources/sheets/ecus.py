"""The sheet into which users type the figures of the ECUS yearbook."""

import re
from functools import cache

import pandas as pd

from schemas import codes
from schemas.findings import suggestion
from sources.reading import Reading
from sources.tabular.cells import decode
from sources.tabular.table import Layout, TextTable
from sources.tabular.words import Vocabulary, fold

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
_THOUSANDS = (
    r"\b(en )?milliers?( de t ?e?tes)?\b|\b(in )?thousands?( of)?( heads?)?\b|\bx? ?1 ?000s?( t ?e?tes| heads?)?\b"
)
_HEADS = r"\b(en |in )?(t ?e?tes?|heads?)\b"


def _field(heading: str) -> str | None:
    bare = re.sub(f"{_THOUSANDS}|{_HEADS}", "", fold(heading)).strip()
    if match := re.fullmatch(r"(?:effectifs? |headcount )?((?:19|20)\d\d)", bare):
        return f"headcount:{match[1]}"
    return _HEADINGS.get(heading) or _HEADINGS.get(bare)


LAYOUT = Layout("the ECUS sheet", _field, ("category", "headcount"), typed=True)


@cache
def _categories() -> Vocabulary[str]:
    equines = codes.categories().loc[codes.categories_of("equines")]
    return Vocabulary({**TYPES, **{name: [name, row["label_fr"], row["label_en"]] for name, row in equines.iterrows()}})


def read(table: TextTable, reading: Reading) -> None:
    frame = table.read()
    frame["item_code"] = decode(frame["category"], _categories().get)
    known = [*TYPES, *codes.categories_of("equines")]
    expected = decode(frame["category"], lambda cell: "an equine category or type" + suggestion(cell, known))
    table.reject(frame, frame["item_code"].isna(), "category", expected)
    table.raise_problems()
    frame = _racing_as_a_type(table.by_year(frame, "headcount"))
    if "headcount" not in table:
        frame = frame[frame["headcount"] != ""]
    in_thousands = _in_thousands(table, frame)
    values, reasons, _ = table.numbers(frame, "headcount", whole=~in_thousands)
    table.reject(frame, values < 0, "headcount", "a headcount of zero or more")
    figures = frame.assign(
        publisher="ecus",
        dataset="equines",
        area_level="metropole",
        area_code="METRO",
        measure="headcount",
        value=values.mask(in_thousands, (values * 1000).round(6)),
        missing_reason=reasons,
        edition=f"0 {frame['year'].max()}",
    )
    reading.add_figures(table, figures)


def _racing_as_a_type(frame: pd.DataFrame) -> pd.DataFrame:
    """'Chevaux de course' is the paper's name for racing adults, and the yearbook's for the whole type."""
    has_types = frame["item_code"].isin(set(TYPES) - {"total"}).groupby(frame["year"]).transform("any")
    has_racing = frame["item_code"].str.startswith("racing").groupby(frame["year"]).transform("any")
    is_type = (frame["item_code"] == "racehorses") & has_types & ~has_racing
    return frame.assign(item_code=frame["item_code"].mask(is_type, "racing"))


def _in_thousands(table: TextTable, frame: pd.DataFrame) -> pd.Series:
    def says_thousands(text: str) -> bool:
        return bool(re.search(_THOUSANDS, fold(text)))

    def of_year(year: int) -> bool:
        heading = table.heading("headcount") or table.heading(f"headcount:{year}")
        stated = says_thousands(heading) or re.search(_HEADS, fold(heading))
        return says_thousands(heading if stated else " ".join([*table.titles, table.heading("category")]))

    thousands = decode(frame["year"], of_year).astype(bool)
    if "unit" in table:
        known = decode(frame["unit"], lambda unit: bool(re.fullmatch(f"({_THOUSANDS}|{_HEADS}|)", fold(unit))))
        table.reject(frame, ~known.astype(bool), "unit", "head or thousands")
        thousands = thousands.where(frame["unit"] == "", decode(frame["unit"], says_thousands)).astype(bool)
    return thousands
