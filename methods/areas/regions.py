"""For programs that want local results and what there is to say about them from one call."""

import pandas as pd

from methods.areas import local_figures, sharing
from methods.areas.local_figures import Grid
from methods.review import areas as review
from schemas.findings import Finding
from schemas.table import Tables


def local_emissions(
    emissions: pd.DataFrame, statistics: pd.DataFrame, observations: pd.DataFrame
) -> tuple[Tables, list[Finding]]:
    """The tables of regions and départements, in t a year, and their findings."""
    levels = sharing.share_out(emissions, statistics, observations)
    return sharing.emission_tables(levels), review.findings(levels, observations)


def livestock(observations: pd.DataFrame, level: str, larger: pd.DataFrame) -> tuple[Grid, list[Finding]]:
    """The heads of one level, as `local_figures.herd_grid` gives them, and their findings."""
    grid = local_figures.herd_grid(observations, level, larger)
    return grid, review.gaps(grid, level)
