"""The last digits of a float, and a checkout's line ends, make no other release."""

import json
import os
import shutil
import subprocess
from pathlib import Path

import numpy as np
import pytest
from helpers import ENTERIC

from assets import manifest
from schemas.catalog import WAREHOUSE
from warehouse import comparison, database, releases

CHECKOUT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def tables(default_run):
    return database.read(releases.find(default_run.out).warehouse, WAREHOUSE)


def as_on_another_processor(tables):
    """Every float one step up."""
    return {
        name: rows.assign(**{column: np.nextafter(rows[column], np.inf) for column in rows.select_dtypes(float)})
        for name, rows in tables.items()
    }


def differing(default_run, tables):
    release = releases.find(default_run.out)
    return comparison.differing(release.warehouse, release.manifest["tables"], tables, manifest.table_hashes(tables))


def test_last_digits_and_the_order_of_rows_do_not_count(default_run, tables):
    other = {name: rows.iloc[::-1] for name, rows in as_on_another_processor(tables).items()}
    assert manifest.table_hashes(other)["emissions"] != manifest.table_hashes(tables)["emissions"]
    assert differing(default_run, other) == []


@pytest.mark.parametrize(
    "change",
    [
        lambda rows: rows.assign(ch4_t=rows["ch4_t"] * (1 + 1e-8)),
        lambda rows: rows.assign(ch4_t=rows["ch4_t"].mask(rows.index == 0)),
        lambda rows: rows.assign(label_en="other"),
        lambda rows: rows.assign(year=rows["year"] + 1),
        lambda rows: rows.iloc[1:],
    ],
    ids=["ten billionths", "missing", "text", "integer", "a row"],
)
def test_anything_more_does(default_run, tables, change):
    assert differing(default_run, tables | {"emissions": change(tables["emissions"])}) == ["emissions"]


def test_a_run_on_another_processor_makes_no_release(default_run, tables, tmp_path):
    out = Path(shutil.copytree(default_run.out, tmp_path / "output"))
    other = as_on_another_processor(tables)
    content, raw_files = manifest.content(other, [], releases.find(out).manifest["options"])
    assert releases.commit(out, content, {}, raw_files, pytest.fail, other) == (releases.find(out, "1"), False)


@pytest.mark.slow
def test_a_checkout_with_crlf_line_ends_makes_the_same_release(default_run, tmp_path):
    code = tmp_path / "code"
    for package in ("pipeline", "assets", "sources", "methods", "warehouse", "schemas"):
        shutil.copytree(CHECKOUT / package, code / package)
    shutil.copy(CHECKOUT / "dagster.yaml", code)
    for path in code.rglob("*.csv"):
        path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    out = Path(shutil.copytree(default_run.out, tmp_path / "output", ignore=shutil.ignore_patterns("raw")))

    environment = os.environ | {"PYTHONPATH": str(code)}
    run = subprocess.run([*ENTERIC, "run"], cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
    assert "Nothing changed" in run.stdout, run.stderr
    assert releases.find(out).damage(with_inputs=True) == []
    assert json.loads((out / "manifest.json").read_bytes()) == releases.find(default_run.out).manifest
