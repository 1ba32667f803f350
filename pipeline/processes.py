"""Runs several programs as one: when one of them ends, or we are told to stop, they all stop."""

import ctypes
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from schemas._messages import tr
from schemas.findings import OutputError

if sys.platform == "win32":
    import win32api
    import win32con
    import win32job

    def _windows_job() -> Any:
        """Windows ends every process of this job, and those that they started, when we close it or are killed."""
        job = win32job.CreateJobObject(None, "")
        limits = win32job.QueryInformationJobObject(job, win32job.JobObjectExtendedLimitInformation)
        limits["BasicLimitInformation"]["LimitFlags"] |= win32job.JOB_OBJECT_LIMIT_KILL_ON_JOB_CLOSE
        win32job.SetInformationJobObject(job, win32job.JobObjectExtendedLimitInformation, limits)
        return job


GRACE_SECONDS = 20  # between asking the programs to stop and killing them
POLL_SECONDS = 0.1
_PR_SET_PDEATHSIG = 1  # Linux: name the signal that a process gets when its parent dies


class Group:
    """Use it in a `with` block, in the main thread. Leaving the block stops every program, and what they started."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._programs: dict[str, subprocess.Popen[bytes]] = {}
        self._is_stopping = False
        if sys.platform == "win32":
            self._job = _windows_job()

    def __enter__(self) -> "Group":
        names = [name for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
        if "SIGHUP" in names and signal.getsignal(signal.SIGHUP) == signal.SIG_IGN:  # under nohup
            names.remove("SIGHUP")
        self._handlers = {name: signal.signal(getattr(signal, name), self._ask_to_stop) for name in names}
        return self

    def __exit__(self, *_: object) -> None:
        programs = list(self._programs.values())
        for program in programs:
            _signal(program, signal.SIGTERM)
        deadline = time.monotonic() + GRACE_SECONDS
        while time.monotonic() < deadline and any(program.poll() is None for program in programs):
            time.sleep(POLL_SECONDS)
        for program in programs:
            _signal(program, getattr(signal, "SIGKILL", signal.SIGTERM))
            program.wait()
        if sys.platform == "win32":
            self._job.Close()
        for name, handler in self._handlers.items():
            signal.signal(getattr(signal, name), handler)

    def start(self, name: str, command: Sequence[str]) -> None:
        self._programs[name] = subprocess.Popen(
            command,
            cwd=self._folder,
            stdin=subprocess.DEVNULL,
            start_new_session=True,
            preexec_fn=_end_with_parent() if sys.platform == "linux" else None,
        )
        if sys.platform == "win32":
            process = win32api.OpenProcess(win32con.PROCESS_ALL_ACCESS, False, self._programs[name].pid)
            win32job.AssignProcessToJobObject(self._job, process)

    def wait(self, until: Callable[[], bool] = lambda: False) -> bool:
        """True once `until` holds, and False if we are told to stop first. A program that ends is an error."""
        while not self._is_stopping:
            for name, program in self._programs.items():
                if program.poll() is not None and not self._is_stopping:
                    raise OutputError(
                        tr(
                            "The {name} ended with status {status}, so the rest was stopped",
                            name=name,
                            status=program.returncode,
                        )
                    )
            if until():
                return True
            time.sleep(POLL_SECONDS)
        return False

    def _ask_to_stop(self, *_: object) -> None:
        self._is_stopping = True


def _signal(program: subprocess.Popen[bytes], number: int) -> None:
    """To the program, and on Unix to those that it started."""
    with suppress(ProcessLookupError, PermissionError):
        if os.name == "nt":
            program.terminate()
        else:
            os.killpg(program.pid, number)


def _end_with_parent() -> Callable[[], object]:
    """What a new process calls so that it does not outlive us, should we be killed outright."""
    prctl = ctypes.CDLL(None).prctl
    return lambda: prctl(_PR_SET_PDEATHSIG, int(signal.SIGKILL))
