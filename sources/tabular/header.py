"""Finds the header among the first rows of a table, and the layout that it belongs to."""

from collections.abc import Iterable, Sequence

from sources.tabular.rows import Row
from sources.tabular.table import Header, Layout


def best_header(candidates: Iterable[tuple[int, Row]], layouts: Sequence[Layout]) -> Header | None:
    """The first row that heads a known layout; failing that, the one that misses by a single column."""
    near_misses: list[Header] = []
    for number, row in candidates:
        headers = _headers(number, [cell.strip() for cell in row], layouts)
        complete = [header for header in headers if not header.lacks]
        if complete:
            return max(complete, key=lambda header: header.rank)
        near_misses += headers
    return max(near_misses, key=lambda header: header.rank, default=None)


def _headers(number: int, headings: Row, layouts: Sequence[Layout]) -> list[Header]:
    """One row, read as the header of each layout that it could head."""
    if sum(map(bool, headings)) < 2:
        return []
    headers = []
    for layout in layouts:
        fields = [layout.field(heading) if heading else None for heading in headings]
        headers.append(Header(layout, number, headings, layout.lacks(fields), fields))
    return [header for header in headers if _is_credible(header)]


def _is_credible(header: Header) -> bool:
    known = [name for name in header.fields if name]
    has_foreign_column = len(known) < sum(map(bool, header.headings))
    if header.layout.closed and has_foreign_column:
        return False
    return len(header.lacks) <= 1 and len(known) >= 2
