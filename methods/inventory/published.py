"""The 2007 edition, computed from the printed headcounts and factors, and reconciled with every printed cell."""

from collections.abc import Iterator

import pandas as pd

from methods import parameters
from methods.common import paper
from methods.inventory.tables import paper_tables
from schemas import codes
from schemas.findings import Finding
from schemas.table import Tables

COLUMNS = ("headcount_thousands", "ef_kg_ch4_per_head", "ch4_t", "share_pct", "tier1_ef_kg_ch4_per_head")


def emissions() -> pd.DataFrame:
    inputs = paper.inputs()
    return inputs.assign(
        year=int(parameters.values("series")["paper_year"]),
        species=codes.categories()["species"],
        ch4_t=inputs["headcount"] * inputs["ef_kg_ch4_per_head"] / 1000,
    ).reset_index()


def edition() -> Tables:
    tables = paper_tables(emissions())
    cells = pd.DataFrame([cell for table in tables.values() for cell in _reconcile(table)])
    notes = parameters.rows("reconciliation_notes")
    return {
        **{f"published.table_{number}": table for number, table in tables.items()},
        "published.reconciliation": cells.merge(notes, how="left", on=["table_number", "row_id", "column_name"]),
    }


def _half_digit(printed: str) -> float:
    return 0.5 * 10 ** -len(printed.partition(".")[2])


def _reconcile(table: pd.DataFrame) -> Iterator[dict[str, object]]:
    """Each printed input may be off by half its last digit. To first order, that bounds every other cell."""
    texts = paper.printed_categories()
    heads, factors = (texts[name].to_numpy(float) for name in COLUMNS[:2])
    head_error, factor_error = (texts[name].map(_half_digit).to_numpy(float) for name in COLUMNS[:2])
    printed = paper.printed().set_index(["table", "row_order"])[list(COLUMNS)].to_dict("index")
    whole = table.iloc[-1]
    in_whole = texts.index.isin(paper.members(whole["row_id"]))

    for row in table.to_dict("records"):
        inside = texts.index.isin(paper.members(row["row_id"])) * 1.0
        in_share = 100 * (inside - in_whole * row["share_pct"] / 100) / whole["ch4_t"]
        in_mean = inside / row["headcount_thousands"]
        slopes = {  # of each cell, with respect to the categories' headcounts and factors
            "headcount_thousands": (inside, 0),
            "ef_kg_ch4_per_head": (in_mean * (factors - row["ef_kg_ch4_per_head"]), in_mean * heads),
            "ch4_t": (inside * factors, inside * heads),
            "share_pct": (in_share * factors, in_share * heads),
            "tier1_ef_kg_ch4_per_head": (0, 0),
        }
        for column, text in printed[row["table"], row["row_order"]].items():
            if pd.isna(text):
                continue
            by_head, by_factor = slopes[column]
            gap, digit = abs(float(text) - row[column]), _half_digit(text)
            tolerance = digit + (abs(by_head) * head_error + abs(by_factor) * factor_error).sum()
            yield {
                "table_number": row["table"],
                **{name: row[name] for name in ("row_id", "label_fr", "label_en")},
                "column_name": column,
                "printed": float(text),
                "computed": row[column],
                "tolerance": tolerance,
                "verdict": "equal" if gap <= digit + 1e-9 else "rounding" if gap <= tolerance else "misprint",
            }


def check_misprints(reconciliation: pd.DataFrame) -> list[Finding]:
    unexplained = reconciliation[(reconciliation["verdict"] == "misprint") & reconciliation["note"].isna()]
    return [
        Finding("error", "published", f"Table {c.table_number}, {c.row_id}, {c.column_name}: an unlisted misprint")
        for c in unexplained.itertuples()
    ]
