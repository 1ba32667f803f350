"""Against a server on the loopback address only."""

import hashlib
import io
import json
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from helpers import FAOSTAT_HEADER, enteric, herd, saa_workbook

from schemas.findings import OutputError
from sources.download import Downloader, records


def archive(content):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as file:
        file.writestr(zipfile.ZipInfo("data"), content)
    return stream.getvalue()


def stocks(heads):
    return archive(f"{FAOSTAT_HEADER}\n68,France,976,Sheep,5111,Stocks,2020,An,{heads},A\n")


class Handler(BaseHTTPRequestHandler):
    """Gives each path its answers in turn, then repeats the last: a body, a status, or "cut"."""

    def do_GET(self):
        self.server.asked.append(self.path)
        answers = self.server.answers.get(self.path, [403])
        answer = answers.pop(0) if len(answers) > 1 else answers[0]
        body = answer if isinstance(answer, bytes) else b"PK" if answer == "cut" else b""
        tag = hashlib.sha256(body).hexdigest()
        status = answer if isinstance(answer, int) else 304 if self.headers["If-None-Match"] == tag else 200
        self.send_response(status)
        self.send_header("ETag", tag)
        self.send_header("Content-Length", str(999 if answer == "cut" else len(body)))
        self.end_headers()
        self.wfile.write(body if status == 200 else b"")

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as running:
        running.asked, running.answers = [], {}
        running.url = f"http://127.0.0.1:{running.server_port}"
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        yield running
        running.shutdown()


def publish(server, date, *answers):
    entry = {"DatasetCode": "QCL", "DateUpdate": date, "FileLocation": f"{server.url}/All_(Normalized).zip"}
    server.answers["/list"] = [json.dumps({"Datasets": {"Dataset": [entry]}}).encode()]
    server.answers["/All_(Normalized).zip"] = list(answers)


def fetch(server, folder, source="faostat", path="/list"):
    return Downloader(folder, first_pause_seconds=0).fetch(source, server.url + path)


def test_a_download_is_retried_recorded_and_not_repeated(server, tmp_path):
    publish(server, "2026-01-01", 503, "cut", stocks(1))
    (file,) = fetch(server, tmp_path)
    assert (file.is_new, file.path.read_bytes()) == (True, stocks(1))
    record = records(tmp_path)[file.path.name]
    assert (record["sha256"], record["url"]) == (
        hashlib.sha256(stocks(1)).hexdigest(),
        f"{server.url}/All_(Normalized).zip",
    )
    server.asked.clear()
    assert not fetch(server, tmp_path)[0].is_new
    assert server.asked == ["/list"]
    publish(server, "2026-12-01", stocks(2))
    assert fetch(server, tmp_path)[0].path.read_bytes() == stocks(2)


@pytest.mark.parametrize(
    ("answer", "requests"), [(503, 4), ("cut", 4), (403, 1), (b"<html>Sorry</html>", 1), (archive("a,b"), 1)]
)
def test_a_failure_keeps_the_good_file_and_says_what_to_do(server, tmp_path, answer, requests):
    publish(server, "2026-01-01", stocks(1))
    (file,) = fetch(server, tmp_path)
    publish(server, "2026-12-01", answer)
    server.asked.clear()
    with pytest.raises(OutputError, match="download by hand"):
        fetch(server, tmp_path)
    assert file.path.read_bytes() == stocks(1)
    assert len(server.asked) == 1 + requests
    assert not list(tmp_path.glob("*.part"))


def test_agreste_takes_the_latest_zip_of_its_page(server, tmp_path):
    names = ["SAA_2010-2024_definitives.zip", "SAA_2010-2025_provisoires.zip", "notice_2026.zip"]
    server.answers["/page/"] = ["".join(f'<a href="../files/{name}">x</a>' for name in names).encode()]
    server.answers[f"/files/{names[1]}"] = [
        archive(saa_workbook(io.BytesIO(), "30/03/2026", {2025: herd()}).getvalue())
    ]
    assert fetch(server, tmp_path, "agreste", "/page/") == [(tmp_path / names[1], True)]
    assert fetch(server, tmp_path, "agreste", f"/files/{names[1]}") == [(tmp_path / names[1], False)]


def test_a_name_from_the_server_stays_in_the_folder(server, tmp_path):
    server.answers["/a%2F..%5C..%5Cb.zip"] = [stocks(1)]
    assert fetch(server, tmp_path, path="/a%2F..%5C..%5Cb.zip")[0].path == tmp_path / "b.zip"


def test_a_run_goes_on_after_a_failed_download(server, tmp_path, monkeypatch):
    publish(server, "2026-01-01", stocks(1))
    monkeypatch.setenv("ENTERIC_FAOSTAT_URL", f"{server.url}/list")
    monkeypatch.setenv("ENTERIC_AGRESTE_URL", f"{server.url}/gone")
    result = enteric("run", "--download", "faostat", "--download", "agreste", cwd=tmp_path)
    assert result.returncode == 0, result.stderr
    assert f"Warning: The download from {server.url}/gone failed" in result.stdout
    manifest = json.loads((tmp_path / "output/manifest.json").read_text(encoding="utf-8"))
    assert manifest["downloads"]["All_(Normalized).zip"]["licence"] == "CC BY 4.0"
    assert enteric("fetch", "agreste", cwd=tmp_path).returncode == 1
