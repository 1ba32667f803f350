import os
import signal
import subprocess
import sys

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals")

# Each program shares our pipe, which therefore ends only when the last of them has.
SUPERVISOR = """
import pathlib, sys
from pipeline import processes
processes.GRACE_SECONDS = 0.2
with processes.Group(pathlib.Path.cwd()) as group:
    for name, script in zip(("first", "second"), sys.argv[1:]):
        group.start(name, ["sh", "-c", script])
    group.wait()
"""
WITH_A_CHILD = "sleep 100 & echo $$; wait"
DEAF = "trap '' TERM; echo $$; exec sleep 100"


def supervise(*scripts):
    command = [sys.executable, "-c", SUPERVISOR, *scripts]
    supervisor = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    return supervisor, [int(supervisor.stdout.readline()) for _ in scripts]


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_a_signal_stops_every_program_and_what_it_started(number):
    supervisor, _ = supervise(WITH_A_CHILD, DEAF)
    supervisor.send_signal(number)
    assert supervisor.communicate(timeout=60) == ("", "")
    assert supervisor.returncode == 0


def test_the_end_of_one_program_stops_the_other():
    supervisor, (one, _) = supervise(WITH_A_CHILD, WITH_A_CHILD)
    os.kill(one, signal.SIGKILL)
    assert "ended with status -9, so the rest was stopped" in supervisor.communicate(timeout=60)[1]


def test_no_program_outlives_a_supervisor_that_is_killed():
    supervisor, _ = supervise(DEAF, DEAF)
    supervisor.kill()
    assert supervisor.communicate(timeout=60) == ("", "")
