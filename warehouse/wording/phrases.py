"""Small pieces of grammar that several sentences need."""

from collections.abc import Iterable, Sequence

from schemas._messages import join, tr
from schemas._phrases import all_of, lowered
from schemas.findings import Text
from schemas.wording import figure

NOTHING = Text("", "")


def as_typed(words: object) -> Text:
    """A name, a file or a user's words: the same in both languages."""
    return Text(str(words), str(words))


def joined(parts: Iterable[Text], en: str = " ", fr: str | None = None) -> Text:
    """The parts with a separator between them; `fr` is the French one, if it differs."""
    return join(parts, Text(en, fr or en))


def listed(names: Sequence[Text]) -> Text:
    """'a, b and c'."""
    return all_of(names)


def capitalised(words: Text) -> Text:
    """For the start of a sentence."""
    return Text(*(side[:1].upper() + side[1:] for side in words))


def in_a_sentence(label: Text) -> Text:
    """A label without its opening capital."""
    return lowered(label)


def share(percent: float) -> Text:
    """A share in whole per cent, which never rounds a part to nothing or to the whole."""
    if 0 < percent < 0.5:
        return tr("under 1 %")
    if 99.5 <= percent < 100 - 1e-9:
        return tr("over 99 %")
    return tr("{n} %", n=figure(percent))
