"""Why a figure differs between two releases, in words."""

from math import isclose
from typing import Any, NamedTuple

import pandas as pd

from methods.analysis import revisions
from methods.analysis.revisions import Revision
from methods.common.figure import joined
from schemas._messages import join, tr
from schemas.findings import Text
from schemas.table import Tables

OUR_FILES = ("bundled/", "parameters/")
SAME_WITHIN = 1e-12  # two figures this close, relatively, are the same
TERMS = {"headcount": tr("headcount"), "ef": tr("factor")}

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
        self._revisions = revisions.between(previous, latest)
        self._changed_files = _changed_files(previous, latest)
        self._known_origins: dict[str, list[Origin]] = {}

    def of(self, row: Row) -> Text:
        """The cause of one changed year and category."""
        if pd.isna(row["ch4_t"]):
            return tr("year removed")
        if pd.isna(row["ch4_t_before"]):
            return tr("new year: {file}", file=row["headcount_file"])
        return join([self._of_term(row, term) for term in TERMS if row[f"{term}_moved"]], tr("; "))

    def _of_term(self, row: Row, term: str) -> Text:
        origins = self._origins_of_term(row, term)
        revised = [revision for revision in self._revisions if revision.moves(term, row["year"], row["category_id"])]
        if revised:  # a revision moves figures whose files are as they were
            origins = [origin for origin in origins if self._has_changed(origin)]
        causes = _method_revised(revised)
        if files := joined(map(str, origins)):
            causes.append(Text(files, files))
        cause = join(causes, tr("; ")) if causes else tr("method or parameters")
        return tr("{term}: {cause}", term=TERMS[term], cause=cause)

    def _has_changed(self, origin: Origin) -> bool:
        """Whether the figure comes from other files than before, or from one whose content is different."""
        files, files_before = _input_files(origin.file), _input_files(origin.file_before or origin.file)
        return files != files_before or bool(files & self._changed_files)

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
        has_figures_of_its_own = after.method == "spliced" or isinstance(after.place, str)
        is_own_file_a_cause = not upstream or (has_figures_of_its_own and self._has_changed(own))
        return [*upstream, own] if is_own_file_a_cause else upstream


def _changed_files(previous: Tables, latest: Tables) -> set[str]:
    """Input files that were added, removed or edited, as far as both releases list theirs."""
    if "input_files" not in previous or "input_files" not in latest:
        return set()
    before, after = (
        set(zip(release["input_files"]["file"], release["input_files"]["sha256"], strict=True))
        for release in (previous, latest)
    )
    return {file for file, _ in before ^ after}


def _input_files(files: str) -> set[str]:
    return {file for file in files.split("; ") if not file.startswith("parameters/")}


def _method_revised(revised: list[Revision]) -> list[Text]:
    """One clause for each version of the product."""
    clauses = []
    for version in dict.fromkeys(revision.version for revision in revised):
        changes = join([revision.change for revision in revised if revision.version == version], ", ")
        clauses.append(tr("method revised in {version} ({changes})", version=version, changes=changes))
    return clauses


def _by_key(statistics: pd.DataFrame) -> dict[str, Any]:
    return {f"{row.year}:{row.series}": row for row in statistics.itertuples()}


def _keys(inputs: str | None) -> list[str]:
    return inputs.split() if isinstance(inputs, str) else []
