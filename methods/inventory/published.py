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
    return mirrored | {"published.reconciliation": reconciliation.reconcile(tables)}
