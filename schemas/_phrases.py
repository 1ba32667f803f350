"""Places, lists and labels, as messages need them in both languages."""

import re
from collections.abc import Iterable
from typing import Any

from schemas._messages import Text, Words, as_text, fill, join, tr, tr_in
from schemas.findings import Finding

# A place is stored as an English word and a name, such as 'sheet EFA, cell C7'.
_PARTS_OF_A_PLACE = {
    "line": tr("line {name}"),
    "row": tr("row {name}"),
    "column": tr("column {name}"),
    "sheet": tr("sheet {name}"),
    "cell": tr("cell {name}"),
    "change": tr("change {name}"),
}
_WHOLE_PLACES = {
    "sum of its regions": tr("sum of its regions"),
    "sum of its departements": tr("sum of its départements"),
    "top level": tr("top level"),
}
DATASETS = {  # Agreste's tables
    "livestock": tr_in("Agreste's table of", "livestock"),
    "equines": tr_in("Agreste's table of", "equines"),
    "milk": tr_in("Agreste's table of", "milk"),
}
_AND_BELOW = " and below"


def place_in_words(place: str) -> Text:
    """A stored place, or several of them. The names of sheets and columns are kept."""
    if place.endswith(_AND_BELOW):
        return tr("{place} and below", place=place_in_words(place.removesuffix(_AND_BELOW)))
    return join(map(_part_of_a_place, re.split("([,;] )", place)), "")


def _part_of_a_place(part: str) -> Words:
    kind, _, name = part.partition(" ")
    return (
        fill(_PARTS_OF_A_PLACE[kind], name=name)
        if name and kind in _PARTS_OF_A_PLACE
        else _WHOLE_PLACES.get(part, part)
    )


def at(file: str, place: str | None) -> Text:
    """'herd.csv, line 7'."""
    return join([file, place_in_words(place)], ", ") if place else as_text(file)


def all_of(names: Iterable[Words]) -> Text:
    """'a, b and c'."""
    *first, last = list(names) or [""]
    return tr("{first} and {last}", first=join(first, ", "), last=last) if first else as_text(last)


def one_of(names: Iterable[Words]) -> Text:
    """'a, b or c'."""
    *first, last = list(names) or [""]
    return tr("{first} or {last}", first=join(first, ", "), last=last) if first else as_text(last)


def first_few(names: Iterable[Words], most: int = 10) -> Text:
    """'a, b, …'."""
    listed = list(names)
    return join([*listed[:most], "…"] if len(listed) > most else listed, ", ")


def label_of(row: Any) -> Text:
    """The name of a row of a table or of a code list."""
    return Text(row.label_en, row.label_fr)


def lowered(label: Text) -> Text:
    """A label without its opening capital."""
    return Text(*(side[:1].lower() + side[1:] for side in label))


def notice(topic: str, message: Words) -> Finding:
    return Finding("notice", topic, *as_text(message))


def blocking(topic: str, message: Words) -> Finding:
    """A finding that stops the run."""
    return Finding("error", topic, *as_text(message))


def message_of(finding: Any) -> Text:
    """Of a Finding, or of a row of `findings`. Up to release 1.1, some had no French."""
    return Text(finding.message_en, finding.message_fr if isinstance(finding.message_fr, str) else finding.message_en)
