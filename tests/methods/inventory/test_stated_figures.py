"""The README and the page on the method state figures. These tests hold the product to them."""

import re
from pathlib import Path

import pandas as pd
import pytest
from official_helpers import beside
from pytest import approx

from methods.inventory import emissions
from schemas import codes
from sources import bundled as shipped

PROJECT = Path(__file__).parents[3]


def stated(page, pattern):
    """The numbers that `pattern` captures, wherever the page breaks its lines."""
    found = re.search(pattern, " ".join((PROJECT / page).read_text(encoding="utf-8").split()))
    assert found, f"{page} does not say: {pattern}"
    return [float(number.replace(",", "").replace("−", "-")) for number in found.groups()]


@pytest.fixture(scope="module")
def series(bundled):
    return emissions.series(bundled.emissions, "AR5").set_index(["scope", "year"])


def test_the_series_keeps_the_gap_from_the_2023_submission_that_the_readme_states(series):
    limit_pct, first, last = stated("README.md", r"within ([\d.]+) % of France's 2023 submission from (\d+) to (\d+)")
    reported = codes.read_list(shipped.FOLDER / "france_reported_enteric_totals.csv", index_col="year")
    theirs_kt = reported["submission_2023_ch4_kt"]
    years = range(int(first), int(last) + 1)
    gaps_pct = pd.Series([100 * (series.at[("total", y), "ch4_t"] / 1000 / theirs_kt[y] - 1) for y in years])
    assert len(years) == 29
    assert gaps_pct.abs().max(skipna=False) == approx(limit_pct - 0.05, abs=0.05)  # rounded up, and no looser


def test_the_table_of_results_is_current(series):
    number = r" ([−\d,.]+) \|"
    for year in (1990, 1999, 2000, 2007, 2025):
        total, cattle, grams = stated("docs/method.md", rf"\| {year} \|{number * 3}")
        assert total == round(series.at[("total", year), "ch4_t"] / 1000)
        assert cattle == round(series.at[("cattle", year), "ch4_t"] / 1000)
        assert grams == round(series.at[("cattle", year), "dairy_ch4_g_per_kg_milk"], 1)


def test_the_figures_beside_other_estimates_are_current(bundled):
    tables, _ = beside(bundled)
    gaps_pct = tables["comparison"].groupby("series")["gap_pct"].agg(["min", "max"]).round(1)
    for series, label in {"submission_2023": "of 2023", "submission_2026": "of 2026", "tier1": "Tier 1"}.items():
        low_and_high = stated("docs/official.md", rf"{label} \| [\d-]+ \| ([−\d.]+) to ([−+\d.]+) %")
        assert low_and_high == gaps_pct.loc[series].tolist()

    effects = tables["reported_gaps"].query("submission == 2026 and year == 2021").set_index("livestock_class")
    cows_and_sheep = stated("docs/official.md", r"factor gives ([−\d]+) kt .*? the sheep's ([−\d]+) ")
    assert cows_and_sheep == effects.loc[["dairy_cattle", "sheep"], "factor_effect_kt"].round().tolist()

    errors_pct = stated("docs/official.md", r"errs by ([\d.]+) % on average, .*? errs by ([\d.]+) %")
    (estimate,) = tables["official_estimate"].itertuples()
    assert errors_pct == [round(estimate.mean_error_pct, 1), round(estimate.held_error_pct, 1)]
