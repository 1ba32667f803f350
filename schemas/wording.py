"""Numbers and sentences in both languages, for warnings, workbooks and the report."""

from schemas.findings import Finding, Text


def figure(value: float, decimals: int = 0, signed: bool = False) -> Text:
    """A number inside a sentence. One that rounds to zero has no sign."""
    english = f"{value:{'+' if signed else ''},.{decimals}f}".replace("-", "−")
    if not english.strip("+−0."):
        english = english.lstrip("+−")
    return Text(english, english.replace(",", "\xa0").replace(".", ","))


def say(en: str, fr: str, **values: object) -> Text:
    """A sentence in both languages. Values that are themselves bilingual take its language."""
    english = {name: value.en if isinstance(value, Text) else value for name, value in values.items()}
    french = {name: value.fr if isinstance(value, Text) else value for name, value in values.items()}
    return Text(en.format_map(english), fr.format_map(french))


def warning(topic: str, message: Text, weight_pct: float = 0.0, is_leading: bool = False) -> Finding:
    return Finding("warning", topic, message.en, message.fr, weight_pct, is_leading)
