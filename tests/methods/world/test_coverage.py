"""Totals that lack something, areas at the edge of FAO's list, and files of several editions."""

import pytest
from helpers import faostat, value
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from pytest import approx
from world_helpers import BRAZIL, CASES, INDIA, KENYA, WORLD, computed, heads, observed, sheets, tables, total

from schemas import codes
from warehouse.excel import world_book


def sheep(area, by_year):
    return [("QCL", area, 976, year, count) for year, count in by_year.items()]


def usual_years(found):
    return list(found["world_coverage"].query("has_usual_coverage")["year"])


def test_a_last_year_without_india_warns_and_is_not_the_headline():
    found = tables(CASES / "latest_year_lacks_india.csv")
    india = 19 * 58 + 171 * 27  # millions of head times kg
    assert total(found, 2023)["missing_ch4_kt"] == approx(india)
    assert usual_years(found) == [2021, 2022]
    assert "coverage drops in 2023" in found["said"]
    assert "largest absentees: India (5,719 kt)" in found["said"]
    english, french = sheets(found), sheets(found, "fr")
    assert "17,930 kt of methane in 2022" in english["Cover"]
    assert "2023 also lacks India" in english["Cover"]
    assert "Il manque : Inde." in french["Tendance"]
    assert "in 2022" in sheets(found, year=2023)["Cover"]
    assert "in 2021" in sheets(found, year=2021)["Cover"]


def test_a_year_with_milk_animals_and_no_stocks_is_a_drop():
    milk = [("QCL", BRAZIL, 882, year, 20e6) for year in (2021, 2022)]
    found = computed(observed(("QCL", BRAZIL, 866, 2021, 200e6), *milk))
    assert usual_years(found) == [2021]
    assert "every country's non-dairy cattle" in sheets(found)["Trend"]


@pytest.mark.parametrize(
    ("lost", "usual"),
    [(0.5, range(2000, 2012)), (3, [*range(2000, 2003), *range(2007, 2012)]), (30, range(2000, 2003))],
)
def test_only_a_small_lasting_loss_becomes_usual(lost, usual):
    stays = sheep(KENYA, dict.fromkeys(range(2000, 2012), 100 - lost))
    found = computed(observed(*stays, *sheep(INDIA, dict.fromkeys(range(2000, 2003), lost))))
    assert usual_years(found) == list(usual)


def test_a_world_without_india_in_any_year_names_it():
    areas = codes.fao_areas().query("has_dairy_cattle and last_year.isna() and area_code not in (100, 351)").index
    rows = [("GLE", area, item, 2020, 1000) for area in areas for item in codes.tier1_items()]
    book = sheets(computed(observed(*rows)))
    for name in ("Cover", "Ranking", "Regions", "Trend", "France"):
        assert "The total of 2020 is not the world's. Lacks India." in book[name]


def test_the_bundled_france_is_ranked_on_the_animals_of_the_files():
    found = computed(observed(*sheep(KENYA, {2020: 20e6})))  # 100 kt, against 7 million French sheep at 8 kg
    assert value(found["world_france"], "rank") == 2


def test_a_country_in_a_year_before_it_existed():
    found = tables(CASES / "country_before_it_existed.csv")
    assert heads(found) == {(108, 976, 1991): 34_000_000, (108, 976, 1992): 33_900_000}
    with_a_neighbour = computed(observed(("QCL", 108, 976, 1991, 34e6), *sheep(KENYA, {1991: 50})))
    assert total(with_a_neighbour, 1991, area=5301)[["countries", "countries_in_group"]].tolist() == [1, 1]


def test_faos_small_areas_are_kept():
    found = tables(CASES / "small_fao_areas.csv")
    assert set(found["world_emissions"]["area_code"]) == {114, 164, 22, 161}
    assert found["read"] == ""


def test_an_unknown_area_with_no_figure_goes_unmentioned(tmp_path):
    found = tables(faostat(tmp_path / "a.csv", (KENYA, 976, 5111, 2020, 5), (30, 976, 5111, 2020, "", "M")))
    assert found["read"] == ""


def test_a_territory_within_another_is_not_a_gap():
    china = [*sheep(351, {2000: 9}), *sheep(41, {2001: 9})]
    found = computed(observed(*china, *sheep(68, {2000: 9, 2001: 9, 2007: 9}), *sheep(87, {2000: 1, 2001: 1})))
    assert set(found["world_gaps"]["year"]) == {2007}
    assert 87 not in set(found["world_gaps"]["area_code"])


@pytest.mark.parametrize("later_cell", [[(KENYA, 976, 5111, 2020, "", "O")], []])
def test_a_later_editions_gap_filled_from_an_earlier_one_warns(tmp_path, later_cell):
    faostat(tmp_path / "old.csv", (KENYA, 976, 5111, 2020, 5), (INDIA, 976, 5111, 2020, 6))
    later = [(KENYA, 976, 5111, 2021, 7), (INDIA, 976, 5111, 2020, 8), (INDIA, 976, 5111, 2021, 9)]
    faostat(tmp_path / "new.csv", *later, *later_cell)
    found = tables(tmp_path)
    assert [heads(found)[area, 976, 2020] for area in (KENYA, INDIA)] == [5, 8]
    assert "new.csv lacks headcounts that are taken from an earlier edition, old.csv: 1 in 2020" in found["said"]


def test_an_earlier_edition_of_other_years_or_countries_is_no_gap(tmp_path):
    faostat(tmp_path / "old.csv", *((area, 976, 5111, year, 5) for area in (KENYA, INDIA) for year in (2019, 2020)))
    faostat(tmp_path / "new.csv", *((KENYA, 976, 5111, year, 7) for year in (2020, 2021)))
    assert "earlier edition" not in tables(tmp_path)["said"]


AWKWARD_AREAS = [228, 108, 185, 248, 186, 272, 206, 277, 351, 41, 214, 68, 87, 164, 145, 176, 21]
ITEMS = [("QCL", item) for item in (866, 882, 1034, 1157, 976)] + [
    ("GLE", item) for item in (1757, 1048, 960, 961, 1049, 1051, 976, 1177)
]
CELLS = st.tuples(
    st.sampled_from(ITEMS),
    st.sampled_from(AWKWARD_AREAS) | st.sampled_from(list(codes.fao_areas().index)),
    st.sampled_from([1961, 1991, 1992, 2005, 2011, 2012, 2024, 2030, 2050]),
)


@pytest.mark.slow
@settings(max_examples=20, phases=[Phase.generate])
@given(st.dictionaries(CELLS, st.sampled_from([None, 0, 7, 1e6]), min_size=1, max_size=40), st.booleans())
def test_any_subset_of_areas_items_and_years_adds_up_and_reaches_the_workbook(cells, in_french):
    rows = [(dataset, area, item, year, count) for ((dataset, item), area, year), count in cells.items()]
    found = computed(observed(*rows))
    for figures, sums in (("world_emissions", "world_totals"), ("world_projections", "world_projection_totals")):
        expected = found[figures].groupby("year")["ch4_kt"].sum().to_dict()
        expected = expected if found[figures]["area_code"].nunique() > 1 else {}  # one country makes no group
        all_animals = found[sums].query("item_code == 1755")
        for groups in ([WORLD], [5848, 5849], [5100, 5200, 5300, 5400, 5500]):
            parts = all_animals[all_animals["area_code"].isin(groups)]
            assert parts.groupby("year")["ch4_kt"].sum().to_dict() == approx(expected)
        assert (all_animals["countries"] <= all_animals["countries_in_group"]).all()
        for year, areas in found[figures].groupby("year")["area_code"].agg(set).items():
            assert not any(pair <= areas for pair in ({228, 108}, {248, 272}, {206, 277}, {351, 41})), year
    assert found["world_emissions"].merge(found["world_gaps"], on=["area_code", "item_code", "year"]).empty
    if world_book.is_wanted(found):
        assert " kt " in sheets(found, "fr" if in_french else "en")["Couverture" if in_french else "Cover"]


@pytest.mark.parametrize(("area", "is_said"), [(KENYA, True), (codes.FRANCE, False)])
def test_results_of_another_country_without_its_animals_are_said_to_give_no_total(area, is_said):
    figures = observed(("GLE", area, 976, 2020, 100))
    figures.loc[figures["origin"] == "user", "measure"] = "ch4_kt"
    assert ("give no number of animals (a.csv)" in computed(figures)["said"]) == is_said


def test_the_regions_that_the_end_of_the_ussr_moves_say_so_in_1992():
    ussr, russia, kazakhstan = 228, 185, 108
    herds = sheep(ussr, {1991: 300}) + sheep(russia, {1992: 200}) + sheep(kazakhstan, {1992: 100})
    totals = computed(observed(*herds, *sheep(KENYA, {1991: 50, 1992: 50})))["world_totals"]
    noted = totals[totals["note"].notna()]
    assert set(noted["year"]) == {1992}
    assert {"Europe", "Asia", "Central Asia"} <= set(noted["area"])
    assert set(noted["area"]).isdisjoint({"World", "Africa"})
