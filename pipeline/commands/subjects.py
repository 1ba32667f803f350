"""Finds the row of the paper's tables that a user means: by its id, by a species, or by a label in either language."""

import difflib

from schemas import codes, totals
from schemas._messages import tr
from schemas._phrases import one_of
from schemas.columns import SPECIES_NAMES
from schemas.findings import InputError, Text, quoted
from schemas.inventory import YEARLY
from schemas.table import Tables
from sources.tabular.words import fold

MOST_SUGGESTED = 6
_CLOSE_ENOUGH = 0.7  # of difflib's likeness, from 0 to 1


def _names(tables: Tables) -> dict[str, list[str]]:
    """The rows that each name may mean, by the name without case or accents. An id or a species means one."""
    labelled: dict[str, list[str]] = {}
    for table in YEARLY.values():
        rows = tables[table.name].drop_duplicates("row_id")
        for row_id, *labels in zip(rows["row_id"], rows["label_en"], rows["label_fr"], strict=True):
            for name in map(fold, labels):
                labelled[name] = list(dict.fromkeys([*labelled.get(name, []), row_id]))
    species = {fold(name): [f"total_{key}"] for key, names in SPECIES_NAMES.items() for name in names}
    ids = {fold(row_id): [row_id] for row_id in (*codes.categories().index, *totals.rows().index)}
    return labelled | species | ids | {"total": [totals.ALL_LIVESTOCK]}


def _rows(names: dict[str, list[str]], chosen: list[str]) -> list[str]:
    return list(dict.fromkeys(row_id for name in chosen for row_id in names[name]))


def _hint(wanted: str, names: dict[str, list[str]]) -> Text:
    """Rows whose name holds every word that was typed; failing that, the nearest spelling."""
    holding = [name for name in names if wanted and set(wanted.split()) <= set(name.split())]
    close = difflib.get_close_matches(wanted, names, n=1, cutoff=_CLOSE_ENOUGH)
    found = _rows(names, sorted(holding, key=len) or close)[:MOST_SUGGESTED]
    if not found:
        return tr(". This lists the categories: enteric query 'SELECT DISTINCT category_id, label_fr FROM emissions'")
    return tr("; did you mean {name}?", name=one_of(map(quoted, found)))


def find_row(text: str, tables: Tables) -> str:
    """The id of the category or total that `text` names. `tables` holds tables 1 to 7."""
    names, wanted = _names(tables), fold(text)
    if wanted not in names:
        raise InputError(
            tr(
                "WHAT: found {text}; expected a category, a species, a row of tables 1 to 7 or `total`, by its id or "
                "its label{hint}",
                text=quoted(text),
                hint=_hint(wanted, names),
            )
        )
    if len(names[wanted]) > 1:
        raise InputError(
            tr(
                "WHAT: {text} is the label of several rows; write {names}",
                text=quoted(text),
                names=one_of(names[wanted]),
            )
        )
    return names[wanted][0]
