"""The package `enteric`, as the page docs/python.md uses it."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import duckdb
import numpy as np
import pandas as pd
import pytest
from helpers import write
from pytest import approx

import enteric
from schemas.findings import InputError
from warehouse import disk

FEWER_COWS = {"categories": ["dairy_cows"], "by_year": 2030, "headcount_pct": -10}
EXAMPLES = re.findall(r"```python\n(.*?)```", (Path(__file__).parents[1] / "docs/python.md").read_text("utf-8"), re.S)


def python(code, cwd):
    return subprocess.run([sys.executable, "-c", code], cwd=cwd, capture_output=True, text=True)


def test_only_four_names_are_public():
    assert [name for name in dir(enteric) if not name.startswith("_")] == ["connect", "load", "run", "what_if"]


def test_the_page_answers_its_five_questions(default_run, monkeypatch, warehouse):
    monkeypatch.chdir(default_run.out.parent)
    answers = {"enteric": enteric}
    exec("".join(EXAMPLES[1:]), answers)
    cows_t, total_t = warehouse.sql(
        "SELECT sum(ch4_t) FILTER (category_id = 'dairy_cows'), sum(ch4_t) FROM emissions WHERE year = 2025"
    ).fetchall()[0]
    assert list(answers["brittany"].index) == list(range(2010, 2026))
    assert len(answers["largest"]) == 10
    assert answers["ar6_co2e_t"][2025] == approx(27 * total_t)
    assert not answers["revision_t"].any()
    assert answers["scenario_t"][2030] == approx(total_t - cows_t / 10)


@pytest.mark.slow
def test_run_is_silent_and_what_if_gives_what_its_scenario_file_gives(tmp_path, capfd):
    change = "[[change]]\ncategories = ['dairy_cows']\nby_year = 2030\nheadcount_pct = -10\nmilk_yield_pct = 5"
    file = write(tmp_path / "s.toml", "name = 'mine'", "heifers_follow_cows = true", change)
    out = tmp_path / "output"
    outcome = enteric.run(file, out, lang="EN", gwp="AR6")
    assert capfd.readouterr() == ("", "")
    assert (outcome.is_new, outcome.year) == (True, 2025)

    before = sorted(out.rglob("*"))
    tried = enteric.what_if(FEWER_COWS | {"milk_yield_pct": np.int64(5)}, out, name="mine", heifers_follow_cows=True)
    in_order = tried.sort_values(["year", "category_id"], ignore_index=True)
    pd.testing.assert_frame_equal(in_order, enteric.load("scenario_emissions", out))
    assert sorted(out.rglob("*")) == before

    with enteric.connect(out) as still_open:
        assert enteric.run(file, out, lang="en", gwp="AR6")[:2] == (outcome.release, False)
        assert enteric.run(file, out).is_new
        assert still_open.sql(
            "SELECT DISTINCT gwp_set, round(co2e_t / ch4_t) FROM methane WHERE ch4_t > 0"
        ).fetchall() == [("AR6", 27)]


def test_reading_waits_for_no_refresh_and_needs_neither_dagster_nor_a_hidden_package(default_run, tmp_path):
    write(tmp_path / "sources.py", "mine = 1")
    write(tmp_path / "assets/__init__.py", "mine = 1")
    out = str(default_run.out)
    code = f"import sys, enteric; print(len(enteric.load('gwp', {out!r})), 'dagster' in sys.modules); enteric.run()"
    with disk.locked(default_run.out):
        result = python(code, tmp_path)
    assert result.stdout == "5 False\n"
    assert f"{tmp_path / 'assets/__init__.py'} hides the package `assets`" in result.stderr


@pytest.mark.parametrize(
    ("call", "expected"),
    [
        (lambda out: enteric.load("methan", out), "did you mean 'methane'"),
        (lambda out: enteric.load("methane; DROP TABLE emissions", out), "expected the name of a table or view"),
        (lambda out: enteric.load("methane", out, release=7), "no release '7'"),
        (lambda out: enteric.connect(out / "absent"), "run `enteric run`"),
        (lambda out: enteric.what_if([FEWER_COWS | {"by_year": 2020}], out), "expected after 2025"),
        (lambda out: enteric.what_if([FEWER_COWS], out, base_yaer=2020), "base_year"),
        (lambda out: enteric.what_if("fewer cows", out), "change"),
        (lambda out: enteric.run(out=out, gwp="AR7"), "gwp: found 'AR7'"),
        (lambda out: enteric.run(out=out, year="last"), "expected a year"),
        (lambda out: enteric.run(out=out, area="Atlantis"), "--area"),
    ],
)
def test_bad_input_raises_one_exception(default_run, call, expected):
    with pytest.raises(InputError, match=expected):
        call(default_run.out)


def test_errors_and_warnings_are_in_the_users_language(default_run, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "fr")
    with pytest.raises(InputError, match="aucune table"):
        enteric.load("x", default_run.out)
    with pytest.warns(UserWarning, match="headcount_pct, milk_yield_pct, methane_pct ou move_pct"):
        enteric.what_if({"categories": "pigs", "by_year": 2030}, default_run.out)


def test_the_connection_is_read_only_and_a_damaged_release_is_refused(default_run, tmp_path):
    with enteric.connect(default_run.out) as connection, pytest.raises(duckdb.Error, match="read-only"):
        connection.execute("DELETE FROM emissions")
    shutil.copytree(default_run.out / "releases", tmp_path / "releases", copy_function=shutil.copyfile)
    next(tmp_path.rglob("*.duckdb")).write_bytes(b"")
    with pytest.raises(RuntimeError, match="not as it was published"):
        enteric.load("methane", tmp_path)
