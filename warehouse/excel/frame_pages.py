"""The pages around the tables: cover, contents, sources and notes."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd
from openpyxl import Workbook

from schemas._messages import join, tr, tr_in
from schemas.findings import Text
from schemas.inputs import INPUT_FILES
from schemas.table import text
from warehouse.edition import Edition
from warehouse.excel import layout
from warehouse.excel.page import Alert, Block, Footnote, Grid, Heading, Page, Part, _without_constant
from warehouse.wording import result
from warehouse.wording.sources import credits

RESULTS = Part(tr("Results"), "1F4E79")
PAPER_TABLES = Part(tr("The paper's tables"), "B36B00")
AUDIT_TRAIL = Part(tr("Audit trail"), "6B6B6B")
RESULT, METHOD, SCOPE = tr("Result"), tr("Method"), tr("Scope")
STATUS = tr("Status")
_PARAGRAPH = text("paragraph", "", tr("Detail"))


def _pairs(first: Text, rows: Sequence[tuple[Text, Text]]) -> Grid:
    return Grid([text("topic", "", *first), _PARAGRAPH], pd.DataFrame(rows, columns=["topic", "paragraph"]))


def cover(edition: Edition, title: Text, facts: Sequence[tuple[Text, Text]], alerts: Sequence[Text] = ()) -> Page:
    """The title, the warnings to read first, then each fact beside its name."""
    rows = [*facts, (tr("Release"), result.stamp(edition))]
    listed = replace(_pairs(tr_in("line of the cover", "Item"), rows), has_header=False)
    return Page(tr("Cover"), title, [*map(Alert, alerts), listed], is_cover=True)


def _hidden(pages: Sequence[Page]) -> list[Block]:
    hidden = [
        tr("{name} ({because})", name=page.name, because=page.hidden_because) for page in pages if page.hidden_because
    ]
    line = tr("Hidden, having nothing to show: {sheets}.", sheets=join(hidden, tr("; ")))
    return [Footnote(line)] if hidden else []


def contents(pages: Sequence[Page]) -> Page:
    """A link to each sheet, under the heading and the colour of its part."""
    shown = [page for page in pages if not page.hidden_because]
    parts = [page.part for page in shown]
    openings = {parts.index(part): part for part in parts if part}
    listed = replace(
        _pairs(tr("Sheet"), [(page.name, page.title) for page in shown]),
        links=True,
        has_header=not openings,
        sections={at: part.name for at, part in openings.items()},
        section_colours={at: part.colour for at, part in openings.items()},
    )
    name = tr("Contents")
    return Page(name, name, [listed, *_hidden(pages)], one_page=True)


def sources(edition: Edition, names: str, layouts: str | None = None) -> Page:
    """`layouts` is a pattern for `recognised_as`: the kinds of input file that the workbook draws on."""
    name = tr("Sources")
    blocks: list[Block] = [_pairs(tr("Source"), credits(names))]
    files = edition.tables["input_files"]
    files = files[(files["origin"] == "user") & files["recognised_as"].str.contains(layouts or "", na=False)]
    if layouts and len(files):
        listed = Grid([INPUT_FILES["rows_kept"], INPUT_FILES["file"]], files)
        blocks += [Heading(tr("Files supplied by the compiler")), listed]
    return Page(name, name, blocks)


def notes(general: Sequence[Text], found: Sequence[Text] = ()) -> Page:
    """The run's warnings, which are `found`, then the standing notes."""
    name, warning = tr("Notes"), tr("Warning")
    rows = [(warning, message) for message in found] + [(tr("Note"), note) for note in general]
    title = tr("Warnings and notes") if found else name
    return Page(name, title, [_without_constant(_pairs(tr("Kind"), rows), "topic")])


def book(
    edition: Edition,
    title: Text,
    facts: Sequence[tuple[Text, Text]],
    pages: Sequence[Page],
    alerts: Sequence[Text] = (),
) -> Workbook:
    """The pages, after a cover and the contents. A summary goes before those, so that the workbook opens on it."""
    opening = [page for page in pages[:1] if page.name == tr("Summary")]
    front = [*opening, cover(edition, title, facts, alerts), contents(pages)]
    workbook = layout.workbook([*front, *pages[len(opening) :]], edition.language)
    workbook.properties.title = title.to(edition.language)
    return workbook


def _with_source(source: Text, *pages: Page) -> list[Page]:
    """The pages, each ending on the line that gives its scope and source."""
    return [replace(page, blocks=[*page.blocks, Footnote(source)]) for page in pages]
