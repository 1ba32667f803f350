"""Each earlier release, taken from git history and run in processes of its own."""

import io
import os
import shutil
import subprocess
import sys
import tarfile
from dataclasses import dataclass
from pathlib import Path

import pytest
from helpers import METRO, export, faostat, herd, write

CHECKOUT = Path(__file__).parents[2]
RELEASES = {"1.0.0": "acfe434", "1.1.0": "608684e"}  # add a line when a version is released
CALLS = Path(__file__).with_name("calls.py")


@dataclass
class Release:
    version: str
    code: Path

    def python(self, *arguments):
        """Runs Python with this release's code, and returns what it prints."""
        command, variables = [sys.executable, *map(str, arguments)], os.environ | {"PYTHONPATH": str(self.code)}
        done = subprocess.run(command, cwd=self.code, env=variables, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout.decode()


def checked_out(version, tmp_path_factory):
    archive = subprocess.run(["git", "archive", RELEASES[version]], cwd=CHECKOUT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"this copy of the project has no git history back to {RELEASES[version]}")
    code = tmp_path_factory.mktemp("release")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(code, filter="data")
    metadata = f"Metadata-Version: 2.1\nName: enteric-inventory\nVersion: {version}"
    write(code / f"enteric_inventory-{version}.dist-info" / "METADATA", metadata)
    return Release(version, code)


@pytest.fixture(scope="session", params=RELEASES)
def earlier(request, tmp_path_factory):
    return checked_out(request.param, tmp_path_factory)


@pytest.fixture(scope="session")
def first_release(tmp_path_factory):
    return checked_out("1.0.0", tmp_path_factory)


@pytest.fixture(scope="session")
def earlier_run(earlier, tmp_path_factory):
    """A folder with the `output` of that release on every kind of input, and the `calls` that it made."""
    folder = tmp_path_factory.mktemp("stored")
    inputs = shutil.copytree(earlier.code / "sources/templates", folder / "input")
    (inputs / "factors.csv").unlink()
    write(inputs / "own.csv", "category_id,ef_kg_ch4_per_head,reference", "bucks,20,a trial")
    write(inputs / "ecus.csv", "year,category,headcount", "2019,total,1000000")
    export(inputs / "2020.csv", 2020, {METRO: herd(2020)})
    stocks = [(866, 5111, 1000), (882, 5318, 400), (976, 5111, 700), (1034, 5111, 900)]
    rows = [(area, *stock[:2], year, stock[2]) for area in (79, 106) for year in (2020, 2021) for stock in stocks]
    faostat(inputs / "stocks.csv", *rows)
    earlier.python(CALLS, "record", folder / "calls", "run", "--input", inputs, "--out", folder / "output")
    return folder
