"""IPCC approaches 1 and 2 (2006, volume 1, chapter 3), over sources of error that categories share.

A source of kind `factor` is the same in every year; one of kind `activity` is drawn afresh each year.
"""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from methods import parameters
from methods.common import paper
from methods.common.guards import Array
from methods.inventory.emissions import FIRST_YEAR
from schemas.columns import SCOPES
from schemas.table import Tables

Z_95 = 1.959964
P = parameters.values("ipcc")


def level_pct(parts: ArrayLike, uncertainty_pct: ArrayLike, total: ArrayLike) -> Array:
    """Approach 1: independent errors, each on its part of the total, add in quadrature along the last axis."""
    return np.sqrt((np.multiply(parts, uncertainty_pct) ** 2).sum(axis=-1)) / np.abs(total)


def trend_points(
    base: Array, latest: Array, factor_pct: ArrayLike, activity_pct: ArrayLike, totals: tuple[ArrayLike, ArrayLike]
) -> Array:
    """Approach 1 for the trend, in percentage points. `totals` are those of the base and the latest year."""
    base_total, latest_total = (np.expand_dims(total, -1) for total in totals)
    type_a = 100 * ((latest_total + latest / 100) / (base_total + base / 100) - latest_total / base_total)
    # The IPCC's √2 × B stands for an error in each of the two years; one that exists in a single year counts once.
    both = (base != 0) & (latest != 0)
    type_b = np.where(both | (base == 0), np.sqrt(2) * latest, base * latest_total / base_total) / base_total
    return np.sqrt(((type_a * factor_pct) ** 2 + (type_b * activity_pct) ** 2).sum(axis=-1))


def _exposure(emissions: pd.DataFrame, sources: pd.DataFrame) -> np.ndarray:
    """Rows of `emissions` by sources: whether the source bears on the row."""
    columns = [
        emissions["is_spliced"] if names == "spliced" else emissions["category_id"].isin(paper.members(names))
        for names in sources["applies_to"]
    ]
    return np.column_stack(columns)


def _simulate(rows: pd.DataFrame, exposure: np.ndarray, sources: pd.DataFrame, shared: Array, seed: int) -> Array:
    """Scopes by draws, for one year. Rows that share all their errors are simulated as one."""
    own = np.random.default_rng([seed, int(rows["year"].iloc[0])]).standard_normal(shared.shape)
    deviates = np.where((sources["kind"] == "factor").to_numpy()[:, None], shared, own)
    ratios = np.maximum(1 + deviates * sources["uncertainty_pct"].to_numpy()[:, None] / 100 / Z_95, 0)
    patterns, members = np.unique(exposure, axis=0, return_inverse=True)
    weights = np.zeros((len(SCOPES), len(patterns)))
    np.add.at(weights, (pd.Index(SCOPES).get_indexer(rows["species"]), members.ravel()), rows["ch4_t"])
    weights[-1] = weights.sum(axis=0)
    return np.einsum("sp,pd->sd", weights, np.stack([ratios[pattern].prod(axis=0) for pattern in patterns]))


def _interval(draws: Array) -> Array:
    ordered = np.sort(draws, axis=1)  # quicker than np.percentile
    tail = round(0.025 * (ordered.shape[1] - 1))
    return ordered[:, [tail, -1 - tail]].T


def uncertainty(emissions: pd.DataFrame, draws: int = int(P["draws"]), seed: int = int(P["seed"])) -> Tables:
    sources = parameters.rows("uncertainty")
    pct, is_factor = sources["uncertainty_pct"].to_numpy(), (sources["kind"] == "factor").to_numpy()
    shared = np.random.default_rng(seed).standard_normal((len(sources), draws))
    exposure = _exposure(emissions, sources)
    in_scope = np.array([(emissions["species"] == scope) | (scope == "total") for scope in SCOPES])
    levels: list[tuple] = []
    trends: list[tuple] = []
    borne = {}
    with np.errstate(invalid="ignore", divide="ignore"):  # a species without animals has no relative uncertainty
        for year, at in emissions.groupby("year").indices.items():
            amounts = in_scope[:, at] * emissions["ch4_t"].to_numpy()[at]
            totals, parts = amounts.sum(axis=1), amounts @ exposure[at]
            simulated = _simulate(emissions.iloc[at], exposure[at], sources, shared, seed)
            half = np.nan_to_num(totals * level_pct(parts, pct, totals) / 100)
            for approach, (low, high) in enumerate([np.array([totals - half, totals + half]), _interval(simulated)], 1):
                columns = zip(SCOPES, totals, low, high, 50 * (high - low) / totals, strict=True)
                levels += [(year, approach, *row) for row in columns]
            borne[year] = parts[-1]
            if year == FIRST_YEAR:
                base_totals, base_parts, base_simulated = totals, parts, simulated
                continue
            trend = 100 * (totals / base_totals - 1)
            half = trend_points(base_parts, parts, pct * is_factor, pct * ~is_factor, (base_totals, totals))
            drawn = 100 * (_interval(simulated / base_simulated) - 1)
            for approach, (low, high) in enumerate([np.array([trend - half, trend + half]), drawn], 1):
                trends += [(year, approach, *row) for row in zip(SCOPES, trend, low, high, strict=True)]
    key = ["year", "approach", "scope"]
    return {
        "uncertainty": pd.DataFrame(levels, columns=[*key, "ch4_t", "low_ch4_t", "high_ch4_t", "uncertainty_pct"]),
        "trend_uncertainty": pd.DataFrame(
            trends, columns=[*key, "trend_pct", "low_trend_pct", "high_trend_pct"]
        ).replace([np.inf, -np.inf], np.nan),
        "uncertainty_sources": _ranked(sources, borne),
    }


def _ranked(sources: pd.DataFrame, borne: dict[int, Array]) -> pd.DataFrame:
    rows = pd.merge(pd.DataFrame({"year": list(borne)}), sources, how="cross")
    rows = rows.assign(
        ch4_t=np.concatenate(list(borne.values())), is_assumption=rows["reference"].str.startswith("Our")
    )
    variance = (rows["ch4_t"] * rows["uncertainty_pct"]) ** 2
    rows["variance_share_pct"] = 100 * variance / variance.groupby(rows["year"]).transform("sum")
    rows = rows[rows["ch4_t"] > 0].sort_values(["year", "variance_share_pct"], ascending=[True, False])
    return rows.assign(rank=rows.groupby("year").cumcount() + 1)
