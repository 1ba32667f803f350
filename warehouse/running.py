"""Tells a run that is under way from one that was killed.

A run holds a lock on a file of its own, and removes the file when it ends. The system releases the lock of a dead
process, so a file that can be locked was left by a run that was killed.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from warehouse import disk

FOLDER = ".running"


@contextmanager
def marked(out: Path, run_id: str) -> Iterator[None]:
    lock = FileLock(out / FOLDER / run_id, thread_local=False)
    with disk.writing(out):
        (out / FOLDER).mkdir(parents=True, exist_ok=True)
        lock.acquire()
    try:
        yield
    finally:
        _remove(lock)


def is_marked(out: Path, run_id: str) -> bool:
    return (out / FOLDER / run_id).exists()


def killed(out: Path) -> Iterator[str]:
    """The ids of the runs that were killed. Each is given once."""
    for mark in sorted((out / FOLDER).glob("*")):
        lock = FileLock(mark)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            continue
        try:
            yield mark.name
        finally:
            _remove(lock)


def _remove(lock: FileLock) -> None:
    lock.release()
    Path(lock.lock_file).unlink(missing_ok=True)
