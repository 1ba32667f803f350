import pandas as pd
import pytest
from helpers import compute, value, write
from official_helpers import REPORTED, beside
from pytest import approx

from methods.official.classes import Herd, effects
from methods.official.estimate import Reported, backtest, official_estimate

EFFECTS = ["headcount_effect_kt", "factor_effect_kt", "unsplit_kt"]


@pytest.fixture(scope="module")
def tables(bundled):
    found, said = beside(bundled)
    assert said == ""
    return found


def test_a_difference_split_by_hand():
    ours = Herd(pd.Series([1000.0, 1000]), pd.Series([100.0, 100]))
    theirs = Herd(pd.Series([800.0, None]), pd.Series([96.0, 96]))
    split = pd.DataFrame(effects(ours, theirs))
    assert list(split.loc[0]) == approx([200 * 110 / 1000, -20 * 900 / 1000, 0])  # 100 kg a head against 120
    assert split.loc[1].isna().tolist() == [True, True, False]
    assert split.loc[1, "unsplit_kt"] == 4


def test_two_factors_account_for_the_gap_of_2018(tables):
    gaps = tables["reported_gaps"].query("submission == 2026 and year == 2018").set_index("livestock_class")
    assert gaps.at["dairy_cattle", "factor_effect_kt"] == approx((124.8 - 144.1) * 3.55, abs=0.5)  # about 68
    assert gaps.at["sheep", "factor_effect_kt"] == approx(-22, abs=1)
    assert set(gaps["perimeter"]) == {"eu"}
    assert gaps.loc["goats_and_equines", EFFECTS].isna().tolist() == [True, True, False]


@pytest.mark.parametrize(
    ("table", "difference"),
    [("reported_gaps", "gap_kt"), ("reported_total_gaps", "gap_kt"), ("reported_revisions", "revision_kt")],
)
def test_the_effects_add_up_exactly(tables, table, difference):
    assert list(tables[table][EFFECTS].sum(axis=1)) == approx(list(tables[table][difference]), abs=1e-9)


def test_every_bundled_figure_has_its_gap_and_our_classes_are_our_total(tables, bundled):
    gaps = tables["reported_gaps"]
    assert gaps.groupby("submission").size().to_dict() == {2020: 29 * 7, 2023: 7, 2026: 4 * 5}
    totals_kt = bundled.emissions.groupby("year")["ch4_t"].sum() / 1000
    for (_, year), classes in gaps.groupby(["submission", "year"]):
        assert classes["ours_ch4_kt"].sum() == approx(totals_kt[year])
    assert set(tables["comparison"]["series"]) == {"submission_2023", "submission_2026", "tier1"}


def test_a_year_without_classes_is_wholly_unsplit(tables):
    row = tables["reported_total_gaps"].query("submission == 2026 and year == 2024").iloc[0]
    assert (row["reported_ch4_kt"], row["unsplit_kt"]) == (1305.2, row["gap_kt"])
    assert pd.isna(row["factor_effect_kt"])


def test_france_raised_its_dairy_cow(tables):
    rows = tables["reported_revisions"].query("submission == 2026 and year == 2018").set_index("livestock_class")
    cow = rows.loc["dairy_cattle"]
    assert (cow["previous_submission"], cow["previous_perimeter"]) == (2023, "all_overseas")
    assert cow["revision_kt"] == approx(512.1851 - 437.4174)
    assert [cow["previous_kg_ch4_per_head"], cow["kg_ch4_per_head"]] == approx([123.0, 144.1], abs=0.05)
    assert rows.at["goats_and_equines", "previous_ch4_kt"] == approx(19.8385 + 11.3568 + 0.4445)
    assert rows.at["total", "revision_kt"] == approx(1439.5 - 1374.6)
    earlier = tables["reported_revisions"].query("submission == 2023")
    assert "goats_and_equines" not in set(earlier["livestock_class"])


def test_perimeters_stay_apart(bundled, tmp_path):
    lines = ["2027,eu,2018,,,1450", "2027,all_overseas,2018,,,1452", "2028,all_overseas,2018,,,1460"]
    found, _ = beside(bundled, write(tmp_path / "r.csv", REPORTED, *lines))
    assert value(found["reported_revisions"], "revision_kt", submission=2028) == 8
    others = found["comparison"].query("year == 2018").set_index("series")["other_ch4_kt"]
    assert others[["submission_2027", "submission_2027_all_overseas"]].tolist() == [1450, 1452]


def test_the_estimate_moves_the_last_total_by_our_change(tables, bundled):
    ours = bundled.emissions.groupby("year")["ch4_t"].sum()
    (row,) = tables["official_estimate"].itertuples()
    assert (row.year, row.submission, row.base_year, row.trials) == (2025, 2026, 2024, 34)
    assert row.ch4_kt == approx(1305.2 * ours[2025] / ours[2024])
    assert row.high_ch4_kt - row.ch4_kt == approx(row.ch4_kt - row.low_ch4_kt)
    assert 0 < row.mean_error_pct < row.held_error_pct / 2


def test_a_backtest_worked_by_hand():
    ours = pd.Series(100.0, range(2000, 2012))
    reported = Reported(2020, "eu", pd.Series([200.0] * 11 + [250.0], ours.index))  # one error, of 20 %
    assert backtest(reported, ours, 1)[1:] == approx((11, 20 / 11, 20, 20 / 11))
    assert backtest(reported, reported.ch4_kt / 2, 1)[1:] == approx((11, 0, 0, 20 / 11))
    assert backtest(reported, ours, 3).trials == 0


def test_a_year_further_ahead_has_its_own_trials_and_a_short_submission_borrows_them():
    years = range(2000, 2024)
    emissions = pd.DataFrame({"year": years, "ch4_t": 1e6, "category_id": "a", "ef_kg_ch4_per_head": 1.0})
    emissions = emissions.assign(ef_source="vermorel_2008", is_provisional=False)
    rising = [(2022, "eu", year, 1000 * 1.01 ** (year - 2000)) for year in range(2000, 2021)]
    totals = pd.DataFrame([*rising, (2023, "eu", 2021, 1500)], columns=["submission", "perimeter", "year", "ch4_kt"])
    rows = official_estimate(emissions, totals)
    assert rows[["year", "submission", "ch4_kt", "backtest_submission"]].to_numpy().tolist() == [
        [2022, 2023, 1500, 2022],
        [2023, 2023, 1500, 2022],
    ]
    assert list(rows["low_ch4_kt"]) == approx([1500 / 1.01, 1500 / 1.01**2])
    assert official_estimate(emissions, totals.tail(1))["low_ch4_kt"].isna().all()


def test_a_factor_for_the_last_year_alone_is_not_passed_off_as_a_trend(tmp_path):
    factors = write(
        tmp_path / "f.csv", "category,first_year,ef_kg_ch4_per_head,reference", "suckler_cows,2025,95,Trial"
    )
    found, said = beside(compute(factors))
    assert found["official_estimate"]["spans_own_change_of_method"].tolist() == [True]
    assert "takes in the compiler's factors, which are not those of 2024" in said


def test_what_is_odd_or_unused_in_a_typed_sheet_is_said(bundled, tmp_path):
    lines = ["2026,,2019,sheep,7.03,90.7", "2026,,2020,swine,,25", "2026,,1985,,,1700", "citepa,,2020,,,1400"]
    _, said = beside(bundled, write(tmp_path / "r.csv", REPORTED, *lines))
    assert "r.csv: the reported population (Sheep, 2019) differs from ours" in said
    assert "Submission of 2026, 2020: the classes do not add up to the total" in said
    assert "r.csv: the reported figures of 1985 are not used" in said
    assert "the series 'citepa' is set beside our total only" in said


def test_the_additional_information_of_table_3a(tables, bundled):
    rows = tables["crt_table_3a_additional"].query("year == 2007").set_index("crt_code")
    assert rows.at["3.A.1.a", "milk_kg_per_day"] == approx(6054 / 365, abs=0.01)
    along = (6054 - 5000) / 5000  # between the paper's cows of 5,000 and 10,000 kg of milk
    young = 0.317 + 0.106 * along
    weight_kg = young * (565 + 75 * along) + (1 - young) * (620 + 100 * along)
    assert rows.at["3.A.1.a", "weight_kg"] == approx(weight_kg, abs=0.05)
    heads = [bundled.row(name, 2007)["headcount"] for name in ("dairy_goats", "young_does", "bucks", "other_goats")]
    assert rows.at["3.A.4.d", "weight_kg"] == approx(pd.Series([65, 40, 90, 60]).dot(heads) / sum(heads))
    assert rows.loc["3.A.3", ["weight_kg_key", "milk_kg_per_day_key"]].tolist() == ["NE", "NA"]


def test_the_mothers_give_the_milk_of_their_class_but_not_its_weight(tables, bundled):
    rows = tables["crt_table_3a_additional"].query("year == 2007").set_index("crt_code")
    present = 1000 * tables["crt_table_3a"].query("year == 2007").set_index("crt_code")["population_thousands"]
    cows, dairy, suckler = (
        bundled.row(name, 2007)["headcount"] for name in ("suckler_cows", "dairy_ewes", "suckler_ewes")
    )
    assert rows.at["3.A.1.b", "milk_kg_per_day"] == approx(cows * 0.85 * 1700 / present["3.A.1.b"] / 365)
    assert rows.at["3.A.2", "milk_kg_per_day"] == approx(dairy * 220 / present["3.A.2"] / 365)
    assert rows.at["3.A.1.b", "mothers_weight_kg"] == approx(0.78 * 675 + 0.22 * 580)
    assert rows.at["3.A.2", "mothers_weight_kg"] == approx((70 * dairy + 65 * suckler) / (dairy + suckler))
    assert rows.loc[["3.A.1.b", "3.A.2"], "weight_kg_key"].tolist() == ["NE", "NE"]
