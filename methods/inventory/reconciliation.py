"""Every printed cell of the paper beside ours, and whether rounding explains their gap.

Each printed headcount and factor may be off by half its last digit. To first order, that bounds every other cell.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methods import parameters
from methods.common import paper

COLUMNS = ("headcount_thousands", "ef_kg_ch4_per_head", "ch4_t", "share_pct", "tier1_ef_kg_ch4_per_head")
FLOAT_NOISE = 1e-9

Row = dict[str, Any]


class PrintedInput(NamedTuple):
    """One printed column of the 53 categories, and how far rounding may have moved each figure."""

    values: np.ndarray
    errors: np.ndarray


def reconcile(tables: dict[int, pd.DataFrame]) -> pd.DataFrame:
    """One row for each printed cell, with ours, the tolerance and a verdict, in the unit of the cell's column."""
    printed = paper.printed().set_index(["table", "row_order"])[list(COLUMNS)].to_dict("index")
    heads = _printed_input("headcount_thousands")
    factors = _printed_input("ef_kg_ch4_per_head")
    cells: list[Row] = []
    for number, table in tables.items():
        rows = table.to_dict("records")
        includes = paper.membership(table["row_id"], paper.printed_categories().index)
        for row, in_row in zip(rows, includes, strict=True):
            errors = _rounding_errors(row, in_row, rows[-1], includes[-1], heads, factors)
            cells += _judged_cells(row, printed[number, row["row_order"]], errors)
    notes = parameters.rows("reconciliation_notes")
    return pd.DataFrame(cells).merge(notes, how="left", on=["table_number", "row_id", "column_name"])


def _half_digit(printed: str) -> float:
    decimals = printed.partition(".")[2]
    return 0.5 * 10 ** -len(decimals)


def _printed_input(column: str) -> PrintedInput:
    texts = paper.printed_categories()[column]
    return PrintedInput(texts.to_numpy(float), np.array([_half_digit(text) for text in texts]))


def _rounding_errors(
    row: Row, in_row: np.ndarray, last_row: Row, in_last_row: np.ndarray, heads: PrintedInput, factors: PrintedInput
) -> dict[str, float]:
    """The most that the rounding of the inputs can move each cell of a row."""

    def bound(slope_to_heads: np.ndarray, slope_to_factors: np.ndarray) -> float:
        return (abs(slope_to_heads) * heads.errors + abs(slope_to_factors) * factors.errors).sum()

    weight_in_mean = in_row / row["headcount_thousands"]
    gaps_to_mean = factors.values - row["ef_kg_ch4_per_head"]
    share_per_tonne = 100 * (in_row - in_last_row * row["share_pct"] / 100) / last_row["ch4_t"]
    return {
        "headcount_thousands": bound(in_row, np.zeros_like(in_row)),
        "ef_kg_ch4_per_head": bound(weight_in_mean * gaps_to_mean, weight_in_mean * heads.values),
        "ch4_t": bound(in_row * factors.values, in_row * heads.values),
        "share_pct": bound(share_per_tonne * factors.values, share_per_tonne * heads.values),
        "tier1_ef_kg_ch4_per_head": 0,
    }


def _judged_cells(row: Row, printed: dict[str, str], rounding_errors: dict[str, float]) -> Iterator[Row]:
    for column, text in printed.items():
        if pd.isna(text):
            continue
        gap = abs(float(text) - row[column])
        tolerance = _half_digit(text) + rounding_errors[column]
        yield {
            "table_number": row["table"],
            "row_id": row["row_id"],
            "label_fr": row["label_fr"],
            "label_en": row["label_en"],
            "column_name": column,
            "printed": float(text),
            "computed": row[column],
            "tolerance": tolerance,
            "verdict": _verdict(gap, _half_digit(text), tolerance),
        }


def _verdict(gap: float, half_digit: float, tolerance: float) -> str:
    if gap <= half_digit + FLOAT_NOISE:
        return "equal"
    return "rounding" if gap <= tolerance else "misprint"
