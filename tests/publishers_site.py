"""A publisher's site on the loopback address, which gives the answers that a test lists."""

import hashlib
import io
import json
import threading
import zipfile
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from helpers import FAOSTAT_HEADER, herd, saa_workbook

SECRET = "s3cr3t-t0ken"


def archive(content):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as file:
        file.writestr(zipfile.ZipInfo("data"), content)
    return stream.getvalue()


def stocks(heads):
    return archive(f"{FAOSTAT_HEADER}\n68,France,976,Sheep,5111,Stocks,2020,An,{heads},A\n")


def saa_zip():
    return archive(saa_workbook(io.BytesIO(), "30/03/2026", {2025: herd()}).getvalue())


class Handler(BaseHTTPRequestHandler):
    """Gives each path its answers in turn, then repeats the last: a body, "cut", a status, or (status, Retry-After)."""

    def do_GET(self):
        self.server.asked.append(self.path)
        answers = self.server.answers.get(self.path, [403])
        answer = answers.pop(0) if len(answers) > 1 else answers[0]
        answer, retry_after = answer if isinstance(answer, tuple) else (answer, None)
        body = answer if isinstance(answer, bytes) else b"PK" if answer == "cut" else b""
        tag = hashlib.sha256(body).hexdigest()
        status = answer if isinstance(answer, int) else 304 if self.headers["If-None-Match"] == tag else 200
        self.send_response(status)
        self.send_header("ETag", tag)
        self.send_header("Content-Length", str(999 if answer == "cut" else len(body)))
        if retry_after:
            self.send_header("Retry-After", retry_after)
        self.end_headers()
        self.wfile.write(body if status == 200 else b"")

    def do_POST(self):
        """It also stands for a webhook."""
        self.server.messages.append(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
        self.send_response(self.server.answers.get(self.path, [200])[0])
        self.send_header("Content-Length", "0")
        self.end_headers()

    def log_message(self, *_):
        pass


class Site(ThreadingHTTPServer):
    def publish(self, date, *answers, emissions=None):
        """FAOSTAT's catalogue at /list. `answers` are for the file of livestock."""
        files = {"QCL": ("/All_(Normalized).zip", answers)} | ({"GLE": ("/GLE.zip", emissions)} if emissions else {})
        entries = [
            {"DatasetCode": code, "DateUpdate": date, "FileLocation": self.url + path}
            for code, (path, _) in files.items()
        ]
        self.answers["/list"] = [json.dumps({"Datasets": {"Dataset": entries}}).encode()]
        self.answers |= {path: list(given) for path, given in files.values()}


@contextmanager
def site(tls=None):
    with Site(("127.0.0.1", 0), Handler) as running:
        if tls:
            running.socket = tls.wrap_socket(running.socket, server_side=True)
        running.asked, running.answers, running.messages = [], {}, []
        running.webhook = f"json://me:{SECRET}@127.0.0.1:{running.server_port}/{SECRET}"
        running.url = f"{'https' if tls else 'http'}://127.0.0.1:{running.server_port}"
        threading.Thread(target=running.serve_forever, args=(0.01,), daemon=True).start()
        try:
            yield running
        finally:
            running.shutdown()
