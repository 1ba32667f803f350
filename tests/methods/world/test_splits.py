"""Cattle and pigs that come without their parts."""

import pytest
from helpers import value
from pytest import approx
from world_helpers import BRAZIL, CASES, KENYA, computed, heads, observed, sheets, tables, total

from methods import parameters
from schemas import codes


def share(area, year):
    return parameters.rows("faostat_dairy_shares", "area_code").at[area, str(year)]


def test_cattle_without_milk_animals_are_split_by_the_bundled_share():
    found = tables(CASES / "stocks_without_milk_animals.csv")
    rows = found["world_emissions"].set_index(["area_code", "item_code"])
    cows = 200e6 * share(BRAZIL, 2020)
    assert rows.loc[BRAZIL, "ch4_kt"].sum() == approx((cows * 72 + (200e6 - cows) * 56 + 1e6 * 5) / 1e6)
    assert rows.loc[BRAZIL, "headcount_rule"].to_dict() == {960: "dairy_share", 961: "dairy_share", 976: "qcl_stock"}
    assert rows.loc[(134, 960), ["headcount", "headcount_rule"]].tolist() == [5000, "milk_animals"]  # Malta's own
    assert "in 2020 for Brazil. They are split" in found["said"]
    book = sheets(found)
    assert "Dairy share: 7 % (FAO, 2020)" in book["Ranking"]
    assert "every country's buffalo, goats, pigs" in book["Cover"]


@pytest.mark.parametrize(("area", "year", "nearest"), [(BRAZIL, 2024, 2022), (BRAZIL, 1975, 1975), (108, 1985, 1992)])
def test_the_share_is_that_of_the_nearest_year(area, year, nearest):
    rows = computed(observed(("QCL", area, 866, year, 1000)))["world_emissions"]
    assert value(rows, "headcount", item_code=960) == approx(1000 * share(area, nearest))
    assert set(rows["dairy_share_year"]) == {nearest}


def test_gles_species_totals_are_split():
    found = heads(tables(CASES / "gle_species_totals.csv"))
    cows = 20e6 * share(KENYA, 2021)
    expected = {960: cows, 961: 20e6 - cows, 976: 20e6, 1049: 540_000, 1051: 60_000}
    assert found == approx({(KENYA, item, 2021): count for item, count in expected.items()})


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({1757: 100, 960: 30, 961: 60}, {960: 30, 961: 60}),
        ({1757: 100, 960: 30}, {960: 30, 961: 70}),
        ({1757: 100, 961: 60, 960: None}, {960: 40, 961: 60}),
        ({1757: 100, 882: 25}, {960: 25, 961: 75}),
        ({1048: 100, 1049: 80, 1051: 15}, {1049: 80, 1051: 15}),
        ({1048: 100, 1051: 15}, {1049: 85, 1051: 15}),
    ],
)
def test_a_files_own_parts_come_before_any_share(given, expected):
    rows = [("QCL" if item == 882 else "GLE", KENYA, item, 2021, count) for item, count in given.items()]
    found = computed(observed(*rows))
    assert heads(found) == {(KENYA, item, 2021): count for item, count in expected.items()}
    assert found["said"] == ""


def test_cattle_with_no_share_are_left_out_and_the_ranking_says_so():
    found = computed(observed(("QCL", 176, 866, 2020, 1e6), ("QCL", 176, 976, 2020, 1e6)))
    assert total(found, 2020, 176, "world_country_totals")[["ch4_kt", "missing_ch4_kt"]].tolist() == approx([5, 47])
    assert "Timor-Leste (47 kt)" in found["said"]
    assert "Lacks cattle." in sheets(found)["Ranking"]


def test_the_list_of_areas_says_which_have_a_share():
    with_share = parameters.rows("faostat_dairy_shares")["area_code"]
    assert set(codes.fao_areas().query("has_dairy_cattle").index) == set(with_share)


def test_the_real_stocks_alone_give_the_world_within_3_percent(samples):
    stocks, milk = (samples / "faostat" / "stocks" / f"{name}_web_en_world_2017.csv" for name in ("qa", "ql"))
    alone = tables(stocks)
    assert total(alone, 2017)["ch4_kt"] == approx(total(tables(stocks, milk), 2017)["ch4_kt"], rel=0.03)
    book = sheets(alone)
    assert " 2 Brazil " in book["Ranking"]
    assert "not the world's" not in book["Cover"]


def test_faos_1234_results_of_2017_match(samples):
    rows = tables(*samples.glob("faostat/emissions/ge_web*"))["world_fao_comparison"]
    assert rows["difference_ch4_kt"].abs().lt(0.00006).sum() == len(rows) == 1234
