"""Which release the top of the output folder shows, and whether it is still a true copy of it."""

from pathlib import Path

from schemas._messages import as_str, fill, tr
from schemas.files import sha256
from schemas.findings import OutputError
from warehouse import database, kept, top_level
from warehouse.releases import Release, releases


def release(out: Path) -> Release | None:
    """The release that the top-level manifest names, else the latest. None in a folder without releases."""
    known = releases(out)
    name = Release(out).manifest.get("release")
    return next((found for found in known if found.name == name), known[-1] if known else None)


def damage(out: Path, shown: Release) -> list[str]:
    """The top-level files that are not those of `shown`."""
    problems = []
    for name, expected in shown.files.items():
        found = top_level.digest(out / name)
        if found == top_level.PENDING:
            log = kept.logs_of(out / name)[0]
            problems.append(tr("{log}: holds changes made by a connection that is, or was, open for writing", log=log))
        elif found not in (expected, top_level._LOCKED):
            problems.append(fill(tr("{path}: changed") if found else tr("{path}: missing"), path=out / name))
    return list(map(as_str, problems))


def warehouse(out: Path) -> tuple[Path, str | None]:
    """The warehouse to read, and a warning that says what it is, unless it is plainly the latest release.

    That is the sealed copy of a release wherever there is a whole one. A warehouse that was copied out alone has no
    manifest to be checked against, and is taken as it is.
    """
    top, known = out / database.FILE, releases(out)
    found = top_level.digest(top)
    if found == top_level._LOCKED:  # the top-level manifest says which release it is
        found = _published_hash(Release(out))
    copied = [candidate for candidate in known if found and _published_hash(candidate) == found]
    shown = copied[-1] if copied else release(out)
    expected = _published_hash(shown or Release(out))
    is_sealed = shown is not None and shown.warehouse.is_file() and sha256(shown.warehouse) == expected

    if shown and copied:
        earlier = as_str(
            tr(
                "These figures are those of {shown}, which {out} shows; the latest release is {latest}",
                shown=shown.name,
                out=out,
                latest=known[-1].name,
            )
        )
        return shown.warehouse if is_sealed else top, earlier if shown != known[-1] else None
    if shown and is_sealed:
        pattern = tr("{top} is not as it was published, so these figures come from {sealed}")
        return shown.warehouse, as_str(fill(pattern, top=top, sealed=shown.warehouse))
    if found == top_level.PENDING or (found and expected and found != expected):
        return edited_warehouse(out)
    return top, None


def is_edited_copy_of(out: Path, sealed: Path) -> bool:
    """Whether there is a top-level warehouse besides the file `sealed`, and it differs."""
    top = out / database.FILE
    return top != sealed and top_level.digest(top) not in (None, top_level._LOCKED, sha256(sealed))


def edited_warehouse(out: Path) -> tuple[Path, str]:
    """The top-level warehouse as its user left it, and a warning that it is no release.

    One with a log is refused: the log may have been written to another release, and would mix the two.
    """
    top = out / database.FILE
    if logs := kept.logs_of(top):
        raise OutputError(
            tr(
                "{top}: is not as it was published, and is not read while {log} lies beside it. Close the program "
                "that writes to it. If that program died, the next run puts its changes in {kept}",
                top=top,
                log=logs[0],
                kept=out / "kept",
            )
        )
    pattern = tr("{top} was changed after it was published. This comes from that file as it stands, not from a release")
    return top, as_str(fill(pattern, top=top))


def _published_hash(published: Release) -> str | None:
    found: str | None = published.manifest.get("outputs", {}).get(database.FILE)
    return found
