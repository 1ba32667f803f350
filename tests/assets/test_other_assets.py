"""Someone else's assets, beside ours."""

import os
import re
import shutil
from pathlib import Path

import dagster as dg
import pandas as pd
import pytest
from helpers import METRO, compute, export, herd, value, write

from assets import _graph
from assets._step import FUNCTIONS
from assets.inventory import Emissions
from assets.resources import RunMemory, RunSettings, Silent
from assets.results import Run, Stage
from assets.stage import stage
from pipeline import job
from schemas import catalog
from warehouse import releases

TABLES = [name for name in FUNCTIONS if name in catalog.DECLARED]
DAIRY_COWS_2024 = 3_072_881  # Agreste, SAA 2026


def beside_ours(folder, *assets):
    (folder / "input").mkdir(exist_ok=True)
    ours = job.definitions({"inputs": [str(folder / "input")], "out": str(folder / "output")})
    return dg.Definitions.merge(ours, dg.Definitions(assets=assets))


def run(definitions, *names, **options):
    refresh = definitions.resolve_job_def("refresh")
    return refresh.execute_in_process(asset_selection=list(map(dg.AssetKey, names)), **options)


@pytest.fixture
def published(tmp_path, default_run):
    """A release of the bundled figures, and an input that has arrived since."""
    shutil.copytree(default_run.out / "releases", tmp_path / "output/releases")
    export(tmp_path / "input/new.csv", 2024, {METRO: herd(2024, {1: 3_000_000})})
    return tmp_path


@dg.asset
def cows(table_1):
    return 1000 * value(table_1, "headcount_thousands", year=2024, row_id="dairy_cows")


@dg.asset
def cows_of_a_stage(table_1: pd.DataFrame, emissions: Emissions, statistics: Stage, headcounts):
    where = {"year": 2024, "category_id": "dairy_cows"}
    return [
        1000 * value(table_1, "headcount_thousands", year=2024, row_id="dairy_cows"),
        value(emissions.emissions, "headcount", **where),
        value(statistics["statistics"], year=2024, series="saa_1"),
        value(headcounts.tables["headcounts"], "headcount", **where),
    ]


def test_a_table_comes_from_the_same_run_or_else_from_the_latest_release(published):
    definitions = beside_ours(published, cows)
    assert run(definitions, "table_1", "cows").asset_value("cows") == pytest.approx(3_000_000)
    assert run(definitions, "cows").asset_value("cows") == pytest.approx(DAIRY_COWS_2024)
    assert run(definitions, "cows", "uncertainty").asset_value("cows") == pytest.approx(3_000_000)


def test_code_written_for_a_stage_works_alone_and_gets_no_table_of_other_inputs(published):
    found = run(beside_ours(published, cows_of_a_stage), "cows_of_a_stage").asset_value("cows_of_a_stage")
    assert found == pytest.approx([3_000_000] * 4)


@pytest.mark.slow
def test_every_table_loads_from_the_release_as_its_asset_computes_it(default_run, tmp_path):
    definitions = job.definitions({"out": str(default_run.out)})
    results, bundled_only = {}, Run(RunSettings(default_input=str(tmp_path / "absent"), out=str(tmp_path)), Silent())
    assert {"agreste", "headcounts", "factors", "table_7", "series"} < set(TABLES)
    with definitions.get_asset_value_loader() as loader:
        for name in TABLES:
            result = _graph.compute(name, bundled_only, results)
            computed = result[name] if isinstance(result, Stage) else result
            pd.testing.assert_frame_equal(loader.load_asset_value(name), computed, obj=name)
        assert loader.load_asset_value("warehouse") == releases.find(default_run.out).warehouse


def test_a_publishers_table_shows_its_own_ranking_although_a_correction_outranks_it(tmp_path):
    from sources.intake._publishers import figures_among

    sheet = write(tmp_path / "a.csv", "year,category,headcount,replaces,reason", "2024,1,3000000,3072881,a survey")
    figures = figures_among(compute(sheet).observations, "agreste").query("dataset == 'livestock' and is_used")
    assert value(figures, year=2024, item_code="1", area_code="METRO") == DAIRY_COWS_2024


def test_a_release_that_is_absent_or_damaged_is_not_read(published):
    warehouse = releases.find(published / "output").warehouse
    warehouse.chmod(0o644)
    warehouse.write_bytes(b"")
    with pytest.raises(dg.Failure, match="is damaged"):
        beside_ours(published).load_asset_value("table_1")
    shutil.rmtree(published / "output")
    with pytest.raises(dg.Failure, match="run `enteric run`"):
        beside_ours(published).load_asset_value("table_1")


def test_an_asset_cannot_change_what_ours_are_given(tmp_path):
    @dg.asset
    def careless(headcounts: pd.DataFrame):
        headcounts.loc[:, "headcount"] = 0

    @dg.asset(deps=[careless])
    def careful(headcounts: pd.DataFrame):
        return value(headcounts, "headcount", year=2024, category_id="dairy_cows")

    result = run(beside_ours(tmp_path, careless, careful), "headcounts", "careless", "careful")
    assert result.asset_value("careful") == DAIRY_COWS_2024


def test_the_example_of_the_manual_works(published):
    page = (Path(__file__).parents[2] / "docs/architecture.md").read_text(encoding="utf-8")
    example = {}
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], example)
    result = run(beside_ours(published, example["dairy_share"]), "dairy_share")
    by_year = result.asset_value("dairy_share").set_index("year")
    assert by_year.at[2024, "ch4_t"] == pytest.approx(DAIRY_COWS_2024 * 133.11 / 1000, rel=1e-4)


def test_a_program_of_release_1_1_brings_its_own_resources_and_stages(tmp_path):
    @stage("mine", checks={"mine": "A check of the program's."})
    def doubled(run: Run, emissions: Emissions) -> Stage:
        return Stage(extras={"cows": 2 * value(emissions.emissions, "headcount", year=2024, category_id="dairy_cows")})

    settings = RunSettings(default_input=str(tmp_path / "absent"), out=str(tmp_path))
    resources = {"settings": settings, "reporter": Silent(), "io_manager": RunMemory()}
    result = dg.materialize([*job.ASSETS, doubled], selection=["factors", "doubled"], resources=resources)
    assert result.output_for_node("doubled")["cows"] == 2 * DAIRY_COWS_2024
    assert len(result.output_for_node("factors").factors) == 53 * 36


def in_several_processes():
    for name, function in list(FUNCTIONS.items()):
        if not hasattr(function, "__wrapped__"):
            FUNCTIONS[name] = counted(name, function)
    refresh = dg.define_asset_job("several", executor_def=dg.multiprocess_executor.configured({"max_concurrent": 2}))
    ours = beside_ours(Path(os.environ["FOLDER_OF_THE_TEST"]), cows)
    return dg.Definitions.merge(ours, dg.Definitions(jobs=[refresh])).resolve_job_def("several")


def counted(name, function):
    def counting(**inputs):
        with Path(os.environ["FOLDER_OF_THE_TEST"], "computed").open("a") as log:
            log.write(f"{name}\n")
        return function(**inputs)

    counting.__wrapped__ = function
    return counting


@pytest.mark.slow
def test_in_several_processes_each_result_is_computed_once(tmp_path, monkeypatch):
    monkeypatch.setenv("FOLDER_OF_THE_TEST", str(tmp_path))
    monkeypatch.syspath_prepend(tmp_path)  # Dagster drops the first entry, which would be the folder of `helpers`
    originals = dict(FUNCTIONS)
    recipe = dg.build_reconstructable_job(
        "test_other_assets", "in_several_processes", None, None, str(Path(__file__).parent)
    )
    selection = list(map(dg.AssetKey, ["ecus", "headcounts", "table_1", "table_2", "cows"]))
    try:
        with dg.instance_for_test() as instance, dg.execute_job(recipe, instance, asset_selection=selection) as result:
            assert result.success
    finally:
        FUNCTIONS.update(originals)
    assert sorted((tmp_path / "computed").read_text().split()) == sorted({*_graph._missing("table_1", {}), "table_2"})
