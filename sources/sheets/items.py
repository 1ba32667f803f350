"""What the columns `category` and `area` of a typed sheet may name."""

import re
from functools import cache
from typing import NamedTuple

from schemas import codes
from schemas._messages import as_str, fill, tr
from schemas.findings import suggestion
from sources.sheets import ecus
from sources.tabular.cells import code
from sources.tabular.words import Vocabulary, fold

HEADLINE_CODES = {"dairy_cows": 1, "suckler_cows": 2, "cattle": 20, "sheep": 35, "goats": 30, "pigs": 26}
MILKS = {"cow_milk": "cow", "goat_milk": "goat"}
METROPOLE = ("metropole", "METRO")
_OTHER_NAMES = {
    2: "vaches allaitantes",
    20: "bovins|total bovins|ensemble bovins|total cattle",
    26: "porcins|porcs|total porcins|ensemble porcins|total pigs|swine",
    28: "dairy goats|chèvres laitières",
    30: "caprins|total caprins|ensemble caprins|total goats",
    33: "brebis laitières|brebis-mères laitières",
    35: "ovins|total ovins|ensemble ovins|total sheep",
}
_MILK_NAMES = {
    "cow": "cow milk|cow's milk|cow milk hl|cow's milk hl|lait de vache|lait de vache hl",
    "goat": "goat milk|goat's milk|goat milk hl|goat's milk hl|lait de chèvre|lait de chèvre hl",
}


class Item(NamedTuple):
    dataset: str
    item_code: str


def item(cell: str) -> Item | None:
    """An equine category, a milk, or one of Agreste's livestock items."""
    if equine := ecus.categories().get(cell):
        return Item("equines", equine)
    if animal := _milks().get(cell):
        return Item("milk", animal)
    if saa_code := _livestock_names().get(cell) or _livestock_code(cell):
        return Item("livestock", str(saa_code))
    return None


def expected_item(cell: str) -> str:
    """What to tell the user whose cell names no item."""
    if re.search(r"collect|livr|deliver", fold(cell)):
        return as_str(
            tr(
                "the final production of milk, as cow_milk or goat_milk. Deliveries leave out the milk that is used "
                "on farms, and would lower the yield"
            )
        )
    labels = [label.lower() for column in ("label_fr", "label_en") for label in codes.saa_codes()[column]]
    known = [*HEADLINE_CODES, *MILKS, *ecus.TYPES, *codes.categories_of("equines"), *labels]
    pattern = tr("an equine category or type, or one of Agreste's items as in `enteric template headcounts`{hint}")
    return as_str(fill(pattern, hint=suggestion(cell, known)))


@cache
def _milks() -> Vocabulary[str]:
    return Vocabulary(_MILK_NAMES)


@cache
def _livestock_names() -> Vocabulary[int]:
    names = {number: [row["label_fr"], row["label_en"]] for number, row in codes.saa_codes().iterrows()}
    for name, number in HEADLINE_CODES.items():
        names[number].append(name)
    for number, others in _OTHER_NAMES.items():
        names[number] += others.split("|")
    return Vocabulary(names)


def _livestock_code(cell: str) -> int | None:
    """`1`, `01`, `saa_1`, or `01 - Vaches laitières`, whose label must be that of its code."""
    labelled = re.fullmatch(r"(?:saa )?(\d+)(?: ([a-z].*))?", fold(cell))
    digits, label = labelled.groups() if labelled and not cell.startswith("-") else (cell, None)
    number = {str(number): number for number in codes.saa_codes().index.tolist()}.get(code(digits))
    return number if label is None or _livestock_names().get(label) == number else None


def area(cell: str) -> tuple[str, str] | None:
    """The level and code of a metropolitan area. An empty cell is the nation; a code of two areas is none."""
    if fold(cell) in ("", "metro", "metropole", "france metropolitaine", "metropolitan france"):
        return METROPOLE
    stated_level, _, name = (fold(part) for part in cell.rpartition(":"))
    found = [
        (level, insee)
        for level in ("region", "departement")
        for insee, label in codes.metropolitan(level)["area_name"].items()
        if level.startswith(stated_level[:3]) and name.zfill(2) in (insee.lower(), fold(label))
    ]
    return found[0] if len(found) == 1 else None
