from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest
from publishers_site import saa_zip, stocks

from schemas.findings import OutputError

PAGE = b'<a href="SAA_2025.zip">'


@pytest.mark.parametrize(
    "denial",
    [
        400,
        "<h1>Accès non autorisé</h1>".encode(),
        "ACCÈS NON AUTORISÉ".encode("latin-1"),
        b"Acc&egrave;s non autoris&eacute;",
    ],
)
def test_a_denial_of_the_page_or_of_the_file_is_waited_out(server, fetch, pauses, denial):
    server.answers = {"/": [denial, denial, PAGE], "/SAA_2025.zip": [denial, saa_zip()]}
    said = []
    assert fetch(server, "agreste", "/", on_pause=said.append)[0].is_new
    assert pauses == [20, 40, 20]
    assert said[1].endswith("trying again in 40 s")


def test_a_lasting_denial_is_named(server, fetch, pauses):
    server.answers["/"] = ["Accès non autorisé".encode()]
    with pytest.raises(OutputError, match=r'answered "Accès non autorisé" \(tried 6 times\)'):
        fetch(server, "agreste", "/")
    assert pauses == [20, 40, 80, 160, 320]


def test_a_page_without_links_is_not_asked_for_again(server, fetch, pauses):
    server.answers["/"] = [b"<h1>Bienvenue sur le nouveau site</h1>"]
    with pytest.raises(OutputError, match="the site may have moved"):
        fetch(server, "agreste", "/")
    assert pauses == []


def test_a_page_with_links_may_speak_of_denied_access(server, fetch, pauses):
    server.answers = {"/": [PAGE + "Tout accès non autorisé est interdit".encode()], "/SAA_2025.zip": [saa_zip()]}
    assert fetch(server, "agreste", "/")[0].is_new
    assert pauses == []


def test_retry_after_is_obeyed_as_seconds_or_as_a_date(server, fetch, pauses):
    date = format_datetime(datetime.now(UTC) + timedelta(seconds=600), usegmt=True)
    server.publish("2026-01-01", (429, "45"), (503, date), (503, "soon"), stocks(1))
    fetch(server)
    assert pauses == [45, pytest.approx(600, abs=120), 2]


def test_the_pauses_for_one_publisher_have_one_bound(server, fetch, pauses):
    server.publish("2026-01-01", (503, "500"), stocks(1), emissions=[(503, "500")])
    with pytest.raises(OutputError, match="waiting 500 s more would pass the limit of 900 s"):
        fetch(server)
    assert pauses == [500]
