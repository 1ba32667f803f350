"""Why a figure differs between two releases, in words."""

from math import isclose
from typing import Any, NamedTuple

import pandas as pd

from methods.common.figure import joined
from schemas.findings import Text
from schemas.table import Tables
from schemas.wording import say

OUR_FILES = ("bundled/", "parameters/")
SAME_WITHIN = 1e-12  # two figures this close, relatively, are the same
TERMS = {"headcount": Text("headcount", "effectif"), "ef": Text("factor", "facteur")}

Row = dict[str, Any]  # a row of `emissions`, with the earlier release's in the columns `*_before`


class Origin(NamedTuple):
    """The file that gives a changed figure, and the one that gave it before."""

    file: str
    file_before: str | None

    def __str__(self) -> str:
        """The user's earlier file is named too: its removal may be the whole cause."""
        if self.file_before is None or self.file_before == self.file or self.file_before.startswith(OUR_FILES):
            return self.file
        return f"{self.file} (← {self.file_before})"


class Causes:
    """Follows each changed figure back through the statistics of both releases."""

    def __init__(self, previous: Tables, latest: Tables) -> None:
        self._before = _by_key(previous["statistics"])
        self._after = _by_key(latest["statistics"])
        self._known_origins: dict[str, list[Origin]] = {}

    def of(self, row: Row) -> Text:
        """The cause of one changed year and category."""
        if pd.isna(row["ch4_t"]):
            return Text("year removed", "année retirée")
        if pd.isna(row["ch4_t_before"]):
            return say("new year: {file}", "nouvelle année : {file}", file=row["headcount_file"])
        return _listed([self._of_term(row, term) for term in TERMS if row[f"{term}_moved"]])

    def _of_term(self, row: Row, term: str) -> Text:
        files = joined(map(str, self._origins_of_term(row, term)))
        cause = files or Text("method or parameters", "méthode ou paramètres")
        return say("{term}: {cause}", "{term} : {cause}", term=TERMS[term], cause=cause)

    def _origins_of_term(self, row: Row, term: str) -> list[Origin]:
        inputs = _keys(row[f"{term}_inputs"])
        origins = [origin for key in inputs for origin in self._origins(key)]
        own = Origin(row[f"{term}_file"], row[f"{term}_file_before"])
        if not origins and (own.file != own.file_before or not inputs):
            return [own]
        return origins

    def _origins(self, key: str) -> list[Origin]:
        """The files behind the earliest statistics that changed on the way to `key`."""
        if key not in self._known_origins:
            self._known_origins[key] = self._trace(self._before.get(key), self._after[key])
        return self._known_origins[key]

    def _trace(self, before: Any, after: Any) -> list[Origin]:
        if before and isclose(before.value, after.value, rel_tol=SAME_WITHIN):
            return []
        upstream = [origin for key in _keys(after.inputs) for origin in self._origins(key)]
        own = Origin(after.file, before.file if before else None)
        has_new_file = before and after.method == "spliced" and before.file != after.file
        return [*upstream, own] if has_new_file or not upstream else upstream


def _by_key(statistics: pd.DataFrame) -> dict[str, Any]:
    return {f"{row.year}:{row.series}": row for row in statistics.itertuples()}


def _keys(inputs: str | None) -> list[str]:
    return inputs.split() if isinstance(inputs, str) else []


def _listed(texts: list[Text]) -> Text:
    return Text("; ".join(text.en for text in texts), "; ".join(text.fr for text in texts))
