"""Finds the input files and gives each a short name that does not depend on where the folder is."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from schemas.files import InputFile
from schemas.findings import InputError, printable
from sources.tabular.containers import is_litter


def _walk(root: Path, excluded: Path | None) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise InputError(f"{error.filename}: cannot be listed ({error.strerror})")

    visited = {excluded}
    for folder, subfolders, names in os.walk(root, onerror=refuse, followlinks=True):
        if Path(folder).resolve() in visited:
            subfolders.clear()
            continue
        visited.add(Path(folder).resolve())
        subfolders[:] = sorted(name for name in subfolders if not is_litter(name))
        yield from (Path(folder, name) for name in sorted(names) if not is_litter(name))


def find_files(paths: Sequence[Path], output: Path | None = None) -> list[InputFile]:
    """Every file under `paths`, once. The `output` folder is left out, should it lie within them."""
    found: dict[Path, tuple[Path, int, bool]] = {}
    for root in (Path(os.path.normpath(path.absolute())) for path in paths):
        if not root.exists():
            raise InputError(f"{root}: no such file or folder")
        if output and root.resolve() == output.resolve():
            raise InputError(f"{root}: found the same folder for --input and --out; expected two folders")
        for path in _walk(root, output and output.resolve()) if root.is_dir() else [root]:
            if not path.is_file():
                raise InputError(f"{path}: found a broken link or a device; expected a file")
            found.setdefault(path.resolve(), (path, max(len(path.relative_to(root).parts), 1), path == root))
    depths = {path: depth for path, depth, _ in found.values()}
    while True:
        names = {path: "/".join(path.parts[-depth:]) for path, depth in depths.items()}
        counts = Counter(names.values())
        if not (clashing := [path for path, name in names.items() if counts[name] > 1]):
            break
        depths |= {path: depths[path] + 1 for path in clashing}
    return sorted(InputFile(printable(names[path]), path, explicit) for path, _, explicit in found.values())
