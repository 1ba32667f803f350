"""The command line's messages, sent to a webhook on the loopback address."""

import sqlite3

import pytest
from helpers import enteric, write
from publishers_site import SECRET, site

from pipeline import _notifications, runner
from schemas.findings import OutputError
from warehouse import database, releases


@pytest.fixture
def webhook():
    with site() as server:
        yield server


@pytest.mark.slow
def test_a_trial_message_and_an_address_that_is_never_shown(webhook):
    assert enteric("notify", "--notify", webhook.webhook).returncode == 0
    assert "message d'essai" in webhook.messages[0]["title"]
    webhook.answers[f"/{SECRET}"] = [401]
    refused, unknown = enteric("notify", webhook.webhook), enteric("notify", f"nothing://{SECRET}")
    assert (refused.returncode, unknown.returncode) == (1, 2)
    assert SECRET not in refused.stdout + refused.stderr + unknown.stdout + unknown.stderr


def test_a_releases_message_has_its_year_total_and_leading_warnings(default_run, monkeypatch):
    release = releases.find(default_run.out)
    tables = database.read(release.warehouse, ["series", "findings"])
    tables["findings"] = tables["findings"].head(1).assign(message_fr="Vérifiez les bovins.", is_leading=True)
    monkeypatch.setattr(database, "read", lambda *_: tables)
    body = " ".join(_notifications.message({}, release).body.fr.split())
    assert "donne 1 235 kt de méthane en 2025 (donnée provisoire)" in body
    assert "Vérifiez les bovins." in body
    assert _notifications.message({}, None) is None


@pytest.mark.slow
def test_a_run_tells_of_bad_input_and_of_a_release_and_a_lost_message_costs_nothing(webhook, tmp_path, monkeypatch):
    monkeypatch.setenv("ENTERIC_NOTIFY", webhook.webhook)
    bad = write(tmp_path / "input/s.toml", "name = 3")
    assert enteric("run", "--lang", "en", cwd=tmp_path).returncode == 2
    bad.unlink()
    webhook.answers[f"/{SECRET}"] = [500]
    lost = enteric("run", "--verbose", cwd=tmp_path)
    unchanged = enteric("run", cwd=tmp_path)
    assert (lost.returncode, unchanged.returncode) == (0, 0)
    assert "The notification could not be sent" in lost.stderr
    assert SECRET not in lost.stdout + lost.stderr
    refusal, release = webhook.messages
    assert "s.toml" in refusal["message"]
    assert release["title"].endswith("nouvelle version")


def test_a_full_disk_under_the_history_names_its_folder(tmp_path):
    said = r"\.dagster: Dagster's history cannot be written \(database or disk is full\).*releases are intact"
    with pytest.raises(OutputError, match=said), runner._writing_history(tmp_path):
        database = sqlite3.connect(":memory:")
        database.executescript("PRAGMA max_page_count = 1; CREATE TABLE runs (id)")
