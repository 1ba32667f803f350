"""Starting points for the files that users fill in."""

import io
from pathlib import Path

import pandas as pd

from methods import parameters
from schemas.findings import InputError
from sources import bundled

FOLDER = bundled.FOLDER.with_name("templates")


def _text(kind: str) -> str:
    if kind == "ecus":
        rows = bundled.figures().query("publisher == 'ecus'").astype({"value": int})
        names = {"year": "year", "item_code": "category", "value": "headcount", "flag": "source"}
        rows = rows[list(names)].rename(columns=names)
    elif kind == "reported":
        rows = bundled.reported()[["series", "year", "ch4_kt"]]
        rows = rows[rows["series"] == rows["series"].max()]
    elif kind == "ration":
        rows = parameters.rows("dairy_carbon_systems")
    else:
        return next(FOLDER.glob(f"{kind}.*")).read_text(encoding="utf-8")
    return rows.to_csv(index=False, lineterminator="\n")


def write(kind: str, path: Path, force: bool = False) -> Path:
    """A workbook if `path` ends in .xlsx. CSV gets a byte-order mark, without which Excel garbles accents."""
    if path.is_dir():
        path /= f"{kind}.{'toml' if kind == 'scenario' else 'csv'}"
    if path.exists() and not force:
        raise InputError(f"{path}: already exists; give another path, or --force to replace it")
    is_workbook = path.suffix.lower() == ".xlsx"
    if is_workbook and kind == "scenario":
        raise InputError(f"{path}: a scenario is a text file; expected a name that ends in .toml")
    path.parent.mkdir(parents=True, exist_ok=True)
    if is_workbook:
        with pd.ExcelWriter(path, engine="openpyxl") as book:
            rows = pd.read_csv(io.StringIO(_text(kind)))
            rows.to_excel(book, sheet_name=kind, index=False, freeze_panes=(1, 0))
            for cells in book.sheets[kind].columns:
                width = max(len(str(cell.value)) for cell in cells) + 2
                book.sheets[kind].column_dimensions[cells[0].column_letter].width = width
    else:
        path.write_text(_text(kind), encoding="utf-8" if kind == "scenario" else "utf-8-sig")
    return path
