"""Steps in the series: those that are known breaks in the statistics, and a measure that finds others."""

import pandas as pd

from methods import parameters
from methods.common import paper

WINDOW_YEARS = int(parameters.values("series")["break_window_years"])


def known_breaks(series: pd.DataFrame) -> pd.DataFrame:
    """The `series_breaks` table: each break of `parameters/breaks.csv`, with the change of emissions across it in %."""
    changes = series[["year", "scope", "change_pct"]].dropna().astype({"scope": str})
    return _listed().merge(changes, on=["year", "scope"])


def _listed() -> pd.DataFrame:
    """One row for each year and scope. `step_points` is the size of the step, as `steps` measures it."""
    listed = parameters.rows("breaks")
    lists = {"scope": listed["scopes"].str.split(), "step_points": listed["step_points"].str.split()}
    return listed.assign(**lists).explode(list(lists)).astype({"step_points": float})


def _category_breaks() -> pd.DataFrame:
    """The `category_breaks` table: steps in single categories, which leave the total much as it was."""
    listed = parameters.rows("category_breaks")
    return listed.assign(category_id=listed["applies_to"].map(paper.members)).explode("category_id")


def steps(series: pd.DataFrame) -> pd.DataFrame:
    """The rows of `series` with `step_points`: how far each year's change is from the usual one, in points.

    The usual change, `usual_pct`, is the median of those in the years around. A steady trend thus makes no step.
    """
    keys = list(zip(series["year"].tolist(), series["scope"].tolist(), strict=True))
    change_pct = dict(zip(keys, series["change_pct"].tolist(), strict=True))
    offsets = [offset for offset in range(-WINDOW_YEARS, WINDOW_YEARS + 1) if offset != 0]
    around = [[change_pct.get((year + offset, scope)) for offset in offsets] for year, scope in keys]
    usual_pct = pd.DataFrame(around, series.index, dtype=float).median(axis=1).fillna(0)
    return series.assign(usual_pct=usual_pct, step_points=series["change_pct"] - usual_pct)
