"""The code has the English of each message, and `messages.fr.po` has its French.

    tr("{files} has missing headcounts.", files=names)

The run stores its warnings in both languages, and its documents and its terminal need not speak the same one. So these
functions return both, as a Text. After you add or change a message, run `make messages` and translate it.
"""

import gettext
import io
from collections.abc import Iterable
from functools import cache
from numbers import Real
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


Words = Text | str  # a plain string, such as a file's name, is the same in both languages


def tr(message: str, /, **values: object) -> Text:
    """A message in both languages. Without `values`, its placeholders are left for `fill`."""
    return fill(Text(message, _french().gettext(message)), **values)


def tr_in(context: str, message: str, /, **values: object) -> Text:
    """For English words whose French depends on where they stand. The translator sees the `context`."""
    return fill(Text(message, _french().pgettext(context, message)), **values)


def tr_plural(singular: str, plural: str, count: int, /, **values: object) -> Text:
    """The form that agrees with `count`, which the message can show as {count}."""
    pattern = Text(singular if count == 1 else plural, _french().ngettext(singular, plural, int(count)))
    return fill(pattern, count=int(count), **values)


def fill(pattern: Text, /, **values: object) -> Text:
    """Each value takes the language of the sentence: {heads:,.1f} gives 1,234.5 in English, and 1 234,5 in French."""
    if not values:
        return pattern
    english = {name: value.en if isinstance(value, Text) else value for name, value in values.items()}
    french = {name: _in_french(value) for name, value in values.items()}
    return Text(pattern.en.format_map(english), pattern.fr.format_map(french))


def join(parts: Iterable[Words], separator: Words = " ") -> Text:
    texts, between = [as_text(part) for part in parts], as_text(separator)
    return Text(between.en.join(text.en for text in texts), between.fr.join(text.fr for text in texts))


def as_str(words: Words) -> str:
    """The English, for where programs expect a string. It remembers its French, until it is cut or added to."""
    if isinstance(words, str):
        return words
    english = _English(words.en)
    english.fr = words.fr
    return english


def as_text(words: object) -> Text:
    """Both languages of a Text, of a string from `as_str`, or of an error."""
    if isinstance(words, Text):
        return words
    english = str(words)
    return Text(str.__str__(english), english.fr) if isinstance(english, _English) else Text(english, english)


class WordedError(Exception):
    """It prints in English, and `as_text` gives both languages."""

    def __init__(self, *messages: Words) -> None:
        super().__init__(*(as_str(message) if isinstance(message, Text) else message for message in messages))


class _English(str):
    fr: str

    def __str__(self) -> str:
        return self


class _FrenchNumber(NamedTuple):
    value: Real

    def __format__(self, style: str) -> str:
        return format(self.value, style).replace(",", "\xa0").replace(".", ",")


def _in_french(value: object) -> object:
    if isinstance(value, str | Text | Exception):
        return as_text(value).fr
    return _FrenchNumber(value) if isinstance(value, Real) else value


@cache
def _french() -> gettext.GNUTranslations:
    """Compiled in memory, so that an edit of the catalogue needs no build."""
    compiled = io.BytesIO()
    with CATALOGUE.open("rb") as source:
        write_mo(compiled, read_po(source))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)
