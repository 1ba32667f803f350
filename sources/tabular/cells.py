"""Codes and years, as they were before a spreadsheet touched them, and the errors that it leaves in cells."""

import re
import unicodedata
from collections.abc import Callable
from typing import Any

import pandas as pd

# Our own marks, in the manner of a spreadsheet's errors.
NO_RESULT = "#NO_RESULT!"  # a formula that was never computed
MERGED = "#MERGED!"  # a cell covered by a number that is merged with it

ERROR_PATTERN = r"#[¡¿]?[A-Z][A-Z0-9/_]*[!?]|#N/[AD]|#NV|Err ?: ?[0-9]{3}"  # in any language of the spreadsheet


def is_error(cell: str) -> bool:
    """True for '#REF!' and the like, whether a workbook holds the error or a CSV was saved with its text."""
    return bool(re.fullmatch(ERROR_PATTERN, cell))


def as_error(shown: str) -> str:
    """The text of a cell that is known to be an error, in a form that `is_error` knows."""
    return shown if is_error(shown) else "#ERROR!"


def decode(cells: pd.Series, meaning: Callable[[Any], Any]) -> pd.Series:
    """The `meaning` of each cell, worked out once for each distinct one."""
    codes, distinct = cells.factorize()
    meanings = pd.Series([meaning(cell) for cell in distinct], dtype=object)
    if meanings.size and all(type(found) is str for found in meanings):
        meanings = meanings.astype("str")  # text is far quicker to work on, but would lose the French of a message
    return meanings.take(codes).set_axis(cells.index)


def code(cell: str) -> str:
    """Without leading zeros: `'0976`, `976.0` and `9.76E+02` give 976, and `5,111` gives 5111."""
    text = unicodedata.normalize("NFKC", cell).lstrip("'’=").strip('"').upper()
    if re.fullmatch(r"[1-9]\d?[ ,.']\d{3}([.,]0+)?", text) and not text.endswith(".000"):
        text = re.sub(r"\D", "", text, count=1)
    text = text.replace(",", ".")
    if re.fullmatch(r"[0-9](\.[0-9]+)?E[+-]?0*[0-9]", text):
        text = f"{float(text):.10g}"
    text = re.sub(r"\.0+$", "", text)
    return text.lstrip("0") or text[:1]


def year(cell: str) -> int | None:
    """A year from 1900 to 2099, however a spreadsheet wrote it; None for anything else."""
    text = "2000" if cell == "2.000" else code(cell)
    return int(text) if re.fullmatch(r"(19|20)[0-9][0-9]", text) else None


def _marked_year(cell: str) -> int | None:
    """As `year`, with or without a mark of its status, as in `2026*` or `2026 (p)`."""
    status = r"\*+|\(?(p|e|r|sd|prov\.?|provisoire|provisional|est\.?|estimation|estimate|d[eé]finitif|final)\)?"
    return year(re.sub(rf"(?<=\d{{4}})\s*({status})$", "", cell, flags=re.IGNORECASE))
