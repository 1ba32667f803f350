"""Publishers' own files. The pinned figures were read in the files themselves."""

import duckdb
import pytest
from helpers import enteric, figures, value
from openpyxl import load_workbook
from pytest import approx

from sources.intake.recognise import read_file

pytestmark = pytest.mark.slow
UNUSED = ("other", "definitions")


def run(tmp_path, *inputs, options=()):
    result = enteric("run", "--out", tmp_path, *(word for path in inputs for word in ("--input", path)), *options)
    assert result.returncode == 0, result.stderr
    return duckdb.connect(str(tmp_path / "inventory.duckdb"), read_only=True)


def test_every_file_is_read_or_skipped_with_a_notice(samples):
    paths = sorted(samples.glob("*/*/*"))
    assert paths
    for path in paths:
        reading = read_file(path, path.name)
        assert bool(reading.figures) == (path.parent.name not in UNUSED), path
        assert all(finding.severity == "notice" for finding in reading.findings), path
        assert reading.figures or "skipped" in reading.findings[0].message_en


@pytest.mark.parametrize(
    ("pattern", "area", "item", "measure", "year", "expected"),
    [
        ("agreste/livestock/*2020*", "METRO", "1", "headcount", 2020, 3_400_058),
        ("agreste/livestock/*2000*", "FR", "35", "headcount", 2000, 9_554_533),
        ("agreste/milk/*2007*", "METRO", "cow", "milk_hl", 2007, 227_451_724),
        ("agreste/equines/*2010*", "FR", "5", "headcount", 2010, 631_788),
        ("agreste/equines/*2017*", "28", "5", "headcount", 2017, 99_668),
        ("agreste/equines/*2018*", "METRO", "5", "headcount", 2018, 555_521),
        ("faostat/stocks/qa_bulk*", "2", "1107", "headcount", 1962, 851_850),
        ("faostat/stocks/qa_web*", "2", "1107", "headcount", 2017, 1_317_000),
        ("faostat/stocks/qcl_api_france*", "68", "882", "milk_animals", 1990, 5_533_610),
        ("faostat/stocks/qcl_web_en_world*", "2", "1107", "headcount", 2011, 1_466_000),
        ("faostat/stocks/qcl_web_fr*", "129", "882", "milk_t", 2023, 435_750.31),
        ("faostat/stocks/*ukraine*", "230", "866", "headcount", 2014, 4_397_700),
        ("faostat/stocks/ql_web*", "2", "882", "milk_animals", 2017, 3_390_816),
        ("faostat/stocks/*oceania*", "10", "976", "headcount", 1961, 152_678_576),
        ("faostat/emissions/ge_web*", "2", "960", "headcount", 2017, 3_388_888),
        ("faostat/emissions/gle_api_france*", "68", "1107", "headcount", 1961, 76_200),
        ("faostat/emissions/*.xls", "113", "1107", "ch4_kt", 1992, 0.63),
    ],
)
def test_a_known_figure_of_each_kind(samples, pattern, area, item, measure, year, expected):
    (path,) = samples.glob(pattern)
    assert value(figures(path), area_code=area, item_code=item, measure=measure, year=year) == expected


def test_agreste_down_to_departements(samples, tmp_path):
    folders = [samples / "agreste" / name for name in ("livestock", "milk", "equines")]
    sql = run(tmp_path, *folders, options=["--year", 2020, "--area", "Finistère"]).sql
    cows = "year = 2020 AND category_id = 'dairy_cows'"
    assert sql(f"SELECT headcount, headcount_file FROM emissions WHERE {cows}").fetchall()[0] == (
        3_400_058,
        "FDS_SAANR_6_2020.csv",
    )
    count, gap = sql("SELECT count(*), max(abs(gap_pct)) FROM comparison WHERE series = 'submission_2023'").fetchall()[
        0
    ]
    assert count == 29
    assert gap < 3.5
    for table, scope in (("regional_emissions", "true"), ("departmental_emissions", "species <> 'equines'")):
        local, national = (
            dict(
                sql(
                    f"SELECT year, sum(ch4_t) FROM {name} WHERE year BETWEEN 2000 AND 2020 AND {scope} GROUP BY 1"
                ).fetchall()
            )
            for name in (table, "emissions")
        )
        assert local == approx(national, abs=0.5)
    local = "SELECT headcount, ef_rule FROM departmental_emissions WHERE " + cows
    assert sql(f"{local} AND area_code = '29'").fetchall()[0] == (155_513, "local_yield")
    assert sql(f"{local} AND area_code = '91'").fetchall()[0][1] == "bounded_yield"  # 57,908 kg a cow
    workbook = load_workbook(tmp_path / "excel" / "inventory-2020-departement-29.xlsx")
    assert workbook["Tableau 1"]["B5"].value == approx(155.513)
    assert workbook["Tableau 4"]["D4"].value == "n.d."


def test_faos_own_results_of_2017(samples, tmp_path):
    sql = run(tmp_path, *samples.glob("faostat/emissions/ge_web*"), options=["--gwp", "SAR"]).sql
    (path,) = samples.glob("faostat/emissions/ge_web*")
    pairs = sql(
        f"""SELECT fao.Value, CASE "Element Code" WHEN 72254 THEN ch4_kt ELSE co2e_kt END
        FROM read_csv('{path}') fao
        LEFT JOIN world_emissions ON area_code = "Area Code" AND item_code = "Item Code"
        WHERE "Element Code" IN (72254, 72314) AND "Area Code" <> 351"""
    ).fetchall()
    assert len(pairs) == 2 * (1241 - 7)
    assert max(abs(theirs - ours) for theirs, ours in pairs) < 0.00006
    assert sql("SELECT DISTINCT gwp_set FROM world_fao_comparison").fetchall() == [("SAR",)]
    overlap = sql("SELECT overlap_ch4_kt FROM world_totals WHERE area_code = 5000 AND item_code = 1755").fetchall()[0][
        0
    ]
    assert overlap == approx(8, abs=0.5)


@pytest.mark.parametrize(
    ("pattern", "last_year", "first"), [("qcl_api_world*", 2022, "Inde"), ("*oceania*", 2021, "Australie")]
)
def test_world_files_run_through_to_excel(samples, tmp_path, pattern, last_year, first):
    sql = run(tmp_path, *(samples / "faostat" / "stocks").glob(pattern)).sql
    assert sql("SELECT min(year), max(year) FROM world_emissions").fetchall()[0] == (1961, last_year)
    ranking = load_workbook(tmp_path / "excel" / "world.xlsx")["Classement"]
    assert next(row[1] for row in ranking.values if row[0] == 1) == first
