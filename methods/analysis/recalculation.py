"""What changed between two releases, and which input caused it."""

from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from methods.common.figure import joined
from methods.inventory.emissions import KEY, effects
from schemas.findings import Text
from schemas.inventory import RECALCULATIONS
from schemas.table import Tables

NEEDS = ("emissions", "statistics")
OUR_FILES = ("bundled/", "parameters/")


def _replacing(file: str, before: str | None) -> str:
    """The user's earlier file is named too: its removal may be the whole cause."""
    return file if before is None or before == file or before.startswith(OUR_FILES) else f"{file} (← {before})"


def recalculations(previous: Tables, latest: Tables) -> pd.DataFrame:
    """Both arguments hold the tables in NEEDS. A year that only one release has is listed without a difference."""
    pairs = effects(latest["emissions"].merge(previous["emissions"], "outer", on=KEY, suffixes=("", "_before")))
    moved = {
        prefix: ~np.isclose(pairs[column], pairs[f"{column}_before"], rtol=1e-12, atol=0)
        for prefix, column in (("headcount", "headcount"), ("ef", "ef_kg_ch4_per_head"))
    }
    pairs = pairs.assign(headcount_moved=moved["headcount"], ef_moved=moved["ef"])[moved["headcount"] | moved["ef"]]
    if pairs.empty:
        return RECALCULATIONS.empty()
    old, new = (
        {f"{row.year}:{row.series}": row for row in tables["statistics"].itertuples()} for tables in (previous, latest)
    )

    @cache
    def roots(key: str) -> tuple[str, ...]:
        """The files behind the earliest figures that changed on the way to `key`."""
        if key in old and np.isclose(old[key].value, new[key].value, rtol=1e-12, atol=0):
            return ()
        inputs = new[key].inputs.split() if pd.notna(new[key].inputs) else []
        found = tuple(file for other in inputs for file in roots(other))
        replaced = key in old and new[key].method == "spliced" and old[key].file != new[key].file
        file = _replacing(new[key].file, old[key].file if key in old else None)
        return (*found, file) if replaced or not found else found

    def cause(row: Any) -> Text:
        if pd.isna(row.ch4_t):
            return Text("year removed", "année retirée")
        if pd.isna(row.ch4_t_before):
            return Text(f"new year: {row.headcount_file}", f"nouvelle année : {row.headcount_file}")
        parts = []
        for prefix, name in (("headcount", Text("headcount", "effectif")), ("ef", Text("factor", "facteur"))):
            if getattr(row, f"{prefix}_moved"):
                inputs, file = getattr(row, f"{prefix}_inputs"), getattr(row, f"{prefix}_file")
                files = joined(found for key in (inputs.split() if pd.notna(inputs) else []) for found in roots(key))
                if not files and (file != getattr(row, f"{prefix}_file_before") or pd.isna(inputs)):
                    files = _replacing(file, getattr(row, f"{prefix}_file_before"))
                parts.append(
                    Text(
                        f"{name.en}: {files or 'method or parameters'}",
                        f"{name.fr} : {files or 'méthode ou paramètres'}",
                    )
                )
        return Text(*("; ".join(texts) for texts in zip(*parts, strict=True)))

    causes = [cause(row) for row in pairs.itertuples()]
    return pairs.assign(
        label_fr=pairs["label_fr"].fillna(pairs["label_fr_before"]),
        label_en=pairs["label_en"].fillna(pairs["label_en_before"]),
        previous_ch4_t=pairs["ch4_t_before"],
        latest_ch4_t=pairs["ch4_t"],
        difference_t=pairs["change_t"],
        difference_pct=100 * pairs["change_t"] / pairs["ch4_t_before"].where(pairs["ch4_t_before"] > 0),
        cause=[text.en for text in causes],
        cause_fr=[text.fr for text in causes],
    )
