"""Windows refuses to replace a file that Excel has open, and to read a warehouse that another program has open."""

from pathlib import Path

import pytest

from pipeline import settings
from pipeline.commands import release_commands
from schemas.findings import OutputError
from warehouse import releases, shown, top_level

FILES = ("excel/a.xlsx", "excel/b.xlsx", "inventory.duckdb", "report/a.html")


def publish(out, text, *more):
    def write(folder, _):
        for name in (*FILES, *more):
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_text(text)

    content = {"options": text, "inputs": {}, "bundled": {}, "parameters": {}}
    return releases.commit(out, content, {}, {}, write)[0]


@pytest.fixture
def out(tmp_path):
    top_level.show(tmp_path, publish(tmp_path, "old", "excel/ab-dropped.xlsx"))
    return tmp_path


def refuse(monkeypatch, method, locked):
    original = getattr(Path, method)

    def guarded(path, *arguments, **options):
        if locked in (path, *arguments):
            raise PermissionError(13, "Permission denied", str(locked))
        return original(path, *arguments, **options)

    monkeypatch.setattr(Path, method, guarded)


@pytest.mark.parametrize("name", [*FILES, "manifest.json"])
def test_the_top_level_stays_one_release_and_the_next_run_completes_it(out, monkeypatch, name):
    old, new = releases.find(out), publish(out, "new", "excel/aa-added.xlsx")
    with monkeypatch.context() as patch, pytest.raises(OutputError) as refused:
        refuse(patch, "replace", out / name)
        top_level.show(out, new)
    assert f"{out / name} cannot be replaced: close it, then run again. The release is safe in {new.folder}" in str(
        refused.value
    )
    assert (shown.release(out), shown.damage(out, old)) == (old, [])
    assert not (out / "excel/aa-added.xlsx").exists()
    release_commands.verify(out=out)

    assert top_level.show(out, new) == []
    assert shown.damage(out, new) == []


def test_a_warehouse_that_cannot_be_read_gives_way_to_the_sealed_one(out, monkeypatch, capsys):
    release = releases.find(out)
    refuse(monkeypatch, "open", out / "inventory.duckdb")
    assert shown.warehouse(out) == (release.warehouse, None)
    release_commands.verify(out=out)
    assert "is open in another program, and was not checked" in capsys.readouterr().out
    assert top_level.show(out, release) == []
    with pytest.raises(OutputError, match=r"inventory\.duckdb cannot be replaced"):
        top_level.show(out, publish(out, "new"))
    assert (out / "excel/a.xlsx").read_text() == "old"


def test_a_path_that_a_url_would_misread_keeps_its_history_elsewhere(tmp_path):
    assert settings.dagster_home(tmp_path / "100% sure") == tmp_path / "100% sure/.dagster"
    homes = {settings.dagster_home(tmp_path / name) for name in ("a%20b", "a%20c", "a?")}
    assert len(homes) == 3
    assert not any(home.is_relative_to(tmp_path) for home in homes)
