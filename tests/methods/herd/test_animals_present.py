from helpers import value
from pytest import approx

from methods.analysis import cross_checks
from methods.herd import statistics


def test_comparison(bundled):
    present = statistics.animals_present(bundled.statistics, bundled.emissions["year"])
    rows = cross_checks.comparison(bundled.emissions, present, bundled.forms["reported"])
    assert rows.query("series == 'submission_2023'")["gap_pct"].abs().max() < 3.5
    cattle = 3_072_881 * 117 + (16_363_933 - 3_072_881) * 57
    others = 6_492_925 * 8 + 1_330_666 * 5 + 11_803_126 * 1.5 + 995_700 * (902 * 18 + 75 * 10) / 977
    assert value(rows, "other_ch4_kt", series="tier1", year=2024) == approx((cattle + others) / 1e6)
