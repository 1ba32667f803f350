import csv
import io
import json
import re
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest
from helpers import METRO, enteric, export, refusal, write

from assets.selection import area_tables, find_area, workbook_year
from methods import parameters
from pipeline.commands import explain
from schemas import catalog, dictionary
from warehouse import database

DOCS = Path(__file__).parents[2] / "docs"


def test_the_summary(default_run):
    for text in (
        "2025, provisional",
        "Cattle",
        "On 2024",
        "1,411,026",
        "1,411,353",
        "equines carried over",
        "inventory-2025.xlsx",
    ):
        assert text in default_run.stdout
    assert "DEBUG" not in default_run.stderr
    assert "Warning" not in default_run.stdout


def test_every_table_has_a_key_and_comments(warehouse):
    ours = "database_name = 'inventory' AND NOT internal"
    tables = warehouse.sql(f"SELECT has_primary_key, comment <> '' FROM duckdb_tables() WHERE {ours}").fetchall()
    assert tables == [(True, True)] * len(catalog.WAREHOUSE)
    assert warehouse.sql(f"SELECT bool_and(coalesce(comment, '') <> '') FROM duckdb_columns() WHERE {ours}").fetchall()[
        0
    ][0]


def test_the_dictionary_is_current_and_its_queries_answer(warehouse, default_run):
    text = (DOCS / "data-dictionary.md").read_text(encoding="utf-8")
    assert text == dictionary.dictionary(), "run make dictionary"
    queries = re.findall(r"```sql\n(.*?)```", text, re.DOTALL)
    assert queries
    (release,) = (default_run.out / "releases").iterdir()
    queries = [query.replace("output/releases/RELEASE", release.as_posix()) for query in queries]
    assert all(warehouse.sql(query).fetchall() for query in queries)


def test_every_parameter_has_a_unit_and_a_reference():
    files = [parameters.rows(path.stem) for path in parameters.files().values()]
    named = pd.concat(rows for rows in files if "value" in rows)
    assert named[["value", "unit", "reference"]].notna().all(axis=None)


def test_explain(default_run):
    text = enteric("explain", "dairy_cows", 2024, "--out", default_run.out).stdout
    # 235,662,547 hl × 103 / 3,072,881 = 7,899.2 kg; 55.7 + 77.41 = 133.11 kg; × 3,072,881 = 409,037 t
    for part in (
        "saa_metropole_headcounts.csv, line 2, column 2024",
        "55.7 + 0.0098 × 7,899.2",
        "409,037 t",
        "equation 4",
        "Change from 2023",
    ):
        assert part in text
    path = default_run.out / database.FILE
    assert "mean ratio of Agreste" in "\n".join(explain.explain(path, "steers", 1990))
    assert "did you mean 'dairy_cows'" in refusal(list, explain.explain(path, "dairy_cow", 2024))
    assert "1990-2025" in refusal(list, explain.explain(path, "steers", 1980))


@pytest.mark.parametrize("sql", ["SELECT nothing FROM emissions", "DELETE FROM emissions"])
def test_a_bad_query_exits_2(default_run, sql):
    result = enteric("query", sql, "--out", default_run.out)
    assert (result.returncode, result.stderr[:11]) == (2, "Error: SQL:")


def test_inspect_keeps_places_off_stdout_and_control_codes_off_the_terminal(tmp_path):
    result = enteric("inspect", export(tmp_path / "mine.csv", 2020, {METRO: {1: 12, 2: "s"}}))
    rows = [
        (row["item_code"], row["value"], row["missing_reason"]) for row in csv.DictReader(io.StringIO(result.stdout))
    ]
    assert rows == [("1", "12", ""), ("2", "", "secret")]
    assert ("mine" in result.stdout, "Agreste's text export" in result.stderr) == (False, True)
    result = enteric("inspect", write(tmp_path / "b.csv", "year,category,\x1b[2J[red]", "2020,total,1"))
    assert (result.returncode, "\x1b" in result.stderr, "[red]" in result.stderr) == (2, False, True)


def test_the_light_commands_do_not_load_dagster():
    imports = "import pipeline.cli; from pipeline.commands import inspection, explain, querying, templates"
    code = f"import sys; {imports}; import pipeline.terminal.summary; print('dagster' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


def test_export(default_run, tmp_path):
    assert enteric("export", tmp_path, "--out", default_run.out).returncode == 0
    resources = json.loads((tmp_path / "datapackage.json").read_text(encoding="utf-8"))["resources"]
    assert [resource["name"] for resource in resources] == list(catalog.WAREHOUSE)
    for resource in resources:
        text, binary = (
            pd.read_csv(tmp_path / resource["path"]),
            pd.read_parquet(tmp_path / f"{resource['name']}.parquet"),
        )
        assert list(text) == list(binary) == [field["name"] for field in resource["schema"]["fields"]]
        assert len(text) == len(binary)
    assert len(pd.read_parquet(tmp_path / "emissions.parquet")) == 36 * 53


def test_year_and_area_options(default_run):
    assert find_area("53") == [("region", "53"), ("departement", "53")]
    assert find_area("departement:53") == find_area("mayenne") == [("departement", "53")]
    assert find_area("2a") == [("departement", "2A")]
    assert "did you mean 'Bretagne'" in refusal(find_area, "Bretange")
    tables = database.read(default_run.out / database.FILE, ["emissions", "regional_emissions"])
    assert "expected one of 1990-2025" in refusal(workbook_year, tables, 2030)
    assert "Add Agreste's SAA workbook" in refusal(area_tables, tables, ["Bretagne"], 2009)
    (area,), _ = area_tables(tables, ["Bretagne"], None)
    assert (area.code, area.year) == ("53", 2025)
