from pathlib import Path

import pytest
from helpers import compute, value, write
from pytest import approx

from methods.analysis import uncertainty
from methods.analysis._trend_variants import _headcounts_without_the_break, trend_variants
from methods.factors.yearly import factors
from methods.herd import bridge


def variants(result):
    rows, _ = factors(result.statistics, result.forms["factors"], result.forms["calendar"])
    return trend_variants(result.statistics, bridge.headcounts(result.statistics), rows).set_index(["variant", "year"])


@pytest.fixture(scope="module")
def found(bundled):
    return variants(bundled)


@pytest.fixture(scope="module")
def ranges(bundled):
    return uncertainty.uncertainty(bundled.emissions)


@pytest.mark.parametrize(
    ("variant", "kt_1990", "kt_2025", "since_1990", "since_2015"),
    [  # from a separate calculation
        ("inventory", 1527, 1235, -19.1, -12.8),
        ("no_break", 1579, 1235, -21.8, -12.8),
        ("heavier_animals", 1503, 1256, -16.4, -12.1),
        ("both", 1553, 1256, -19.1, -12.1),
    ],
)
def test_the_variants(found, variant, kt_1990, kt_2025, since_1990, since_2015):
    kt = found.loc[variant, "ch4_t"] / 1000
    assert [kt[1990], kt[2025]] == approx([kt_1990, kt_2025], abs=1.5)
    assert found.at[(variant, 2025), "trend_pct"] == approx(since_1990, abs=0.2)
    assert 100 * (kt[2025] / kt[2015] - 1) == approx(since_2015, abs=0.2)


def test_the_variants_follow_the_users_figures_and_leave_their_factor_alone(tmp_path, bundled, found):
    own = variants(
        compute(
            write(tmp_path / "a.csv", "category_id,ef_kg_ch4_per_head,reference", "suckler_cows,90,a study"),
            write(tmp_path / "b.csv", "year,category,headcount", "1995,dairy_cows,4000000"),
        )
    )["ch4_t"]
    added_by_weight = [rows["heavier_animals", 2025] - rows["inventory", 2025] for rows in (found["ch4_t"], own)]
    of_suckler_cows = bundled.row("suckler_cows", 2025)["ch4_t"] * ((420.5 / 393.8) ** 0.5 - 1)
    assert added_by_weight[0] - added_by_weight[1] == approx(of_suckler_cows)
    typed = compute(tmp_path / "b.csv")
    unbroken = _headcounts_without_the_break(typed.statistics, bridge.headcounts(typed.statistics))
    assert value(unbroken, "headcount", year=1995, category_id="dairy_cows") == 4_000_000


@pytest.mark.parametrize("approach", [1, 2])
def test_the_range_of_the_trend_widens_with_time_and_covers_every_variant(found, ranges, approach):
    ends = ranges["trend_uncertainty"].query("scope == 'total' and approach == @approach").set_index("year")
    width = ends["high_trend_pct"] - ends["low_trend_pct"]
    assert width[1991] < 0.7 * width[2025]
    assert found.xs(2025, level="year")["trend_pct"].between(*ends.loc[2025, ["low_trend_pct", "high_trend_pct"]]).all()


def test_the_drift_is_ours_and_grows_away_from_2007(ranges):
    drift = ranges["uncertainty_sources"].query("source_id == 'frozen_factors'")
    assert [value(drift, "uncertainty_pct", year=year) for year in (1997, 2012, 2025)] == approx([3, 1.5, 5.4])
    assert drift["is_assumption"].all() and 2007 not in set(drift["year"])


def test_the_page_on_the_method_gives_the_variants(found):
    page = (Path(__file__).parents[3] / "docs/method.md").read_text(encoding="utf-8").replace("−", "-")
    for variant, rows in found.groupby("variant"):
        first, last = rows.loc[variant].loc[[1990, 2025]].itertuples()
        line = next(line for line in page.splitlines() if line.startswith(f"| `{variant}` |"))
        assert line.endswith(f"| {first.ch4_t / 1000:,.0f} | {last.ch4_t / 1000:,.0f} | {last.trend_pct:.1f} |")
