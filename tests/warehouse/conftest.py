import pytest

from schemas import catalog
from warehouse import database


@pytest.fixture(scope="session")
def stored(default_run):
    """Every table of the default run."""
    return database.read(default_run.out / database.FILE, catalog.WAREHOUSE)
