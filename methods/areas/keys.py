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
    rules = parameters.rows("local_keys", "category_id", as_text=True)
    key_signs, part_signs, whole_signs = (_signs(rules[name], grid.values.columns) for name in ("key", "times", "over"))
    heads = grid.values.to_numpy()
    proportions = _proportions(heads @ part_signs, heads @ whole_signs)
    keys = heads @ key_signs * np.where(rules["over"].isna(), 1, proportions)
    uses_code = (key_signs != 0) | (part_signs != 0) | (whole_signs != 0)
    rests_on_filled_cell = grid.filled.to_numpy() @ uses_code
    is_counted = np.broadcast_to((rules["is_counted"] == "True").to_numpy(), keys.shape)
    cases = {"remainder": rests_on_filled_cell, "floored": keys < 0, "official": is_counted}
    headcount_rule = np.select(list(cases.values()), list(cases), default="shared")

    areas = grid.files.rename("headcount_file").reset_index()
    rows = areas.merge(rules.index.to_frame(index=False), how="cross")
    return rows.assign(
        key=keys.clip(min=0).ravel(),
        headcount_rule=headcount_rule.ravel(),
        is_counted=is_counted.ravel(),
    )


def _proportions(parts: Array, wholes: Array) -> Array:
    """From 0 to 1. An area without ewes has no ewe lambs of either kind."""
    return np.divide(parts, wholes, out=np.zeros_like(parts), where=wholes > 0).clip(0, 1)


def _signs(sums: pd.Series, saa_codes: pd.Index) -> Array:
    """A matrix of SAA codes by categories: 1 where the category's sum adds the code, -1 where it takes it away."""
    signs = np.zeros((len(saa_codes), len(sums)))
    for category, expression in enumerate(sums.fillna("")):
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
