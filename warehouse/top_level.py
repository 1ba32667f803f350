"""Makes the top of the output folder a copy of one release, without losing what anyone changed there."""

import os
import shutil
import tempfile
from datetime import datetime
from pathlib import Path

from schemas.files import sha256
from schemas.findings import OutputError
from warehouse import database, disk
from warehouse.releases import MANIFEST, Release, releases


def show(out: Path, release: Release) -> list[str]:
    """Returns warnings. The caller holds the lock. Running it again completes an interrupted call."""
    wanted = {**release.manifest["outputs"], MANIFEST: sha256(release.folder / MANIFEST)}
    ours = {(MANIFEST, sha256(known.folder / MANIFEST)) for known in releases(out) if known.manifest}
    ours |= {entry for known in releases(out) for entry in known.manifest.get("outputs", {}).items()}
    warnings = []
    with disk.writing(out), disk.scratch(out) as scratch:
        try:
            names = sorted(
                {name for name, _ in ours} | wanted.keys(),
                key=lambda name: (name == MANIFEST, name != database.FILE, name),
            )
            found = {name: _digest(out / name) for name in names}
            stale = [name for name in names if found[name] != wanted.get(name)]
            copies = {name: scratch / str(number) for number, name in enumerate(stale) if name in wanted}
            for name, copy in copies.items():  # every copy first: a full disk then changes nothing
                shutil.copyfile(release.folder / name, copy)
                disk.flush(copy)
            for name in stale:
                path = out / name
                if found[name] and (warning := _set_aside(out, path, (name, found[name]) not in ours)):
                    warnings.append(warning)
                _log(path).unlink(missing_ok=True)  # DuckDB would replay it into the new file
                if name in copies:
                    path.parent.mkdir(exist_ok=True)
                    copies[name].replace(path)
                else:
                    path.unlink()
            disk.flush(out)
        except PermissionError as error:
            blocked = error.filename2 or error.filename or out
            advice = f"{blocked} cannot be replaced: close it, then run again. The release is safe in {release.folder}"
            raise OutputError("\n".join([*warnings, advice])) from error
    return warnings


def _log(path: Path) -> Path:
    return path.with_name(path.name + ".wal")


def _digest(path: Path) -> str | None:
    """A warehouse with a write-ahead log holds changes that its own bytes do not show."""
    return None if not path.is_file() else "pending changes" if _log(path).exists() else sha256(path)


def _set_aside(out: Path, path: Path, is_changed: bool) -> str | None:
    """Keep a file that was edited, or a warehouse that is open for writing and so may yet be."""
    added = database.added_objects(path) if path.name == database.FILE else []
    if not is_changed and added is not None:
        return None
    (out / "kept").mkdir(exist_ok=True)
    folder = Path(tempfile.mkdtemp(prefix=f"{datetime.now():%Y-%m-%d_%H%M%S}_", dir=out / "kept"))
    folder.chmod(folder.parent.stat().st_mode)
    for source in (source for source in (path, _log(path)) if source.exists()):
        try:
            os.link(source, folder / source.name)  # an open connection goes on writing to the kept file
        except OSError:
            shutil.copyfile(source, folder / source.name)
    reason = f"held tables of yours ({', '.join(added)})" if added else "had been changed, or was open for writing"
    return f"{path.name} {reason}. It is kept as {folder / path.name}"
