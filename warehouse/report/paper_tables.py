"""Tables 1 to 7, in which each row opens on how its figure was made."""

from typing import NamedTuple

from schemas._messages import tr
from schemas._phrases import label_of
from schemas.findings import Text
from schemas.inventory import YEARLY
from warehouse.edition import Edition, records
from warehouse.report.parts import Words, cell
from warehouse.wording import _citations, notes, result
from warehouse.wording import tables as wording
from warehouse.wording.chain import Chains
from warehouse.wording.chain.steps import Step


class PaperRow(NamedTuple):
    row_id: str
    label: Text
    cells: list[Text]
    is_bold: bool
    section: Text | None  # the heading that this row opens
    steps: list[Step]


class PaperTable(NamedTuple):
    number: int
    title: Text
    headings: list[Words]
    rows: list[PaperRow]
    notes: list[Text]


def tables(edition: Edition) -> list[PaperTable]:
    """The seven tables of the edition's year, with the titles and notes that the workbook gives them."""
    chains = Chains(edition.tables, edition.year)
    chains._names_our_files = False
    remarks = notes.under_tables(edition.of_year("emissions"))
    return [_table(edition, number, chains, remarks[number]) for number in YEARLY]


def _table(edition: Edition, number: int, chains: Chains, remarks: list[Text]) -> PaperTable:
    columns = wording.figure_columns(number)
    rows = [
        PaperRow(
            row.row_id,
            label_of(row),
            [cell(getattr(row, column.name), column.decimals) for column in columns],
            wording.is_bold(number, row.row_id),
            wording.SECTIONS.get(number, {}).get(row.row_id),
            chains.of(row.row_id),
        )
        for row in records(edition.of_year(YEARLY[number].name))
    ]
    headings: list[Words] = [tr("Category"), *(column.heading or column.name for column in columns)]
    footnotes = [wording.FOOTNOTES[number]] if number in wording.FOOTNOTES else []
    title = wording.title(number, result.place_and_year(edition))
    return PaperTable(number, title, headings, rows, [*footnotes, *remarks, _citations.of_table(edition, number)])
