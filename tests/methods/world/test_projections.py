"""FAO's zeros, and the totals of projections."""

from helpers import value
from pytest import approx
from world_helpers import FRANCE, KENYA, SOUTH_SUDAN, computed, heads, observed, sheets, tables, total

from warehouse.excel import world_book

TOTALS = "world_projection_totals"


def sheep(area, **by_year):
    return [("GLE", area, 976, int(year[1:]), count) for year, count in by_year.items()]


def three_countries():
    return computed(
        observed(
            *sheep(SOUTH_SUDAN, y2021=14e6, y2030=0, y2050=0),
            *sheep(KENYA, y2021=20e6, y2030=30e6, y2050=40e6),
            *sheep(FRANCE, y2021=7e6, y2030=6e6, y2050=5e6),
        )
    )


def test_a_projected_zero_is_missing():
    found = three_countries()
    row = found["world_projections"].query("area_code == 277 and year == 2030").iloc[0]
    assert (row["headcount"], row["projection_rule"]) == (14e6, "held")
    assert "In 2050: South Sudan (70 kt)" in found["said"]


def test_a_projected_zero_with_no_observed_herd_is_a_gap():
    found = computed(observed(*sheep(SOUTH_SUDAN, y2030=0), *sheep(KENYA, y2030=20e6), *sheep(226, y2030=10e6)))
    assert heads(found, "world_projections") == {(KENYA, 976, 2030): 20e6, (226, 976, 2030): 10e6}
    assert total(found, 2030, name=TOTALS)["gaps"] == 1
    assert "all zero for South Sudan" in found["said"]
    assert "150 kt in 2030" in sheets(found)["Cover"]


def test_projections_add_up_by_country_region_annex_and_world():
    found = three_countries()
    assert total(found, 2050, KENYA, "world_projection_country_totals")["ch4_kt"] == approx(200)
    by_group = {area: total(found, 2050, area, TOTALS)["ch4_kt"] for area in (5101, 5848, 5849, 5000)}
    assert by_group == approx({5101: 270, 5848: 40, 5849: 270, 5000: 310})
    assert total(found, 2050, name=TOTALS)["held_ch4_kt"] == approx(70)
    book = sheets(found)
    assert "World 226.0 268.0 310.0 70.0" in book["Projections"]
    assert "Kenya 100.0 150.0 200.0" in book["Projections by country"]


def test_china_is_held_once():
    found = computed(observed(*sheep(351, y2010=9), *sheep(41, y2020=8), *sheep(KENYA, y2030=1)))
    assert set(found["world_projections"]["area_code"]) == {41, KENYA}


def test_frances_projections_alone_get_a_workbook():
    assert world_book.is_wanted(computed(observed(*sheep(FRANCE, y2021=7e6, y2030=6e6))))
    assert not world_book.is_wanted(computed(observed(*sheep(FRANCE, y2021=7e6))))


def test_south_sudan_does_not_vanish_from_faos_real_projections(samples):
    found = tables(*samples.glob("faostat/emissions/gle_api_world*"))
    rows = found["world_projection_country_totals"]
    assert value(rows, "ch4_kt", area_code=SOUTH_SUDAN, item_code=1755, year=2050) == approx(693, abs=0.5)
    assert found["world_coverage"]["has_usual_coverage"].all()
