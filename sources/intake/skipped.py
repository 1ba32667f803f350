"""What is said of the files, sheets and rows that are not read."""

from typing import NamedTuple

from schemas._messages import join, tr, tr_plural
from schemas._phrases import first_few, place_in_words
from schemas.findings import InputError, Text
from sources.reading import Reading, where
from sources.tabular.table import TextTable


class Unknown(NamedTuple):
    """A file, or a member or sheet of one, in which nothing was recognised."""

    place: str
    is_json: bool = False
    refusal: InputError | None = None  # why it can be no table at all


def unknown_file(reading: Reading, name: str, parts: list[Unknown], required: bool) -> None:
    """An error if the file is `required`, and otherwise a warning."""
    refusals = [part.refusal for part in parts if part.refusal]
    if any(part.is_json for part in parts):
        _json(reading, name, required)
    elif required and refusals:
        raise refusals[0]
    elif required:
        raise InputError(
            tr(
                "{file}, line 1 onwards: found no known header; expected a table of Agreste, FAOSTAT or ECUS, or a "
                "file from `enteric template`",
                file=name,
            )
        )
    else:
        reading.warn(
            tr("{file}: skipped; it is no table of Agreste, FAOSTAT or ECUS, nor one of our templates", file=name)
        )


def _json(reading: Reading, name: str, required: bool) -> None:
    if required:
        raise InputError(tr("{file}, line 1: found JSON; expected a table. Export the data as CSV", file=name))
    reading.warn(
        tr("{file}: skipped; it is JSON, which is not read. If it holds figures, export them as CSV", file=name)
    )


def unknown_part(reading: Reading, part: Unknown) -> None:
    """Publishers ship notes and contents beside their tables, so this is only a notice."""
    if part.is_json:
        reading.notice(tr("{where}: skipped; it is JSON, so export its data as CSV", where=part.place))
    else:
        reading.notice(tr("{where}: skipped; no known table in it", where=part.place))


def unknown_typed_sheets(reading: Reading, file: str, sheets: list[str]) -> None:
    """Beside a sheet that the user typed, another may be one with mistyped headings."""
    message = tr_plural(
        "{file}: sheet skipped, as it has no header that we know: {names}",
        "{file}: sheets skipped, as they have no header that we know: {names}",
        len(sheets),
        file=file,
        names=first_few(sheets),
    )
    reading.warn(message)


def our_own_workbook(reading: Reading, file: str) -> None:
    """Its tables have categories, years and headcounts, but they are results."""
    reading.warn(
        tr(
            "{file}: skipped; it is a workbook of results. Type your figures in a sheet from `enteric template`",
            file=file,
        )
    )


def hidden_sheets(reading: Reading, file: str, sheets: list[str]) -> None:
    """A hidden sheet is most often a draft, and nobody who opens the workbook sees it."""
    message = tr_plural(
        "{file}: hidden sheet skipped: {names}. Unhide it to have it read",
        "{file}: hidden sheets skipped: {names}. Unhide one to have it read",
        len(sheets),
        file=file,
        names=first_few(sheets),
    )
    reading.warn(message)


def rows_of(reading: Reading, table: TextTable) -> None:
    """The rows of a table that were taken for notes, and the hidden ones that were read."""
    doubtful = table.doubtful_notes if table.header.layout.typed else []
    if notes := [place for place in table.notes if place not in doubtful]:
        places = first_few(map(place_in_words, notes))
        reading.notice(
            tr_plural(
                "{where}: note skipped at {places}",
                "{where}: notes skipped at {places}",
                len(notes),
                where=where(table),
                places=places,
            )
        )
    if doubtful:
        message = tr_plural(
            "{where}: skipped as a note or a total. If it is a row of figures, give each value its own cell; start a "
            "note with #",
            "{where}: skipped as notes or totals. If they are rows of figures, give each value its own cell; start a "
            "note with #",
            len(doubtful),
            where=_rows_at(table, doubtful),
        )
        reading.warn(message)
    if hidden := table.hidden_but_read:
        message = tr_plural(
            "{where}: hidden, but read like any other row. Delete what should not count",
            "{where}: hidden, but read like any other rows. Delete what should not count",
            len(hidden),
            where=_rows_at(table, hidden),
        )
        reading.warn(message)
    if struck := table._struck_but_read:
        message = tr_plural(
            "{where}: struck through, but read like any other row. Delete what should not count",
            "{where}: struck through, but read like any other rows. Delete what should not count",
            len(struck),
            where=_rows_at(table, struck),
        )
        reading.warn(message)


def _rows_at(table: TextTable, places: list[str]) -> Text:
    return join([table.file, first_few(map(place_in_words, places))], ", ")
