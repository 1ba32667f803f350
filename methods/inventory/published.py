"""The 2007 edition, computed from the printed headcounts and factors."""

import pandas as pd

from methods.common import paper
from methods.inventory import reconciliation
from methods.inventory.emissions import KG_PER_TONNE
from methods.inventory.tables import paper_tables
from schemas import codes
from schemas.table import Tables

COLUMNS = reconciliation.COLUMNS


def emissions() -> pd.DataFrame:
    """Tonnes of methane for each category: its printed headcount times its printed factor."""
    inputs = paper.inputs()
    methane_t = inputs["headcount"] * inputs["ef_kg_ch4_per_head"] / KG_PER_TONNE
    return inputs.assign(year=paper.YEAR, species=codes.categories()["species"], ch4_t=methane_t).reset_index()


def edition() -> Tables:
    """Every table of the schema `published`, by name."""
    tables = paper_tables(emissions())
    mirrored = {f"published.table_{number}": table for number, table in tables.items()}
    return mirrored | {
        "published.reconciliation": reconciliation.reconcile(tables),
        "published.tier1_comparison": tier1_comparison(tables[7]),
    }


def tier1_comparison(table_7: pd.DataFrame) -> pd.DataFrame:
    """Tonnes of methane by the paper's factors and by its Tier 1 column, for each row of table 7 and in total."""
    tier1_t = table_7["headcount_thousands"] * table_7["tier1_ef_kg_ch4_per_head"]
    parts = table_7.assign(tier1_ch4_t=tier1_t, is_total=False)
    total = {
        "row_order": len(parts) + 1,
        "row_id": "total",
        "label_fr": "Total",
        "label_en": "Total",
        "is_total": True,
        **parts[["headcount_thousands", "ch4_t", "tier1_ch4_t"]].sum(),
    }
    rows = pd.DataFrame([*parts[list(total)].to_dict("records"), total])
    return rows.assign(gap_pct=100 * (rows["ch4_t"] / rows["tier1_ch4_t"] - 1), in_total=~rows["is_total"])
