"""A template as a workbook. That of the headcounts also shows, as the user types, the change on the year before."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.worksheet import Worksheet

Limits = tuple[float, float] | None  # of an item's usual change, in %
WIDEST_COLUMN = 60
BOLD = Font(name="Calibri", size=11, bold=True)
TO_TYPE = PatternFill("solid", start_color="FFF8DC")
UNUSUAL = {"font": Font(color="9C0006", bold=True), "fill": PatternFill(bgColor="FFC7CE")}


def write(path: Path, sheet_name: str, rows: pd.DataFrame, usual_changes: Sequence[Limits] = ()) -> None:
    """With `usual_changes`, one for each row, the sheet gains the column `change`."""
    if usual_changes:
        rows = rows.copy()
        rows.insert(rows.columns.get_loc("headcount") + 1, "change", None)
    with pd.ExcelWriter(path, engine="openpyxl") as book:
        rows.to_excel(book, sheet_name=sheet_name, index=False, freeze_panes=(1, 0))
        sheet = book.sheets[sheet_name]
        _format_columns(sheet)
        if usual_changes:
            _show_changes(sheet, usual_changes)
        sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
        sheet.sheet_properties.pageSetUpPr.fitToPage = True


def _format_columns(sheet: Worksheet) -> None:
    for heading, *cells in sheet.columns:
        longest = max(len(str(cell.value)) for cell in (heading, *cells))
        sheet.column_dimensions[heading.column_letter].width = min(longest + 5, WIDEST_COLUMN)
        heading.font = BOLD
        for cell in cells:
            if heading.value == "year":
                cell.alignment = Alignment(horizontal="left")
            if heading.value == "label":
                cell.alignment = Alignment(wrap_text=True)
            if cell.data_type == "f":  # a source that the user once typed stays text
                cell.data_type = "s"
            if heading.value in ("headcount", "replaces") or heading.value.startswith("compare_with"):
                cell.number_format = "#,##0"  # with its thousands apart, a lost zero is easier to see


def _show_changes(sheet: Worksheet, usual_changes: Sequence[Limits]) -> None:
    letters = {cell.value.partition("_")[0]: cell.column_letter for cell in sheet[1]}
    for number, limits in enumerate(usual_changes, 2):
        label, enough, before, typed, change = (
            f"{letters[name]}{number}" for name in ("label", "enough", "compare", "headcount", "change")
        )
        sheet[change] = f'=IF(AND(ISNUMBER({typed}),N({before})>0),{typed}/{before}-1,"")'
        sheet[change].number_format = "+0.0%;-0.0%;0.0%"
        if sheet[enough].value:
            sheet[label].font, sheet[typed].fill = BOLD, TO_TYPE
        if limits:
            low, high = (percent / 100 for percent in limits)
            is_unusual = f"AND(ISNUMBER({change}),OR({change}<{low:.4f},{change}>{high:.4f}))"
            sheet.conditional_formatting.add(change, FormulaRule([is_unusual], **UNUSUAL))
