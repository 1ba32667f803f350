"""What France will probably report for the years that it has not yet submitted.

The rule: move its last reported total by our own change since. The range comes from trying that rule on past years.
"""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methods import parameters
from schemas.columns import _OWN_FACTOR_RULES
from schemas.official import PERIMETERS

P = parameters.values("official")


class Reported(NamedTuple):
    """One submission on one perimeter."""

    submission: int
    perimeter: str
    ch4_kt: pd.Series  # by year


class Backtest(NamedTuple):
    """Errors are in % of the reported total, whatever their sign."""

    backtest_submission: int | None = None
    trials: int = 0
    mean_error_pct: float = np.nan
    range_error_pct: float = np.nan
    held_error_pct: float = np.nan


def official_estimate(emissions: pd.DataFrame, totals: pd.DataFrame) -> pd.DataFrame:
    """The estimate and its range, in kt, for each of our years after the last one that France submitted."""
    ours_kt = emissions.groupby("year")["ch4_t"].sum() / 1000
    series = _latest_first(totals[totals["year"].isin(ours_kt.index)])
    if not series:
        return pd.DataFrame()
    basis = max(series, key=lambda reported: reported.ch4_kt.index.max())
    years = ours_kt.index[ours_kt.index > totals["year"].max()]
    return pd.DataFrame([_estimate(year, basis, series, ours_kt, emissions) for year in years])


def backtest(reported: Reported, ours_kt: pd.Series, years_ahead: int) -> Backtest:
    """The errors, in %, of the rule on each year of a submission, starting from its total `years_ahead` before."""
    years = reported.ch4_kt.index
    start_kt = reported.ch4_kt.reindex(years - years_ahead).to_numpy()
    our_ratio = ours_kt.reindex(years).to_numpy() / ours_kt.reindex(years - years_ahead).to_numpy()
    errors_pct = _errors_pct(start_kt * our_ratio, reported.ch4_kt)
    if len(errors_pct) < P["fewest_trials"]:
        return Backtest()
    return Backtest(
        backtest_submission=reported.submission,
        trials=len(errors_pct),
        mean_error_pct=errors_pct.mean(),
        range_error_pct=errors_pct.quantile(P["range_coverage"], interpolation="higher"),
        held_error_pct=_errors_pct(start_kt, reported.ch4_kt).mean(),
    )


def _errors_pct(estimated_kt: np.ndarray, reported_kt: pd.Series) -> pd.Series:
    return (100 * (estimated_kt / reported_kt - 1)).abs().dropna()


def _latest_first(totals: pd.DataFrame) -> list[Reported]:
    """Of one submission, the perimeter nearest to ours comes first."""
    series = [
        Reported(submission, perimeter, rows.set_index("year")["ch4_kt"])
        for (submission, perimeter), rows in totals.groupby(["submission", "perimeter"])
    ]
    return sorted(series, key=lambda reported: (-reported.submission, list(PERIMETERS).index(reported.perimeter)))


def _estimate(
    year: int, basis: Reported, series: list[Reported], ours_kt: pd.Series, emissions: pd.DataFrame
) -> dict[str, Any]:
    base_year = basis.ch4_kt.index.max()
    our_ratio = ours_kt[year] / ours_kt[base_year]
    estimate_kt = basis.ch4_kt[base_year] * our_ratio
    tried = _first_backtest([basis, *series], ours_kt, year - base_year)
    half_range_kt = estimate_kt * tried.range_error_pct / 100
    return {
        "year": year,
        "submission": basis.submission,
        "perimeter": basis.perimeter,
        "ch4_kt": estimate_kt,
        "low_ch4_kt": estimate_kt - half_range_kt,
        "high_ch4_kt": estimate_kt + half_range_kt,
        "base_year": base_year,
        "base_ch4_kt": basis.ch4_kt[base_year],
        "change_pct": 100 * (our_ratio - 1),
        **tried._asdict(),
        "is_provisional": emissions.loc[emissions["year"] == year, "is_provisional"].any(),
        "spans_own_change_of_method": _own_factors(emissions, year) != _own_factors(emissions, base_year),
    }


def _first_backtest(series: list[Reported], ours_kt: pd.Series, years_ahead: int) -> Backtest:
    """A submission of which the user has only a year or two borrows the trials of an earlier one."""
    backtests = (backtest(reported, ours_kt, years_ahead) for reported in series)
    return next((tried for tried in backtests if tried.trials), Backtest())


def _own_factors(emissions: pd.DataFrame, year: int) -> dict[str, float]:
    is_own = (emissions["year"] == year) & (emissions["ef_source"] == "user")
    if "ef_rule" in emissions:
        is_own &= emissions["ef_rule"].isin(_OWN_FACTOR_RULES)
    return dict(zip(emissions["category_id"][is_own], emissions["ef_kg_ch4_per_head"][is_own], strict=True))
