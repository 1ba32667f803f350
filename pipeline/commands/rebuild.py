"""Rebuilds a release from its raw inputs, in a temporary folder, to check that they still give its tables."""

import shutil
import tempfile
from pathlib import Path

from assets import manifest
from assets.resources import Reporter
from assets.results import Published
from pipeline import runner
from schemas._messages import as_str, fill, tr
from schemas.findings import InputError, OutputError, Text
from warehouse import comparison
from warehouse.releases import Release


def differences(release: Release, reporter: Reporter) -> list[str]:
    """What differs beyond the tolerance, in words. Nothing if the release's inputs still give its tables."""
    return list(map(as_str, _differences(release, reporter)))


def _differences(release: Release, reporter: Reporter) -> list[Text]:
    revision = _revision(release)
    try:
        rebuilt = _rebuild(release, reporter)
    except InputError as error:
        return [*revision, tr("Its inputs are refused today: {error}", error=error)]
    hashes = manifest.table_hashes(rebuilt.all)
    names = comparison.differing(release.warehouse, release.manifest["tables"], rebuilt.all, hashes)
    if not names:
        return []
    if revision:
        return [*revision, tr("Tables that differ today: {names}", names=", ".join(names))]
    return [tr("table {name} differs", name=name) for name in names]


def _rebuild(release: Release, reporter: Reporter) -> Published:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        inputs, out = Path(temporary).resolve() / "input", Path(temporary) / "output"
        _lay_out_inputs(release, inputs)
        return runner.run({**release.manifest["options"], "inputs": [str(inputs)], "out": str(out)}, reporter)


def _lay_out_inputs(release: Release, folder: Path) -> None:
    folder.mkdir()
    for name, digest in release.manifest["inputs"].items():
        path = (folder / name.lstrip("/")).resolve()
        if not path.is_relative_to(folder):
            raise OutputError(
                tr("{release}: the manifest names an input outside its folder: {name}", release=release.name, name=name)
            )
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(release.raw(digest), path)


def _revision(release: Release) -> list[Text]:
    """Says so if another version, or other parameters or bundled figures, made the release."""
    made_by = release.manifest["product_version"]
    then = release.manifest["bundled"] | release.manifest["parameters"]
    now = manifest.own_hashes()
    if made_by == manifest.PRODUCT_VERSION and then == now:
        return []
    if made_by == manifest.PRODUCT_VERSION:
        pattern = tr(
            "Its files are whole, but the method was revised since version {then} made it: this program has other "
            "parameters."
        )
    else:
        pattern = tr(
            "Its files are whole, but the method was revised since version {then} made it: this program has version "
            "{now}."
        )
    advice = tr(
        "To rebuild it as it was, install version {then} as it then stood; `enteric run` and then `enteric diff` "
        "show what the revision changes.",
        then=made_by,
    )
    return [fill(pattern, then=made_by, now=manifest.PRODUCT_VERSION), advice]
