from helpers import METRO, compute, export, herd
from pytest import approx

from methods.review import factors, weights


def test_a_new_year_carries_yield_and_equines_and_says_so(tmp_path, bundled):
    result = compute(export(tmp_path / "new.csv", 2026, {METRO: herd(2025, {1: 2_900_000})}))
    row = result.row("dairy_cows", 2026)
    assert (row["headcount"], row["headcount_file"], row["is_provisional"]) == (2_900_000, "new.csv", True)
    assert row["is_carried_over"]
    assert row["milk_yield_kg"] == bundled.row("dairy_cows", 2025)["milk_yield_kg"]
    assert "2026: no figure for cow's milk" in result.said
    assert "2025-2026: no ECUS figure" in result.said


def test_a_gap_in_the_years_is_reported(tmp_path):
    assert "2026: no headcounts" in compute(export(tmp_path / "late.csv", 2027, {METRO: herd()})).said


def test_a_held_yield_weighs_its_last_yearly_change(tmp_path, bundled):
    result = compute(export(tmp_path / "new.csv", 2026, {METRO: herd()}))
    (held,) = (finding for finding in result.findings if "cow's milk" in finding.message_en)
    rise_kg = bundled.row("dairy_cows", 2025)["milk_yield_kg"] - bundled.row("dairy_cows", 2024)["milk_yield_kg"]
    assert held.weight_pct == approx(100 * 0.0098 * rise_kg * 3_799 / 1_411_026)


def test_a_splice_weighs_its_uncertainty_on_the_categories_that_follow_it():
    assert weights.of_splice(["saa_1"]) == approx(5 * 3_799 * 117.7 / 1_411_026)


def test_a_yield_outside_its_equation_is_warned_of_and_weighed(bundled):
    statistics = bundled.statistics.copy()
    is_yield = statistics["series"] == "cow_yield_kg"
    statistics.loc[is_yield, "value"] = 7_000
    statistics.loc[is_yield & (statistics["year"] == 2025), "value"] = 12_000
    (finding,) = factors.yields_out_of_range(statistics)
    assert finding.message_en.startswith("2025, ")
    assert "outside the range of equation 4" in finding.message_en
    assert finding.weight_pct == approx(100 * 0.0098 * 5_000 * 3_799 / 1_411_026)
