"""Makes the top of the output folder a copy of one release, without losing what anyone changed there."""

import shutil
import uuid
from collections.abc import Iterator
from pathlib import Path

from schemas._messages import as_str, fill, join, tr
from schemas.files import sha256
from schemas.findings import OutputError, Text
from warehouse import database, disk, kept
from warehouse.releases import MANIFEST, Release, releases

APART = ".apart"  # holds the top-level warehouse while it must stay out of reach of another connection's log
PENDING = "pending changes"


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
                "{file} cannot be replaced: close it, then run again. The release is safe in {folder}",
                file=blocked,
                folder=release.folder,
            )
            raise OutputError(join([*warnings, advice], "\n")) from error
    return warnings


def digest(path: Path) -> str | None:
    """A file's hash, or None if it is absent. A warehouse with a log holds changes that its bytes do not show."""
    if not path.is_file():
        return None
    return PENDING if kept.logs_of(path) else sha256(path)


def _update(out: Path, release: Release, scratch: Path) -> Iterator[Text]:
    """Yields a warning for each file that it keeps."""
    kept.settle(out)
    wanted = release.files
    ours = {entry for known in releases(out) for entry in known.files.items()}
    names = sorted({name for name, _ in ours} | wanted.keys(), key=_turn)
    found = {name: digest(out / name) for name in names}
    stale = [name for name in names if found[name] != wanted.get(name)]
    copies = {name: scratch / str(number) for number, name in enumerate(stale) if name in wanted}
    for name, copy in copies.items():  # every copy first: a full disk then changes nothing
        shutil.copyfile(release.folder / name, copy)
        disk.flush(copy)

    for name in stale:
        path = out / name
        is_edited = found[name] is not None and (name, found[name]) not in ours
        if name == database.FILE and name in copies:
            yield from _replace_warehouse(out, copies[name], is_edited)
            continue
        if is_edited:
            yield tr("{file} had been changed. It is kept as {kept}", file=path.name, kept=kept.keep_closed(out, path))
        _replace_or_remove(path, copies.get(name))
    disk.flush(out)


def _turn(name: str) -> tuple[bool, bool, str]:
    """The warehouse goes first, as it is the likeliest to be refused. The manifest goes last, as a sign of the end."""
    return name == MANIFEST, name != database.FILE, name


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
