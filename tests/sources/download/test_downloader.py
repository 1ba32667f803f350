import hashlib
import json

import pytest
from helpers import enteric
from publishers_site import archive, saa_zip, stocks

from schemas.findings import OutputError
from sources.download.ledger import records


def test_a_download_is_retried_recorded_and_not_repeated(server, fetch, tmp_path):
    server.publish("2026-01-01", 503, "cut", stocks(1))
    (file,) = fetch(server)
    assert (file.is_new, file.path.read_bytes()) == (True, stocks(1))
    record = records(tmp_path)[file.path.name]
    assert record["sha256"] == hashlib.sha256(stocks(1)).hexdigest()
    assert record["url"] == f"{server.url}/All_(Normalized).zip"
    server.asked.clear()
    assert not fetch(server)[0].is_new
    assert server.asked == ["/list"]
    server.publish("2026-12-01", stocks(2))
    assert fetch(server)[0].path.read_bytes() == stocks(2)


@pytest.mark.parametrize(
    ("answer", "requests"),
    [(503, 4), ("cut", 4), (400, 6), (403, 1), (404, 1), (b"<html>Sorry</html>", 1), (archive("a,b"), 1)],
)
def test_a_failure_keeps_the_good_file_and_says_what_to_do(server, fetch, tmp_path, answer, requests):
    server.publish("2026-01-01", stocks(1))
    (file,) = fetch(server)
    server.publish("2026-12-01", answer)
    server.asked.clear()
    with pytest.raises(OutputError, match=r"No good file was replaced\. To download by hand"):
        fetch(server)
    assert file.path.read_bytes() == stocks(1)
    assert len(server.asked) == 1 + requests
    assert not list(tmp_path.glob("*.part"))


@pytest.mark.parametrize(
    ("livestock", "emissions", "saved", "failed"),
    [(stocks(1), 404, "All_(Normalized).zip", "GLE.zip"), (404, stocks(1), "GLE.zip", "All_(Normalized).zip")],
)
def test_when_one_of_two_files_fails_the_message_says_which(server, fetch, livestock, emissions, saved, failed):
    server.publish("2026-01-01", livestock, emissions=[emissions])
    with pytest.raises(OutputError) as caught:
        fetch(server)
    assert f"{failed} failed: the server answered 404" in str(caught.value)
    assert f"{saved} was downloaded; no other file was replaced" in str(caught.value)
    assert [(file.path.name, file.path.read_bytes()) for file in caught.value.fetched] == [(saved, stocks(1))]


def test_agreste_takes_the_latest_zip_of_its_page(server, fetch, tmp_path):
    names = ["SAA_2010-2024_definitives.zip", "SAA_2010-2025_provisoires.zip", "notice_2026.zip"]
    server.answers["/page/"] = ["".join(f'<a href="../files/{name}">x</a>' for name in names).encode()]
    server.answers[f"/files/{names[1]}"] = [saa_zip()]
    assert fetch(server, "agreste", "/page/") == [(tmp_path / names[1], True)]
    assert fetch(server, "agreste", f"/files/{names[1]}") == [(tmp_path / names[1], False)]


@pytest.mark.parametrize("tail", [";jsessionid=2099{}", ";JSESSIONID={}.node1?v=1"])
def test_a_session_id_is_sent_but_is_no_part_of_a_files_identity(server, fetch, tmp_path, tail):
    content = saa_zip()
    for session, is_new in (("A1", True), ("B2", False)):
        link = f"/SAA_2025.zip{tail.format(session)}"
        server.answers = {"/": [f'<a href="/SAA_2024.zip;jsessionid=2100"><a href={link}>'.encode()], link: [content]}
        assert fetch(server, "agreste", "/") == [(tmp_path / "SAA_2025.zip", is_new)]
    assert "session" not in json.dumps(records(tmp_path)).lower()


def test_a_name_from_the_server_stays_in_the_folder(server, fetch, tmp_path):
    server.answers["/a%2F..%5C..%5Cb.zip"] = [stocks(1)]
    assert fetch(server, path="/a%2F..%5C..%5Cb.zip")[0].path == tmp_path / "b.zip"


@pytest.mark.slow
def test_a_run_goes_on_after_a_failed_download(server, tmp_path, monkeypatch):
    server.publish("2026-01-01", stocks(1))
    monkeypatch.setenv("ENTERIC_FAOSTAT_URL", f"{server.url}/list")
    monkeypatch.setenv("ENTERIC_AGRESTE_URL", f"{server.url}/gone")
    result = enteric("run", "--download", "faostat", "--download", "agreste", cwd=tmp_path)
    assert result.returncode == 0, result.stderr
    assert f"Warning: The download from {server.url}/gone failed" in result.stdout
    manifest = json.loads((tmp_path / "output/manifest.json").read_text(encoding="utf-8"))
    assert manifest["downloads"]["All_(Normalized).zip"]["licence"] == "CC BY 4.0"
    assert enteric("fetch", "agreste", cwd=tmp_path).returncode == 1
