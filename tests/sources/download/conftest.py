import os

import pytest
from publishers_site import site

from sources.download.downloader import Downloader


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


@pytest.fixture
def server():
    with site() as running:
        yield running


@pytest.fixture
def pauses():
    """The seconds that the downloader would have waited."""
    return []


@pytest.fixture
def fetch(tmp_path, pauses):
    def from_loopback(server, source="faostat", path="/list", **options):
        return Downloader(tmp_path, sleep=pauses.append, **options).fetch(source, server.url + path)

    return from_loopback
