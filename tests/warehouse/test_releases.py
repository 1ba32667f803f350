import json
import os
import shutil
import stat
import subprocess
import sys
import time
from pathlib import Path

import dagster as dg
import duckdb
import publisher
import pytest
from helpers import ENTERIC, METRO, enteric, export, herd

from schemas.files import sha256
from schemas.findings import OutputError
from warehouse import releases, top_level

needs_unix = pytest.mark.skipif(os.name == "nt", reason="needs fork, or the replacing of an open file")


def top(out):
    return {path.name: sha256(path) for path in [*out.glob("*.*[bn]"), *out.glob("excel/*")]}


@pytest.fixture
def out(default_run, tmp_path):
    return Path(shutil.copytree(default_run.out, tmp_path / "output"))


@pytest.fixture
def revised(tmp_path):
    return export(tmp_path / "input/revised.csv", 2025, {METRO: herd(2025, {2: 3_601_863})})


@pytest.mark.slow
@needs_unix
@pytest.mark.parametrize("fault", ["kill", "full"])
def test_a_fault_at_each_step_of_publishing(tmp_path, fault):
    publisher.publish(tmp_path / "out", "old")
    subprocess.run([sys.executable, publisher.__file__, tmp_path / "out", "new", fault], check=True, timeout=200)
    interrupted = list(tmp_path.glob("out-*"))
    assert len(interrupted) > 25
    for out in interrupted:
        assert [release.damage() for release in releases.releases(out)] in ([[]], [[], []])
        whole = {entry for release in releases.releases(out) for entry in top(release.folder).items()}
        assert set(top(out).items()) <= whole
        assert {"inventory.duckdb", "published.xlsx", "manifest.json"} <= top(out).keys()
        assert publisher.publish(out, "new") == []
        assert len(releases.releases(out)) == 2
        assert top(out) == top(releases.find(out).folder)
        assert not (out / ".staging").exists()


@pytest.mark.slow
@needs_unix
def test_a_whole_run_killed_while_it_publishes(out, revised):
    before = top(out)
    with subprocess.Popen(
        [*ENTERIC, "run"], cwd=out.parent, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    ) as run:
        while run.poll() is None and not list(out.glob(".staging/*/inventory.duckdb")):
            time.sleep(0.01)
        run.kill()
    assert (top(out), len(releases.releases(out))) == (before, 1)
    assert "New release" in enteric("run", cwd=out.parent).stdout
    with dg.DagsterInstance.from_config(str(out / ".dagster")) as instance:
        assert [run.status.value for run in instance.get_runs()] == ["SUCCESS", "FAILURE", "SUCCESS"]
        assert not instance.telemetry_enabled


@pytest.mark.slow
@needs_unix
def test_two_runs_at_once_under_an_open_reader(out, revised):
    query = "SELECT headcount FROM emissions WHERE year = 2025 AND category_id = 'suckler_cows'"
    with duckdb.connect(str(out / "inventory.duckdb"), read_only=True) as reader:
        runs = [
            subprocess.Popen([*ENTERIC, "run"], cwd=out.parent, stdout=subprocess.PIPE, text=True) for _ in range(2)
        ]
        printed = "".join(run.communicate(timeout=300)[0] for run in runs)
        assert reader.sql(query).fetchall()[0] == (3_591_863,)
    assert [run.returncode for run in runs] == [0, 0]
    assert (printed.count("New release"), printed.count("Nothing changed")) == (1, 1)
    assert enteric("query", query, "--out", out).stdout.split() == ["headcount", "3601863.0"]

    difference = enteric("diff", "--out", out).stdout
    assert all(text in difference for text in ("suckler_cows", "+861", "headcount: revised.csv"))
    revised.unlink()
    assert "its inputs give the same tables" in enteric("verify", "--rebuild", "--out", out).stdout
    assert enteric("restore", "1", "--out", out).returncode == 0
    assert top(out) == top(releases.find(out, "1").folder)


@pytest.mark.slow
def test_a_failed_check_exits_2_and_changes_nothing(out):
    before = top(out)
    export(out.parent / "input/typo.csv", 2025, {METRO: herd() | {1: 2_000_000}})
    result = enteric("run", cwd=out.parent)
    assert result.returncode == 2
    assert "typo.csv, line 4" in result.stderr
    assert "Traceback" not in result.stderr
    assert (top(out), len(releases.releases(out))) == (before, 1)


def test_the_manifest_hashes_everything_and_damage_is_found(out):
    release = releases.find(out)
    manifest = json.loads((out / "manifest.json").read_text(encoding="utf-8"))
    assert (manifest["format_version"], manifest["outputs"]["inventory.duckdb"]) == (
        3,
        sha256(out / "inventory.duckdb"),
    )
    assert release.damage(with_inputs=True) == []
    raw = release.raw(manifest["parameters"]["parameters/bridge.csv"])
    raw.chmod(0o600)
    raw.write_text("edited")
    assert release.damage(with_inputs=True) == [f"{raw}: changed"]


def test_an_analysts_tables_are_kept(out):
    with duckdb.connect(str(out / "inventory.duckdb")) as analyst:
        analyst.execute("CREATE TABLE my_notes AS SELECT 42")
    (warning,) = top_level.show(out, releases.find(out))
    (kept,) = out.glob("kept/*/inventory.duckdb")
    assert "my_notes" in warning
    assert str(kept) in warning
    assert duckdb.connect(str(kept)).sql("FROM my_notes").fetchall() == [(42,)]
    assert top(out) == top(releases.find(out).folder)


def test_a_stale_log_is_kept_aside_and_not_replayed(out):
    crash = (
        "import duckdb, os; c = duckdb.connect('inventory.duckdb'); "
        "c.execute('CREATE TABLE mine AS SELECT 1'); os._exit(0)"
    )
    subprocess.run([sys.executable, "-c", crash], cwd=out, check=True)
    assert (out / "inventory.duckdb.wal").exists()
    assert "mine" in top_level.show(out, releases.find(out))[0]
    assert not (out / "inventory.duckdb.wal").exists()
    assert duckdb.connect(str(*out.glob("kept/*/inventory.duckdb"))).sql("FROM mine").fetchall() == [(1,)]


def test_a_refused_swap_keeps_the_release_and_names_the_file(tmp_path, monkeypatch):
    publisher.publish(tmp_path, "old")
    replace = Path.replace

    def as_on_windows(source, target):
        if target == tmp_path / "inventory.duckdb":
            raise PermissionError(13, "in use", str(source), None, str(target))
        return replace(source, target)

    with (
        monkeypatch.context() as patch,
        pytest.raises(OutputError, match=r"inventory\.duckdb cannot be replaced: close it"),
    ):
        patch.setattr(Path, "replace", as_on_windows)
        publisher.publish(tmp_path, "new")
    assert top(tmp_path) == top(releases.find(tmp_path, "1").folder)
    publisher.publish(tmp_path, "new")
    assert top(tmp_path) == top(releases.find(tmp_path, "2").folder)


def test_a_read_only_file_is_mended_where_the_system_will_not_rename_over_one(tmp_path, monkeypatch):
    publisher.publish(tmp_path, "old")
    (raw,) = (tmp_path / "raw").iterdir()
    raw.chmod(0o600)
    raw.write_text("damaged")
    for path in (raw, tmp_path / "excel/published.xlsx"):
        path.chmod(0o400)
    replace = Path.replace

    def as_on_windows(source, target):
        if target.is_file() and not target.stat().st_mode & stat.S_IWUSR:
            raise PermissionError(13, "Access is denied", str(source), None, str(target))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    publisher.publish(tmp_path, "new")
    assert (sha256(raw), raw.stat().st_mode & stat.S_IWUSR) == (raw.name, 0)
    assert top(tmp_path) == top(releases.find(tmp_path).folder)


def test_a_folder_that_one_release_lacks_comes_and_goes(tmp_path):
    publisher.publish(tmp_path, "old")

    def write(folder, _name):
        (folder / "report").mkdir()
        (folder / "report/inventory-2025.html").write_text("<p>")

    top_level.show(tmp_path, releases.commit(tmp_path, {"text": "report"}, {}, {}, write)[0])
    assert (tmp_path / "report/inventory-2025.html").read_text() == "<p>"
    assert top_level.show(tmp_path, releases.find(tmp_path, "1")) == []
    assert not (tmp_path / "report").exists()
    assert top(tmp_path) == top(releases.find(tmp_path, "1").folder)
