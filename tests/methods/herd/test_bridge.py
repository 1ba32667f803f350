import pytest
from pytest import approx


def test_every_year_has_every_category(bundled):
    assert bundled.emissions.groupby("year").size().to_dict() == dict.fromkeys(range(1990, 2026), 53)


@pytest.mark.parametrize(
    ("category", "expected"),
    [
        ("dairy_cows", 3_072_881),
        ("suckler_ewes", 4_272_767 - 1_224_327),
        ("fattening_pigs", 1_700_072 + 4_898_122),
        ("sows", 844_140 * 993 / (993 + 263)),
        ("veal_calves", 1_748_000 * 487_643 / 779_912),
        ("rams", 174_000 * 4_272_767 / 5_722_879),
        ("sport_horses", 995_700 * 381 / 977),
    ],
)
def test_bridge_rules_worked_for_2024(bundled, category, expected):
    assert bundled.row(category, 2024)["headcount"] == approx(expected)
