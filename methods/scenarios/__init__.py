"""What-if paths from one year of the inventory. The base year is held, so only the levers move the total."""

import pandas as pd

from methods.review import scenarios as review
from methods.scenarios import paths
from schemas.findings import Finding
from schemas.table import Tables


def scenarios(emissions: pd.DataFrame, heads: pd.DataFrame, changes: pd.DataFrame) -> tuple[Tables, list[Finding]]:
    """The tables of the scenarios that `heads` lists, in t a year, and their warnings."""
    projected = paths.project(emissions, heads, changes)
    return paths.tables(projected), review.findings(projected)
