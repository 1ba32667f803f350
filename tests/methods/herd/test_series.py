import pytest
from helpers import METRO, compute, export, faostat, herd, refusal, saa_workbook, value, write
from pytest import approx

from methods.analysis import cross_checks
from methods.herd import statistics
from methods.inventory import emissions, tables
from methods.review import checks

ECUS = "year,category,headcount"


def equines(result, year, prefix=""):
    rows = result.emissions.query("year == @year and species == 'equines'")
    return rows.loc[rows["category_id"].str.startswith(prefix), "headcount"].sum()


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


def test_dairy_factors_follow_yield(bundled):
    assert bundled.row("dairy_cows", 2007)["milk_yield_kg"] == approx(6054, abs=0.5)
    assert bundled.row("dairy_cows", 2024)["ef_kg_ch4_per_head"] == approx(
        55.7 + 0.0098 * 235_662_547 * 103 / 3_072_881
    )
    milk = 6_841_702 * 103 / 922_384
    expected = (0.091 * milk + 0.0055 * 65 * 365) * 0.714 / 9.45
    assert bundled.row("dairy_goats", 2024)["ef_kg_ch4_per_head"] == approx(expected)


def test_splice_uses_the_five_nearest_shared_years(bundled):
    ratios = [843_689 / 1_210_517, 845_487 / 1_230_001, 855_976 / 1_231_557, 864_701 / 1_224_779, 864_146 / 1_212_570]
    row = bundled.row("dairy_goats", 1990)
    assert row["headcount"] == approx(1_226_000 * sum(ratios) / 5)
    assert (row["headcount_source"], row["is_spliced"], row["is_carried_over"]) == ("faostat", True, True)
    assert row["milk_yield_kg"] == approx(4_762_506 * 103 / 843_689)


def test_flags(bundled):
    assert set(bundled.emissions.query("is_provisional")["year"]) == {2025}
    assert set(bundled.emissions.query("is_spliced")["year"]) == set(range(1990, 2000))
    assert bundled.row("racehorses", 2012)["is_interpolated"]
    assert equines(bundled, 2012) == approx((950_000 + 1_106_000) / 2)
    assert (equines(bundled, 1990), equines(bundled, 2025)) == approx((975_000, 995_700))
    assert "jumps" not in bundled.said


def test_comparison(bundled):
    present = statistics.animals_present(bundled.statistics, bundled.emissions["year"])
    rows = cross_checks.comparison(bundled.emissions, present, bundled.forms["reported"])
    assert rows.query("series == 'submission_2023'")["gap_pct"].abs().max() < 3.5
    cattle = 3_072_881 * 117 + (16_363_933 - 3_072_881) * 57
    others = 6_492_925 * 8 + 1_330_666 * 5 + 11_803_126 * 1.5 + 995_700 * (902 * 18 + 75 * 10) / 977
    assert value(rows, "other_ch4_kt", series="tier1", year=2024) == approx((cattle + others) / 1e6)


def test_effects_add_up_to_each_change(bundled):
    rows = emissions.changes(bundled.emissions)
    assert list(rows["headcount_effect_t"] + rows["factor_effect_t"]) == approx(list(rows["change_t"]), abs=1e-6)


def test_checks_notice_a_lost_category_and_a_wrong_total(bundled):
    assert "1990: no emissions for dairy_cows" in checks.complete_categories(bundled.emissions[1:])[0].message_en
    mirrored = tables.paper_tables(bundled.emissions)
    assert tables.check_totals(mirrored, bundled.emissions) == []
    assert "Table 1, 1990" in tables.check_totals(mirrored, bundled.emissions[1:])[0].message_en


def test_a_new_year_carries_yield_and_equines_and_says_so(tmp_path, bundled):
    result = compute(export(tmp_path / "new.csv", 2026, {METRO: herd(2025, {1: 2_900_000})}))
    row = result.row("dairy_cows", 2026)
    assert (row["headcount"], row["headcount_file"], row["is_provisional"]) == (2_900_000, "new.csv", True)
    assert row["is_carried_over"]
    assert row["milk_yield_kg"] == bundled.row("dairy_cows", 2025)["milk_yield_kg"]
    assert "2026: no figure for cow's milk" in result.said
    assert "2025-2026: no ECUS figure" in result.said


@pytest.mark.parametrize("cell", ["", "nd", "s"])
def test_a_missing_headcount_is_never_zero(tmp_path, cell):
    message = refusal(compute, export(tmp_path / "new.csv", 2026, {METRO: herd() | {2: cell}}))
    assert "new.csv, line 3: found a missing cell" in message


def test_a_missing_cell_of_a_known_year_falls_back_with_a_warning(tmp_path):
    result = compute(export(tmp_path / "holed.csv", 2020, {METRO: herd(2020) | {2: "s"}}))
    assert result.row("suckler_cows", 2020)["headcount"] == 3_930_540
    assert "holed.csv has no national livestock figure of 2020 for: 2." in result.said
    assert value(result.observations, "missing_reason", file="holed.csv", item_code="2") == "secret"


def test_a_wrong_national_subtotal_is_an_error_and_a_jump_a_warning(tmp_path):
    result = compute(export(tmp_path / "typo.csv", 2025, {METRO: herd() | {1: 3_981_578}}))
    (error,) = [finding for finding in result.findings if finding.severity == "error"]
    assert "typo.csv, line 4: found 6,573,441 for subtotal 3" in error.message_en
    assert "2025: the headcount of dairy_cows jumps by +30 %" in result.said


def test_a_gap_in_the_years_is_reported(tmp_path):
    assert "2026: no headcounts" in compute(export(tmp_path / "late.csv", 2027, {METRO: herd()})).said


def test_later_editions_win_whatever_their_names(tmp_path):
    export(tmp_path / "z.csv", 2024, {METRO: herd(2024, {1: 3_000_001})})
    saa_workbook(tmp_path / "y.xlsx", "30/03/2026", {2024: herd(2024, {1: 3_000_002})}, 2024)
    saa_workbook(tmp_path / "a.xlsx", "02/11/2026", {2024: herd(2024, {1: 3_000_003})})
    row = compute(tmp_path).row("dairy_cows", 2024)
    assert (row["headcount"], row["headcount_file"], row["is_provisional"]) == (3_000_003, "a.xlsx", False)


def test_the_same_figure_twice_is_harmless_and_two_figures_name_both_places(tmp_path):
    for name in ("a.csv", "b.csv"):
        export(tmp_path / name, 2024, {METRO: herd(2024)})
    assert compute(tmp_path).row("dairy_cows", 2024)["headcount"] == 3_072_881
    export(tmp_path / "b.csv", 2024, {METRO: herd(2024, {1: 3_000_000})})
    assert "b.csv, line 2: found 3000000 where a.csv, line 2 has 3072881" in refusal(compute, tmp_path)


def france(years, scale=1):
    stocks = {866: 16e6, 976: 6e6, 1016: 1e6, 1034: 12e6}
    rows = [
        (68, item, 5111, year, heads * (scale if year > 2025 else 1))
        for year in years
        for item, heads in stocks.items()
    ]
    return rows + [(68, 882, 5318, year, 3e6 * (scale if year > 2025 else 1)) for year in years]


def test_faostat_extends_the_series_but_never_outranks_agreste(tmp_path):
    result = compute(faostat(tmp_path / "fao.csv", *france(range(2021, 2027), scale=0.9)))
    assert result.row("dairy_cows", 2025)["headcount"] == 2_981_578
    mean = (3_321_276 + 3_230_474 + 3_163_745 + 3_072_881 + 2_981_578) / 5
    assert result.row("dairy_cows", 2026)["headcount"] == approx(0.9 * mean)
    assert result.row("dairy_cows", 1995)["headcount_file"] == "bundled/faostat_france.csv"


def test_a_faostat_file_too_short_to_splice_changes_nothing(tmp_path, bundled):
    result = compute(faostat(tmp_path / "fao.csv", *france([1995, 2025, 2026])))
    assert result.emissions.equals(bundled.emissions)
    assert "FAOSTAT's 2026 is left out" in result.said


def test_ecus_merged_types_are_split_as_in_2010(tmp_path):
    rows = ["2024,selle et poneys,620000", "2024,course,150000", "2024,trait et ânes,300000"]
    result = compute(write(tmp_path / "ecus.csv", ECUS, *rows))
    found = [equines(result, 2024, prefix) for prefix in ("sport", "rac", "draught", "pony")]
    assert found == approx([400_000, 150_000, 160_000, 220_000 + 140_000])
    assert result.row("racehorses", 2024)["headcount"] == approx(150_000 * 16 / 136)


def test_ecus_detail_is_kept_and_the_rest_of_the_total_shared(tmp_path):
    result = compute(write(tmp_path / "ecus.csv", ECUS, "2025,total,1000000", "2025,sport_horses,404000"))
    assert result.row("sport_horses", 2025)["headcount"] == 404_000
    assert result.row("racehorses", 2025)["headcount"] == approx(596_000 * 16 / (977 - 381))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["2025,selle,500000"], "no figure that covers draught_nursing_mares"),
        (["2025,total,995"], "found 995 equines"),
        (["2025,total,900000", "2025,selle,950000"], "expected them to agree"),
        (["2025,total,900000", "2025,poneys,200000"], "only one of ponies and donkeys"),
    ],
)
def test_ecus_that_cannot_be_right(tmp_path, rows, expected):
    message = refusal(compute, write(tmp_path / "ecus.csv", ECUS, *rows))
    assert expected in message
    assert "ecus.csv, line 2" in message
