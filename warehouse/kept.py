"""Keeps, under `kept/`, the top-level files that someone changed or still has open for writing.

DuckDB writes a connection's changes to a log, which it finds by the path that the connection was opened with. A
connection that stays open across a refresh therefore goes on writing to the kept warehouse, but puts its log beside
the new one. We note where that log appears, and bring it to the kept warehouse.
"""

import hashlib
import os
import shutil
import tempfile
from datetime import datetime
from pathlib import Path

import duckdb

from warehouse import database

OPEN_NOTE = ".still-open"  # in a kept folder; holds the path of the connection's log, from the output folder
HEADER_BYTES = 3 * 4096  # DuckDB rewrites a file's header whenever it saves a log into the file


def logs_of(path: Path) -> list[Path]:
    """The logs that DuckDB may replay into `path`. Up to version 1.4 it looks beside a link, later beside the file."""
    places = dict.fromkeys([_log(path.resolve()), _log(path.parent.resolve() / path.name)])
    return [log for log in places if log.exists()]


def is_open_for_writing(warehouse: Path) -> bool:
    try:
        duckdb.connect(str(warehouse), read_only=True).close()
    except duckdb.Error as error:
        in_this_program = isinstance(error, duckdb.ConnectionException)
        return in_this_program or "could not set lock" in str(error).lower()
    return False


def keep_closed(out: Path, path: Path) -> Path:
    """Keeps a file that no one is writing to, with its log, and returns the place."""
    kept = _new_folder(out) / path.name
    shutil.copyfile(path, kept)
    for log in logs_of(path)[:1]:
        shutil.copyfile(log, _log(kept))
    return kept


def keep_open(out: Path, path: Path) -> Path:
    """Gives a warehouse that is open for writing a second name, under which its owner's work goes on arriving."""
    kept = _new_folder(out) / path.name
    try:
        os.link(path.resolve(), kept)
    except OSError:
        kept.parent.rmdir()
        raise
    log = next(iter(logs_of(path)), _log(path.resolve()))
    (kept.parent / OPEN_NOTE).write_text(os.path.relpath(log, out.resolve()), encoding="utf-8")
    _fetch_log(log, kept)
    return kept


def settle(out: Path) -> list[Path]:
    """Brings each kept warehouse its log. Returns where the connections that are still open put theirs."""
    awaited = []
    for note in sorted(out.glob(f"kept/*/{OPEN_NOTE}")):
        kept, log = note.with_name(database.FILE), out.resolve() / note.read_text(encoding="utf-8")
        if kept.is_file():
            _fetch_log(log, kept)
            if is_open_for_writing(kept):
                awaited.append(log)
                continue
            _release_log(kept)
        note.unlink()
    return awaited


def _fetch_log(log: Path, kept: Path) -> None:
    """The log waits under another name: were it replayed after its owner has saved it, the file would not open."""
    if log.is_file():
        log.replace(_waiting_log(kept))


def _release_log(kept: Path) -> None:
    """A connection that died left its last changes in the log. One that was closed has saved them in the file."""
    unsaved = _waiting_log(kept)
    if unsaved.exists():
        unsaved.replace(_log(kept))
    for saved in kept.parent.glob(".log-*"):
        saved.unlink()


def _waiting_log(kept: Path) -> Path:
    """It is named after the state of the file that it continues."""
    with kept.open("rb") as stream:
        state = hashlib.sha256(stream.read(HEADER_BYTES)).hexdigest()
    return kept.with_name(f".log-{state[:16]}")


def _log(path: Path) -> Path:
    return path.with_name(f"{path.name}.wal")


def _new_folder(out: Path) -> Path:
    (out / "kept").mkdir(exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix=f"{datetime.now():%Y-%m-%d_%H%M%S}_", dir=out / "kept"))
    folder.chmod(folder.parent.stat().st_mode)
    return folder
