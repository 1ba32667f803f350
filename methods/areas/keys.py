"""The key of each category in each area: the local figure that its part of the larger area is in proportion to."""

import numpy as np
import pandas as pd

from methods import parameters
from methods.areas import local_figures
from methods.areas.local_figures import Grid
from methods.common.guards import Array
from schemas import codes


def herd_keys(grid: Grid) -> pd.DataFrame:
    """A row for each year, area and category of `parameters/local_keys.csv`, with its `key` in heads."""
    rules = parameters.rows("local_keys", "category_id")
    signs = _signs(rules["key"], grid.values.columns)
    keys = grid.values.to_numpy() @ signs
    rests_on_filled_cell = grid.filled.to_numpy() @ (signs != 0)
    is_counted = np.broadcast_to(rules["is_counted"].to_numpy(), keys.shape)
    cases = {"remainder": rests_on_filled_cell, "floored": keys < 0, "official": is_counted}
    headcount_rule = np.select(list(cases.values()), list(cases), default="shared")

    areas = grid.files.rename("headcount_file").reset_index()
    rows = areas.merge(rules.index.to_frame(index=False), how="cross")
    return rows.assign(
        key=keys.clip(min=0).ravel(),
        headcount_rule=headcount_rule.ravel(),
        is_counted=is_counted.ravel(),
    )


def _signs(sums: pd.Series, saa_codes: pd.Index) -> Array:
    """A matrix of SAA codes by categories: 1 where the category's sum adds the code, -1 where it takes it away."""
    signs = np.zeros((len(saa_codes), len(sums)))
    for category, expression in enumerate(sums):
        for code, sign in codes.terms(expression).items():
            signs[saa_codes.get_loc(str(code)), category] = sign
    return signs


def equine_keys(observations: pd.DataFrame, years: list[int]) -> pd.DataFrame:
    """The same rows for regions' equines, whose 18 categories share one key. Empty without an equine table."""
    counts = local_figures.equine_keys(observations, years)
    regions = counts[local_figures.YEAR_AND_AREA].assign(
        key=counts["value"].clip(lower=0),
        headcount_rule=np.where(counts["year"] == counts["key_year"], "shared", "other_year"),
        headcount_file=counts["file"],
        is_counted=False,
    )
    return regions.merge(pd.DataFrame({"category_id": codes.categories_of("equines")}), how="cross")
