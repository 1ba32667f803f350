"""IPCC approaches 1 and 2 (2006, volume 1, chapter 3), over sources of error that categories share.

A source of kind `activity` is drawn afresh each year. One of kind `factor` or `lasting_activity` is the same in
every year, so it cancels in a trend as far as it bears on both years. One of kind `drift` is nil in the paper's year,
and grows with each year away from it, in opposite directions before and after.
A scope is a species, or the total.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from methods import parameters
from methods.analysis.monte_carlo import Mask, Simulation, interval
from methods.common import paper
from methods.common.guards import Array
from methods.inventory.emissions import FIRST_YEAR
from schemas.columns import SCOPES
from schemas.table import Tables

Z_95 = 1.959964  # half a 95 % interval, in standard deviations
P = parameters.values("ipcc")
PROPAGATION, MONTE_CARLO = 1, 2  # the IPCC's numbers for its two approaches
TOTAL = list(SCOPES).index("total")


class _Errors(NamedTuple):
    """One value for each source of error."""

    pct: Array  # half its 95 % interval
    is_lasting: Mask  # it is the same in every year
    is_drift: Mask

    def scales(self, year: int) -> Array:
        """How much of each error one year has: all of it, or for a drift one part for each decade."""
        return np.where(self.is_drift, (year - paper.YEAR) / 10, 1)


class _Year(NamedTuple):
    """Emissions in t, with one row for each scope."""

    year: int
    ch4_t: Array
    borne_t: Array  # a column for each source of error: the emissions that it bears on, times its scale
    simulated_t: Array  # a column for each draw


def uncertainty(emissions: pd.DataFrame, draws: int = int(P["draws"]), seed: int = int(P["seed"])) -> Tables:
    """The 95 % intervals of each year's level (t) and of its trend since 1990 (%), and the ranked sources of error."""
    sources = parameters.rows("uncertainty")
    kinds = sources["kind"].to_numpy()
    errors = _Errors(sources["uncertainty_pct"].to_numpy(), kinds != "activity", kinds == "drift")
    simulation = Simulation(errors.pct / 100 / Z_95, errors.is_lasting, draws, seed)

    levels: list[tuple] = []
    trends: list[tuple] = []
    borne_t = {}
    with np.errstate(invalid="ignore", divide="ignore"):  # a species without animals has no relative uncertainty
        for current in _years(emissions, _exposure(emissions, sources), errors, simulation):
            levels += _level_rows(current, errors)
            borne_t[current.year] = current.borne_t[TOTAL]
            if current.year == FIRST_YEAR:
                base = current
            else:
                trends += _trend_rows(base, current, errors)

    key = ["year", "approach", "scope"]
    level_table = pd.DataFrame(levels, columns=[*key, "ch4_t", "low_ch4_t", "high_ch4_t", "uncertainty_pct"])
    trend_table = pd.DataFrame(trends, columns=[*key, "trend_pct", "low_trend_pct", "high_trend_pct"])
    return {
        "uncertainty": level_table,
        "trend_uncertainty": trend_table.replace([np.inf, -np.inf], np.nan),
        "uncertainty_sources": _ranked(sources, errors, borne_t),
    }


def level_pct(parts: ArrayLike, uncertainty_pct: ArrayLike, total: ArrayLike) -> Array:
    """Approach 1: the uncertainty of a total, in %.

    Independent errors, each on its part of the total, add in quadrature along the last axis.
    """
    errors = np.multiply(parts, uncertainty_pct)
    return _in_quadrature(errors) / np.abs(total)


def trend_points(
    base: Array, latest: Array, factor_pct: ArrayLike, activity_pct: ArrayLike, totals: tuple[ArrayLike, ArrayLike]
) -> Array:
    """Approach 1: the uncertainty of a trend, in percentage points. `totals` are those of the base and latest year."""
    base_total = np.expand_dims(totals[0], -1)
    latest_total = np.expand_dims(totals[1], -1)
    from_factors = _type_a_sensitivity(base, latest, base_total, latest_total) * np.asarray(factor_pct)
    from_activity = _type_b_sensitivity(base, latest, base_total, latest_total) * np.asarray(activity_pct)
    return _in_quadrature(np.hypot(from_factors, from_activity))


def _in_quadrature(errors: Array) -> Array:
    return np.sqrt((errors**2).sum(axis=-1))


def _type_a_sensitivity(base: Array, latest: Array, base_total: Array, latest_total: Array) -> Array:
    """Points by which the trend moves when a part grows 1 % in both years."""
    ratio = latest_total / base_total
    moved_ratio = (latest_total + latest / 100) / (base_total + base / 100)
    return 100 * (moved_ratio - ratio)


def _type_b_sensitivity(base: Array, latest: Array, base_total: Array, latest_total: Array) -> Array:
    """Points by which the trend moves when a part errs by 1 % in each year, independently.

    The IPCC's √2 × B stands for an error in each of the two years; one that exists in the base year alone counts once.
    """
    in_both_years = np.sqrt(2) * latest / base_total
    in_base_year = base / base_total * latest_total / base_total
    return np.where((base != 0) & (latest == 0), in_base_year, in_both_years)


def _exposure(emissions: pd.DataFrame, sources: pd.DataFrame) -> Mask:
    """Rows of `emissions` by sources: whether the source bears on the row."""
    position, categories = emissions["category_id"].factorize()
    is_early = emissions["year"] < paper.YEAR
    by_origin = {
        "spliced": emissions["is_spliced"] & is_early,
        "spliced_later": emissions["is_spliced"] & ~is_early,
        "printed_factors": emissions["ef_rule"] == "printed",
    }

    def rows_under(applies_to: str) -> Mask:
        if applies_to in by_origin:
            return by_origin[applies_to].to_numpy()
        members = paper.members(applies_to)
        return np.array([category in members for category in categories.tolist()])[position]

    return np.column_stack([rows_under(applies_to) for applies_to in sources["applies_to"]])


def _years(emissions: pd.DataFrame, exposure: Mask, errors: _Errors, simulation: Simulation) -> Iterator[_Year]:
    """From the earliest year on."""
    in_scope = np.array([(emissions["species"] == scope) | (scope == "total") for scope in SCOPES])
    by_scope_t = in_scope * emissions["ch4_t"].to_numpy()
    for year, rows in emissions.groupby("year").indices.items():
        categories_t = by_scope_t[:, rows]
        yield _Year(
            year=year,
            ch4_t=categories_t.sum(axis=1),
            borne_t=categories_t @ exposure[rows] * errors.scales(year),
            simulated_t=simulation.emissions(int(year), categories_t, exposure[rows], errors.scales(year)),
        )


def _level_rows(current: _Year, errors: _Errors) -> Iterator[tuple]:
    ch4_t = current.ch4_t
    half_t = np.nan_to_num(ch4_t * level_pct(current.borne_t, errors.pct, ch4_t) / 100)
    intervals = {PROPAGATION: (ch4_t - half_t, ch4_t + half_t), MONTE_CARLO: interval(current.simulated_t)}
    for approach, (low_t, high_t) in intervals.items():
        half_pct = 100 * (high_t - low_t) / 2 / ch4_t
        for figures in zip(SCOPES, ch4_t, low_t, high_t, half_pct, strict=True):
            yield current.year, approach, *figures


def _trend_rows(base: _Year, current: _Year, errors: _Errors) -> Iterator[tuple]:
    trend_pct = _change_pct(current.ch4_t / base.ch4_t)
    lasting_pct = errors.pct * errors.is_lasting
    yearly_pct = errors.pct * ~errors.is_lasting
    half = trend_points(base.borne_t, current.borne_t, lasting_pct, yearly_pct, (base.ch4_t, current.ch4_t))
    low_ratio, high_ratio = interval(current.simulated_t / base.simulated_t)
    intervals = {
        PROPAGATION: (trend_pct - half, trend_pct + half),
        MONTE_CARLO: (_change_pct(low_ratio), _change_pct(high_ratio)),
    }
    for approach, (low_pct, high_pct) in intervals.items():
        for figures in zip(SCOPES, trend_pct, low_pct, high_pct, strict=True):
            yield current.year, approach, *figures


def _change_pct(ratio: Array) -> Array:
    return 100 * (ratio - 1)


def _ranked(sources: pd.DataFrame, errors: _Errors, borne_t: dict[int, Array]) -> pd.DataFrame:
    """Each year's sources of error, by their share of the variance of its total."""
    rows = pd.DataFrame({"year": list(borne_t)}).merge(sources, how="cross")
    scales = pd.Series(np.concatenate([errors.scales(year) for year in borne_t]))
    rows["ch4_t"] = (np.concatenate(list(borne_t.values())) / scales).fillna(0)
    rows["uncertainty_pct"] *= scales.abs()
    rows["is_assumption"] = rows["reference"].str.startswith("Our")
    variance = (rows["ch4_t"] * rows["uncertainty_pct"]) ** 2
    rows["variance_share_pct"] = 100 * variance / variance.groupby(rows["year"]).transform("sum")
    in_play = rows[rows["ch4_t"] > 0].sort_values(["year", "variance_share_pct"], ascending=[True, False])
    return in_play.assign(rank=in_play.groupby("year").cumcount() + 1)
