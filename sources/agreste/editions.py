"""The order of Agreste's editions, as a text that sorts, and what counts as a difference between two of them.

A text export ranks as '0 2020'. A workbook ranks as '1 2025 A provisional 2026-03-30': by its last year, then by
how final it is, then by its cut-off date.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

PROVISIONAL, SEMI_FINAL, FINAL = "A provisional", "B semi-final", "C final"
_WORKBOOK = "1 "
_ROUNDING_STEPS = (1_000, 100, 10)  # heads or hectolitres


class Edition(NamedTuple):
    """One workbook's, in the order of precedence."""

    last_year: int
    stage: str
    cut_off: str = ""

    @property
    def rank(self) -> str:
        """The text of the column `edition`."""
        return f"{_WORKBOOK}{self.last_year} {self.stage} {self.cut_off}".strip()


def export_rank(last_year: int) -> str:
    """The text of the column `edition` for a text export, which every workbook outranks."""
    return f"0 {last_year}"


def comparable(figures: pd.DataFrame) -> pd.DataFrame:
    """The figures, with each workbook's `edition` settled in view of all its sheets and of the other workbooks."""
    is_workbook = (figures["publisher"] == "agreste") & figures["edition"].str.startswith(_WORKBOOK)
    if not is_workbook.any():
        return figures
    ranks_by_file = figures[is_workbook].groupby("file")["edition"].unique()
    editions = {file: _of_whole_workbook(list(map(_edition, ranks))) for file, ranks in ranks_by_file.items()}
    ranks = {file: _with_a_date(edition, list(editions.values())).rank for file, edition in editions.items()}
    return figures.assign(edition=figures["edition"].mask(is_workbook, figures["file"].map(ranks)))


def _edition(rank: str) -> Edition:
    _, last_year, letter, stage, *cut_off = rank.split()
    return Edition(int(last_year), f"{letter} {stage}", *cut_off)


def _of_whole_workbook(sheets: list[Edition]) -> Edition:
    """The milk may stop a year before the herd, and one sheet may be alone in saying that it is provisional."""
    last_years, stages, cut_offs = zip(*sheets, strict=True)
    return Edition(max(last_years), min(stages), max(cut_offs))


def _with_a_date(edition: Edition, everyone: list[Edition]) -> Edition:
    """Dates only count if both have one: a workbook without one ties with the latest of its year and stage."""
    if edition.cut_off:
        return edition
    return max(other for other in everyone if (other.last_year, other.stage) == (edition.last_year, edition.stage))


def beyond_rounding(differing: pd.DataFrame, observations: pd.DataFrame) -> pd.DataFrame:
    """Agreste's rows of `source_overlaps` whose two figures differ by more than the coarser file's rounding."""
    if differing.empty:
        return differing
    national = observations[observations["area_level"] == "metropole"]
    steps = national.groupby(["file", "dataset"])["value"].agg(_rounding_step)
    outranked_steps = steps[pd.MultiIndex.from_frame(differing[["file", "dataset"]])].to_numpy()
    used_steps = steps[pd.MultiIndex.from_frame(differing[["used_file", "dataset"]])].to_numpy()
    half_steps = np.maximum(outranked_steps, used_steps) / 2
    is_rounding = (differing["used_value"] - differing["value"]).abs() <= np.maximum(half_steps, 1)
    return differing[~is_rounding]


def _rounding_step(values: pd.Series) -> int:
    """1,000, 100 or 10 if every value is a multiple of it, and otherwise 1."""
    return next((step for step in _ROUNDING_STEPS if (values.dropna() % step == 0).all()), 1)
