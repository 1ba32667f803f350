import pytest

from schemas.catalog import WAREHOUSE
from warehouse import database


@pytest.fixture(scope="session")
def tables(default_run):
    return database.read(default_run.out / database.FILE, WAREHOUSE)
