"""A year typed from Agreste's headline figures. Figures of 2025 are Agreste's, as bundled."""

import pytest
from helpers import METRO, compute, export, faostat, herd, refusal, value, write
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from methods.herd import own_figures, subtotals, typed
from schemas.forms import HEADCOUNTS

HEADER = "year,category,headcount"
HEADLINE = {
    "dairy_cows": 2_900_000,
    "suckler_cows": 3_550_000,
    "cattle": 15_850_000,
    "sheep": 6_400_000,
    "goats": 1_350_000,
    "pigs": 11_600_000,
}


def sheet(folder, year=2026, without=(), **changes):
    figures = {name: head for name, head in (HEADLINE | changes).items() if name not in without}
    return write(folder / f"typed{year}.csv", HEADER, *(f"{year},{name},{head}" for name, head in figures.items()))


def statistic(result, series, year=2026, column="value"):
    return value(result.statistics, column, year=year, series=series)


def present(result, species, year=2026):
    parts = subtotals.parts_of(subtotals.SPECIES_TOTALS[species])
    return sum(statistic(result, f"saa_{code}", year) for code in parts)


@pytest.fixture(scope="module")
def headline(tmp_path_factory):
    return compute(sheet(tmp_path_factory.mktemp("headline")))


def test_totals_are_enough_for_a_provisional_year(headline, bundled):
    cows = headline.row("dairy_cows", 2026)
    assert cows["headcount"] == 2_900_000
    assert cows["is_provisional"] and cows["headcount_file"] == "typed2026.csv"
    for species in subtotals.SPECIES_TOTALS:
        assert present(headline, species) == approx(HEADLINE[species])
    assert list(headline.emissions.query("year < 2026")["ch4_t"]) == approx(list(bundled.emissions["ch4_t"]))


def test_what_is_not_typed_keeps_last_years_proportions_and_is_flagged(headline):
    other_cattle = (15_850_000 - 2_900_000 - 3_550_000) / (16_119_025 - 2_981_578 - 3_591_863)
    assert statistic(headline, "saa_16") == approx(493_120 * other_cattle)
    assert statistic(headline, "saa_33") == approx(1_236_438 * 6_400_000 / 6_449_154)
    assert statistic(headline, "saa_16", column="method") == "proportional"
    assert statistic(headline, "saa_1", column="method") == "typed"
    assert headline.row("veal_calves", 2026)["is_carried_over"]
    assert not headline.row("suckler_cows", 2026)["is_carried_over"]
    assert "2026 rests on 6 typed figures of typed2026.csv" in headline.said


def test_without_its_total_a_species_follows_its_typed_animals(tmp_path):
    result = compute(sheet(tmp_path, without=["cattle", "sheep"], dairy_ewes=1_200_000))
    assert present(result, "cattle") == approx(16_119_025 * 6_450_000 / 6_573_441)
    assert present(result, "sheep") == approx(6_449_154 * 1_200_000 / 1_236_438)


def test_typed_milk_gives_the_yield(tmp_path):
    result = compute(sheet(tmp_path, cow_milk=238_000_000))
    assert result.row("dairy_cows", 2026)["milk_yield_kg"] == approx(238_000_000 * 103 / 2_900_000)
    assert "no figure for cow's milk" not in result.said
    assert "2026: no figure for goat's milk" in result.said


def test_a_second_typed_year_builds_on_the_first(tmp_path):
    result = compute(sheet(tmp_path, saa_24=12_000), sheet(tmp_path, 2027, pigs=5_800_000))
    assert statistic(result, "saa_24", 2027) == approx(6_000)


def test_typed_figures_give_way_to_agrestes(tmp_path):
    official = export(tmp_path / "saa.csv", 2026, {METRO: herd(2025, {1: 2_910_000})})
    result = compute(sheet(tmp_path, cow_milk=238_000_000), official)
    assert result.row("dairy_cows", 2026)["headcount"] == 2_910_000
    assert "6 typed figures of typed2026.csv give way to Agreste's" in result.said
    rows = result.tables["typed_figures"]
    assert value(rows, "publisher_value", series="saa_1") == 2_910_000
    assert rows.loc[rows["outcome"] == "applied", "series"].tolist() == ["cow_milk_hl"]


def test_typed_figures_complete_a_year_that_agreste_has_begun(tmp_path):
    cattle = {code: head for code, head in herd(2025).items() if code <= 20}
    result = compute(sheet(tmp_path), export(tmp_path / "saa.csv", 2026, {METRO: cattle}))
    assert present(result, "cattle") == 16_119_025
    assert present(result, "pigs") == approx(11_600_000)


def test_a_figure_typed_for_a_spliced_year_leaves_the_rest_to_the_splice(tmp_path, bundled):
    result = compute(write(tmp_path / "a.csv", HEADER, "1995,sheep,11000000"))
    assert present(result, "sheep", 1995) == approx(11_000_000)
    assert statistic(result, "saa_2", 1995) == statistic(bundled, "saa_2", 1995)
    assert not result.row("dairy_ewes", 1995)["is_provisional"]
    assert ". 23 other headcounts are spliced from FAOSTAT" in result.said  # 15 of cattle, 5 of pigs, 3 of goats


def test_a_typed_figure_sets_the_level_of_no_other_year(tmp_path, bundled):
    rows = ["1999,dairy_cows,4600000", "1999,cattle,21000000", "1999,cow_milk,250000000", "1999,pigs,15000000"]
    result = compute(write(tmp_path / "a.csv", HEADER, *rows))
    assert list(result.emissions.query("year != 1999")["ch4_t"]) == list(bundled.emissions.query("year != 1999").ch4_t)


def test_a_total_typed_for_a_spliced_year_keeps_that_years_own_proportions(tmp_path, bundled):
    result = compute(write(tmp_path / "a.csv", HEADER, f"1990,cattle,{1.01 * present(bundled, 'cattle', 1990):.1f}"))
    for series in ("saa_1", "saa_2", "saa_16"):
        assert statistic(result, series, 1990) == approx(1.01 * statistic(bundled, series, 1990))
    assert result.tables["typed_figures"]["reference_year"].tolist() == [1990]


def test_a_year_may_be_typed_after_one_that_only_faostat_has(tmp_path):
    series = [(866, 5111, 16e6), (882, 5318, 3e6), (976, 5111, 6e6), (1016, 5111, 1e6), (1034, 5111, 12e6)]
    rows = [(68, item, element, year, head) for item, element, head in series for year in range(2021, 2027)]
    result = compute(faostat(tmp_path / "fao.csv", *rows), sheet(tmp_path, 2027))
    share_of_sows = statistic(result, "saa_23") / present(result, "pigs")
    assert statistic(result, "saa_23", 2027) == approx(HEADLINE["pigs"] * share_of_sows)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("1985,cattle,23000000", "before the series starts"),
        ("2027,cow_milk,238000000", "has no herd to go with it"),
        ("2024,cattle,16000000", "gives way to Agreste's"),
        ("2026,cattle,n.d.", "a.csv, line 2: no figure, so not used"),
    ],
)
def test_a_row_that_is_not_used_is_named(tmp_path, bundled, row, expected):
    result = compute(write(tmp_path / "a.csv", HEADER, row))
    assert expected in result.said
    assert result.emissions["ch4_t"].equals(bundled.emissions["ch4_t"])


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"without": ["goats", "pigs"]}, "found no figure for goats, pigs in 2026"),
        ({"year": 2062}, "no figures for 2061"),
        ({"cattle": 6_000_000}, "line 4: found 6,000,000 for 'All cattle' and parts that make 6,450,000"),
        ({"saa_3": 6_500_000}, "line 8: found 6,500,000 for 'All cows' and parts that make 6,450,000"),
        ({"pigs": 11_600}, "line 7: found 11,600 head; expected a figure near 2025's 11,738,082"),
        ({"dairy_ewes": 6_000_000}, "line 8: found 6,000,000 dairy ewes; expected no more than all ewes"),
        ({"goats": 0}, "line 6: found 0 head"),
        ({"cow_milk": 24_500_000}, "found 24,500,000 hectolitres"),
    ],
)
def test_slips_stop_the_run(tmp_path, options, expected):
    message = refusal(compute, sheet(tmp_path, **options))
    assert message.startswith("typed20") and expected in message


def test_a_subtotal_may_miss_its_parts_by_their_rounding(tmp_path):
    assert statistic(compute(sheet(tmp_path, saa_3=6_451_000)), "saa_1") == 2_900_000


def test_a_lost_zero_leads_even_in_a_small_species(tmp_path):
    (finding,) = (finding for finding in compute(sheet(tmp_path, pigs=1_160_000)).findings if finding.is_leading)
    assert "All pigs, 2026: the typed 1,160,000 (typed2026.csv, line 7) is 0.10 times" in finding.message_en


@settings(max_examples=25)
@given(st.data())
def test_any_part_of_a_true_herd_is_kept_and_adds_up(bundled, data):
    last_year = herd(2025)
    counted = [code for code in last_year if code not in subtotals.subtotal_codes() and code != 33]
    changes = {code: round(last_year[code] * data.draw(st.floats(0.8, 1.2))) for code in counted}
    truth = herd(2025, changes)
    chosen = data.draw(st.sets(st.sampled_from(sorted(truth)))) | set(subtotals.SPECIES_TOTALS.values())
    rows = HEADCOUNTS.empty().reindex(range(len(chosen)))
    rows = rows.assign(item_code=list(map(str, chosen)), value=[truth[code] for code in chosen], year=2026)
    rows = rows.assign(area_level="metropole", area_code="METRO", dataset="livestock", file="a", place="b")

    national = bundled.observations.query("area_level == 'metropole' and year == 2025")
    observations = typed.with_typed_years(national, HEADCOUNTS.cast(rows)).observations
    found = own_figures.herd_of(own_figures.values_in_use(observations), 2026)
    sums = subtotals.sums(found)
    assert {code: sums.get(code, found[code]) for code in chosen} == approx({code: truth[code] for code in chosen})
    assert min(found.values()) > 0
