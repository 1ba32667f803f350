"""What is said of the files, sheets and rows that are not read."""

from typing import NamedTuple

from schemas.findings import InputError
from sources.reading import Reading, listed, where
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
            f"{name}, line 1 onwards: found no known header; expected a table of Agreste, FAOSTAT or ECUS, "
            "or a file from `enteric template`"
        )
    else:
        reading.warn(
            f"{name}: skipped; it is no table of Agreste, FAOSTAT or ECUS, nor one of our templates",
            f"{name} : fichier écarté, de format non reconnu",
        )


def _json(reading: Reading, name: str, required: bool) -> None:
    if required:
        raise InputError(f"{name}, line 1: found JSON; expected a table. Export the data as CSV")
    reading.warn(
        f"{name}: skipped; it is JSON, which is not read. If it holds figures, export them as CSV",
        f"{name} : fichier JSON écarté. S'il contient des données, les exporter en CSV",
    )


def unknown_part(reading: Reading, part: Unknown) -> None:
    """Publishers ship notes and contents beside their tables, so this is only a notice."""
    reason = "it is JSON, so export its data as CSV" if part.is_json else "no known table in it"
    reading.notice(f"{part.place}: skipped; {reason}")


def unknown_typed_sheets(reading: Reading, file: str, sheets: list[str]) -> None:
    """Beside a sheet that the user typed, another may be one with mistyped headings."""
    reading.warn(
        f"{file}: sheets skipped, as they have no header that we know: {listed(sheets)}",
        f"{file} : feuilles écartées, faute d'en-tête reconnu : {listed(sheets)}",
    )


def our_own_workbook(reading: Reading, file: str) -> None:
    """Its tables have categories, years and headcounts, but they are results."""
    reading.warn(
        f"{file}: skipped; it is a workbook of results. Type your figures in a sheet from `enteric template`",
        f"{file} : classeur de résultats, écarté des entrées",
    )


def hidden_sheets(reading: Reading, file: str, sheets: list[str]) -> None:
    """A hidden sheet is most often a draft, and nobody who opens the workbook sees it."""
    reading.warn(
        f"{file}: hidden sheets skipped: {listed(sheets)}. Unhide one to have it read",
        f"{file} : feuilles masquées, donc écartées : {listed(sheets)}",
    )


def rows_of(reading: Reading, table: TextTable) -> None:
    """The rows of a table that were taken for notes, and the hidden ones that were read."""
    doubtful = table.doubtful_notes if table.header.layout.typed else []
    notes = [place for place in table.notes if place not in doubtful]
    if notes:
        reading.notice(f"{where(table)}: notes skipped at {', '.join(notes[:10])}")
    if doubtful:
        reading.warn(
            f"{table.file}, {listed(doubtful)}: skipped as a note or a total. If it is a row of figures, give each "
            "value its own cell; start a note with #",
            f"{table.file} : {len(doubtful)} ligne(s) écartée(s) comme note ou total",
        )
    if table.hidden_but_read:
        reading.warn(
            f"{table.file}, {listed(table.hidden_but_read)}: hidden, but read like any other row. "
            "Delete what should not count",
            f"{table.file} : {len(table.hidden_but_read)} ligne(s) masquée(s), lue(s) comme les autres",
        )
