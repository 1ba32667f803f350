"""Reads one file of any kind, by its content."""

import re
from pathlib import Path

from schemas._messages import as_str, tr
from schemas._phrases import at
from schemas.findings import InputError
from sources._blame import blamed_on, publisher_of
from sources.agreste import exports as agreste_exports
from sources.agreste import workbook as agreste_workbook
from sources.faostat import layout as faostat_layout
from sources.faostat import reader as faostat
from sources.intake import _our_outputs, skipped
from sources.intake.evidence import _publisher_by_name, is_named_like_a_table, with_evidence
from sources.intake.skipped import Unknown
from sources.reading import Reading, where
from sources.sheets import forms, headcounts, scenario
from sources.tabular import containers, decoding, text, workbook
from sources.tabular.containers import Member, Progress
from sources.tabular.header import Layout
from sources.tabular.table import TextTable, _EmptiedError
from sources.unfccc import workbook as unfccc

_TYPED_SHEETS = {headcounts.LAYOUT: headcounts.read, **forms.READERS}
READERS: dict[Layout, forms.Reader] = {
    agreste_exports.LAYOUT: agreste_exports.read,
    agreste_workbook.LAYOUT: agreste_workbook.read,
    faostat_layout.LAYOUT: faostat.read,
    faostat_layout.CODE_LIST: faostat.skip_code_list,
    **{with_evidence(layout): read for layout, read in _TYPED_SHEETS.items()},
}
LAYOUTS = list(READERS)
_OUR_NAME = "enteric-inventory"  # as the author of the workbooks that a run writes
_JSON = re.compile(r'\s*(\[\s*)*(\{\s*["}]|\[\s*"[^"\n]*"\s*,)')


def read_file(path: Path, name: str, *, required: bool = True, progress: Progress = lambda _: None) -> Reading:
    """The figures, forms and findings of one file, with everything in it if it is an archive.

    A file in which nothing is recognised is an error if it is `required`, and otherwise a warning.
    """
    reading = Reading()
    unknown: list[Unknown] = []
    errors: list[InputError] = []
    for member in containers.members(path, name, progress):
        try:
            unknown += _read_member(member, reading)
        except InputError as error:
            if required or not _may_be_left_aside(error, member.name):
                errors.append(error)
            else:
                reading.warn(tr("{problem}. The file is skipped", problem=error))
    if errors:
        with blamed_on(next(filter(None, map(publisher_of, errors)), None)):
            raise InputError(*(problem for error in errors for problem in error.problems))
    if reading.layouts or reading.findings:
        for part in unknown:
            skipped.unknown_part(reading, part)
    else:
        skipped.unknown_file(reading, name, unknown, required)
    return reading


def _may_be_left_aside(error: InputError, name: str) -> bool:
    """An emptied sheet, or a workbook that we do not open, unless it is named as a publisher's download."""
    is_emptied = isinstance(error, decoding._EmptyFileError) and name.lower().endswith((".csv", ".tsv"))
    return (is_emptied or isinstance(error, workbook._UnopenedError)) and not _publisher_by_name(name)


def _read_member(member: Member, reading: Reading) -> list[Unknown]:
    """Returns the places where nothing was recognised, as do the two functions below."""
    if _our_outputs.is_named_as_ours(member.name):
        return _skipped_as_ours(member, reading)
    if member.kind == "document":
        reading.notice(tr("{file}: skipped; it is a document or a picture, not a table", file=member.name))
        return []
    if member.kind == "workbook":
        return _read_workbook(workbook.Book(member), reading)
    return _read_text(member, reading)


def _skipped_as_ours(member: Member, reading: Reading) -> list[Unknown]:
    reading.notice(tr("{file}: skipped; it is part of an export or a backup of our own results", file=member.name))
    return []


def _read_workbook(book: workbook.Book, reading: Reading) -> list[Unknown]:
    if enteric_sheet := unfccc.sheet_of(book.sheet_names):
        unfccc.read(book.name, enteric_sheet, book.rows(enteric_sheet), reading)
        return []
    if book.author() == _OUR_NAME:
        skipped.our_own_workbook(reading, book.name)
        return []
    if book.hidden_sheets:
        skipped.hidden_sheets(reading, book.name, book.hidden_sheets)
    unknown_sheets = []
    layouts = set()
    for sheet, table in book.tables(LAYOUTS):
        if table is None:
            unknown_sheets.append(sheet)
        else:
            _read_table(table, reading)
            layouts.add(table.header.layout)
    if agreste_workbook.LAYOUT in layouts:
        with blamed_on(agreste_workbook.LAYOUT.publisher):
            agreste_workbook.refuse_unread_sheets(book.name, unknown_sheets)
    if unknown_sheets and any(layout.typed for layout in layouts):
        skipped.unknown_typed_sheets(reading, book.name, unknown_sheets)
        return []
    return [Unknown(as_str(at(book.name, f"sheet {sheet}"))) for sheet in unknown_sheets]


def _read_text(member: Member, reading: Reading) -> list[Unknown]:
    try:
        start = decoding.opening(member)
    except decoding.NotTextError as error:
        if is_named_like_a_table(member.name):  # as a failed download is
            raise
        return [Unknown(member.name, refusal=error)]
    if _our_outputs.is_an_export(member.name, start):
        return _skipped_as_ours(member, reading)
    is_json = bool(_JSON.match(start))
    if scenario.looks_like_one(start):
        scenario.read(member.name, start, reading)
    elif is_json and "DatasetCode" in start:
        reading.notice(tr("{file}: skipped; it is FAOSTAT's download catalogue", file=member.name))
    elif not is_json and (table := text.text_table(member, start, LAYOUTS)):
        _read_table(table, reading)
    else:
        for _ in member.chunks(decoding.BLOCK_BYTES):  # damage, as in a truncated archive, is an error all the same
            pass
        return [Unknown(member.name, is_json)]
    return []


def _read_table(table: TextTable, reading: Reading) -> None:
    try:
        with blamed_on(table.header.layout.publisher):
            READERS[table.header.layout](table, reading)
    except _EmptiedError:
        reading.notice(tr("{where}: skipped, as it has no row under its header", where=where(table)))
    skipped.rows_of(reading, table)
