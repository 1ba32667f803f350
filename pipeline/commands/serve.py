"""Runs Dagster's web server and daemon on the loopback address, with one process that holds our code for both."""

import json
import os
import socket
import sys
from collections.abc import Mapping
from importlib.metadata import entry_points
from pathlib import Path

import dagster as dg

from pipeline import _notifications, processes, recovery, runner, settings
from pipeline.terminal import console
from schemas._messages import tr
from schemas.findings import InputError, Language
from sources.download import connection
from warehouse import disk

HOST = "127.0.0.1"
MODULE = "pipeline.definitions"
PYTHON = [sys.executable, "-P", "-W", "ignore", "-m"]


def serve(options: Mapping[str, str], port: int) -> None:
    """Returns when it is told to stop. `options` become the ENTERIC_ variables that the definitions read."""
    os.environ.update({f"ENTERIC_{name.upper()}": value for name, value in options.items() if value})
    settings.make_paths_absolute()
    _check_settings()
    _check_port(port)
    folder = _prepare(Path(settings.from_environment()["out"]))
    code_port = _free_port()
    workspace = _write_workspace(folder, code_port)

    console.say(tr("Dagster is starting at http://{host}:{port} (Ctrl-C stops it)", host=HOST, port=port))
    language: Language = "en" if settings.variable("lang") == "en" else "fr"
    telling = _notifications.of_failures(settings.variable("notify"), language, console.warn)
    with telling, processes.Group(folder) as group:
        code_server = ["dagster", "api", "grpc", "--module-name", MODULE, "--empty-working-directory"]
        group.start("code server", [*PYTHON, *code_server, *_address(code_port)])
        if group.wait(until=lambda: _is_listening(code_port)):
            quiet = ["--log-level", "warning"]  # it would log each look of the sensor
            group.start("daemon", [*_command("dagster-daemon"), "run", *quiet, "--workspace", workspace])
            group.start("web server", [*PYTHON, "dagster_webserver", "--workspace", workspace, *_address(port)])
            group.wait()


def _command(name: str) -> list[str]:
    """One of this environment's commands, which need not be on the PATH."""
    (script,) = entry_points(group="console_scripts", name=name)
    return [*PYTHON[:-1], "-c", f"import {script.module}; {script.module}.{script.attr}()"]


def _check_settings() -> None:
    """A wrong setting shows here, and not in a browser tab or in December."""
    try:
        import pipeline.definitions  # noqa: F401
    except dg.DagsterInvalidDefinitionError as error:
        raise InputError(tr("--cron or --timezone: {error}", error=error)) from error
    if ca_file := settings.variable("ca_file"):
        connection.check(Path(ca_file))
    if address := settings.variable("notify"):
        _notifications.recipients(address)


def _check_port(port: int) -> None:
    try:
        socket.create_server((HOST, port)).close()
    except OSError as error:
        raise InputError(
            tr("--port: {port} cannot be used ({reason}); choose another", port=port, reason=error.strerror)
        ) from error


def _prepare(out: Path) -> Path:
    """Readies the Dagster home. Returns the folder to work in, which has no `.env` that could override an option."""
    with disk.locked(out), runner._writing_history(out):
        home = runner.prepare_home(out)
        with dg.DagsterInstance.from_config(str(home)) as instance:
            recovery.fail_killed_runs(instance, out)
            if home.is_relative_to(out):  # a home elsewhere may hold the runs of other deployments
                recovery.fail_unmarked_runs(instance, out, dg.RunsFilter(statuses=recovery.UNDER_WAY))
    os.environ["DAGSTER_HOME"] = str(home)
    (home / "service").mkdir(exist_ok=True)
    return home / "service"


def _write_workspace(folder: Path, code_port: int) -> str:
    """Dagster files the sensor's state under the location's name, so that must not depend on the port."""
    location = {"host": HOST, "port": code_port, "location_name": MODULE}
    path = folder / "workspace.yaml"
    path.write_text(json.dumps({"load_from": [{"grpc_server": location}]}), encoding="utf-8")
    return str(path)


def _address(port: int) -> list[str]:
    return ["--host", HOST, "--port", str(port)]


def _free_port() -> int:
    with socket.create_server((HOST, 0)) as probe:
        return probe.getsockname()[1]


def _is_listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0
