"""Dated, immutable releases. One rename makes a release exist; before it, nothing of it is visible."""

import hashlib
import json
import re
import shutil
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from schemas._messages import as_str, fill, tr
from schemas.files import sha256, with_plain_line_ends
from schemas.findings import InputError, OutputError, quoted
from schemas.table import Tables
from warehouse import comparison, database, disk

MANIFEST = "manifest.json"
_NAME = re.compile(r"\d{4}-\d\d-\d\d_r(\d+)")


@dataclass(frozen=True)
class Release:
    folder: Path

    @property
    def name(self) -> str:
        return self.folder.name

    @property
    def number(self) -> int:
        return int(self.name.rpartition("_r")[2])

    @property
    def warehouse(self) -> Path:
        return self.folder / database.FILE

    @cached_property
    def manifest(self) -> dict[str, Any]:
        try:
            manifest = json.loads((self.folder / MANIFEST).read_text(encoding="utf-8"))
        except (OSError, ValueError):
            return {}
        return manifest if isinstance(manifest, dict) else {}

    @property
    def files(self) -> dict[str, str]:
        """The hash of each of its files, the manifest among them, by path within the folder."""
        if not self.manifest:
            return {}
        return {**self.manifest.get("outputs", {}), MANIFEST: sha256(self.folder / MANIFEST)}

    def raw(self, digest: str) -> Path:
        return self.folder.parents[1] / "raw" / digest

    def damage(self, with_inputs: bool = False) -> list[str]:
        """The files that are missing, or no longer match the manifest."""
        if "outputs" not in self.manifest:
            return [as_str(tr("{path}: missing or unreadable", path=self.folder / MANIFEST))]
        expected = {self.folder / name: digest for name, digest in self.manifest["outputs"].items()}
        if with_inputs:
            kept = (digest for kind in ("inputs", "bundled", "parameters") for digest in self.manifest[kind].values())
            expected |= {self.raw(digest): digest for digest in kept}
        return [
            as_str(fill(tr("{path}: changed") if path.is_file() else tr("{path}: missing"), path=path))
            for path, digest in expected.items()
            if not path.is_file() or sha256(path) != digest
        ]


def releases(out: Path) -> list[Release]:
    """Oldest first. They are ordered by number, so a wrong clock cannot reorder them."""
    found = [Release(folder) for folder in (out / "releases").glob("*") if _NAME.fullmatch(folder.name)]
    return sorted(found, key=lambda release: release.number)


def latest_whole(out: Path) -> Release | None:
    return next((release for release in reversed(releases(out)) if not release.damage()), None)


def find(out: Path, name: str | None = None) -> Release:
    """By name, number or folder; without one, the latest."""
    known = releases(out)
    if name and _NAME.fullmatch(Path(name).name) and (Path(name) / MANIFEST).is_file():
        return Release(Path(name).resolve())
    matching = [release for release in known if name in (None, release.name, str(release.number))]
    if not matching:
        names = ", ".join(release.name for release in known) or tr("none yet; run `enteric run`")
        pattern = (
            tr("{out}: no release {name} (releases: {names})") if name else tr("{out}: no release (releases: {names})")
        )
        raise InputError(fill(pattern, out=out, name=quoted(name), names=names))
    return matching[-1]


def table_hashes(tables: Tables) -> dict[str, str]:
    """Of their content. The bytes of a DuckDB file or a workbook differ from one writing to the next."""
    return {
        name: hashlib.sha256(pd.util.hash_pandas_object(frame, index=False).to_numpy().tobytes()).hexdigest()
        for name, frame in sorted(tables.items())
    }


def commit(
    out: Path,
    content: Mapping[str, Any],
    notes: Mapping[str, Any],
    raw_files: Mapping[str, Path],
    write: Callable[[Path, str], None],
    tables: Tables | None = None,
) -> tuple[Release, bool]:
    """The release of this `content`, and whether it is new. The caller holds the lock.

    `content` is the part of the manifest that identifies a release, and `notes` the rest. `raw_files` maps
    hashes to the files to keep. `write` fills a folder for the release whose name it is given. With the `tables`
    that `content` hashes, a difference in the last digits of their numbers makes no new release.
    """
    latest = next(reversed(releases(out)), None)
    with disk.writing(out), disk.scratch(out) as scratch:
        _keep_raw(out / "raw", raw_files, scratch)
        if latest and _holds(latest, content, tables):
            return latest, False
        now = datetime.now().astimezone()
        name = f"{now:%Y-%m-%d}_r{latest.number + 1 if latest else 1:03}"
        draft = scratch / name
        draft.mkdir()
        write(draft, name)
        heading = {"release": name, "created": now.isoformat(timespec="seconds"), "previous": latest and latest.name}
        _seal(draft, {**heading, **content, **notes})
        (out / "releases").mkdir(exist_ok=True)
        release = Release(draft.replace(out / "releases" / name))
        disk.flush(out / "releases")
        return release, True


def _holds(release: Release, content: Mapping[str, Any], tables: Tables | None) -> bool:
    """Whether `release` is whole, and is the one that `content` describes."""
    changed = {key for key in content if release.manifest.get(key) != content[key]}
    if changed - {"tables"} or release.damage():
        return False
    if not changed:
        return True
    stored_hashes, hashes = release.manifest["tables"], content["tables"]
    if tables is None or stored_hashes.keys() != hashes.keys():
        return False
    return not comparison.differing(release.warehouse, stored_hashes, tables, hashes)


def _seal(folder: Path, manifest: dict[str, Any]) -> None:
    """Writes the manifest, with the hash of each file of `folder`, and makes them all durable and read-only."""
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    outputs = {path.relative_to(folder).as_posix(): sha256(path) for path in files}
    text = json.dumps(manifest | {"outputs": outputs}, indent=2, ensure_ascii=False)
    (folder / MANIFEST).write_text(text + "\n", encoding="utf-8")
    for path in (*files, folder / MANIFEST):
        disk.seal(path)
    for parent in {path.parent for path in files}:
        disk.flush(parent)


def _keep_raw(store: Path, files: Mapping[str, Path], scratch: Path) -> None:
    """Adds the files that the store lacks, and mends those that were damaged."""
    store.mkdir(exist_ok=True)
    for digest, source in files.items():
        if (store / digest).is_file() and sha256(store / digest) == digest:
            continue
        copy = Path(shutil.copyfile(source, scratch / digest))
        if sha256(copy) != digest:  # the project's own files are hashed, and so kept, with plain line ends
            copy.write_bytes(with_plain_line_ends(copy))
        if sha256(copy) != digest:
            raise OutputError(
                tr("{source}: changed during the run, so nothing was published. Run again", source=source)
            )
        disk.seal(copy)
        disk.replace(copy, store / digest)
    disk.flush(store)
