"""Runs that fail or are killed. A small job stands for the inventory, with the same kinds of failure."""

import subprocess
import sys
import time

import dagster as dg
import pytest
from helpers import write
from publishers_site import SECRET, site

from assets._outcome import TROUBLES
from assets._step import EXIT_STATUS, IN_FRENCH
from pipeline import _alerts, automation, recovery
from warehouse import running

FULL_DISK = dg.Failure("No space left on device", {EXIT_STATUS: 1})
BAD_INPUT = dg.Failure("a.csv, line 2", {EXIT_STATUS: 2, IN_FRENCH: "a.csv, ligne 2"})
STALL = dg.Failure("No new year", {EXIT_STATUS: 1, IN_FRENCH: "Pas de nouvelle année", TROUBLES: "new_year"})
MOVED_SITE = dg.Failure("404", {EXIT_STATUS: 1, IN_FRENCH: "Erreur 404", TROUBLES: "downloads new_year"})
FAILED_CHECK = dg.AssetCheckResult(passed=False)


class Service:
    def __init__(self, folder, instance, monkeypatch):
        self.input, self.out, self.instance = folder / "input", folder / "output", instance
        self.fields = {"default_input": str(self.input), "out": str(self.out)}
        self.sensor, self.cursor, self.minutes = automation.input_sensor(self.fields), None, 0
        clock = type("Clock", (), {"time": lambda: time.time() + 60 * self.minutes})
        monkeypatch.setattr(recovery, "time", clock)

    def look(self, minutes_later=0):
        """The run that the sensor asks for, or its reason to ask for none."""
        self.minutes = minutes_later
        tick = self.sensor.evaluate_tick(dg.build_sensor_context(self.instance, cursor=self.cursor))
        self.cursor = tick.cursor
        return tick.run_requests[0] if tick.run_requests else tick.skip_message

    def change_the_files(self, content):
        write(self.input / "a.csv", content)
        self.look()
        return self.look()

    def execute(self, request, outcome=None):
        @dg.asset(check_specs=[dg.AssetCheckSpec("downloads", asset="step", blocking=True)])
        def step():
            if isinstance(outcome, Exception):
                raise outcome
            return dg.MaterializeResult(check_results=[outcome or dg.AssetCheckResult(passed=True)])

        resources = {"settings": dg.ResourceDefinition(lambda _: None, config_schema=dg.Permissive())}
        job = dg.Definitions([step], jobs=[dg.define_asset_job("small")], resources=resources).resolve_job_def("small")
        job.execute_in_process(request.run_config, self.instance, tags=request.tags, raise_on_error=False)

    def tick(self):
        return automation.yearly_schedule(self.fields).evaluate_tick(dg.build_schedule_context()).run_requests[0]

    def execute_and_tell(self, request, outcome=None):
        self.execute(request, outcome)
        _alerts.tell_of(self.instance, self.instance.get_runs(limit=1)[0], self.fields, lambda _: None)


@pytest.fixture
def service(tmp_path, monkeypatch):
    with dg.DagsterInstance.ephemeral() as instance:
        yield Service(tmp_path, instance, monkeypatch)


def test_a_passing_failure_is_retried_five_times_at_longer_and_longer_pauses(service):
    request = service.change_the_files("a")
    for minutes in (1, 10, 60, 360, 1440):
        service.execute(request, FULL_DISK)
        assert f"tried again {minutes} min after" in service.look(minutes_later=minutes - 1)
        request = service.look(minutes_later=minutes)
        assert request.run_config["resources"]["settings"]["config"] == service.fields
    service.execute(request, FULL_DISK)
    assert "so did 5 retries" in service.look(minutes_later=10**6)
    service.execute(service.change_the_files("ab"), FULL_DISK)
    assert isinstance(service.look(minutes_later=1), dg.RunRequest)


def test_a_retry_that_succeeds_is_the_last(service):
    service.execute(service.change_the_files("a"), MemoryError())
    service.execute(service.look(minutes_later=1))
    assert service.look(minutes_later=10**6) == "The inputs have not changed."


@pytest.mark.parametrize("outcome", [BAD_INPUT, FAILED_CHECK], ids=["refused", "failed check"])
def test_bad_input_waits_until_the_files_change(service, outcome):
    service.execute(service.change_the_files("a"), outcome)
    assert "waiting until the files change" in service.look(minutes_later=10**6)
    assert isinstance(service.change_the_files("ab"), dg.RunRequest)


def test_a_scheduled_run_is_retried_with_its_downloads(service, monkeypatch):
    monkeypatch.setenv("ENTERIC_DOWNLOAD", "agreste")
    (request,) = automation.yearly_schedule(service.fields).evaluate_tick(dg.build_schedule_context()).run_requests
    service.execute(request, FULL_DISK)
    assert service.look(minutes_later=1).run_config["resources"]["settings"]["config"]["download"] == ["agreste"]


@pytest.mark.parametrize("another_file_arrived", [False, True])
def test_a_failed_download_is_retried_although_its_run_went_on(service, another_file_arrived):
    (request,) = automation.yearly_schedule(service.fields).evaluate_tick(dg.build_schedule_context()).run_requests
    service.execute(request, dg.AssetCheckResult(passed=False, severity=dg.AssetCheckSeverity.WARN))
    assert service.instance.get_runs()[0].is_success
    if another_file_arrived:
        service.execute(service.change_the_files("from the other publisher"))
    retry = service.look(minutes_later=1)
    assert not retry.run_config["resources"]["settings"]["config"]["expect_new_year"]
    service.execute(retry)
    assert service.look(minutes_later=10**6) == "The inputs have not changed."


def test_a_killed_run_is_failed_and_retried_and_a_live_one_is_left(service):
    started = dg.DagsterRunStatus.STARTED
    run = service.instance.add_run(dg.DagsterRun("refresh", status=started, tags=recovery.tags(service.out)))
    code = (
        "import pathlib, sys; from warehouse import running\n"
        "with running.marked(pathlib.Path(sys.argv[1]), sys.argv[2]): print(flush=True); input()"
    )
    command = [sys.executable, "-c", code, service.out, run.run_id]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdout.readline()
        service.look()
        assert service.instance.get_run_by_id(run.run_id).status == started
        process.kill()
    assert isinstance(service.look(minutes_later=2), dg.RunRequest)
    assert service.instance.get_run_by_id(run.run_id).status == dg.DagsterRunStatus.FAILURE
    assert not running.is_marked(service.out, run.run_id)


@pytest.fixture
def webhook(monkeypatch):
    with site() as server:
        monkeypatch.setenv("ENTERIC_NOTIFY", server.webhook)
        yield server


def test_a_stall_is_not_retried(service):
    service.execute(service.tick(), STALL)
    assert "waiting for later figures" in service.look(minutes_later=10**6)


def test_retries_repeat_no_message_but_tell_of_another_trouble(service, webhook):
    service.execute_and_tell(service.tick(), MOVED_SITE)
    service.execute_and_tell(service.change_the_files("from the other publisher"))
    for outcome in (MOVED_SITE, BAD_INPUT):
        retry = service.look(minutes_later=10**6)
        assert retry.run_config["resources"]["settings"]["config"]["expect_new_year"]
        service.execute_and_tell(retry, outcome)
    service.execute_and_tell(service.tick(), MOVED_SITE)
    assert [message["message"] for message in webhook.messages] == ["Erreur 404", "a.csv, ligne 2", "Erreur 404"]
    assert "téléchargement" in webhook.messages[0]["title"]
    assert SECRET not in str(service.instance.get_runs())


def test_a_message_that_was_not_delivered_is_tried_with_the_retry(service, webhook):
    webhook.answers[f"/{SECRET}"] = [500]
    service.execute_and_tell(service.tick(), MOVED_SITE)
    webhook.answers.clear()
    for _ in range(2):
        service.execute_and_tell(service.look(minutes_later=10**6), MOVED_SITE)
    assert len(webhook.messages) == 2
