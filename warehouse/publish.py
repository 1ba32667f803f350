"""Writes the files of one release into a folder."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from schemas.findings import Language
from schemas.table import Tables
from warehouse import database
from warehouse.edition import AreaTables, Edition
from warehouse.excel import books, companion_book, world_book
from warehouse.report import document


def write_files(
    folder: Path, release: str, *, tables: Tables, year: int, language: Language, areas: Sequence[AreaTables]
) -> None:
    """The warehouse and the workbooks. Those of an earlier `year` go beside the latest year's."""
    database.write(folder / database.FILE, tables)
    edition = Edition(tables, year, language, release)
    latest = replace(edition, year=int(tables["emissions"]["year"].max()))
    years = [edition] if latest.year == year else [edition, latest]
    workbooks = {
        "published-2007": books.published(edition),
        **{f"inventory-{shown.year}": books.yearly(shown) for shown in years},
        **{f"companions-{shown.year}": companion_book.companions(shown) for shown in years},
        **{f"inventory-{area.year}-{area.level}-{area.code}": books.local(edition, area) for area in areas},
    }
    if world_book.is_wanted(tables):
        workbooks["world"] = world_book.world(edition)
    (folder / "excel").mkdir()
    for name, workbook in workbooks.items():
        workbook.save(folder / "excel" / f"{name}.xlsx")
    for shown in years:
        document.write(folder, shown)
