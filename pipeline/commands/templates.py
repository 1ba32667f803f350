"""Starting points for the files that users fill in."""

import io
from pathlib import Path

import pandas as pd

from methods import parameters
from pipeline.commands import headcounts_template
from schemas._messages import tr
from schemas.findings import InputError
from sources import bundled
from sources.unfccc import submissions

FOLDER = bundled.FOLDER.with_name("templates")


def write(kind: str, path: Path, force: bool = False, out: Path | None = None) -> Path:
    """Writes a template, as a workbook if `path` ends in .xlsx, and returns where.

    The headcounts sheet shows the latest year of the output folder `out`, or else of the bundled figures.
    """
    is_scenario = kind == "scenario"
    if path.is_dir():
        path /= f"{kind}.toml" if is_scenario else f"{kind}.csv"
    is_workbook = path.suffix.lower() == ".xlsx"
    if path.exists() and not force:
        raise InputError(tr("{path}: already exists; give another path, or --force to replace it", path=path))
    if is_workbook and is_scenario:
        raise InputError(tr("{path}: a scenario is a text file; expected a name that ends in .toml", path=path))

    text = _text(kind, out)
    path.parent.mkdir(parents=True, exist_ok=True)
    if is_workbook:
        _write_workbook(path, kind, pd.read_csv(io.StringIO(text)))
    else:
        # Without a byte-order mark, Excel garbles the accents of a CSV file.
        path.write_text(text, encoding="utf-8" if is_scenario else "utf-8-sig")
    return path


def _text(kind: str, out: Path | None) -> str:
    from_our_figures = {
        "ecus": _ecus_rows,
        "reported": submissions.template,
        "ration": _rations,
        "headcounts": lambda: headcounts_template.rows(out),
    }
    if kind in from_our_figures:
        return from_our_figures[kind]().to_csv(index=False, lineterminator="\n")
    return next(FOLDER.glob(f"{kind}.*")).read_text(encoding="utf-8")


def _ecus_rows() -> pd.DataFrame:
    rows = bundled.figures().query("publisher == 'ecus'").astype({"value": int})
    headings = {"year": "year", "item_code": "category", "value": "headcount", "flag": "source"}
    return rows[list(headings)].rename(columns=headings)


def _rations() -> pd.DataFrame:
    return parameters.rows("dairy_carbon_systems")


def _write_workbook(path: Path, sheet_name: str, rows: pd.DataFrame) -> None:
    with pd.ExcelWriter(path, engine="openpyxl") as book:
        rows.to_excel(book, sheet_name=sheet_name, index=False, freeze_panes=(1, 0))
        sheet = book.sheets[sheet_name]
        for cells in sheet.columns:
            longest = max(len(str(cell.value)) for cell in cells)
            sheet.column_dimensions[cells[0].column_letter].width = longest + 4
            if cells[0].value in ("headcount", "replaces") or cells[0].value.startswith("compare_with"):
                for cell in cells[1:]:
                    cell.number_format = "#,##0"  # with its thousands apart, a lost zero is easier to see
