"""The graph as Dagster shows it, and parts of it run alone."""

from typing import get_type_hints

import dagster as dg
import pytest
from helpers import METRO, export, herd, value, write

from assets import steps
from pipeline import automation, job
from warehouse import database, releases

TABLES = [f"table_{number}" for number in range(1, 8)]


def refresh(folder):
    (folder / "input").mkdir(exist_ok=True)
    fields = {"inputs": [str(folder / "input")], "out": str(folder / "output")}
    return job.definitions(fields).resolve_job_def(automation.JOB)


def materialise(folder, *names, **options):
    return refresh(folder).execute_in_process(asset_selection=list(map(dg.AssetKey, names)), **options)


def pages(result):
    """The metadata of each asset that was materialised."""
    events = result.get_asset_materialization_events()
    return {event.asset_key.to_user_string(): event.materialization.metadata for event in events}


def test_the_graph_reads_from_the_publishers_through_the_tables_to_duckdb_and_excel():
    graph = job.definitions({}).resolve_asset_graph()

    def before(name):
        return {key.to_user_string() for key in dg.AssetSelection.assets(name).upstream().resolve(graph)} - {name}

    assert before("agreste") | before("faostat") | before("ecus") == {"downloads"}
    assert all({"agreste", "faostat", "ecus", "emissions"} <= before(table) for table in TABLES)
    for name, kind in (("warehouse", "duckdb"), ("workbooks", "excel")):
        assert set(TABLES) <= before(name)
        assert graph.get(dg.AssetKey(name)).kinds == {kind}
    columns = graph.get(dg.AssetKey("table_7")).metadata["dagster/column_schema"].columns
    assert "tier1_ef_kg_ch4_per_head" in [column.name for column in columns]


@pytest.mark.parametrize("name", steps.STEPS)
def test_each_step_is_annotated_with_what_its_upstream_returns(name):
    step = steps.STEPS[name]
    expected = get_type_hints(step)
    returned = {other: get_type_hints(steps.STEPS[other])["return"] for other in steps.upstream_of(step)}
    assert all(issubclass(kind, expected[other]) for other, kind in returned.items())


def test_a_selection_shows_its_own_assets_and_publishes_nothing(tmp_path):
    export(tmp_path / "input/new.csv", 2026, {METRO: herd(2025, {1: 2_900_000})})
    result = materialise(tmp_path, "agreste", "table_1")
    shown = pages(result)
    assert shown.keys() == {"agreste", "table_1"}
    assert shown["agreste"]["years"].value == "2000-2026"
    assert "new.csv" in shown["agreste"]["files"].value
    assert "2900.0" in shown["table_1"]["preview"].value
    assert {check.check_name for check in result.get_asset_check_evaluations()} == {"files", "subtotals"}
    assert not releases.releases(tmp_path / "output")


def test_the_warehouse_alone_is_a_whole_release_of_the_files_as_they_are_now(tmp_path):
    export(tmp_path / "input/new.csv", 2026, {METRO: herd(2025, {1: 2_900_000})})
    materialise(tmp_path, "emissions")
    export(tmp_path / "input/new.csv", 2026, {METRO: herd(2025, {1: 2_800_000})})
    assert pages(materialise(tmp_path, "warehouse")).keys() == {"warehouse"}
    (release,) = releases.releases(tmp_path / "output")
    assert "excel/inventory-2026.xlsx" in release.manifest["outputs"]
    tables = database.read(release.warehouse, ["emissions", "table_1"])
    assert value(tables["emissions"], "headcount", year=2026, category_id="dairy_cows") == 2_800_000
    assert value(tables["table_1"], "headcount_thousands", year=2026, row_id="dairy_cows") == 2_800


def test_a_check_that_was_not_selected_still_blocks_the_release(tmp_path):
    export(tmp_path / "input/new.csv", 2026, {METRO: herd() | {3: 1}})
    with pytest.raises(dg.Failure, match="for subtotal 3"):
        materialise(tmp_path, "workbooks")
    assert not releases.releases(tmp_path / "output")


def the_job():
    return job.definitions({}).resolve_job_def(automation.JOB)


def test_a_failed_run_is_executed_again_from_its_failure(tmp_path):
    header = "category_id,ef_kg_ch4_per_head,reference,first_year,last_year"
    own = write(tmp_path / "input/own.csv", header, "bucks,14,a trial,2020,2010")
    settings = {"inputs": [str(own)], "out": str(tmp_path / "output")}
    config = {"resources": {"settings": {"config": settings}}}
    recipe = dg.reconstructable(the_job)
    with dg.instance_for_test() as instance:
        selection = [dg.AssetKey(name) for name in ("observations", "statistics", "factors", "emissions")]
        with dg.execute_job(recipe, instance, run_config=config, asset_selection=selection) as failed:
            assert [event.step_key for event in failed.get_step_failure_events()] == ["factors"]
        write(own, header, "bucks,14,a trial,2010,2020")
        options = dg.ReexecutionOptions.from_failure(failed.run_id, instance)
        with dg.execute_job(recipe, instance, reexecution_options=options, asset_selection=selection) as again:
            assert again.success
            assert pages(again).keys() == {"factors", "emissions"}
