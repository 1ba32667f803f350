"""Writes the files of one release into a folder."""

from collections.abc import Sequence
from pathlib import Path

from schemas import codes
from schemas.findings import Language
from schemas.table import Tables
from warehouse import database
from warehouse.excel import books
from warehouse.excel.edition import AreaTables, Edition


def write_files(
    folder: Path, release: str, *, tables: Tables, year: int, language: Language, areas: Sequence[AreaTables]
) -> None:
    database.write(folder / database.FILE, tables)
    edition = Edition(tables, year, language, release)
    workbooks = {
        "published-2007": books.published(edition),
        f"inventory-{year}": books.yearly(edition),
        f"companions-{year}": books.companions(edition),
        **{f"inventory-{area.year}-{area.level}-{area.code}": books.local(edition, area) for area in areas},
    }
    if (tables["world_emissions"]["area_code"] != codes.FRANCE).any():
        workbooks["world"] = books.world(edition)
    (folder / "excel").mkdir()
    for name, workbook in workbooks.items():
        workbook.save(folder / "excel" / f"{name}.xlsx")
