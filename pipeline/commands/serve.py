"""Starts Dagster's web interface and daemon on the loopback address."""

import os
import signal
import socket
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

import dagster as dg

from pipeline import runner, settings
from pipeline.terminal import console
from schemas.findings import InputError
from warehouse import disk

HOST = "127.0.0.1"


def serve(options: Mapping[str, str], port: int) -> None:
    """`options` become the ENTERIC_ variables that the definitions read."""
    os.environ.update({f"ENTERIC_{name.upper()}": value for name, value in options.items() if value})
    try:
        import pipeline.definitions  # noqa: F401 - a wrong setting shows here, not in a browser tab

        socket.create_server((HOST, port)).close()
    except dg.DagsterInvalidDefinitionError as error:
        raise InputError(f"--cron or --timezone: {error}") from error
    except OSError as error:
        raise InputError(f"--port: {port} cannot be used ({error.strerror}); choose another") from error
    out = Path(settings.from_environment()["out"])
    with disk.locked(out):
        os.environ["DAGSTER_HOME"] = str(runner.prepare_home(out))
    console.say(f"Dagster is starting at http://{HOST}:{port} (Ctrl-C stops it)")
    # -P and the working directory keep a user's folder named like one of our packages from being imported.
    command = [sys.executable, "-P", "-W", "ignore", "-m", "dagster", "dev", "--module-name", "pipeline.definitions"]
    command += ["--working-directory", os.environ["DAGSTER_HOME"], "--host", HOST, "--port", str(port)]
    if os.name == "nt":
        sys.exit(subprocess.call(command))
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # background jobs ignore it, and Dagster would then ignore SIGTERM too
    sys.stdout.flush()
    os.execv(sys.executable, command)
