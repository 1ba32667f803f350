"""Reads a column of numbers. What a comma or a point means is settled for the column, never guessed per cell."""

import re
import unicodedata
from typing import NamedTuple

import numpy as np
import pandas as pd

MISSING = {
    **dict.fromkeys(["", "nd", "n.d.", "n.d", "na", "n/a", "nan", "null", "nc", "n.c."], "not_available"),
    **dict.fromkeys([".", "..", "...", "…", ":", "-", "–", "—"], "not_available"),
    **dict.fromkeys(["s", "(s)", "secret", "confidentiel", "confidential"], "secret"),
    "///": "not_applicable",
}
_PLAIN = r"-?[0-9]{1,15}(\.([0-9]{1,2}|[0-9]{4,}))?"  # reads the same under every convention
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)
_STYLES = {
    mark: re.compile(
        rf"[+-]?(\d+|\d{{1,3}}( \d{{3}})+|[1-9]\d{{0,2}}(\{other}\d{{3}})+|(?=\{mark}\d))"
        rf"(\{mark}\d+)?([eE][+-]?\d{{1,2}})?",
        re.ASCII,
    )
    for mark, other in (".,", ",.")
}


class Numbers(NamedTuple):
    values: pd.Series
    missing_reason: pd.Series
    expected: pd.Series  # for the cells that are not numbers, what to tell the user


def _value(text: str, decimal_mark: str) -> float:
    grouping = "," if decimal_mark == "." else "."
    return float(text.replace(" ", "").replace(grouping, "").replace(decimal_mark, "."))


def parse(cells: pd.Series, *, whole: pd.Series | bool, usual_mark: str | None, typed: bool = False) -> Numbers:
    """Read text cells.

    A cell like 1,234 is read as its unambiguous neighbours are. Failing those, it is a thousands separator
    in a column of `whole` numbers, a decimal mark if it is the file's `usual_mark`, and otherwise an error.
    In a `typed` sheet we wrote the decimal points ourselves, so they say nothing about the text cells.
    """
    plain = cells.str.fullmatch(_PLAIN).to_numpy(bool)
    values = np.full(len(cells), np.nan)
    values[plain] = cells[plain].astype("float64[pyarrow]").to_numpy("float64")
    reasons = np.full(len(cells), None, object)
    expected = np.full(len(cells), None, object)
    marks: set[str] = set()
    ambiguous = []
    for position, cell in zip(np.flatnonzero(~plain), cells[~plain].tolist(), strict=True):
        if cell.lower() in MISSING:
            reasons[position] = MISSING[cell.lower()]
            continue
        text = cell if re.search("[¹²³⁰-⁹]", cell) else unicodedata.normalize("NFKC", _ungarbled(cell))
        text = re.sub(r"(?<=\d)['’](?=\d)", " ", text).replace("−", "-").lstrip("'")
        fits = [mark for mark, style in _STYLES.items() if style.fullmatch(text)]
        if match := _AMBIGUOUS.fullmatch(text):
            ambiguous.append((position, text, match[1]))
        elif fits:
            values[position] = _value(text, fits[0])
            marks.update(fits if len(fits) == 1 else ())
        else:
            expected[position] = "a number"
    if ambiguous and not typed and cells[plain].str.contains(".", regex=False).any():
        marks.add(".")
    is_whole = np.broadcast_to(whole, len(cells))
    for position, text, mark in ambiguous:
        if len(marks) == 1:
            values[position] = _value(text, *marks)
        elif is_whole[position]:
            values[position] = float(text.replace(mark, ""))
        elif mark == usual_mark and not marks:
            values[position] = _value(text, mark)
        else:
            expected[position] = (
                f"a number that is not ambiguous: write {text.replace(mark, '')} or {text}0, whichever is meant"
            )
    return Numbers(*(pd.Series(column, cells.index) for column in (values, reasons, expected)))


def _ungarbled(cell: str) -> str:
    """No-break spaces whose UTF-8 was once read as Windows-1252."""
    return cell.replace("â€¯", " ").replace("Â\xa0", " ")
