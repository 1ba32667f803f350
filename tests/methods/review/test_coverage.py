from helpers import METRO, compute, export, herd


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
