"""Writes the files of one release into a folder."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from pathlib import Path

import pandas as pd
from openpyxl import Workbook

from schemas.findings import Language
from schemas.table import Tables
from warehouse import database
from warehouse._current_format import about_release
from warehouse.edition import AreaTables, Edition
from warehouse.excel import _calculator, books, companion_book, world_book
from warehouse.report import document

_Cells = Callable[[int], pd.DataFrame]


def _workbooks(editions: Sequence[Edition], areas: Sequence[AreaTables]) -> Iterator[tuple[str, Workbook]]:
    """Each workbook with the name of its file, made one at a time. The first edition is the one that was asked for."""
    asked = editions[0]
    yield "published-2007", books.published(asked)
    for edition in editions:
        yield f"inventory-{edition.year}", books.yearly(edition)
        yield f"companions-{edition.year}", companion_book.companions(edition)
    for area in areas:
        yield f"inventory-{area.year}-{area.level}-{area.code}", books.local(asked, area)
    if world_book.is_wanted(asked.tables):
        yield "world", world_book.world(asked)


def _write_documents(folder: Path, asked: Edition, areas: Sequence[AreaTables], named_cells: _Cells | None) -> None:
    latest_year = int(asked.tables["emissions"]["year"].max())
    editions = [asked] if asked.year == latest_year else [asked, replace(asked, year=latest_year)]
    (folder / "excel").mkdir()
    for name, workbook in _workbooks(editions, areas):
        workbook.save(folder / "excel" / f"{name}.xlsx")
    for edition in editions:
        document.write(folder, edition)
        if named_cells:
            _calculator.write(folder / "excel" / f"calculator-{edition.year}.xlsx", edition, named_cells(edition.year))


def write_files(
    folder: Path,
    release: str,
    *,
    tables: Tables,
    year: int,
    language: Language,
    areas: Sequence[AreaTables],
    named_cells: _Cells | None = None,
) -> None:
    """The warehouse, the workbooks and the report. Those of an earlier `year` go beside the latest year's.

    `named_cells` gives the cells of a year's calculator; without it there is none.
    """
    with database.being_written(folder / database.FILE, tables | {"about": about_release(tables["about"], release)}):
        _write_documents(folder, Edition(tables, year, language, release), areas, named_cells)
