"""A typed year, a correction and a wrong factor, from the command line to the workbook."""

import shutil

import duckdb
import pytest
from helpers import enteric, write
from openpyxl import load_workbook

from pipeline.commands import headcounts_template

HEADLINE = ["dairy_cows,2900000", "suckler_cows,3550000", "cattle,15850000"]
HEADLINE += ["sheep,6400000", "goats,1350000", "pigs,11600000"]


def words(sheet):
    return " ".join(str(cell) for row in sheet.values for cell in row if cell is not None).replace("\xa0", " ")


@pytest.mark.slow
def test_what_moves_the_total_leads_and_is_published_once(tmp_path, default_run):
    out, inputs = shutil.copytree(default_run.out, tmp_path / "output"), tmp_path / "input"
    write(inputs / "headline.csv", "year,category,headcount", *(f"2026,{row}" for row in HEADLINE))
    write(inputs / "errata.csv", "year,category,headcount,replaces,reason", "2024,dairy_cows,3100000,3072881,=Erratum")
    write(
        inputs / "factors.csv",
        "category,first_year,last_year,ef_kg_ch4_per_head,reference",
        "suckler_cows,2025,2025,0.861,a slip",
    )

    run = enteric("run", "--lang", "en", cwd=tmp_path)
    assert run.returncode == 0, run.stderr
    before_the_table, _, after_it = run.stdout.partition("Enteric methane, metropolitan France, 2026, provisional")
    lost_t = f"−{3_591_863 * (86.1 - 0.861) / 1000:,.0f} t"
    leading = [
        f"The compiler's factors (factors.csv) move the total of 2025 by {lost_t}",
        f"Since the last release with other figures, recalculations move the total of 2025 by {lost_t}",
        "is under half the paper's 86.10 kg",
    ]
    book = load_workbook(out / "excel" / "inventory-2026.xlsx")
    for message in leading:
        assert message in before_the_table and message in words(book["Cover"])
    assert "The compiler's corrections (errata.csv) move the total of 2024" in after_it
    assert "on the year before, before the compiler's other inputs." in words(book["Notes"])
    assert "=Erratum" in words(book["Own figures"])

    with duckdb.connect(str(out / "inventory.duckdb"), read_only=True) as warehouse:
        cows = warehouse.sql("select headcount from emissions where category_id = 'dairy_cows' and year >= 2024")
        assert cows.order("headcount").fetchall() == [(2_900_000,), (2_981_578,), (3_100_000,)]
    assert (
        "in place of the publisher's 3,072,881: =Erratum" in enteric("explain", "dairy_cows", 2024, "--out", out).stdout
    )
    assert "Nothing changed since release" in enteric("run", "--lang", "en", cwd=tmp_path).stdout


def test_the_template_follows_the_latest_year_of_the_output_folder(tmp_path, default_run):
    path = shutil.copyfile(default_run.out / "inventory.duckdb", tmp_path / "inventory.duckdb")
    with duckdb.connect(str(path)) as warehouse:
        warehouse.execute("delete from statistics where year = 2025")
    first = headcounts_template.rows(tmp_path).iloc[0]
    assert (first["year"], first["compare_with_2024"]) == (2025, 3_072_881)
