from pytest import approx

from methods.inventory import emissions


def test_effects_add_up_to_each_change(bundled):
    rows = emissions.changes(bundled.emissions)
    assert list(rows["headcount_effect_t"] + rows["factor_effect_t"]) == approx(list(rows["change_t"]), abs=1e-6)
