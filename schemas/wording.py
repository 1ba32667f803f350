"""Numbers and sentences in both languages, for warnings, workbooks and the report."""

from schemas._messages import fill
from schemas.findings import Finding, Text


def figure(value: float, decimals: int = 0, signed: bool = False) -> Text:
    """A number inside a sentence. One that rounds to zero has no sign."""
    english = f"{value:{'+' if signed else ''},.{decimals}f}".replace("-", "−")
    if not english.strip("+−0."):
        english = english.lstrip("+−")
    return Text(english, english.replace(",", "\xa0").replace(".", ","))


def say(en: str, fr: str, **values: object) -> Text:
    """For a program's own sentence, which our catalogue does not have. Bilingual values take its language."""
    return fill(Text(en, fr), **values) if values else Text(en.format(), fr.format())


def warning(topic: str, message: Text, weight_pct: float = 0.0, is_leading: bool = False) -> Finding:
    return Finding("warning", topic, message.en, message.fr, weight_pct, is_leading)
