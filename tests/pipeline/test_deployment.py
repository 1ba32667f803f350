"""`enteric serve` as an office would run it, with its history in SQLite and in Postgres. On loopback only."""

import io
import json
import os
import re
import shutil
import signal
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path

import dagster as dg
import httpx
import pytest
from helpers import ENTERIC, METRO, enteric, export, herd, saa_workbook, write
from publishers_site import SECRET, archive, site

from warehouse import disk

pytestmark = pytest.mark.deployment

MANUAL = (Path(__file__).parents[2] / "docs/service.md").read_text(encoding="utf-8")
LAUNCH = """mutation($config: RunConfigData) { launchRun(executionParams: {runConfigData: $config, selector: {
    repositoryLocationName: "pipeline.definitions", repositoryName: "__repository__", jobName: "refresh"
}}) { ... on LaunchRunSuccess { run { id } } } }"""


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def eventually(condition):
    for _ in range(300):
        if found := condition():
            return found
        time.sleep(1)
    pytest.fail("waited five minutes in vain")


class Service(subprocess.Popen):
    def __init__(self, folder, *options):
        self.port = free_port()
        super().__init__(
            [*ENTERIC, "serve", "--out", "published", "--lang", "en", "--port", str(self.port), *options], cwd=folder
        )

    def ask(self, query, **variables):
        assert self.poll() is None
        url, request = f"http://127.0.0.1:{self.port}/graphql", {"query": query, "variables": variables}
        return httpx.post(url, json=request, timeout=120, trust_env=False).json()["data"]

    def is_up(self):
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", self.port)) == 0

    def statuses(self):
        """Of every run, the latest first."""
        return [
            run["status"]
            for run in self.ask("{ runsOrError { ... on Runs { results { status } } } }")["runsOrError"]["results"]
        ]

    def launch(self, **settings):
        assert self.ask(LAUNCH, config={"resources": {"settings": {"config": settings}}})["launchRun"]["run"]


@contextmanager
def serving(folder, *options):
    with Service(folder, *options) as service:
        try:
            eventually(lambda: service.poll() is not None or service.is_up())
            yield service
        finally:
            service.terminate()


def processes_in(folder):
    """The ids of the processes that work within `folder`: those of this test's service."""
    return [int(link.parent.name) for link in Path("/proc").glob("[0-9]*/cwd") if _points_into(link, folder)]


def _points_into(link, folder):
    try:
        return link.readlink().is_relative_to(folder)
    except OSError:
        return False


@pytest.fixture
def postgres(tmp_path, monkeypatch):
    """A server of our own, set up as the manual says. Gives a function that runs SQL there."""
    pytest.importorskip("dagster_postgres", reason="install the extra: pip install '.[postgres]'")
    programs = max(Path("/usr/lib/postgresql").glob("*/bin"), default=None)
    if not programs:
        pytest.skip("install Debian's package postgresql")
    user = "postgres" if os.geteuid() == 0 else None  # the server refuses to run as root
    data, port = tempfile.mkdtemp(), free_port()

    def run(program, *arguments):
        return subprocess.check_output([programs / program, *arguments], user=user, cwd=data, text=True)

    if user:
        shutil.chown(data, user)
    run("initdb", "--pgdata", data, "--username", "enteric", "--auth", "trust", "--encoding", "UTF8", "--no-sync")
    options = f"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=''"
    run("pg_ctl", "start", "--pgdata", data, "--options", options, "--log", f"{data}/log", "--wait")
    scheme = re.search(r"DAGSTER_POSTGRES_URL=(\S+)://", MANUAL).group(1)
    monkeypatch.setenv("DAGSTER_POSTGRES_URL", f"{scheme}://enteric@127.0.0.1:{port}/postgres")
    monkeypatch.setenv("DAGSTER_HOME", str(tmp_path / "home"))
    write(tmp_path / "home/dagster.yaml", re.search(r"```yaml\n(.*?)```", MANUAL, re.DOTALL).group(1))
    yield lambda sql: run("psql", "-h", "127.0.0.1", "-p", str(port), "-U", "enteric", "-Atc", sql, "postgres").split()
    run("pg_ctl", "stop", "--pgdata", data, "--mode", "immediate")
    shutil.rmtree(data)


def test_the_service_keeps_its_options_recovers_from_a_kill_and_stops_whole(tmp_path):
    write(tmp_path / ".env", "ENTERIC_LANG=fr", "ENTERIC_OUT=wrong")
    out = tmp_path / "published"
    with serving(tmp_path) as service:
        service.launch(year=2020)
        eventually(lambda: service.statuses() == ["SUCCESS"])
        options = json.loads((out / "manifest.json").read_bytes())["options"]
        assert (options["year"], options["lang"]) == (2020, "en")

        with disk.locked(out):  # the sensor's run waits here, until a power cut
            export(tmp_path / "input/new.csv", 2026, {METRO: herd()})
            eventually(lambda: service.statuses()[0] == "STARTED" and list(out.glob(".running/*")))
            for process in processes_in(out):
                with suppress(ProcessLookupError):
                    os.kill(process, signal.SIGKILL)
            assert service.wait(timeout=120) == 1

    with serving(tmp_path) as service:
        eventually(lambda: service.statuses() == ["SUCCESS", "FAILURE", "SUCCESS"])
    assert (service.returncode, processes_in(tmp_path)) == (0, [])
    assert (out / "excel/inventory-2026.xlsx").exists()
    assert not [*tmp_path.rglob("wrong"), *tmp_path.rglob("output")]


def test_the_command_line_and_the_service_share_a_history_in_postgres(tmp_path, postgres):
    result = enteric("run", "--out", "published", cwd=tmp_path)
    assert result.returncode == 0, result.stderr
    export(tmp_path / "input/new.csv", 2026, {METRO: herd()})
    with serving(tmp_path) as service:
        eventually(lambda: service.statuses() == ["SUCCESS", "SUCCESS"])
    assert postgres("SELECT status FROM runs") == ["SUCCESS", "SUCCESS"]
    assert postgres("SELECT count(*) FROM asset_keys WHERE asset_key = '[\"warehouse\"]'") == ["1"]
    assert (tmp_path / "published/excel/inventory-2026.xlsx").exists()
    assert not list(tmp_path.rglob("*.db"))


def schedule_has_looked(out):
    with dg.DagsterInstance.from_config(str(out / ".dagster")) as history:
        states = [state for state in history.all_instigator_state() if state.instigator_name == "yearly_refresh"]
    return bool(states)


def test_a_missed_tick_runs_at_the_next_start_and_each_outcome_makes_one_message(tmp_path, monkeypatch):
    tick = (time.time() + 60) // 60 * 60 + 60  # a whole minute, by which the service has started and stopped
    minutes = f"{time.gmtime(tick - 600).tm_min},{time.gmtime(tick).tm_min}"  # one before it ever ran, one it misses
    out = tmp_path / "published"
    with site() as server:
        server.answers["/saa.zip"] = [404]
        monkeypatch.setenv("ENTERIC_AGRESTE_URL", f"{server.url}/saa.zip")
        options = ["--cron", f"{minutes} * * * *", "--timezone", "UTC", "--download", "agreste"]
        with serving(tmp_path, *options) as service:
            eventually(lambda: schedule_has_looked(out))
            time.sleep(5)
            assert service.statuses() == []
        time.sleep(max(0, tick + 1 - time.time()))

        with serving(tmp_path, *options, "--notify", server.webhook) as service:
            eventually(lambda: service.statuses() == ["FAILURE"] and server.messages)
            edition = saa_workbook(io.BytesIO(), "30/03/2027", {2026: herd()})
            server.answers["/saa.zip"] = [archive(edition.getvalue())]
            eventually(lambda: len(server.messages) > 1)

    moved, new_edition = server.messages
    assert moved["title"].endswith("a download failed")
    assert "404" in moved["message"]
    assert "_r001 gives" in moved["message"]  # it published what it could
    assert new_edition["title"].endswith("a new release")
    assert "kt of methane in 2026" in new_edition["message"]
    assert [path for path in tmp_path.rglob("*") if path.is_file() and SECRET.encode() in path.read_bytes()] == []
