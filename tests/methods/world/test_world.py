import pytest
from helpers import faostat, refusal, value, write
from pytest import approx
from world_helpers import heads, tables

from methods import tier1

GROWTH = "country,item,year,growth_pct,annual_growth_pct,neighbour"


def test_without_files_it_holds_france():
    found = tables()
    assert set(found["world_emissions"]["area_code"]) == {68}
    assert value(found["world_emissions"], "co2e_kt", item_code=960, year=2022) == approx(3_230_860 * 117 / 1e6 * 28)
    assert value(found["world_gaps"], "reason", item_code=1107, year=2022) == "missing_in_source"
    assert found["world_projections"].empty
    assert found["said"] == ""


def test_the_twelve_items_from_production_statistics(tmp_path):
    stocks = [(10, 866, 5111, 100), (10, 882, 5318, 30), (10, 1034, 5111, 50), (170, 1157, 5111, 8)]
    stocks += [(170, 866, 5111, 10), (170, 882, 5318, 12), (176, 866, 5111, 7), (176, 976, 5111, 9)]
    found = tables(faostat(tmp_path / "a.csv", *((a, i, e, 2020, v) for a, i, e, v in stocks)))
    expected = {
        (10, 960): 30,
        (10, 961): 70,
        (10, 1049): 45,
        (10, 1051): 5,
        (170, 1177): 8,
        (170, 960): 10,
        (170, 961): 0,
        (176, 976): 9,
    }
    assert heads(found) == approx({(*key, 2020): count for key, count in expected.items()})
    assert found["world_gaps"][["area_code", "reason"]].values.tolist() == [[176, "no_milk_animals"]] * 2  # Timor-Leste
    assert "dairy split is unknown" in found["said"]
    total = found["world_totals"].query("area_code == 5000 and item_code == 1755").iloc[0]
    assert total["ch4_kt"] * 1e6 == approx(30 * 90 + 70 * 60 + 50 * 1.5 + 8 * 29.5 + 10 * 72 + 9 * 5)
    assert total[["countries", "figures", "gaps", "items_in_files", "items_in_group"]].tolist() == [3, 8, 2, 6, 12]
    assert value(found["world_totals"], "implied_ef_kg_ch4_per_head", area_code=5848, item_code=1757) == approx(69)
    assert found["world_france"][["rank", "is_bundled"]].values.tolist() == [[1, True]]


def test_one_country_makes_no_group_total_and_no_rank(tmp_path):
    found = tables(faostat(tmp_path / "a.csv", (68, 976, 5111, 2020, 7e6)))
    assert found["world_totals"].empty
    assert found["world_france"][["rank", "share_pct"]].isna().all(axis=None)
    assert found["world_france"]["ch4_kt"].tolist() == approx([7 * 8])


def test_a_file_with_milk_animals_and_no_stocks(tmp_path):
    found = tables(faostat(tmp_path / "a.csv", (10, 882, 5318, 2020, 30)))
    assert heads(found) == {(10, 960, 2020): 30}
    assert value(found["world_gaps"], "reason") == "no_cattle"


def test_nothing_is_counted_twice(tmp_path):
    faostat(tmp_path / "a.csv", *((area, 976, 5111, year, 1) for area in (228, 185, 41) for year in (1991, 1992)))
    faostat(tmp_path / "b.csv", (351, 976, 5111, 1992, 1))
    assert {(area, year) for area, _, year in heads(tables(tmp_path))} == {
        (228, 1991),
        (185, 1992),
        (41, 1991),
        (41, 1992),
    }


def test_faos_own_stocks_projections_and_results(tmp_path):
    faostat(tmp_path / "qcl.csv", (68, 976, 5111, 2020, 5))
    gle = [
        (68, 976, 5111, 2020, 1e6),
        (68, 976, 5111, 2030, 2e6),
        (68, 976, 72254, 2020, 8.1),
        (68, 976, 72314, 2020, 202.5),
    ]
    faostat(tmp_path / "gle.csv", *gle)
    found = tables(tmp_path)
    assert heads(found) == {(68, 976, 2020): 1e6}
    assert heads(found, "world_projections") == {(68, 976, 2030): 2e6, (68, 976, 2050): 1e6}
    row = found["world_fao_comparison"].iloc[0]
    assert (row["difference_ch4_kt"], row["gwp_set"], row["co2e_kt"]) == (approx(-0.1), "AR4", 200)


def test_projections_by_the_notes_rule(tmp_path):
    history = {2005: 90, 2006: 100, 2007: 110, 2020: 70}
    faostat(
        tmp_path / "a.csv",
        *((area, item, 5111, y, n) for area in (68, 256) for item in (976, 1096) for y, n in history.items()),
    )
    write(tmp_path / "g.csv", GROWTH, "FRA,Sheep,2030,20,,", "68,976,2050,,1,", "Luxembourg,Sheep,2030,,,France")
    found = heads(tables(tmp_path), "world_projections")
    keys = [(68, 976, 2030), (68, 976, 2050), (256, 976, 2030), (256, 976, 2050), (68, 1096, 2030)]
    assert [found[key] for key in keys] == approx([120, 100 * 1.01**44, 120, 70, 70])
    write(tmp_path / "g.csv", GROWTH, "Luxembourg,Sheep,2030,,,France")
    assert "g.csv, line 2: found a neighbour with no rate" in refusal(tables, tmp_path)


@pytest.mark.parametrize(
    ("factor_set", "area", "item", "expected"),
    [
        *[("fao", 10, 960, 90), ("ipcc_2006", 10, 960, 100), ("ipcc_2019", 10, 960, 93), ("fao", 110, 976, 8)],
        *[
            ("ipcc_2019", 103, 961, 60),
            ("ipcc_2019", 114, 961, 52),
            ("ipcc_2019", 68, 1016, 9),
            ("ipcc_2019", 41, 946, -1),
        ],
        *[  # high productivity is North America, Europe and Oceania: Fiji and Greenland, not Japan
            ("ipcc_2019", 66, 976, 9),
            ("ipcc_2019", 85, 1049, 1.5),
            ("ipcc_2019", 110, 976, 5),
        ],
    ],
)
def test_factor_sets(factor_set, area, item, expected):
    rows = tier1.factors().fillna(-1)
    assert value(rows, "ef_kg_ch4_per_head", factor_set=factor_set, area_code=area, item_code=item) == expected
