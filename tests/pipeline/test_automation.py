from datetime import datetime
from zoneinfo import ZoneInfo

import dagster as dg
import pytest
from helpers import METRO, compute, export, herd, saa_workbook, value, write
from openpyxl import load_workbook
from pytest import approx

from methods.analysis.recalculation import NEEDS, recalculations
from pipeline import automation, job
from warehouse import database, releases


def tick(sensor, cursor):
    context = dg.build_sensor_context(cursor=cursor)
    result = sensor.evaluate_tick(context)
    return result.run_requests, result.cursor


def new_year_check(result):
    return next(check for check in result.get_asset_check_evaluations() if check.check_name == "new_year")


def test_the_definitions_load_with_described_assets_and_blocking_checks():
    from pipeline.definitions import defs

    dg.Definitions.validate_loadable(defs)
    schedule = defs.resolve_schedule_def("yearly_refresh")
    assert (schedule.cron_schedule, schedule.execution_timezone) == ("0 6 1 12 *", "Europe/Paris")
    assert all(spec.description and spec.group_name != "default" for spec in defs.resolve_all_asset_specs())
    checks = {check.name: check.blocking for asset in job.ASSETS for check in asset.check_specs}
    assert all(checks[name] for name in ("subtotals", "totals", "categories"))


def test_the_monthly_look_exists_only_with_downloads_and_expects_no_new_year(monkeypatch):
    assert automation._monthly_schedules({}) == []
    monkeypatch.setenv("ENTERIC_DOWNLOAD", "faostat")
    (monthly,) = automation._monthly_schedules({})
    (request,) = monthly.evaluate_tick(dg.build_schedule_context()).run_requests
    settings = request.run_config["resources"]["settings"]["config"]
    assert settings == {"download": ["faostat"], "expect_new_year": False, "is_scheduled": True}


def test_the_sensor_waits_until_files_stop_growing(tmp_path):
    sensor = automation.input_sensor({"default_input": str(tmp_path / "input"), "out": str(tmp_path / "output")})
    cursor, asked = None, []
    for content in (None, "a", "ab", None, None, "abc", None):
        if content:
            write(tmp_path / "input/a.csv", content)
        requests, cursor = tick(sensor, cursor)
        asked.append(len(requests))
    assert asked == [0, 0, 0, 1, 0, 0, 1]


@pytest.mark.slow
def test_two_editions_through_the_schedule_and_the_sensor(tmp_path):
    folder, out = tmp_path / "input", tmp_path / "output"
    folder.mkdir()
    fields = {"inputs": [str(folder)], "out": str(out), "lang": "en"}
    refresh = job.definitions({}).resolve_job_def(automation.JOB)

    saa_workbook(folder / "summer.xlsx", "30/03/2026", {2025: herd()}, provisional=2025)
    when = datetime(2026, 12, 1, 6, tzinfo=ZoneInfo("Europe/Paris"))
    (request,) = (
        automation.yearly_schedule(fields)
        .evaluate_tick(dg.build_schedule_context(scheduled_execution_time=when))
        .run_requests
    )
    scheduled = refresh.execute_in_process(request.run_config, raise_on_error=False)
    failed = new_year_check(scheduled)
    assert (scheduled.success, failed.passed) == (False, False)
    assert [event.step_key for event in scheduled.get_step_failure_events()] == ["outcome"]
    assert "brought no new year: the inventory ends in 2025" in failed.description

    saa_workbook(folder / "final.xlsx", "15/11/2026", {2025: herd(2025, {1: 2_971_578})})
    sensor = automation.input_sensor(fields)
    (request,), _ = tick(sensor, tick(sensor, None)[1])
    sensed = refresh.execute_in_process(request.run_config)
    assert sensed.success
    assert "still end in 2025" in new_year_check(sensed).description  # whose milk is still provisional

    assert len(releases.releases(out)) == 2
    ((_, row),) = database.read(out / database.FILE, ["recalculations"])["recalculations"].iterrows()
    assert (row["year"], row["category_id"], row["cause"]) == (
        2025,
        "dairy_cows",
        "headcount: final.xlsx (← summer.xlsx); factor: final.xlsx (← summer.xlsx)",
    )
    assert row["difference_t"] == approx(-10_000 * 55.7 / 1000)  # the same milk, from fewer cows
    assert row["headcount_effect_t"] + row["factor_effect_t"] == approx(row["difference_t"])
    assert row["factor_effect_t"] > 0
    sheet = load_workbook(out / "excel/inventory-2025.xlsx")["Recalculations"]
    assert approx(-557) in [cell for row in sheet.values for cell in row]


def test_a_revised_base_year_is_named_as_the_cause_in_every_year(tmp_path, bundled):
    export(tmp_path / "2007.csv", 2007, {METRO: herd(2007, {31: 1_200_000})})
    export(tmp_path / "2026.csv", 2026, {METRO: herd()})
    rows = recalculations(*({name: getattr(result, name) for name in NEEDS} for result in (bundled, compute(tmp_path))))
    assert set(rows.query("year < 2026")["cause"]) == {"headcount: 2007.csv"}
    assert value(rows, "difference_pct", year=2020, category_id="dairy_ewe_lambs") == approx(
        100 * (1_163_319 / 1_200_000 - 1)
    )
    assert value(rows, "cause", year=2026, category_id="rams") == "new year: 2026.csv"
