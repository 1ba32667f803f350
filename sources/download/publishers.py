"""Where each publisher lists its files, and which of them to take."""

import json
import re
from html.parser import HTMLParser
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

from schemas._messages import as_str, tr
from sources.download.patience import DeniedError, RefusedError

ADDRESSES = {
    "faostat": "https://bulks-faostat.fao.org/production/datasets_E.json",
    "agreste": "https://agreste.agriculture.gouv.fr/agreste-web/disaron/SAA-SeriesLongues/detail/",
}
BY_HAND = {
    "faostat": as_str(tr('on https://www.fao.org/faostat/en/#data/QCL, take the bulk download "All Data Normalized"')),
    "agreste": as_str(tr("on {url}, take the zip of regional and départemental data", url=ADDRESSES["agreste"])),
}
CERTIFICATE_ADVICE = {
    "faostat": as_str(tr("If a proxy signs your connections, give its certificate with --ca-file or ENTERIC_CA_FILE.")),
    "agreste": as_str(
        tr(
            "Agreste's server is known to omit its intermediate certificate, HARICA-GEANT-TLS-R1. Save it from "
            "http://crt.harica.gr/HARICA-GEANT-TLS-R1.cer, and give that file with --ca-file or ENTERIC_CA_FILE."
        )
    ),
}
LICENCES = {"faostat": "CC BY 4.0", "agreste": "Licence Ouverte"}
FAOSTAT_DOMAINS = ("QCL", "GLE")  # livestock, and its emissions
ZIP_SIGNATURE = b"PK"

_SESSION_ID = re.compile(r";jsessionid=[^?#/]*", re.IGNORECASE)
_DENIAL = re.compile(r"acc.{1,8}s(\s|&nbsp;)+non(\s|&nbsp;)+autoris", re.IGNORECASE)  # whatever became of the accents


class Link(NamedTuple):
    url: str
    published: str | None = None  # the date of the edition, where the publisher gives one


def links(source: str, page: str) -> list[Link]:
    """The files to take from a publisher's catalogue or page."""
    try:
        return _faostat_links(page) if source == "faostat" else [_agreste_link(page)]
    except RefusedError:
        raise_if_denied(page)
        raise


def raise_if_denied(answer: str) -> None:
    """Agreste's server sometimes turns a request away with an ordinary page and the status 200."""
    if _DENIAL.search(answer):
        raise DeniedError(tr('the server answered "Accès non autorisé"'))


def without_session(url: str) -> str:
    """The address as it stays from one visit to the next."""
    return _SESSION_ID.sub("", url)


def file_name(url: str) -> str:
    """The last part of the address, reduced to what is safe in a file's name. It may be empty."""
    last_part = unquote(urlsplit(without_session(url)).path).rpartition("/")[2]
    return re.sub(r"[^\w().-]+", "_", last_part).strip("._")[-150:]


def _faostat_links(page: str) -> list[Link]:
    try:
        listed = {entry["DatasetCode"]: entry for entry in json.loads(page)["Datasets"]["Dataset"]}
        wanted = [listed[code] for code in FAOSTAT_DOMAINS if code in listed]
        found = [Link(str(entry["FileLocation"]), entry.get("DateUpdate")) for entry in wanted]
    except (ValueError, KeyError, TypeError) as error:
        raise RefusedError(tr("the answer is not FAOSTAT's catalogue")) from error
    if not found:
        raise RefusedError(tr("the catalogue lists none of {names}", names=", ".join(FAOSTAT_DOMAINS)))
    return found


def _agreste_link(page: str) -> Link:
    anchors = _Anchors()
    anchors.feed(page)
    zips = [url for url in anchors.urls if file_name(url).lower().endswith(".zip")]
    if not zips:
        raise RefusedError(tr("the page links to no zip; the site may have moved"))
    return Link(max(zips, key=_edition))


def _edition(url: str) -> tuple[bool, str, bool]:
    """The zip's name changes with each edition. The greatest is the SAA's latest year, final before provisional."""
    name = file_name(url).lower()
    last_year = max(re.findall(r"20\d\d", name), default="")
    return "saa" in name, last_year, "provisoire" not in name


class _Anchors(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.urls: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self.urls += [value.strip() for name, value in attrs if name == "href" and value]
