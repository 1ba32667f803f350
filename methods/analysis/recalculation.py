"""What changed between two releases, and which input or revision of the method caused it."""

import numpy as np
import pandas as pd

from methods.inventory.emissions import KEY, effects
from methods.review.causes import SAME_WITHIN, Causes
from schemas.inventory import RECALCULATIONS
from schemas.table import Tables

NEEDS = ("emissions", "statistics")
READS = (*NEEDS, "about", "input_files")


def recalculations(previous: Tables, latest: Tables) -> pd.DataFrame:
    """Each year and category that differs between two releases, in tonnes and in %, with its cause.

    Both arguments hold the tables in NEEDS. With all those in READS, a revision of the method is named too.
    A year that only one release has is listed without a difference.
    """
    pairs = _changed_pairs(previous["emissions"], latest["emissions"])
    if pairs.empty:
        return RECALCULATIONS.empty()
    causes = Causes(previous, latest)
    sentences = [causes.of(row) for row in pairs.to_dict("records")]
    previous_t = pairs["ch4_t_before"]
    return pairs.assign(
        label_fr=pairs["label_fr"].fillna(pairs["label_fr_before"]),
        label_en=pairs["label_en"].fillna(pairs["label_en_before"]),
        previous_ch4_t=previous_t,
        latest_ch4_t=pairs["ch4_t"],
        difference_t=pairs["change_t"],
        difference_pct=100 * pairs["change_t"] / previous_t.where(previous_t > 0),
        cause=[sentence.en for sentence in sentences],
        cause_fr=[sentence.fr for sentence in sentences],
    )


def _changed_pairs(previous: pd.DataFrame, latest: pd.DataFrame) -> pd.DataFrame:
    pairs = latest.merge(previous, "outer", on=KEY, suffixes=("", "_before"))
    pairs["headcount_moved"] = _has_moved(pairs, "headcount")
    pairs["ef_moved"] = _has_moved(pairs, "ef_kg_ch4_per_head")
    return effects(pairs[pairs["headcount_moved"] | pairs["ef_moved"]])


def _has_moved(pairs: pd.DataFrame, column: str) -> np.ndarray:
    return ~np.isclose(pairs[column], pairs[f"{column}_before"], rtol=SAME_WITHIN, atol=0)
