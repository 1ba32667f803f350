"""Rebuilds a release from its raw inputs, in a temporary folder, to check that they still give its tables."""

import shutil
import tempfile
from pathlib import Path

from assets.resources import Reporter
from pipeline import runner
from schemas.findings import OutputError
from warehouse.releases import Release


def differences(release: Release, reporter: Reporter) -> list[str]:
    manifest = release.manifest
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        folder = Path(temporary).resolve() / "input"
        folder.mkdir()
        for name, digest in manifest["inputs"].items():
            path = (folder / name.lstrip("/")).resolve()
            if not path.is_relative_to(folder):
                raise OutputError(f"{release.name}: the manifest names an input outside its folder: {name}")
            path.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(release.raw(digest), path)
        fields = {**manifest["options"], "inputs": [str(folder)], "out": str(Path(temporary) / "output")}
        rebuilt = runner.run(fields, reporter)["release"].manifest
    found = [
        f"table {name} differs" for name, digest in manifest["tables"].items() if rebuilt["tables"].get(name) != digest
    ]
    if found and any(rebuilt[key] != manifest[key] for key in ("product_version", "bundled", "parameters")):
        found.append(f"it was made by version {manifest['product_version']} or with other parameters; install that one")
    return found
