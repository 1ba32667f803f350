"""The code has the English of each message, and `messages.fr.po` has its French.

    tr("{files} has missing headcounts.", files=names)

The run stores its warnings in both languages, and its documents and its terminal need not speak the same one. So these
functions return both, as a Text. After you add or change a message, run `make messages` and translate it.
"""

import gettext
import io
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

CATALOGUE = Path(__file__).with_name("messages.fr.po")

Language = Literal["fr", "en"]


class Text(NamedTuple):
    """Words that a user reads, in both languages."""

    en: str
    fr: str

    def to(self, language: Language) -> str:
        return self.fr if language == "fr" else self.en


def tr(message: str, /, **values: object) -> Text:
    """A message in both languages. Without `values`, its placeholders are left for `fill`."""
    return fill(Text(message, _french().gettext(message)), **values)


def tr_in(context: str, message: str, /, **values: object) -> Text:
    """For English words whose French depends on where they stand. The translator sees the `context`."""
    return fill(Text(message, _french().pgettext(context, message)), **values)


def fill(pattern: Text, /, **values: object) -> Text:
    """Values that are themselves bilingual take the language of the sentence."""
    if not values:
        return pattern
    return Text(pattern.en.format_map(_in("en", values)), pattern.fr.format_map(_in("fr", values)))


def _in(language: Language, values: Mapping[str, object]) -> dict[str, object]:
    return {name: value.to(language) if isinstance(value, Text) else value for name, value in values.items()}


@cache
def _french() -> gettext.GNUTranslations:
    """Compiled in memory, so that an edit of the catalogue needs no build."""
    compiled = io.BytesIO()
    with CATALOGUE.open("rb") as source:
        write_mo(compiled, read_po(source))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
