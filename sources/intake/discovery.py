"""Finds the input files and gives each a short name that does not depend on where the folder is."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from schemas._messages import tr
from schemas.files import InputFile
from schemas.findings import InputError, printable
from sources.tabular.containers import is_litter

_OF_AN_OUTPUT_FOLDER = {"manifest.json", "inventory.duckdb"}  # it keeps old inputs, which must not come back


def _walk(root: Path, excluded: Path | None) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise InputError(tr("{folder}: cannot be listed ({reason})", folder=error.filename, reason=error.strerror))

    visited = {excluded}
    for folder, subfolders, names in os.walk(root, onerror=refuse, followlinks=True):
        holds_results = Path(folder) != root and _OF_AN_OUTPUT_FOLDER.issubset(names)
        if holds_results or Path(folder).resolve() in visited:
            subfolders.clear()
            continue
        visited.add(Path(folder).resolve())
        subfolders[:] = sorted(name for name in subfolders if not is_litter(name))
        yield from (Path(folder, name) for name in sorted(names) if not is_litter(name))


def find_files(paths: Sequence[Path], output: Path | None = None) -> list[InputFile]:
    """Every file under `paths`, once, sorted by name. `output`, and any other output folder within, is left out."""
    roots: dict[Path, Path] = {}  # each file, and the one of `paths` that led to it
    seen: set[Path] = set()
    for given in paths:
        root = Path(os.path.normpath(given.absolute()))
        for path in _files_under(root, output):
            if path.resolve() not in seen:
                seen.add(path.resolve())
                roots[path] = root
    names = _short_names(roots)
    return sorted(InputFile(printable(names[path]), path, path == root) for path, root in roots.items())


def _files_under(root: Path, output: Path | None) -> Iterator[Path]:
    excluded = output.resolve() if output else None
    if not root.exists():
        raise InputError(tr("{root}: no such file or folder", root=root))
    if root.resolve() == excluded:
        raise InputError(tr("{root}: found the same folder for --input and --out; expected two folders", root=root))
    for path in _walk(root, excluded) if root.is_dir() else [root]:
        if not path.is_file():
            raise InputError(tr("{path}: found a broken link or a device; expected a file", path=path))
        yield path


def _short_names(roots: dict[Path, Path]) -> dict[Path, str]:
    """Each file's path below its root, with as many more folders as it takes to tell namesakes apart."""
    depths = {path: max(len(path.relative_to(root).parts), 1) for path, root in roots.items()}
    while True:
        names = {path: "/".join(path.parts[-depth:]) for path, depth in depths.items()}
        counts = Counter(names.values())
        namesakes = [path for path, name in names.items() if counts[name] > 1]
        if not namesakes:
            return names
        depths |= {path: depths[path] + 1 for path in namesakes}
