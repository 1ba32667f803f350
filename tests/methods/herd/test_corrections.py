"""Corrections of Agreste's and ECUS's figures. The figures replaced are the publishers', as bundled."""

import pytest
from helpers import METRO, compute, export, herd, refusal, value, write
from pytest import approx

from methods.areas import regions
from methods.herd import own_figures

HEADER = "year,category,headcount,replaces,reason,area"
ERRATUM = "2024,dairy_cows,3100000,3072881,An erratum,"


def corrected(folder, *rows, beside=()):
    return compute(write(folder / "errata.csv", HEADER, *rows), *beside)


def in_use(result, area=own_figures.METROPOLE):
    return own_figures.herd_of(own_figures.values_in_use(result.observations.query("year == 2024")), 2024, area)


@pytest.fixture(scope="module")
def erratum(tmp_path_factory):
    return corrected(tmp_path_factory.mktemp("erratum"), ERRATUM)


def test_a_correction_is_used_and_says_why(erratum):
    cows = erratum.row("dairy_cows", 2024)
    assert (cows["headcount"], cows["headcount_file"]) == (3_100_000, "errata.csv")
    assert cows["milk_yield_kg"] == approx(235_662_547 * 103 / 3_100_000)
    assert not cows["is_provisional"]
    formula = value(erratum.statistics, "formula", year=2024, series="saa_1")
    assert formula == "3,100,000 in place of the publisher's 3,072,881: An erratum"
    assert erratum.tables["corrections"]["outcome"].tolist() == ["applied"]
    assert "3,100,000 replaces the publisher's 3,072,881 (errata.csv, line 2). Reason: An erratum" in erratum.said


def test_it_carries_into_the_subtotals(erratum):
    assert in_use(erratum) == herd(2024, {1: 3_100_000})


def test_it_carries_into_the_areas(erratum):
    tables, _ = regions.local_emissions(erratum.emissions, erratum.statistics, erratum.observations)
    for name in ("regional_emissions", "departmental_emissions"):
        cows = tables[name].query("year == 2024 and category_id == 'dairy_cows'")
        assert cows["headcount"].sum() == approx(3_100_000)


def test_a_departements_correction_reaches_its_region_and_the_nation(tmp_path, bundled):
    areas = [("departement", "29"), ("region", "53"), own_figures.METROPOLE]
    published = in_use(bundled, areas[0])[1]
    result = corrected(tmp_path, f"2024,dairy_cows,{published + 1000:.0f},{published:.0f},An erratum,Finistère")
    for area in areas:
        before, after = in_use(bundled, area), in_use(result, area)
        assert after[1] - before[1] == 1000
        assert after[20] - before[20] == approx(1000, abs=5)
    assert in_use(result, ("region", "52")) == in_use(bundled, ("region", "52"))
    assert result.row("dairy_cows", 2024)["headcount"] == 3_073_881


def test_it_outranks_the_users_own_agreste_file(tmp_path):
    result = corrected(tmp_path, ERRATUM, beside=[export(tmp_path / "saa.csv", 2024, {METRO: herd(2024)})])
    assert result.row("dairy_cows", 2024)["headcount"] == 3_100_000


def test_it_mends_a_misprint_that_breaks_a_subtotal(tmp_path):
    misprinted = export(tmp_path / "saa.csv", 2024, {METRO: herd(2024) | {1: 30_728_810}})
    assert "for subtotal 3" in refusal(compute, misprinted)
    result = corrected(tmp_path, "2024,dairy_cows,3072881,30728810,A zero too many,", beside=[misprinted])
    assert not [finding for finding in result.findings if finding.severity == "error"]
    assert in_use(result) == herd(2024)


@pytest.mark.parametrize(
    ("published", "expected"),
    [(3_080_000, "The publisher's figure is 3,080,000, not 3,072,881"), (3_100_000, "gives that figure itself")],
)
def test_it_lapses_when_the_publisher_revises_the_figure(tmp_path, published, expected):
    revised = export(tmp_path / "saa.csv", 2024, {METRO: herd(2024, {1: published})})
    result = corrected(tmp_path, ERRATUM, beside=[revised])
    assert tuple(result.row("dairy_cows", 2024)[["headcount", "headcount_file"]]) == (published, "saa.csv")
    assert result.tables["corrections"][["outcome", "publisher_value"]].values.tolist() == [["lapsed", published]]
    assert "has lapsed and is not used" in result.said and expected in result.said


def test_it_lapses_where_the_publisher_has_no_figure(tmp_path):
    assert "Neither Agreste nor ECUS gives" in corrected(tmp_path, "2030,sheep,6000000,6100000,An erratum,").said


def test_a_corrected_total_is_shared_among_the_parts_that_are_not_corrected(tmp_path):
    rows = ["2024,sheep,6500000,6492925,a,", "2024,31,950000,942023,b,"]
    found = in_use(corrected(tmp_path, *rows))
    scale = (6_500_000 - 950_000) / (4_272_767 + 1_278_135)
    expected = [950_000, 4_272_767 * scale, 1_224_327 * scale, 1_278_135 * scale, 6_500_000]
    assert [found[code] for code in range(31, 36)] == approx(expected)


def test_milk_and_equines_can_be_corrected(tmp_path):
    result = corrected(tmp_path, "2024,cow_milk,240000000,235662547,a,", "2024,equines,1000000,995700,b,")
    assert result.row("dairy_cows", 2024)["milk_yield_kg"] == approx(240_000_000 * 103 / 3_072_881)
    assert result.emissions.query("year == 2024 and species == 'equines'")["headcount"].sum() == approx(1_000_000)


def test_a_typed_year_keeps_the_corrected_proportions(tmp_path):
    totals = ["2026,cattle,16119025,,,", "2026,sheep,6449154,,,", "2026,goats,1361881,,,", "2026,pigs,11747904,,,"]
    result = corrected(tmp_path, "2025,24,20000,10178,More boars,", *totals)
    assert result.row("boars", 2026)["headcount"] == approx(20_000)


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["2024,dairy_cows,3100000,3072881,,"], "line 2, column reason: found an empty cell"),
        (["2024,dairy_cows,,3072881,a,"], "line 2, column headcount: found an empty cell"),
        (["2024,dairy_cows,3100000,,a,"], "nothing under replaces; expected Agreste's figure there, 3072881"),
        (["2024,dairy_cows,3100000,the old one,a,"], "column replaces: found 'the old one'"),
        (["2024,dairy_cows,200000,200001,a,53"], "column area: found '53'"),
        (["2026,dairy_cows,200000,,,Bretagne"], "no area, except in a correction"),
        ([ERRATUM, "2024,1,3200000,3072881,b,"], "with different figures"),
        ([ERRATUM, "2024,1,3200000,3072882,b,"], "two corrections of one figure"),
        ([ERRATUM, "2024,cattle,3000000,16363933,b,"], "line 3: found 3,000,000 for 'All cattle'"),
    ],
)
def test_slips_stop_the_run(tmp_path, rows, expected):
    message = refusal(corrected, tmp_path, *rows)
    assert message.startswith("errata.csv, line") and expected in message
