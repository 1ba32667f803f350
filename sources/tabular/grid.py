"""From the values of a sheet and its appearance to the text that its user sees."""

from collections.abc import Sequence
from itertools import product

from sources.tabular.appearance import Appearance, Merge
from sources.tabular.cells import MERGED
from sources.tabular.engines import Values
from sources.tabular.rows import Row


def as_text(values: Values) -> list[Row]:
    """Each value as text. Numbers keep every digit, whatever their format hides, and have a decimal point."""
    return [[_cell_text(value) for value in row] for row in values]


def as_seen(values: Values, appearance: Appearance) -> list[Row]:
    """Each cell as text, with '12%' for a percentage and its own mark for an error."""
    rows = as_text(values)
    for row, column in appearance.percentages:
        if _is_number(values, row, column):
            hundredfold = float(f"{values[row][column] * 100:.15g}")  # 0.07 × 100 is 7.000000000000001
            rows[row][column] = _cell_text(hundredfold) + "%"
    _widen(rows, appearance)
    for (row, column), error in appearance.errors.items():
        rows[row][column] = error
    return rows


def spread_merge(rows: list[Row], values: Values, merge: Merge, fields: Sequence[str | None]) -> None:
    """Give, in `rows`, the cells that a merge covers what their user reads in them.

    A name holds for each of its rows, and a year for each of its cells. Any other number might be meant for each
    cell or for all of them together, so its covered cells are marked MERGED, to be refused.
    """
    top, left = merge.rows.start, merge.columns.start
    if top >= len(rows) or left >= len(rows[top]):
        return
    is_number = _is_number(values, top, left)
    last_column = min(merge.columns.stop if is_number else left + 1, len(fields))
    for row, column in product(range(top, min(merge.rows.stop, len(rows))), range(left, last_column)):
        is_shared = not is_number or "year" in (fields[column] or "")
        if (row, column) != (top, left):
            rows[row][column] = rows[top][left] if is_shared else MERGED


def _cell_text(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    text = str(int(value)) if value.is_integer() else repr(value)
    return text + "0" if text[-4:-3] == "." else text  # 1.234 would look like a thousands separator


def _is_number(values: Values, row: int, column: int) -> bool:
    return row < len(values) and column < len(values[row]) and type(values[row][column]) in (int, float)


def _widen(rows: list[Row], appearance: Appearance) -> None:
    """A formula without a result may lie beyond the last value."""
    if not appearance.errors:
        return
    height = max(row for row, _ in appearance.errors) + 1
    width = max(column for _, column in appearance.errors) + 1
    rows.extend([] for _ in range(height - len(rows)))
    width = max(width, len(rows[0]))
    for cells in rows:
        cells.extend([""] * (width - len(cells)))
