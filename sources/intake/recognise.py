"""Reads one file of any kind, by its content."""

from pathlib import Path

from schemas.findings import InputError
from sources.agreste import exports as agreste_exports
from sources.agreste import workbook as agreste_workbook
from sources.faostat import layout as faostat_layout
from sources.faostat import reader as faostat
from sources.reading import Reading, where
from sources.sheets import forms, headcounts, scenario
from sources.tabular import containers, decoding, text, workbook
from sources.tabular.containers import Member, Progress
from sources.tabular.table import Layout, TextTable

READERS: dict[Layout, forms.Reader] = {
    agreste_exports.LAYOUT: agreste_exports.read,
    agreste_workbook.LAYOUT: agreste_workbook.read,
    faostat_layout.LAYOUT: faostat.read,
    faostat_layout.CODE_LIST: faostat.skip_code_list,
    headcounts.LAYOUT: headcounts.read,
    **forms.READERS,
}
LAYOUTS = list(READERS)


def read_file(path: Path, name: str, *, required: bool = True, progress: Progress = lambda _: None) -> Reading:
    """The figures, forms and findings of one file, with everything in it if it is an archive.

    A file in which nothing is recognised is an error if it is `required`, and otherwise a warning.
    """
    reading = Reading()
    unknown: list[str] = []
    problems: list[str] = []
    for member in containers.members(path, name, progress):
        try:
            unknown += _read_member(member, reading)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    if reading.layouts or reading.findings:
        for place in unknown:
            reading.notice(f"{place}: skipped; no known table in it")
    else:
        _report_unknown_file(name, required, reading)
    return reading


def _report_unknown_file(name: str, required: bool, reading: Reading) -> None:
    if required:
        raise InputError(
            f"{name}, line 1 onwards: found no known header; expected a table of Agreste, FAOSTAT or ECUS, "
            "or a file from `enteric template`"
        )
    reading.warn(
        f"{name}: skipped; it is no table of Agreste, FAOSTAT or ECUS, nor one of our templates",
        f"{name} : fichier écarté, de format non reconnu",
    )


def _read_member(member: Member, reading: Reading) -> list[str]:
    """Returns the places where nothing was recognised, as do the two functions below."""
    if member.kind == "document":
        reading.notice(f"{member.name}: skipped; it is a document or a picture, not a table")
        return []
    if member.kind == "workbook":
        return _read_workbook(workbook.Book(member), reading)
    return _read_text(member, reading)


def _read_workbook(book: workbook.Book, reading: Reading) -> list[str]:
    unknown = []
    for sheet, table in book.tables(LAYOUTS):
        if table is None:
            unknown.append(f"{book.name}, sheet {sheet}")
        else:
            _read_table(table, reading)
    return unknown


def _read_text(member: Member, reading: Reading) -> list[str]:
    start = decoding.opening(member)
    if scenario.looks_like_one(start):
        scenario.read(member.name, start, reading)
    elif start.lstrip().startswith("{") and "DatasetCode" in start:
        reading.notice(f"{member.name}: skipped; it is FAOSTAT's download catalogue")
    elif table := text.text_table(member, start, LAYOUTS):
        _read_table(table, reading)
    else:
        for _ in member.chunks(decoding.BLOCK_BYTES):  # damage, as in a truncated archive, is an error all the same
            pass
        return [member.name]
    return []


def _read_table(table: TextTable, reading: Reading) -> None:
    READERS[table.header.layout](table, reading)
    if table.notes:
        reading.notice(f"{where(table)}: notes skipped at {', '.join(table.notes[:10])}")
