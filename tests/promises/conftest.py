"""Release 1.0.0, taken from git history and run in processes of its own."""

import io
import os
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
FIRST_RELEASE = "acfe434"


@pytest.fixture(scope="session")
def first_release(tmp_path_factory):
    """A function that runs Python with that release's code, and returns what it prints."""
    archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=CHECKOUT, capture_output=True)
    if archive.returncode:
        pytest.skip(f"this copy of the project has no git history back to {FIRST_RELEASE}")
    code = tmp_path_factory.mktemp("first_release")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
        files.extractall(code, filter="data")
    metadata = code / "enteric_inventory-1.0.0.dist-info" / "METADATA"
    metadata.parent.mkdir()
    metadata.write_text("Metadata-Version: 2.1\nName: enteric-inventory\nVersion: 1.0.0\n")

    def python(*arguments):
        command = [sys.executable, *map(str, arguments)]
        done = subprocess.run(command, cwd=code, env=os.environ | {"PYTHONPATH": str(code)}, capture_output=True)
        assert done.returncode == 0, done.stderr.decode()
        return done.stdout.decode()

    return python
