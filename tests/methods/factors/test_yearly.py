from pytest import approx


def test_dairy_factors_follow_yield(bundled):
    assert bundled.row("dairy_cows", 2007)["milk_yield_kg"] == approx(6054, abs=0.5)
    assert bundled.row("dairy_cows", 2024)["ef_kg_ch4_per_head"] == approx(
        55.7 + 0.0098 * 235_662_547 * 103 / 3_072_881
    )
    milk = 6_841_702 * 103 / 922_384
    expected = (0.091 * milk + 0.0055 * 65 * 365) * 0.714 / 9.45
    assert bundled.row("dairy_goats", 2024)["ef_kg_ch4_per_head"] == approx(expected)
