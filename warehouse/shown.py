"""Which release the top of the output folder shows, and whether it is still a true copy of it."""

from pathlib import Path

from schemas.files import sha256
from schemas.findings import OutputError
from warehouse import database, kept, top_level
from warehouse.releases import MANIFEST, Release, releases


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
            problems.append(f"{log}: holds changes made by a connection that is, or was, open for writing")
        elif found != expected:
            problems.append(f"{out / name}: {'changed' if found else 'missing'}")
    return problems


def warehouse(out: Path) -> tuple[Path, str | None]:
    """The warehouse to read, which holds one release and nothing else; and a warning if the top-level one does not.

    A warehouse that was copied out alone has no manifest to be checked against, and is taken as it is.
    """
    top, shown = out / database.FILE, release(out)
    expected = (shown or Release(out)).manifest.get("outputs", {}).get(database.FILE)
    found = top_level.digest(top)
    is_changed = found == top_level.PENDING or (expected is not None and found != expected)
    if shown and shown.warehouse.is_file() and sha256(shown.warehouse) == expected:
        warning = f"{top} is not as it was published, so these figures come from {shown.warehouse}"
        return shown.warehouse, warning if is_changed else None
    if is_changed and found:
        raise OutputError(f"{top}: is not as it was published, and {MANIFEST} names no whole release. Run again")
    return top, None
