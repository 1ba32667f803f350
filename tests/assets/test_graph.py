"""The graph as Dagster shows it, and parts of it run alone."""

import re
import shutil
from typing import get_type_hints

import dagster as dg
import pandas as pd
import pytest
from helpers import METRO, export, faostat, herd, value, write

from assets._step import FUNCTIONS, inputs_of
from pipeline import automation, job, runner
from schemas import catalog
from schemas.findings import InputError
from warehouse import database, releases

TABLES = [f"table_{number}" for number in range(1, 8)]
GRAPH = job.definitions({}).resolve_asset_graph()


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
    def before(name):
        return {key.to_user_string() for key in dg.AssetSelection.assets(name).upstream().resolve(GRAPH)} - {name}

    assert before("agreste") | before("faostat") | before("ecus") == {"downloads", "input_files"}
    assert all({"agreste", "faostat", "ecus", "emissions"} <= before(table) for table in TABLES)
    for name, kind in (("warehouse", "duckdb"), ("workbooks", "excel")):
        assert set(TABLES) <= before(name)
        assert GRAPH.get(dg.AssetKey(name)).kinds == {kind}
    columns = GRAPH.get(dg.AssetKey("table_7")).metadata["dagster/column_schema"].columns
    assert "tier1_ef_kg_ch4_per_head" in [column.name for column in columns]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_the_graph_has_every_input_and_each_is_annotated_with_what_it_can_be_given(name):
    parents = {key.to_user_string() for key in GRAPH.get(dg.AssetKey(name)).parent_keys}
    only_waited_for = {"input_files": {"downloads"}, "outcome": {"warehouse", "workbooks", "report"}}
    assert parents == inputs_of(name).keys() | only_waited_for.get(name, set())
    for other, wanted in inputs_of(name).items():
        is_its_table = wanted is pd.DataFrame and other in catalog.DECLARED
        assert is_its_table or issubclass(get_type_hints(FUNCTIONS[other])["return"], wanted)


def failed_steps(result):
    return {event.step_key: event.step_failure_data.error.message for event in result.get_step_failure_events()}


def test_each_bad_file_fails_the_asset_of_its_own_publisher(tmp_path):
    export(tmp_path / "input/a.csv", 2026, {METRO: herd() | {1: "many"}})
    faostat(tmp_path / "input/f.csv", (68, 866, 5111, 2020, "many"))
    write(tmp_path / "input/e.csv", "year,category,headcount", "2020,total,many")
    write(tmp_path / "input/o.csv", "category_id,ef_kg_ch4_per_head,reference", "bucks,many,a trial")
    write(tmp_path / "input/FDS_SAANR_6.zip", "PK\x03\x04 cut short")
    with pytest.raises(InputError) as refused:
        runner.run({"inputs": [str(tmp_path / "input")], "out": str(tmp_path / "output")})
    files = {"agreste": ["FDS_SAANR_6.zip", "a.csv"], "faostat": ["f.csv"], "ecus": ["e.csv"], "forms": ["o.csv"]}
    assert all(name in str(refused.value) for names in files.values() for name in names)
    failed = failed_steps(refresh(tmp_path).execute_in_process(raise_on_error=False))
    assert {step: re.findall(r"\w+\.(?:csv|zip)", message) for step, message in failed.items()} == files


def test_a_wrong_subtotal_fails_agreste_and_its_check_and_no_other_publisher(tmp_path):
    export(tmp_path / "input/new.csv", 2026, {METRO: herd() | {3: 1}})
    result = materialise(tmp_path, "agreste", "ecus", raise_on_error=False)
    assert (failed_steps(result).keys(), pages(result).keys()) == ({"agreste"}, {"ecus"})
    (failed,) = (check for check in result.get_asset_check_evaluations() if not check.passed)
    assert (failed.asset_check_key.to_user_string(), failed.severity.value) == ("agreste:subtotals", "ERROR")


@pytest.mark.slow
def test_data_versions_follow_content_and_the_latest_total_is_a_number(tmp_path):
    def materialised():
        result = materialise(tmp_path, "downloads", "agreste", "ecus", "observations", "emissions")
        events = {event.asset_key.to_user_string(): event for event in result.get_asset_materialization_events()}
        return {name: event.materialization.tags["dagster/data_version"] for name, event in events.items()}, result

    (first, result), (again, _) = materialised(), materialised()
    assert first == again
    rows = result.asset_value("emissions").emissions
    total = pages(result)["emissions"]["latest year's total (t CH4)"]
    assert total == dg.MetadataValue.float(float(rows.loc[rows["year"] == 2025, "ch4_t"].sum()))
    write(tmp_path / "input/own.csv", "category_id,ef_kg_ch4_per_head,reference", "bucks,14,a trial")
    changed, _ = materialised()
    assert {name for name in first if first[name] != changed[name]} == {"observations", "emissions"}
    assert not list((tmp_path / "output/.steps").iterdir())


@pytest.mark.parametrize("has_a_release", [False, True])
def test_a_check_alone_publishes_nothing(tmp_path, default_run, has_a_release):
    if has_a_release:
        shutil.copytree(default_run.out, tmp_path / "output")
    export(tmp_path / "input/new.csv", 2026, {METRO: herd()})
    alone = dg.define_asset_job("alone", dg.AssetSelection.checks_for_assets("release", "ecus"))
    ours = job.definitions({"inputs": [str(tmp_path / "input")], "out": str(tmp_path / "output")})
    result = dg.Definitions.merge(ours, dg.Definitions(jobs=[alone])).resolve_job_def("alone").execute_in_process()
    outcomes = {check.check_name: check.passed for check in result.get_asset_check_evaluations()}
    before_any_refresh = (
        {} if has_a_release else {"new_year": False}
    )  # it has no verdict, or says that nothing is there
    assert outcomes == {"files": True, "publishing": has_a_release, **before_any_refresh}
    assert (len(releases.releases(tmp_path / "output")), pages(result)) == (has_a_release, {})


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


@pytest.mark.slow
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


@pytest.mark.slow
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
