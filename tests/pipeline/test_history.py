"""A release with a revised herd, then one that only changes options, launched with nothing but those options."""

import shutil
from pathlib import Path

import pytest
from helpers import METRO, export, herd, value

from assets import manifest
from assets.resources import Silent
from pipeline import automation, job
from pipeline.commands import rebuild, release_commands
from warehouse import database, releases

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def out(default_run, tmp_path_factory):
    folder = tmp_path_factory.mktemp("history")
    out = Path(shutil.copytree(default_run.out, folder / "elsewhere"))
    revised = export(folder / "revised.csv", 2025, {METRO: herd(2025, {2: 3_601_863})})
    refresh = job.definitions({"inputs": [str(revised)], "out": str(out), "gwp": "AR6"}).resolve_job_def(automation.JOB)
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        refresh.execute_in_process()
        refresh.execute_in_process({"resources": {"settings": {"config": {"year": 2020, "lang": "en"}}}})
    return out


def test_a_launch_that_sets_some_settings_keeps_the_others(out):
    made = releases.find(out, "3").manifest
    assert made["options"] == {"year": 2020, "lang": "en", "gwp": "AR6", "areas": []}
    assert list(made["inputs"]) == ["revised.csv"]
    assert not (out.parent / "output").exists()


def test_the_year_asked_for_stands_beside_the_latest(out):
    assert sorted(path.name for path in out.glob("excel/inventory-*")) == ["inventory-2020.xlsx", "inventory-2025.xlsx"]


def test_a_change_of_options_keeps_the_recalculations(out):
    tables = database.read(out / database.FILE, ["recalculations", "about"])
    assert value(tables["about"], property="recalculated_against") == releases.find(out, "1").name
    moved_t = value(tables["recalculations"], "difference_t", year=2025, category_id="suckler_cows")
    assert moved_t == pytest.approx(10_000 * 86.1 / 1000)


def test_diff_names_the_options_and_the_last_release_that_differed(out, capsys):
    release_commands.diff(out=out)
    printed = capsys.readouterr().out
    assert "no figures changed" in printed
    assert "Options: --year 2025 → 2020; --lang fr → en\n" in printed
    assert f"enteric diff {releases.find(out, '1').name} " in printed


def test_diff_gives_every_cause_although_its_rows_do_not_fit(out, capsys, monkeypatch):
    monkeypatch.setattr(release_commands, "DIFF_ROWS", 0)
    release_commands.diff("1", "2", out)
    printed = capsys.readouterr().out
    for part in ("--gwp AR5 → AR6", "Input files: added revised.csv", "headcount: revised.csv"):
        assert part in printed
    before, after = (database.read(r.warehouse, ["emissions"])["emissions"] for r in releases.releases(out)[:2])
    assert f"{after['ch4_t'].sum() - before['ch4_t'].sum():+,.1f} t in 2025" in printed


def test_a_rebuild_tells_a_revised_method_from_a_fault(out, monkeypatch):
    first, second = releases.releases(out)[:2]
    other_figures = type("Rebuilt", (), {"all": database.read(second.warehouse, ["emissions"])})
    monkeypatch.setattr(rebuild, "_rebuild", lambda *_: other_figures)
    assert rebuild.differences(first, Silent()) == ["table emissions differs"]
    monkeypatch.setattr(manifest, "PRODUCT_VERSION", "9.0.0")
    assert "the method was revised since" in rebuild.differences(first, Silent())[0]
