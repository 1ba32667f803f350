import re

import pandas as pd
import pytest
from helpers import enteric, faostat, write
from openpyxl import load_workbook
from pytest import approx

from methods.inventory.tables import paper_tables
from pipeline.commands import templates
from pipeline.commands.explain import explain
from schemas import catalog
from warehouse import database, export
from warehouse.edition import AreaTables, Edition
from warehouse.excel import books, companion_book, world_book

FORMULA = '=HYPERLINK("x")'
REASON = "=erratum to table 2 in the press {0}"


@pytest.fixture(scope="module")
def full(tmp_path_factory):
    """Every template, a correction, a second country, an earlier year, an area, and text that looks like a formula."""
    folder = tmp_path_factory.mktemp("full")
    for kind in ("ecus", "factors", "calendar", "reported", "growth", "activities"):
        templates.write(kind, folder / "input" / f"{kind}.xlsx")
    write(folder / "input/s.toml", f"name = '{FORMULA}'")
    write(folder / "input/lisier.csv", "slurry;volume_m3", f"{FORMULA};5")
    faostat(folder / "input/fao.csv", (68, 976, 5111, 2020, 7e6), (79, 976, 5111, 2020, 2e6))
    write(
        folder / "input/fix.csv",
        "year,category,headcount,replaces,reason",
        f"2024,suckler_cows,3700000,3641360,{REASON}",
    )
    result = enteric("run", "--gwp", "AR6", "--year", 2024, "--area", "Finistère", cwd=folder)
    assert result.returncode == 0, result.stderr
    return folder / "output"


def rows_of(sheet, width):
    return [row[:width] for row in sheet.values if isinstance(row[1], int | float)]


@pytest.mark.parametrize(
    ("name", "prefix", "where"), [("published-2007", "published.", "true"), ("inventory-2025", "", "year = 2025")]
)
def test_the_tables_are_the_warehouses(default_run, warehouse, name, prefix, where):
    workbook = load_workbook(default_run.out / "excel" / f"{name}.xlsx")
    assert workbook.sheetnames[:2] == (["Couverture", "Sommaire"] if prefix else ["Synthèse", "Couverture"])
    assert len(workbook["Figure 2"]._charts) == 1
    for number in range(1, 8):
        columns = (
            "headcount_thousands, ef_kg_ch4_per_head, ch4_t, share_pct"
            if number < 7
            else "ef_kg_ch4_per_head, tier1_ef_kg_ch4_per_head"
        )
        expected = warehouse.sql(
            f"SELECT label_fr, {columns} FROM {prefix}table_{number} WHERE {where} ORDER BY row_order"
        ).fetchall()
        assert rows_of(workbook[f"Tableau {number}"], 5) == [approx(row) for row in expected]


def test_the_summary_series_and_crt_are_the_warehouses(default_run, warehouse):
    workbook = load_workbook(default_run.out / "excel/inventory-2025.xlsx")
    assert workbook.active.title == "Synthèse"
    totals = warehouse.sql(
        "SELECT year, sum(ch4_t) / 1000, sum(ch4_t) * 0.028 FROM emissions GROUP BY 1 ORDER BY 1"
    ).fetchall()
    assert [(row[0], *row[9:]) for row in rows_of(workbook["Série"], 11)] == [approx(row) for row in totals]
    level, moved = (row for name in ("Synthèse", "Causes") for row in rows_of(workbook[name], 7) if row[0] == "Total")
    latest, before, first = (1000 * totals[at][1] for at in (-1, -2, 0))
    assert [1000 * level[1], 1000 * moved[1], 1000 * moved[4]] == approx([latest, latest - before, latest - first])
    assert [row[6] for row in workbook["CRT 3.A"].values if row[0] == "3.A"] == [approx(totals[-1][1])]
    assert [row[2:7] for row in workbook["CRT 3.A"].values if row[0] == "3.A.4.g"] == [("NE",) * 5]


@pytest.mark.slow
def test_every_sheet_prints_on_one_width_and_holds_no_formula(full):
    paths = sorted(path for path in (full / "excel").iterdir() if "calculator" not in path.name)
    assert len(paths) == 7
    for workbook in map(load_workbook, paths):
        linked = [cell.value for cell in workbook["Sommaire"]["A"] if cell.hyperlink]
        visible = [sheet.title for sheet in workbook if sheet.sheet_state == "visible"]
        assert linked == [title for title in visible if title not in ("Couverture", "Sommaire")]
        for sheet in workbook:
            pages_wide = 2 if sheet.title == "Catégories" else 1  # it has a column for each year
            assert (sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToWidth) == (True, pages_wide)
            assert all(isinstance(cells.start_cell.value, str) for cells in sheet.merged_cells.ranges)  # prose alone
            assert all(cell.data_type != "f" for row in sheet for cell in row)
            assert all(chart.x_axis.delete is False and chart.y_axis.delete is False for chart in sheet._charts)
    assert FORMULA in [row[0] for row in load_workbook(paths[0])["Lisier de porc"].values]
    assert export.inert(pd.DataFrame({"text": [FORMULA], "number": [-1]})).values.tolist() == [["'" + FORMULA, -1]]


@pytest.mark.parametrize(
    ("language", "foreign"),
    [
        ("fr", r"\b(the|of|and|per|year|cows?|cattle|headcount|total_\w+|nan|None)\b"),
        ("en", r"\b(les|du|par|année|vaches|effectif|nan)\b(?!-)"),
    ],
)
@pytest.mark.slow
def test_a_workbook_keeps_to_its_language_and_names_its_gwp(full, language, foreign):
    edition = Edition(database.read(full / database.FILE, catalog.WAREHOUSE), 2025, language, "r")
    sheets = [
        sheet
        for make in (books.published, books.yearly, world_book.world, companion_book.companions)
        for sheet in make(edition)
    ]
    texts = {
        cell
        for sheet in sheets
        if sheet.title != "Sources"
        for row in sheet.values
        for cell in row
        if isinstance(cell, str) and "erratum" not in cell
    }
    assert [text for text in texts if re.search(foreign, text, re.IGNORECASE)] == []
    assert any(re.search(r"AR6\s?: 27", text) for text in texts)


@pytest.mark.slow
def test_each_workbook_lists_its_own_input_files(full):
    def listed(name):
        return {row[1] for row in load_workbook(full / "excel" / name)["Sources"].values if isinstance(row[0], int)}

    assert listed("world.xlsx") == {"fao.csv", "growth.xlsx"}
    assert listed("companions-2025.xlsx") == {"lisier.csv", "activities.xlsx"}
    assert listed("inventory-2025.xlsx") == {"fao.csv", "s.toml", "fix.csv"} | {
        f"{kind}.xlsx" for kind in ("ecus", "factors", "calendar", "reported")
    }


@pytest.mark.slow
def test_an_areas_tables_show_small_herds_and_the_compilers_factors(full):
    edition = Edition(database.read(full / database.FILE, catalog.WAREHOUSE), 2025, "en", "r")
    rows = edition.of_year("emissions").drop(columns=["label_en", "label_fr"]).assign(ef_rule="national")
    sheet = books.local(edition, AreaTables("region", "53", "Bretagne", 2025, rows, paper_tables(rows)))["Table 3"]
    assert sheet["B4"].number_format.startswith("#,##0.000")
    assert "Some factors are the compiler's. See Notes." in [row[0] for row in sheet.values]


@pytest.mark.slow
def test_an_earlier_year_and_an_area_go_beside_the_latest(full):
    assert sorted(path.stem for path in (full / "excel").iterdir()) == [
        *("calculator-2024", "calculator-2025", "companions-2024", "companions-2025"),
        *("inventory-2024", "inventory-2024-departement-29", "inventory-2025"),
        *("published-2007", "world"),
    ]
    workbook = load_workbook(full / "excel/inventory-2024-departement-29.xlsx")
    rows = database.read(full / database.FILE, ["departmental_emissions"])["departmental_emissions"]
    by_year = rows.query("area_code == '29' and year <= 2024").groupby("year")["ch4_t"].sum()
    assert {row[0]: row[5] for row in rows_of(workbook["Série"], 6)} == approx(by_year.to_dict())
    assert [sheet.title for sheet in workbook if sheet.sheet_state == "hidden"] == ["Tableau 4"]


@pytest.mark.slow
def test_typed_and_corrected_figures_show_in_the_workbook_and_in_explain(full):
    sheets = load_workbook(full / "excel/inventory-2024.xlsx")
    assert "Chiffres corrigés par l'équipe d'inventaire : 1." in str(
        [cell.value for cell in sheets["Couverture"]["B"]]
    ).replace("\\xa0", " ")
    assert REASON in [cell for row in sheets["Saisies"].values for cell in row]
    for what in ("suckler_cows", "cattle", "total"):
        assert f"3,700,000 in place of 3,641,360 (applied). Reason: {REASON}" in "\n".join(
            explain(full / database.FILE, what, 2024)
        )
    in_french = "\n".join(explain(full / database.FILE, "suckler_cows", 2024, language="fr"))
    assert f"au lieu du chiffre publié, 3\xa0641\xa0360 : {REASON}" in in_french
    assert "Reason" not in "\n".join(explain(full / database.FILE, "sheep", 2024))
