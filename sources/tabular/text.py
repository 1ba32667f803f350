"""Text files: finds the header and the separator, then parses the rows."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice

from schemas._messages import as_str, tr
from schemas.findings import InputError
from sources.tabular import _resaved, limits
from sources.tabular.containers import Member
from sources.tabular.decoding import csv_reader, has_open_quote, line_blocks, split_lines, to_text
from sources.tabular.header import Header, Layout, best_header
from sources.tabular.rows import Row
from sources.tabular.shortcut import hinted
from sources.tabular.table import Batch, Hint, TextTable

BATCH_CELLS = 200_000
DELIMITERS = ";,\t|"


def find_header(lines: list[str], layouts: Sequence[Layout]) -> tuple[Header, str, int] | None:
    """The header, its separator and its last line. Trying every separator makes a `sep=` line a mere title."""
    tried: dict[tuple[int, tuple[str, ...]], tuple[str, int]] = {}

    def candidates() -> Iterator[tuple[int, Row]]:
        for start, line in enumerate(lines[: limits.HEADER_ROWS]):
            for delimiter in sorted(filter(line.count, DELIMITERS), key=line.count, reverse=True):
                reader = csv_reader(lines[start : start + 20], delimiter)
                try:
                    row = [cell.strip() for cell in next(reader)]
                except csv.Error:
                    continue
                tried[start + 1, tuple(row)] = delimiter, start + reader.line_num
                yield start + 1, row

    def below(header: Header) -> list[Row]:
        delimiter, last_line = tried[header.row_number, tuple(header.headings)]
        rows: list[Row] = []
        with suppress(csv.Error):
            rows.extend(csv_reader(lines[last_line : last_line + limits.EVIDENCE_ROWS], delimiter))
        return rows

    header = best_header(candidates(), layouts, below)
    return (header, *tried[header.row_number, tuple(header.headings)]) if header else None


def text_table(member: Member, start: str, layouts: Sequence[Layout]) -> TextTable | None:
    """The table in a text file that begins with `start`; None if it has no known header."""
    lines = split_lines(start)
    found = find_header(lines, layouts)
    if found is None:
        return None
    header, delimiter, skipped = found
    width = len(header.headings)

    def batches(hint: Hint) -> Iterator[Batch]:
        blocks = line_blocks(member)
        first = list(islice(blocks, 3))
        if hint and len(first) == 3:
            return hinted(chain(first, blocks), hint, delimiter, skipped, width)
        every_line = chain.from_iterable(split_lines(to_text(block)) for block in chain(first, blocks))
        body: Iterable[str] = islice(every_line, skipped, None)
        if header.layout.typed and delimiter == ",":
            body = _resaved.as_first_written(member.name, lines[skipped - 1], body, skipped + 1)
        return _parsed(member.name, body, delimiter, skipped, width)

    titles = [line.strip() for line in lines[: header.row_number - 1]]
    return TextTable(member.name, header, titles, batches, delimiter=delimiter)


def _parsed(name: str, lines: Iterable[str], delimiter: str, skipped: int, width: int) -> Iterator[Batch]:
    record: list[str] = []  # the lines of the row being parsed

    def watched() -> Iterator[str]:
        for line in lines:
            record.append(line)
            yield line

    numbers: list[int] = []
    rows: list[Row] = []
    number = skipped + 1
    previous_width = 0
    last_record = ["\n"]
    try:
        for row in csv_reader(watched(), delimiter):
            if len(record) > 1 and has_open_quote(record, delimiter):
                raise csv.Error(as_str(tr("a quote is not closed")))
            if row:
                if len(rows) * width >= BATCH_CELLS:
                    yield numbers, rows
                    numbers, rows = [], []
                numbers.append(number)
                rows.append(row)
            is_short = previous_width == width and 3 < len(row) < width
            previous_width = len(row)
            number += len(record)
            last_record, record = record, []
    except csv.Error as error:
        raise InputError(
            tr(
                "{file}, line {number}: found broken quoting ({error}); expected a complete row. Is the file cut "
                "short?",
                file=name,
                number=number,
                error=error,
            )
        ) from error
    if has_open_quote(last_record, delimiter) or (not last_record[-1].endswith(("\n", "\r")) and is_short):
        raise InputError(
            tr(
                "{file}, line {number}: the file ends in the middle of a row; it is cut short",
                file=name,
                number=number - 1,
            )
        )
    yield numbers, rows
