"""Warns of a step in a species or in the total that is not a known break."""

import numpy as np
import pandas as pd

from methods import parameters
from methods.inventory.breaks import _listed, steps
from schemas._messages import fill, join, tr
from schemas._phrases import lowered
from schemas.columns import SCOPES
from schemas.findings import Finding
from schemas.wording import figure, warning

P = parameters.values("series")


def unlisted_breaks(series: pd.DataFrame, known: pd.DataFrame) -> list[Finding]:
    """One warning for each year in which a species or the total steps by more than the `known` breaks explain."""
    rows = steps(series)
    total_t = rows.groupby("year")["ch4_t"].transform("max")  # the total is the largest of a year's rows
    is_large = 100 * rows["ch4_t"] / total_t >= P["large_species_pct"]
    limit_points = np.where(is_large, P["break_large_points"], P["break_small_points"])
    sizes = _listed().merge(known[["year", "scope"]]).set_index(["year", "scope"])["step_points"].to_dict()
    rows["listed_points"] = [sizes.get(key, 0) for key in zip(rows["year"], rows["scope"], strict=True)]
    rows["step_points"] -= rows["listed_points"]
    year_before_t = rows["ch4_t"] / (1 + rows["change_pct"] / 100)
    rows["weight_pct"] = (rows["step_points"].abs() * year_before_t / total_t).fillna(0)
    suspect = rows[rows["step_points"].abs() > limit_points]
    return [_step_warning(year, of_year) for year, of_year in suspect.groupby("year")]


def _step_warning(year: int, rows: pd.DataFrame) -> Finding:
    parts = [
        fill(
            tr("{scope} {change} % (with its known break, {usual} % is expected)")
            if row.listed_points
            else tr("{scope} {change} % (usually {usual} %)"),
            scope=lowered(SCOPES[row.scope]),
            change=figure(row.change_pct, decimals=1, signed=True),
            usual=figure(row.usual_pct + row.listed_points, decimals=1, signed=True),
        )
        for row in rows.itertuples()
    ]
    message = tr(
        "{year}: methane moves unlike the years around it: {parts}. This may be a break in the statistics or in the "
        "factors; compare the sources of {before} and {year}.",
        year=year,
        before=year - 1,
        parts=join(parts, ", "),
    )
    return warning("breaks", message, weight_pct=float(rows["weight_pct"].max()))._about([year])
