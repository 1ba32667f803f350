"""What an analyst adds up is counted once."""

import json

import duckdb
import pytest
from pytest import approx

from schemas.catalog import WAREHOUSE
from warehouse import database, export, migration, releases

MIRRORS = [name for name, table in WAREHOUSE.items() if "in_total" in table.names]
VIEWS = {
    "methane": "emissions",
    "regional_methane": "regional_emissions",
    "departmental_methane": "departmental_emissions",
}


@pytest.mark.parametrize("name", MIRRORS)
def test_the_rows_in_total_add_up_to_the_grand_total(stored, name):
    rows = stored[name] if "year" in stored[name] else stored[name].assign(year=2007)
    amounts = ["ch4_kt"] if name == "crt_table_3a" else ["ch4_t", "headcount_thousands"]
    grand_total = rows.groupby("year").nth(0 if name == "crt_table_3a" else -1)
    assert rows[rows["in_total"]].groupby("year")[amounts].sum().to_numpy() == approx(grand_total[amounts].to_numpy())
    assert migration.upgraded(WAREHOUSE[name], stored[name].drop(columns="in_total")).equals(stored[name])


def test_every_table_with_totals_or_alternatives_says_so_first():
    assert len(MIRRORS) == 14  # tables 1 to 6, as printed and by year; the Tier 1 comparison; the CRT
    overlapping = {"is_total", "scope", "approach", "variant", "scenario", "submission", "factor_set", "from_year"}
    silent = [
        name
        for name, table in WAREHOUSE.items()
        if overlapping & {*table.key, *({"is_total"} & set(table.names))}
        and not table.description.startswith("A plain sum counts twice")
    ]
    assert silent == ["scenario_levers", "tier1_factors"]  # they hold no amount


@pytest.mark.parametrize(("view", "source"), VIEWS.items())
def test_a_view_has_its_tables_rows_under_any_name(default_run, stored, view, source):
    with duckdb.connect() as elsewhere:
        elsewhere.execute(f"ATTACH '{default_run.out / database.FILE}' AS x (READ_ONLY); CREATE TABLE gwp (mine INT)")
        sums = elsewhere.sql(f"SELECT count(label_fr), sum(ch4_t), sum(co2e_t) FROM x.{view}").fetchall()[0]
    total_t = stored[source]["ch4_t"].sum()
    assert sums == approx((len(stored[source]), total_t, 28 * total_t))


def test_the_bundled_france_is_not_the_world(stored):
    assert stored["world_totals"].empty
    assert stored["world_france"]["rank"].isna().all()


def test_a_warehouse_and_its_export_name_their_release(default_run, stored, tmp_path):
    release = releases.find(default_run.out)
    expected = {"release": release.name, "release_date": release.manifest["created"][:10]}
    export.export(release.warehouse, tmp_path, ["csv"])
    assert expected.items() <= dict(stored["about"].to_numpy()).items()
    assert expected.items() <= json.loads((tmp_path / "datapackage.json").read_text("utf-8")).items()
    assert database.added_objects(release.warehouse) == []
