"""One short message for a run that failed, stalled or made a release, sent through Apprise.

The address holds a password or a token. It is read from the option or the environment and handed to Apprise, and goes
nowhere else: not into a run's settings, a log or an error.
"""

import logging
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import TYPE_CHECKING, NamedTuple

from schemas._messages import Text, as_text, fill, join, tr
from schemas.findings import InputError, Language, printable

if TYPE_CHECKING:
    from apprise import Apprise

    from warehouse.releases import Release

FAILURE, BAD_INPUT = "failure", "bad_input"
TITLES = {  # by kind of trouble, the gravest first
    BAD_INPUT: tr("Enteric methane inventory: an input file was refused"),
    FAILURE: tr("Enteric methane inventory: the refresh failed"),
    "downloads": tr("Enteric methane inventory: a download failed"),
    "new_year": tr("Enteric methane inventory: no new year"),
}
LONGEST_PART = 600  # in characters; the run's log has the rest
MOST_WARNINGS = 3
UNUSABLE = tr("--notify: this is not an address that Apprise knows, such as mailto://… or json://…")
NOT_SENT = tr("The notification could not be sent. Try its address with `enteric notify`.")

Warn = Callable[[Text], object]


class Message(NamedTuple):
    title: Text
    body: Text


def message(troubles: Mapping[str, Text], new_release: "Release | None") -> Message | None:
    """None if there is nothing to tell."""
    parts = [_shortened(text) for text in troubles.values() if text.en]
    if new_release:
        parts += _about(new_release)
    title = next((title for kind, title in TITLES.items() if kind in troubles), None)
    return Message(title or tr("Enteric methane inventory: a new release"), join(parts, "\n\n")) if parts else None


def _about(release: "Release") -> list[Text]:
    from warehouse import database
    from warehouse.edition import Edition
    from warehouse.wording import cautions

    tables = database.read(release.warehouse, ["series", "findings"])
    edition = Edition(tables, int(tables["series"]["year"].max()), "en", release.name)
    if edition.total["is_provisional"]:
        pattern = tr("Release {release} gives {kt:,.0f} kt of methane in {year} (a provisional figure).")
    else:
        pattern = tr("Release {release} gives {kt:,.0f} kt of methane in {year}.")
    result = fill(pattern, release=release.name, kt=edition.total["ch4_t"] / 1000, year=edition.year)
    leading = [tr("Warning, check this first: {message}", message=text) for text in cautions.leading(edition)]
    return [result, *map(_shortened, leading[:MOST_WARNINGS]), as_text(release.folder)]


def _shortened(text: Text) -> Text:
    return Text(*(words if len(words) <= LONGEST_PART else words[:LONGEST_PART] + "…" for words in text))


def send(address: str, told: Message, language: Language, warn: Warn) -> bool:
    """Whether it was sent. It never raises: a message must not cost a release."""
    try:
        title, body = (printable(text.to(language)) for text in told)
        is_sent = bool(recipients(address).notify(body, title, body_format="text"))
    except InputError:
        warn(UNUSABLE)
        return False
    except Exception:  # whatever a service's plugin raises may quote the address
        is_sent = False
    if not is_sent:
        warn(NOT_SENT)
    return is_sent


def recipients(address: str) -> "Apprise":
    """Raises an InputError, which does not quote the address, unless Apprise knows it."""
    logging.getLogger("apprise").disabled = True  # its log quotes addresses
    from apprise import Apprise

    found = Apprise()
    if not found.add(address) or not len(found):
        raise InputError(UNUSABLE)
    return found


@contextmanager
def of_failures(address: str | None, language: Language, warn: Warn) -> Iterator[None]:
    """Tells of an error in the body of the `with`, and raises it again."""
    try:
        yield
    except Exception as error:
        kind = BAD_INPUT if isinstance(error, InputError) else FAILURE
        if address:
            send(address, Message(TITLES[kind], _shortened(as_text(error))), language, warn)
        raise
