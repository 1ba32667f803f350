from pytest import approx

from methods.inventory import emissions


def test_effects_add_up_to_each_change(bundled):
    rows = emissions.changes(bundled.emissions)
    assert list(rows["headcount_effect_t"] + rows["factor_effect_t"]) == approx(list(rows["change_t"]), abs=1e-6)


def test_methane_per_kg_of_milk_is_that_of_the_dairy_females(bundled):
    rows = emissions.series(bundled.emissions, "AR5")
    grams = rows.set_index(["scope", "year"])["dairy_ch4_g_per_kg_milk"].dropna()
    milk_kg = 235_662_547 * 103 / 3_072_881
    assert grams["cattle", 2024] == approx(55_700 / milk_kg + 9.8)
    assert set(grams.index) == {(scope, year) for scope in ("cattle", "goats") for year in range(1990, 2026)}


def test_the_papers_mean_cow_gives_its_18_7_g_per_kg_of_milk(bundled):
    cow = bundled.emissions[:1].assign(ef_kg_ch4_per_head=117.7, milk_yield_kg=6300.0)
    assert emissions.series(cow, "AR5")["dairy_ch4_g_per_kg_milk"][0] == approx(18.7, abs=0.05)
