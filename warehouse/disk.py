"""File operations that survive a kill or a power cut, and the lock that makes runs take turns."""

import os
import shutil
import stat
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock, Timeout

from schemas._messages import tr
from schemas.findings import OutputError


@contextmanager
def locked(out: Path, on_wait: Callable[[], None] = lambda: None) -> Iterator[None]:
    """The system releases this lock when its process dies. A process may take it again while it holds it."""
    with writing(out):
        out.mkdir(parents=True, exist_ok=True)
        lock = FileLock(out.resolve() / ".lock", is_singleton=True, thread_local=False)
        try:
            lock.acquire(timeout=0)
        except Timeout:
            on_wait()
            lock.acquire()
    try:
        yield
    finally:
        lock.release()


@contextmanager
def writing(out: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise OutputError(
            tr("{out}: cannot write ({error}). Every earlier release is intact", out=out, error=error)
        ) from error


def flush(path: Path) -> None:
    """Force a file or a folder to disk. Windows cannot open folders, and does not need to."""
    if path.is_dir() and os.name == "nt":
        return
    descriptor = os.open(path, os.O_RDONLY if path.is_dir() else os.O_RDWR)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def seal(path: Path) -> None:
    flush(path)
    path.chmod(path.stat().st_mode & ~(stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH))


def replace(source: Path, target: Path) -> None:
    """One rename, also over a read-only file."""
    _unseal(target)
    source.replace(target)


def remove(path: Path) -> None:
    """Also a read-only file."""
    _unseal(path)
    path.unlink()


def _unseal(path: Path) -> None:
    """Windows neither replaces nor deletes a read-only file."""
    if path.is_file() and not path.stat().st_mode & stat.S_IWUSR:
        with suppress(PermissionError):  # another user's file, on a system that does not mind
            path.chmod(path.stat().st_mode | stat.S_IWUSR)


@contextmanager
def scratch(out: Path) -> Iterator[Path]:
    """An empty folder on the output's file system. What a killed run left there is discarded."""
    folder = out / ".staging"

    def clear() -> None:
        for path in folder.rglob("*"):
            if not path.is_symlink():
                path.chmod(stat.S_IRWXU)  # Windows does not delete read-only files
        shutil.rmtree(folder, ignore_errors=True)

    clear()
    folder.mkdir()
    try:
        yield folder
    finally:
        with suppress(OSError):
            clear()
