import os
import pickle
from pathlib import Path

import duckdb
import pytest
from filelock import FileLock
from helpers import compute, enteric
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

SAMPLES = os.environ.get("ENTERIC_SAMPLES")
for name in [name for name in os.environ if name.startswith("ENTERIC_") or name == "DAGSTER_HOME"]:
    if name != "ENTERIC_SAMPLES":
        del os.environ[name]
os.environ["LANGUAGE"] = "en"


@pytest.fixture(scope="session")
def samples():
    if not SAMPLES:
        pytest.skip("set ENTERIC_SAMPLES to a folder of real Agreste and FAOSTAT files")
    return Path(SAMPLES)


@pytest.fixture(scope="session")
def bundled():
    """The inventory from the bundled figures, without Dagster."""
    return compute()


@pytest.fixture(scope="session")
def default_run(tmp_path_factory):
    """`enteric run` in an empty folder, once for all the workers. Tests copy `out` before they change it."""
    own = tmp_path_factory.getbasetemp()
    folder = (own.parent if "PYTEST_XDIST_WORKER" in os.environ else own) / "default"
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            folder.mkdir()
            folder.with_suffix(".pickle").write_bytes(pickle.dumps(enteric("run", cwd=folder)))
    result = pickle.loads(folder.with_suffix(".pickle").read_bytes())
    assert result.returncode == 0, result.stderr
    result.out = folder / "output"
    return result


@pytest.fixture
def warehouse(default_run):
    with duckdb.connect(str(default_run.out / "inventory.duckdb"), read_only=True) as connection:
        yield connection
