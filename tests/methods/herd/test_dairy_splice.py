"""Dairy ewes, dairy goats and the goats' yield follow their own series of FAOSTAT."""

from statistics import fmean

from helpers import compute, faostat, figures, value
from pytest import approx

from schemas import codes
from sources import bundled as shipped

FAO = codes.read_list(shipped.FOLDER / "faostat_france.csv", index_col="year")
SAA = codes.read_list(shipped.FOLDER / "saa_metropole_headcounts.csv", index_col="saa_code").rename(columns=str)
MILK = codes.read_list(shipped.FOLDER / "saa_metropole_milk.csv", index_col="year")
SHARED = range(2000, 2005)


def test_dairy_ewes_rise_through_the_1990s(bundled):
    assert bundled.row("dairy_ewes", 1990)["headcount"] == approx(1_166_000, abs=500)
    assert bundled.row("dairy_ewes", 1999)["headcount"] > 1.1 * bundled.row("dairy_ewes", 1990)["headcount"]


def test_dairy_goats_and_their_yield_are_spliced(bundled):
    ratio = fmean(SAA.at[28, str(year)] / FAO.at[year, "dairy_goats"] for year in SHARED)
    assert bundled.row("dairy_goats", 1990)["headcount"] == approx(874_130 * ratio)
    ours = {year: 103 * MILK.at[year, "goat_milk_hl"] / SAA.at[28, str(year)] for year in SHARED}
    theirs = 1000 * FAO["goat_milk_t"] / FAO["dairy_goats"]
    goat = bundled.row("dairy_goats", 1990)
    assert goat["milk_yield_kg"] == approx(theirs[1990] * fmean(ours[year] / theirs[year] for year in SHARED))
    assert goat["is_spliced"] and not goat["is_carried_over"]


def test_a_release_without_them_leaves_the_bundled_series_and_a_later_year_follows_its_species(tmp_path):
    stocks = {866: "cattle", 976: "sheep", 1016: "goats", 1034: "pigs"}
    years = [1990, *SHARED, *range(2021, 2027)]
    rows = [(68, item, 5111, year, FAO.at[min(year, 2022), name]) for item, name in stocks.items() for year in years]
    rows += [(68, 882, 5318, year, FAO.at[min(year, 2022), "dairy_cows"]) for year in years]
    statistics = compute(faostat(tmp_path / "a.csv", *rows)).statistics
    assert value(statistics, year=1990, series="saa_33") == approx(1_166_000, abs=500)
    assert value(statistics, "formula", year=2026, series="saa_33").startswith("FAOSTAT's sheep")


def test_these_series_are_read_for_france_alone(tmp_path):
    cells = [(982, 5318), (1020, 5318), (1020, 5510), (982, 5510)]
    file = faostat(tmp_path / "a.csv", *((area, *cell, 2020, 1000) for area in (68, 203) for cell in cells))
    found = figures(file)[["area_code", "item_code", "measure"]].to_numpy().tolist()
    assert found == [["68", "1020", "milk_animals"], ["68", "1020", "milk_t"], ["68", "982", "milk_animals"]]
