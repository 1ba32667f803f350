"""The layouts of tables, and how a header of one is found among the first rows, on positive evidence."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from sources.tabular.cells import year
from sources.tabular.rows import Row, cells_at
from sources.tabular.words import Vocabulary

# Anyone's table may have these headings, so they do not show that a table is ours.
_EVERYDAY = Vocabulary(
    {
        True: "year|année|années|an|period|période|days|jours|category|catégorie|catégories|type|item|series|system|"
        "système|country|pays|area|zone|région|region|activity|activité|quantity|quantité|unit|unité|source|sources|"
        "reference|référence|reason|motif|raison|headcount|headcounts|effectif|effectifs|value|valeur|ration|code|"
        "label|libellé|first year|last year"
    }
)


@dataclass(frozen=True)
class Layout:
    """One kind of table.

    `field` names the column under a heading; a column that belongs to one year is named like `value:2020`.
    Each entry of `required` is a field, or alternatives joined by ` or `. A `closed` layout allows no other column.
    A `typed` one is filled in by hand. `evidence` tells from the rows below a header that the table is ours, where
    the headings leave a doubt.
    """

    name: str
    field: Callable[[str], str | None]
    required: tuple[str, ...]
    closed: bool = False
    typed: bool = False
    spellings: tuple[tuple[str, str], ...] = ()  # the heading to ask for, for an entry of `required`
    evidence: Callable[["Header", list[Row]], bool] | None = None
    publisher: str | None = None  # None for a sheet of ours

    def lacks(self, fields: Iterable[str | None]) -> list[str]:
        """The entries of `required` that none of `fields` answers."""
        present = {name.partition(":")[0] for name in fields if name}
        return [needed for needed in self.required if present.isdisjoint(needed.split(" or "))]


@dataclass(frozen=True)
class Header:
    """One row, read as the header of one layout. `fields` has None under the headings that it does not know."""

    layout: Layout
    row_number: int
    headings: Row
    lacks: list[str]
    fields: list[str | None]

    @property
    def rank(self) -> tuple[int, int, int]:
        """Greater for the likelier header: it lacks less, knows more columns, and stands higher."""
        return -len(self.lacks), sum(name is not None for name in self.fields), -self.row_number

    @property
    def has_foreign_column(self) -> bool:
        """True if the layout does not know one of the headings."""
        return any(heading and not name for heading, name in zip(self.headings, self.fields, strict=True))

    @property
    def has_year_columns(self) -> bool:
        """True for a table with a column for each year."""
        return any(":" in name for name in self.fields if name)

    def column(self, name: str, rows: list[Row]) -> set[str]:
        """The distinct cells that `rows` have under the field `name`; none if there is no such column."""
        return cells_at(self.fields.index(name), rows) if name in self.fields else set()


RowsBelow = Callable[[Header], list[Row]]


def best_header(
    candidates: Iterable[tuple[int, Row]], layouts: Sequence[Layout], below: RowsBelow = lambda _: []
) -> Header | None:
    """The first row that heads a known layout; failing that, the one that is ours but lacks a single column.

    `below` gives some of the rows under a header, for when its headings are not evidence enough.
    """
    near_misses: list[Header] = []
    for number, row in candidates:
        headers = _headers(number, [cell.strip() for cell in row], layouts)
        complete = [header for header in headers if not header.lacks and _is_ours(header, below)]
        if complete:
            return max(complete, key=lambda header: header.rank)
        near_misses += [header for header in headers if header.lacks]
    likeliest_first = sorted(near_misses, key=lambda header: header.rank, reverse=True)
    return next((header for header in likeliest_first if _is_ours(header, below)), None)


def _headers(number: int, headings: Row, layouts: Sequence[Layout]) -> list[Header]:
    """One row, read as the header of each layout that it could head."""
    if sum(map(bool, headings)) < 2:
        return []
    headers = []
    for layout in layouts:
        fields = [_field(layout, heading) if heading else None for heading in headings]
        headers.append(Header(layout, number, headings, layout.lacks(fields), fields))
    return [header for header in headers if _is_possible(header)]


def _field(layout: Layout, heading: str) -> str | None:
    """R saves the heading 2021 as X2021, and pandas may save it as 2021.0."""
    if field := layout.field(heading):
        return field
    bare_year = year(heading.lstrip("Xx")) if heading[-1].isdigit() else None
    return layout.field(str(bare_year)) if bare_year else None


def _is_possible(header: Header) -> bool:
    known = [name for name in header.fields if name]
    if header.layout.closed and header.has_foreign_column:
        return False
    return len(header.lacks) <= 1 and len(known) >= 2


def _is_ours(header: Header, below: RowsBelow) -> bool:
    """A publisher's reader skips the tables that it does not use, if their header is complete."""
    layout = header.layout
    if layout.typed and _has_a_heading_of_our_own(header):
        return True
    if not header.lacks and (not layout.typed or _has_three_named_columns(header)):
        return True
    if layout.evidence:
        return layout.evidence(header, below(header))
    return not header.lacks


def _has_a_heading_of_our_own(header: Header) -> bool:
    return any(not _EVERYDAY.get(heading.partition("(")[0]) for heading in _named_headings(header))


def _has_three_named_columns(header: Header) -> bool:
    """As in `year, category, headcount`: everyday words, but together they are ours."""
    return len(_named_headings(header)) >= 3 and not header.has_year_columns


def _named_headings(header: Header) -> list[str]:
    """The known headings, but for those of one year."""
    return [heading for heading, name in zip(header.headings, header.fields, strict=True) if name and ":" not in name]
