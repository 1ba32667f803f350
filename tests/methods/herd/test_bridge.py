import pytest
from helpers import METRO, compute, export, herd, refusal
from pytest import approx

from methods.common import paper
from schemas.inventory import HEADCOUNT_RULE

HEIFERS = paper.members("total_replacement_heifers total_slaughter_heifers exported_female_weanlings")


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


def growth(codes, year, since):
    later, earlier = herd(year), herd(since)
    return sum(later[code] for code in codes) / sum(earlier[code] for code in codes)


def heads(result, categories, year):
    rows = result.emissions
    return rows.loc[(rows["year"] == year) & rows["category_id"].isin(categories), "headcount"].sum()


@pytest.mark.parametrize(
    ("categories", "codes"),
    [
        (["dairy_replacement_heifers", "dairy_slaughter_heifers"], (4, 10)),
        (["dairy_young_bulls", "dairy_young_bulls_dry_ration"], (7, 13)),
    ],
)
def test_dairy_young_stock_is_within_5_points_of_agreste_from_2015_to_2025(bundled, categories, codes):
    ours = heads(bundled, categories, 2025) / heads(bundled, categories, 2015)
    assert ours == approx(growth(codes, 2025, since=2015), abs=0.05)


def test_a_pool_follows_all_its_codes_and_its_categories_their_own_keys(bundled):
    printed = paper.inputs()["headcount"]
    pool = printed[list(HEIFERS)].sum() * growth((4, 5, 6, 10, 11, 12, 17), 2024, since=2007)
    keys = {"dairy": (4, 10), "beef": (5, 6, 11, 12), "exported": (2,)}
    moved = {name: printed[name] * growth(keys[name.partition("_")[0]], 2024, since=2007) for name in HEIFERS}
    for name in HEIFERS:
        assert bundled.row(name, 2024)["headcount"] == approx(pool * moved[name] / sum(moved.values()))
        assert bundled.row(name, 2007)["headcount"] == approx(printed[name])


def test_no_spliced_figure_is_called_official(bundled):
    rows = bundled.emissions
    assert set(rows.loc[rows["headcount_rule"] == "official", "year"]) == set(range(2000, 2026))
    assert bundled.row("dairy_cows", 1999)["headcount_rule"] == "spliced"
    labels = [HEADCOUNT_RULE.choices[rule] for rule in rows.loc[rows["is_spliced"], "headcount_rule"].unique()]
    assert "offici" not in str(labels).lower()


def test_a_sum_with_one_spliced_term_is_not_official(tmp_path):
    lacking_25 = {code: heads for code, heads in herd(2000).items() if code not in (25, 26)}
    result = compute(export(tmp_path / "1999.csv", 1999, {METRO: lacking_25}))
    assert result.row("piglets", 1999)["headcount_rule"] == "official"
    assert result.row("fattening_pigs", 1999)[["headcount_rule", "headcount_source"]].tolist() == ["spliced", "faostat"]


def test_a_pool_with_animals_and_no_key_is_refused(tmp_path):
    calves_only = herd(2025, dict.fromkeys((2, 7, 8, 13, 14), 0))
    message = refusal(compute, export(tmp_path / "new.csv", 2026, {METRO: calves_only}))
    assert "new.csv: found 0 for each of the codes 2, 8+14, 7+13, 7+8 in 2026" in message
