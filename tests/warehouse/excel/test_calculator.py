import re
import shutil
import subprocess

import pytest
from helpers import compute, write
from openpyxl import load_workbook
from pytest import approx

from methods._spreadsheet import named_cells
from sources.intake.recognise import read_file

CHANGES = {"saa_1": 2_700_000, "saa_2": 3_900_000, "saa_10": 600_000, "saa_14": 900_000, "saa_23": 700_000}
CHANGES |= {"saa_28": 1_000_000, "saa_31": 800_000, "cow_milk_hl": 230_000_000, "goat_milk_hl": 6_000_000}


@pytest.fixture(scope="module")
def calculator(default_run):
    return default_run.out / "excel/calculator-2025.xlsx"


def cell(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]


def assert_as_the_pipeline(result, year):
    cells = named_cells(year, result.statistics, result.emissions, gwp=28)
    for row in result.emissions[result.emissions["year"] == year].itertuples():
        assert cells.at[f"ch4_{row.category_id}", "value"] == approx(row.ch4_t, rel=1e-12)
    return cells


@pytest.mark.parametrize("year", [1990, 2007, 2025])
def test_the_formulas_give_the_pipelines_figures(bundled, year):
    cells = assert_as_the_pipeline(bundled, year)
    assert cells.at["heads_suckler_ewes", "formula"] == "=saa_32-saa_33"
    assert cells.at["factor_dairy_cows", "formula"] == "=55.7+0.0098*cow_yield_kg"


def test_the_users_factors_and_corrections_are_among_the_inputs(tmp_path):
    result = compute(
        write(tmp_path / "a.csv", "category_id,ef_kg_ch4_per_head,reference", "dairy_cows,140,a study"),
        write(tmp_path / "b.csv", "year,category,headcount,replaces,reason", "2024,1,3000000,3072881,a survey"),
    )
    cells = assert_as_the_pipeline(result, 2024)
    assert cells.loc[["saa_1", "factor_dairy_cows"], "value"].tolist() == [3_000_000, 140]
    assert cells.loc[["saa_1", "factor_dairy_cows"], "formula"].isna().all()


def test_every_formula_stores_its_result_and_uses_known_names_only(calculator, bundled):
    formulas, values = load_workbook(calculator), load_workbook(calculator, data_only=True)
    written = [one for sheet in formulas for row in sheet.iter_rows() for one in row if one.data_type == "f"]
    assert len(written) > 2 * 53
    assert all(isinstance(values[one.parent.title][one.coordinate].value, int | float) for one in written)
    words = {word for one in written for word in re.findall(r"[A-Za-z_]\w*", one.value)}
    assert words - set(formulas.defined_names) == {"ROUND", "B6"}
    assert cell(values, "total_ch4_t").value == approx(bundled.emissions.query("year == 2025")["ch4_t"].sum())
    assert cell(formulas, "saa_1").fill.fgColor.rgb != cell(formulas, "saa_3").fill.fgColor.rgb
    assert formulas.sheetnames[-7:] == [f"Tableau {number}" for number in range(1, 8)]


def test_among_the_inputs_it_is_skipped(calculator):
    reading = read_file(calculator, calculator.name, required=False)
    assert reading.rows_kept == 0
    assert "a workbook of results" in reading.findings[0].message_en


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_recalculates_it_as_the_pipeline_does(calculator, tmp_path):
    book = load_workbook(calculator)
    rows = ["year,category,headcount,replaces,reason"]
    for name, figure in CHANGES.items():
        rows.append(f"2025,{name.removesuffix('_hl')},{figure},{cell(book, name).value:.0f},a trial")
        cell(book, name).value = figure
    cell(book, "equines_total").value = 900_000
    book.save(tmp_path / "changed.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "done", "changed.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=180)

    recalculated = load_workbook(tmp_path / "done/changed.xlsx", data_only=True)
    equines = write(tmp_path / "ecus.csv", "year,category,headcount", "2025,total,900000")
    expected = compute(write(tmp_path / "a.csv", *rows), equines).emissions.query("year == 2025")
    assert cell(recalculated, "total_ch4_t").value == approx(expected["ch4_t"].sum(), abs=1)
    assert list(recalculated["Tableau 2"].values)[12][3] == approx(expected.query("species == 'sheep'")["ch4_t"].sum())
