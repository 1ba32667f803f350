"""What a user sees in a sheet and its values do not tell: percentages, errors, merges, hidden and struck rows."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

Position = tuple[int, int]  # row and column, from 0

_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]')


class Merge(NamedTuple):
    """Cells shown as one. Only the first holds the value."""

    rows: range
    columns: range


@dataclass
class Appearance:
    percentages: set[Position] = field(default_factory=set)
    errors: dict[Position, str] = field(default_factory=dict)  # '#REF!' and the like, or cells.NO_RESULT
    merges: list[Merge] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    _struck_rows: set[int] = field(default_factory=set, init=False)  # those with a cell that is struck through


def is_percentage(number_format: str) -> bool:
    """True if the format shows 0.12 as 12 %. A per cent sign in quotes is mere text, and scales nothing."""
    return "%" in _LITERALS.sub("", number_format)
