"""Downloads from FAOSTAT and Agreste. A file takes its place only once it is complete and readable."""

import html
import json
import os
import re
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple, TypeVar
from urllib.parse import unquote, urljoin, urlsplit

import httpx
from filelock import FileLock

from schemas.files import sha256
from schemas.findings import InputError, OutputError
from sources.intake.recognise import read_file

T = TypeVar("T")
ADDRESSES = {
    "faostat": "https://bulks-faostat.fao.org/production/datasets_E.json",
    "agreste": "https://agreste.agriculture.gouv.fr/agreste-web/disaron/SAA-SeriesLongues/detail/",
}
BY_HAND = {
    "faostat": 'on https://www.fao.org/faostat/en/#data/QCL, take the bulk download "All Data Normalized"',
    "agreste": f"on {ADDRESSES['agreste']}, take the zip of regional and départemental data",
}
LICENCES = {"faostat": "CC BY 4.0", "agreste": "Licence Ouverte"}
FAOSTAT_DOMAINS = ("QCL", "GLE")
RECORDS = ".downloads.json"
LARGEST_FILE, LARGEST_PAGE = 2**30, 2**24
LONGEST_SECONDS = 3600


class Fetched(NamedTuple):
    path: Path
    is_new: bool


class _RefusedError(Exception):
    """The server answered, and asking again would not help."""


def records(folder: Path) -> dict[str, dict[str, Any]]:
    """Address, date, hash and licence of each download, by file name."""
    try:
        return dict(json.loads((folder / RECORDS).read_text(encoding="utf-8")))
    except (OSError, ValueError, TypeError):
        return {}


@dataclass
class Downloader:
    folder: Path
    progress: Callable[[str, float], None] = lambda *_: None
    attempts: int = 4
    first_pause_seconds: float = 1
    timeout_seconds: float = 30
    _client: httpx.Client = field(init=False)

    def fetch(self, source: str, url: str | None = None) -> list[Fetched]:
        """`url` replaces the catalogue or the page, or is that of a zip."""
        url = url or ADDRESSES[source]
        if not re.match(r"https?://[^/]", url):
            raise InputError(f"--url: found {url!r}; expected an address that starts with http:// or https://")
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with (
                FileLock(self.folder / ".downloads.lock"),
                httpx.Client(timeout=self.timeout_seconds, follow_redirects=True) as self._client,
            ):
                page, base = self._retrying(lambda: self._page(url))
                links = [(url, None)] if page is None else _LINKS[source](page)
                return [self._file(source, urljoin(base, link), stamp) for link, stamp in links]
        except (httpx.HTTPError, httpx.InvalidURL, _RefusedError, ValueError, OSError) as error:
            raise OutputError(
                f"The download from {url} failed: "
                f"{str(error).splitlines()[0] if str(error) else type(error).__name__}\nNo good file was "
                f"replaced. To download by hand: {BY_HAND[source]}, and save it in {self.folder}"
            ) from error

    def _retrying(self, request: Callable[[], T]) -> T:
        for attempt in range(self.attempts - 1):
            try:
                return request()
            except (httpx.TransportError, httpx.HTTPStatusError) as error:
                status = error.response.status_code if isinstance(error, httpx.HTTPStatusError) else 500
                if status < 500 and status not in (408, 429):
                    raise
                time.sleep(self.first_pause_seconds * 2**attempt)
        return request()

    def _body(self, response: httpx.Response, limit: int) -> Iterator[bytes]:
        response.raise_for_status()
        size, deadline = 0, time.monotonic() + LONGEST_SECONDS
        for chunk in response.iter_bytes():
            size += len(chunk)
            if size > limit or time.monotonic() > deadline:
                raise _RefusedError(f"the answer exceeds {limit:,} bytes or {LONGEST_SECONDS} s")
            yield chunk

    def _page(self, url: str) -> tuple[str | None, str]:
        """The text at `url`, or None if it is a zip; and the address after redirections."""
        content = bytearray()
        with self._client.stream("GET", url) as response:
            for chunk in self._body(response, LARGEST_PAGE):
                content += chunk
                if content.startswith(b"PK"):
                    return None, url
        return content.decode("utf-8-sig", "replace"), str(response.url)

    def _file(self, source: str, url: str, stamp: str | None) -> Fetched:
        name = re.sub(r"[^\w().-]+", "_", unquote(urlsplit(url).path).rpartition("/")[2]).strip("._")[-150:] or source
        path, partial = self.folder / name, self.folder / f".{name}.part"
        known = records(self.folder).get(name, {})
        held = sha256(path) if path.is_file() else None
        if (held, url) != (known.get("sha256"), known.get("url")):
            known = {}
        if stamp and known.get("published") == stamp:
            return Fetched(path, False)
        conditions = {"If-None-Match": known.get("etag"), "If-Modified-Since": known.get("last_modified")}
        try:
            headers = self._retrying(lambda: self._save(url, {k: v for k, v in conditions.items() if v}, partial, name))
            if headers is None:
                return Fetched(path, False)
            digest = sha256(partial)
            if digest != held:
                if not read_file(partial, name).figures:
                    raise _RefusedError(f"{name} holds no livestock figures")
                partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
        record = {
            "url": url,
            "downloaded": datetime.now(UTC).isoformat(timespec="seconds")
            if digest != held or not known
            else known["downloaded"],
            "sha256": digest,
            "licence": LICENCES[source],
            "published": stamp,
            "etag": headers.get("etag"),
            "last_modified": headers.get("last-modified"),
        }
        partial.write_text(json.dumps(records(self.folder) | {name: record}, indent=2), encoding="utf-8")
        partial.replace(self.folder / RECORDS)
        return Fetched(path, digest != held)

    def _save(self, url: str, conditions: dict[str, str], target: Path, name: str) -> httpx.Headers | None:
        """None if the server says that the file has not changed."""
        with self._client.stream("GET", url, headers=conditions) as response, target.open("wb") as stream:
            if response.status_code == httpx.codes.NOT_MODIFIED and conditions:
                return None
            size = int(response.headers.get("content-length", 0))
            for chunk in self._body(response, LARGEST_FILE):
                stream.write(chunk)
                self.progress(name, response.num_bytes_downloaded / size if size else 0)
            stream.flush()
            os.fsync(stream.fileno())
        return response.headers


def _faostat_links(page: str) -> list[tuple[str, str | None]]:
    try:
        listed = {entry["DatasetCode"]: entry for entry in json.loads(page)["Datasets"]["Dataset"]}
        links = [
            (listed[code]["FileLocation"], listed[code].get("DateUpdate")) for code in FAOSTAT_DOMAINS if code in listed
        ]
    except (ValueError, KeyError, TypeError) as error:
        raise _RefusedError("the answer is not FAOSTAT's catalogue") from error
    if not links:
        raise _RefusedError(f"the catalogue lists none of {', '.join(FAOSTAT_DOMAINS)}")
    return links


def _agreste_links(page: str) -> list[tuple[str, str | None]]:
    """The zip's name changes with each edition: take the latest year, final before provisional."""
    links = [
        html.unescape(link)
        for _, link in re.findall(r"""href\s*=\s*(["'])([^"<>]*?\.zip(?:\?[^"'<>]*)?)\1""", page, re.I)
    ]
    if not links:
        raise _RefusedError("the page links to no zip")

    def rank(link: str) -> tuple[bool, str, bool]:
        name = unquote(link).rpartition("/")[2].lower()
        return "saa" in name, max(re.findall(r"20\d\d", name), default=""), "provisoire" not in name

    return [(max(links, key=rank), None)]


_LINKS = {"faostat": _faostat_links, "agreste": _agreste_links}
