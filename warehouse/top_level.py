"""Makes the top of the output folder a copy of one release, without losing what anyone changed there."""

import errno
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import ExitStack
from pathlib import Path

from schemas._messages import as_str, fill, join, tr
from schemas.files import sha256
from schemas.findings import OutputError, Text
from warehouse import database, disk, kept
from warehouse.releases import MANIFEST, Release, releases

APART = ".apart"  # holds the top-level warehouse while it must stay out of reach of another connection's log
PENDING = "pending changes"
_LOCKED = "locked"  # Windows lets no one read a warehouse that another program has open


def show(out: Path, release: Release) -> list[str]:
    """Returns warnings. The caller holds the lock. Running it again completes an interrupted call."""
    warnings: list[str] = []
    with disk.writing(out), disk.scratch(out) as scratch:
        try:
            for warning in _update(out, release, scratch):
                warnings.append(as_str(warning))
        except PermissionError as error:
            blocked = error.filename2 or error.filename or out
            advice = tr(
                "{file} cannot be replaced: close it, then run again. The release is safe in {folder}. Until then, "
                "the files at the top of {out} stay as they were",
                out=out,
                file=blocked,
                folder=release.folder,
            )
            raise OutputError(join([*warnings, advice], "\n")) from error
    return warnings


def digest(path: Path) -> str | None:
    """A file's hash, or None if it is absent. A warehouse with a log holds changes that its bytes do not show."""
    if not path.is_file():
        return None
    try:
        found = sha256(path)
    except PermissionError:
        return _LOCKED
    return PENDING if kept.logs_of(path) else found


def _update(out: Path, release: Release, scratch: Path) -> Iterator[Text]:
    """Yields a warning for each file that it keeps."""
    kept.settle(out)
    wanted = release.files
    ours = {entry for known in releases(out) for entry in known.files.items()}
    names = sorted({name for name, _ in ours} | wanted.keys(), key=_turn)
    found = {name: digest(out / name) for name in names}
    found |= _of_locked_files(out, found, wanted)
    stale = [name for name in names if found[name] != wanted.get(name)]
    copies = {name: scratch / str(number) for number, name in enumerate(stale) if name in wanted}
    for name, copy in copies.items():  # every copy first: a full disk then changes nothing
        shutil.copyfile(release.folder / name, copy)
        disk.flush(copy)

    with ExitStack() as undo:  # if one file is refused, those before it are put back
        for name in stale:
            path = out / name
            is_edited = found[name] is not None and (name, found[name]) not in ours
            earlier = _copy_to_put_back(path, scratch) if found[name] not in (None, PENDING) else None
            if name == database.FILE and name in copies:
                yield from _replace_warehouse(out, copies[name], is_edited)
            else:
                if is_edited:
                    place = kept.keep_closed(out, path)
                    yield tr("{file} had been changed. It is kept as {kept}", file=path.name, kept=place)
                _replace_or_remove(path, copies.get(name))
            if found[name] != PENDING:
                undo.callback(_replace_or_remove, path, earlier)
        undo.pop_all()
    disk.flush(out)


def _of_locked_files(out: Path, found: dict[str, str | None], wanted: dict[str, str]) -> dict[str, str]:
    """A file that cannot be read is taken at the word of the top-level manifest, if it need not change."""
    locked = [name for name in found if found[name] == _LOCKED]
    for name in locked:
        if name not in wanted or Release(out).manifest.get("outputs", {}).get(name) != wanted[name]:
            raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(out / name))
    return {name: wanted[name] for name in locked}


def _copy_to_put_back(path: Path, scratch: Path) -> Path:
    return Path(shutil.copyfile(path, scratch / uuid.uuid4().hex))


def _turn(name: str) -> tuple[bool, bool, str]:
    """The warehouse follows the documents, which are easier to put back. The manifest comes last, to mark the end."""
    return name == MANIFEST, name == database.FILE, name


def _replace_or_remove(path: Path, copy: Path | None) -> None:
    if copy:
        path.parent.mkdir(parents=True, exist_ok=True)
        disk.replace(copy, path)
        return
    disk.remove(path)
    if not any(path.parent.iterdir()):
        path.parent.rmdir()


def _replace_warehouse(out: Path, copy: Path, is_edited: bool) -> Iterator[Text]:
    path = out / database.FILE
    is_open = path.is_file() and kept.is_open_for_writing(path)
    awaited_logs = kept.settle(out)
    if is_open or awaited_logs:
        copy = _link_to_copy_apart(out, copy)
    if is_open:
        yield _keep_open(out, path)
    elif is_edited:
        if added := database.added_objects(path) or []:
            pattern = tr("{file} held tables of yours ({tables}). It is kept as {kept}")
        else:
            pattern = tr("{file} had been changed. It is kept as {kept}")
        yield fill(pattern, file=path.name, tables=", ".join(added), kept=kept.keep_closed(out, path))
    for log in kept.logs_of(path):  # DuckDB would replay it into the new file
        log.unlink()
    disk.replace(copy, path)
    _clear_apart(out)


def _keep_open(out: Path, path: Path) -> Text:
    try:
        place = kept.keep_open(out, path)
    except OSError as error:  # as on a file system without hard links
        raise PermissionError(error.errno, error.strerror, str(path)) from error
    return tr(
        "{file} is open for writing. That connection now works on {kept}, where its changes are kept. To see the new "
        "release, close it, then connect again",
        file=path.name,
        kept=place,
    )


def _link_to_copy_apart(out: Path, copy: Path) -> Path:
    """Moves `copy` to a new folder, where no open connection puts its log, and returns a link to it for the top."""
    target = Path(APART, uuid.uuid4().hex, database.FILE)
    (out / target).parent.mkdir(parents=True)
    copy.replace(out / target)
    disk.flush((out / target).parent)
    try:
        copy.symlink_to(target)
    except OSError as error:  # as on a file system without symbolic links
        raise PermissionError(error.errno, error.strerror, str(out / database.FILE)) from error
    return copy


def _clear_apart(out: Path) -> None:
    in_use = {path.parent for path in (*kept.settle(out), (out / database.FILE).resolve())}
    for folder in (out.resolve() / APART).glob("*"):
        if folder not in in_use:
            shutil.rmtree(folder, ignore_errors=True)
