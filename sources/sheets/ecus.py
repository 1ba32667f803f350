"""The equine rows of a typed sheet: the figures of the ECUS yearbook."""

from functools import cache

import pandas as pd

from schemas import codes
from sources.tabular.words import Vocabulary

TYPES = {
    "total": "total|ensemble|total équins|total équidés|total equines|all equines|equines|équins|équidés",
    "saddle": "saddle|selle|chevaux de selle|saddle horses",
    "ponies": "ponies|pony|poneys|poney",
    "racing": "racing|course|courses|racing horses",
    "draught": "draught|draft|trait|chevaux de trait|draught horses",
    "donkeys": "donkeys|donkey|asses|ânes|âne",
    "saddle_and_ponies": "saddle and ponies|selle et poneys|selle et poney|chevaux de selle et poneys",
    "draught_and_donkeys": "draught and donkeys|trait et ânes|trait et âne|chevaux de trait et ânes",
}


@cache
def categories() -> Vocabulary[str]:
    """The yearbook's types and the paper's equine categories, by id or by label in either language."""
    equines = codes.categories().loc[codes.categories_of("equines")]
    names = {name: [name, row["label_fr"], row["label_en"]] for name, row in equines.iterrows()}
    return Vocabulary({**TYPES, **names})


def with_racing_as_a_type(cells: pd.DataFrame) -> pd.DataFrame:
    """'Chevaux de course' is the paper's name for racing adults, and the yearbook's for the whole type."""
    items, years = cells["item_code"], cells["year"]
    year_has_types = items.isin(set(TYPES) - {"total"}).groupby(years).transform("any")
    year_has_racing = items.str.startswith("racing").groupby(years).transform("any")
    is_the_type = (items == "racehorses") & year_has_types & ~year_has_racing
    return cells.assign(item_code=items.mask(is_the_type, "racing"))


def as_figures(cells: pd.DataFrame) -> pd.DataFrame:
    """The rows as one edition of ECUS, which is dated by its last year."""
    edition = f"0 {cells['year'].max()}"
    return cells.assign(publisher="ecus", measure="headcount", edition=edition, flag=cells["source"])
