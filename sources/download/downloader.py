"""Fetches a publisher's files. A file takes its place only once it is complete and readable."""

import os
import re
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urljoin

import httpx
from filelock import FileLock

from schemas._messages import Words, as_str, fill, join, tr, tr_plural
from schemas._phrases import all_of
from schemas.files import sha256
from schemas.findings import InputError, OutputError, quoted
from sources.download import connection, ledger, publishers
from sources.download.patience import Patience, RefusedError, is_about_a_certificate, reason
from sources.download.publishers import ZIP_SIGNATURE, Link
from sources.intake.recognise import read_file

LARGEST_FILE, LARGEST_PAGE = 2**30, 2**24  # bytes
LONGEST_SECONDS = 3600  # for one answer
_FAILURES = (httpx.HTTPError, httpx.InvalidURL, RefusedError, ValueError, OverflowError, OSError)


class Fetched(NamedTuple):
    path: Path
    is_new: bool


class DownloadError(OutputError):
    """At least one file could not be had. `fetched` holds those that could."""

    def __init__(self, message: Words, fetched: Sequence[Fetched] = ()) -> None:
        super().__init__(message)
        self.fetched = list(fetched)


@dataclass
class Downloader:
    folder: Path
    progress: Callable[[str, float], None] = lambda *_: None
    attempts: int = 4
    first_pause_seconds: float = 1
    timeout_seconds: float = 30
    ca_file: Path | None = None  # certificates to trust besides the usual ones
    on_pause: Callable[[str], None] = lambda _: None  # is told why, and for how long
    sleep: Callable[[float], None] = lambda seconds: time.sleep(seconds)
    _client: httpx.Client = field(init=False)
    _patience: Patience = field(init=False)

    def fetch(self, source: str, url: str | None = None) -> list[Fetched]:
        """The publisher's current files, in the folder. `url` replaces the catalogue or page, or is that of a zip."""
        url = url or publishers.ADDRESSES[source]
        if not re.match(r"https?://[^/]", url):
            raise InputError(
                tr("--url: found {url}; expected an address that starts with http:// or https://", url=quoted(url))
            )
        self._patience = Patience(self.attempts, self.first_pause_seconds, self._pause)
        connection.check(self.ca_file)
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with (
                FileLock(self.folder / ".downloads.lock"),
                connection.client(self.timeout_seconds, self.ca_file) as self._client,
            ):
                links = self._patience.ask(lambda: self._links(source, url))
                return self._files(source, links)
        except _FAILURES as error:
            raise self._failure(source, {url: error}, []) from error

    def _pause(self, seconds: float, why: str) -> None:
        self.on_pause(as_str(tr("{why}; trying again in {seconds:.0f} s", why=why, seconds=seconds)))
        self.sleep(seconds)

    def _links(self, source: str, url: str) -> list[Link]:
        """The files that the page at `url` lists, or `url` itself if it is that of a zip."""
        content = bytearray()
        with self._client.stream("GET", url) as response:
            for chunk in _body(response, LARGEST_PAGE):
                content += chunk
                if content.startswith(ZIP_SIGNATURE):
                    return [Link(url)]
        listed = publishers.links(source, content.decode("utf-8-sig", "replace"))
        return [Link(urljoin(str(response.url), link.url), link.published) for link in listed]

    def _files(self, source: str, links: list[Link]) -> list[Fetched]:
        """One file's failure does not keep the others from being tried."""
        fetched, errors = [], {}
        for link in links:
            try:
                fetched.append(self._file(source, link))
            except _FAILURES as error:
                errors[publishers.without_session(link.url)] = error
        if errors:
            raise self._failure(source, errors, fetched)
        return fetched

    def _file(self, source: str, link: Link) -> Fetched:
        path = self.folder / (publishers.file_name(link.url) or source)
        held = sha256(path) if path.is_file() else None
        known = _record_of(path, held, link)
        if link.published and known.get("published") == link.published:
            return Fetched(path, is_new=False)

        draft = path.with_name(f".{path.name}.part")
        try:
            headers = self._patience.ask(lambda: self._save(link.url, _conditions(known), draft, path.name))
            if headers is None:
                return Fetched(path, is_new=False)
            digest = sha256(draft)
            is_new = digest != held
            if is_new and not read_file(draft, path.name).figures:
                raise RefusedError(tr("{file} holds no livestock figures", file=path.name))
            first_downloaded = None if is_new else known.get("downloaded")
            ledger.add_record(self.folder, path.name, _record(source, link, digest, headers, first_downloaded))
            if is_new:  # last, so that a file that is said to have failed was never replaced
                draft.replace(path)
            return Fetched(path, is_new)
        finally:
            draft.unlink(missing_ok=True)

    def _save(self, url: str, conditions: dict[str, str], target: Path, name: str) -> httpx.Headers | None:
        """The answer's headers, or None if the server says that the file has not changed."""
        with self._client.stream("GET", url, headers=conditions) as response, target.open("w+b") as stream:
            if response.status_code == httpx.codes.NOT_MODIFIED and conditions:
                return None
            size = int(response.headers.get("content-length", 0))
            for chunk in _body(response, LARGEST_FILE):
                stream.write(chunk)
                self.progress(name, response.num_bytes_downloaded / size if size else 0)
            stream.flush()
            os.fsync(stream.fileno())
            stream.seek(0)
            if stream.read(len(ZIP_SIGNATURE)) != ZIP_SIGNATURE:
                stream.seek(0)
                publishers.raise_if_denied(stream.read(LARGEST_PAGE).decode("utf-8", "replace"))
        return response.headers

    def _failure(self, source: str, errors: dict[str, Any], fetched: list[Fetched]) -> DownloadError:
        failed = tr("The download from {url} failed: {reason}")
        lines: list[Words] = [fill(failed, url=url, reason=reason(error)) for url, error in errors.items()]
        if any(map(is_about_a_certificate, errors.values())):
            lines.append(publishers.CERTIFICATE_ADVICE[source])
        if saved := [file.path.name for file in fetched if file.is_new]:
            outcome = tr_plural(
                "{files} was downloaded; no other file was replaced.",
                "{files} were downloaded; no other file was replaced.",
                len(saved),
                files=all_of(saved),
            )
        else:
            outcome = tr("No good file was replaced.")
        by_hand = tr(
            "To download by hand: {how}, and save it in {folder}", how=publishers.BY_HAND[source], folder=self.folder
        )
        return DownloadError(join([*lines, join([outcome, by_hand])], "\n"), fetched)


def _body(response: httpx.Response, limit: int) -> Iterator[bytes]:
    response.raise_for_status()
    size, deadline = 0, time.monotonic() + LONGEST_SECONDS
    for chunk in response.iter_bytes():
        size += len(chunk)
        if size > limit or time.monotonic() > deadline:
            raise RefusedError(
                tr(
                    "the answer exceeds {limit:,} bytes or {seconds} s",
                    limit=limit,
                    seconds=LONGEST_SECONDS,
                )
            )
        yield chunk


def _record_of(path: Path, digest: str | None, link: Link) -> dict[str, Any]:
    """What we noted when we downloaded `path`; nothing if it has changed since, or came from another address."""
    record = ledger.records(path.parent).get(path.name, {})
    is_current = record.get("sha256") == digest and record.get("url") == publishers.without_session(link.url)
    return record if is_current else {}


def _conditions(known: dict[str, Any]) -> dict[str, str]:
    """The headers that let a server answer "not modified"."""
    headers = {"If-None-Match": known.get("etag"), "If-Modified-Since": known.get("last_modified")}
    return {name: value for name, value in headers.items() if value}


def _record(source: str, link: Link, digest: str, headers: httpx.Headers, downloaded: str | None) -> dict[str, Any]:
    return {
        "url": publishers.without_session(link.url),
        "downloaded": downloaded or datetime.now(UTC).isoformat(timespec="seconds"),
        "sha256": digest,
        "licence": publishers.LICENCES[source],
        "published": link.published,
        "etag": headers.get("etag"),
        "last_modified": headers.get("last-modified"),
    }
