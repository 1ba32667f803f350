"""An output folder written by an earlier release opens, whole."""

import csv
import io
import shutil

import dagster as dg
import duckdb
import pandas as pd
import pytest
from helpers import enteric

import enteric as package
from schemas.files import sha256

pytestmark = pytest.mark.slow


@pytest.fixture
def stored(earlier_run):
    return earlier_run / "output"


def said(*arguments):
    result = enteric(*arguments)
    assert result.returncode == 0, result.stderr
    return result.stdout


def test_it_is_listed_verified_and_explained(earlier, stored):
    assert earlier.version in said("releases", "--out", stored)
    assert "is whole" in said("verify", "--out", stored)
    explained = said("explain", "bucks", 2024, "--out", stored)
    assert "20.00 kg" in explained
    assert "own.csv" in explained


def test_every_row_and_column_is_exported(stored, tmp_path):
    said("export", tmp_path, "--out", stored, "--format", "parquet")
    with duckdb.connect(str(stored / "inventory.duckdb"), read_only=True) as warehouse:
        for schema, name in warehouse.sql("SELECT schema_name, table_name FROM duckdb_tables()").fetchall():
            kept = warehouse.table(f"{schema}.{name}").df()
            exported = pd.read_parquet(tmp_path / f"{schema}.{name}.parquet".removeprefix("main."))[kept.columns]
            exported = exported.tail(len(kept)) if name == "about" else exported  # it gains the release's name
            assert exported.astype(object).fillna("").values.tolist() == kept.astype(object).fillna("").values.tolist()


def test_it_is_compared_with_a_new_release_then_restored(stored, tmp_path):
    out = shutil.copytree(stored, tmp_path / "output")
    (tmp_path / "nothing").mkdir()
    said("run", "--input", tmp_path / "nothing", "--out", out)
    changed = csv.DictReader(io.StringIO(said("diff", "--csv", "--out", out)))
    (bucks,) = (row for row in changed if (row["year"], row["category_id"]) == ("2024", "bucks"))
    assert float(bucks["difference_pct"]) == pytest.approx(100 * (13.5 / 20 - 1))  # back to the printed factor
    assert "own.csv" in bucks["cause"]
    with dg.DagsterInstance.from_config(str(out / ".dagster")) as history:
        assert [run.is_success for run in history.get_runs()] == [True, True]
        assert len(history.fetch_materializations(dg.AssetKey("emissions"), limit=3).records) == 2

    said("restore", 1, "--out", out)
    assert sha256(out / "inventory.duckdb") == sha256(stored / "inventory.duckdb")
    assert not (out / "kept").exists()
    assert "is whole" in said("verify", 1, "--out", out)


def test_the_views_and_the_python_package_work_on_it(stored):
    before = sha256(stored / "inventory.duckdb")
    with package.connect(stored) as connection:
        by_view, by_table_6 = connection.sql(
            "SELECT (SELECT sum(co2e_t) / 28 FROM methane), (SELECT sum(ch4_t) FROM table_6 WHERE in_total)"
        ).fetchall()[0]
    assert by_view == pytest.approx(by_table_6)
    assert package.load("about", stored).set_index("property").at["release", "value"].endswith("_r001")
    assert len(package.load("regional_methane", stored)) == len(package.load("regional_emissions", stored))
    assert len(package.what_if({"categories": "pigs", "by_year": 2026, "headcount_pct": 5}, stored)) == 2 * 53
    assert "Vaches" in said("query", "SELECT label_fr FROM methane", "--out", stored)
    assert sha256(stored / "inventory.duckdb") == before
