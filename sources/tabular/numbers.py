"""Reads a column of numbers. What a comma or a point means is settled for the column, never guessed per cell."""

import re
import unicodedata
from typing import NamedTuple

import numpy as np
import pandas as pd

from schemas._messages import as_str, tr

MISSING = {
    **dict.fromkeys(["", "nd", "n.d.", "n.d", "na", "n/a", "nan", "null", "nc", "n.c."], "not_available"),
    **dict.fromkeys([".", "..", "...", "…", ":", "-", "–", "—"], "not_available"),
    **dict.fromkeys(["s", "(s)", "secret", "confidentiel", "confidential"], "secret"),
    "///": "not_applicable",
}
_PLAIN = r"-?[0-9]{1,15}(\.([0-9]{1,2}|[0-9]{4,}))?"  # reads the same under every convention
_PERCENT_SIGN = "([0-9])[ \xa0\u202f]*%$"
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


def parse(
    cells: pd.Series, *, whole: pd.Series | bool, usual_mark: str | None, typed: bool = False, percent: bool = False
) -> Numbers:
    """The number in each text cell, or why it is missing, or what was expected instead.

    A cell like 1,234 is read as its unambiguous neighbours are. Failing those, it is a thousands separator
    in a column of `whole` numbers, a decimal mark if it is the file's `usual_mark`, and otherwise an error.
    In a `typed` sheet we wrote the decimal points ourselves, so they say nothing about the text cells.
    In a `percent` column, '12 %' is 12; in any other it is an error.
    """
    cells = cells.str.replace(_PERCENT_SIGN, r"\1", regex=True) if percent else cells
    is_plain = cells.str.fullmatch(_PLAIN).to_numpy(bool)
    values = np.full(len(cells), np.nan)
    values[is_plain] = cells[is_plain].astype("float64[pyarrow]").to_numpy("float64")
    reasons = np.full(len(cells), None, object)
    expected = np.full(len(cells), None, object)

    column_marks: set[str] = set()
    ambiguous: dict[int, str] = {}
    for position, cell in zip(np.flatnonzero(~is_plain).tolist(), cells[~is_plain].tolist(), strict=True):
        if cell.lower() in MISSING:
            reasons[position] = MISSING[cell.lower()]
            continue
        text = _normalised(cell)
        possible_marks = [mark for mark, style in _STYLES.items() if style.fullmatch(text)]
        if _AMBIGUOUS.fullmatch(text):
            ambiguous[position] = text
        elif possible_marks:
            values[position] = _value(text, possible_marks[0])
            column_marks.update(possible_marks if len(possible_marks) == 1 else ())
        else:
            wanted = tr("a number that is not a percentage") if text.endswith("%") else tr("a number")
            expected[position] = as_str(wanted)
    if ambiguous and not typed and cells[is_plain].str.contains(".", regex=False).any():
        column_marks.add(".")

    is_whole = np.broadcast_to(whole, len(cells))
    for position, text in ambiguous.items():
        values[position], expected[position] = _settled(text, column_marks, is_whole[position], usual_mark)
    return Numbers(
        pd.Series(values, cells.index), pd.Series(reasons, cells.index), pd.Series(expected, cells.index, object)
    )


def _settled(text: str, column_marks: set[str], is_whole: bool, usual_mark: str | None) -> tuple[float, str | None]:
    """The value of a cell like 1,234, or what to tell the user."""
    mark = text[-4]
    without_mark = text.replace(mark, "")
    if len(column_marks) == 1:
        return _value(text, *column_marks), None
    if is_whole:
        return float(without_mark), None
    if mark == usual_mark and not column_marks:
        return _value(text, mark), None
    advice = tr(
        "a number that is not ambiguous: write {whole} or {decimal}, whichever is meant",
        whole=without_mark,
        decimal=f"{text}0",
    )
    return np.nan, as_str(advice)


def _normalised(cell: str) -> str:
    """With plain digits, spaces and minus signs. A footnote's superscript must not become a digit."""
    has_superscript = re.search("[¹²³⁰-⁹]", cell)
    text = cell if has_superscript else unicodedata.normalize("NFKC", _ungarbled(cell))
    return re.sub(r"(?<=\d)['’](?=\d)", " ", text).replace("−", "-").lstrip("'")


def _ungarbled(cell: str) -> str:
    """No-break spaces whose UTF-8 was once read as Windows-1252."""
    return cell.replace("â€¯", " ").replace("Â\xa0", " ")
