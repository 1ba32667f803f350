"""The appearance of a sheet of a binary .xls workbook, which xlrd reads and calamine does not."""

import io

import xlrd

from sources.tabular.appearance import Appearance, Merge, is_percentage
from sources.tabular.cells import as_error


def appearance(content: bytes, sheet_name: str) -> Appearance:
    """What the sheet shows beyond its values. In this format a formula always has a result, if only an empty one."""
    book = xlrd.open_workbook(
        file_contents=content,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        ignore_workbook_corruption=True,  # calamine has read it
        logfile=io.StringIO(),
    )
    sheet = book.sheet_by_name(sheet_name)
    percent_formats = {key for key, found in book.format_map.items() if is_percentage(found.format_str or "")}
    percent_styles = {style.xf_index for style in book.xf_list if style.format_key in percent_formats}
    struck_styles = {style.xf_index for style in book.xf_list if book.font_list[style.font_index].struck_out}

    found = Appearance()
    found.merges = [Merge(range(top, end), range(left, right)) for top, end, left, right in sheet.merged_cells]
    found.hidden_rows = [range(row, row + 1) for row, details in sheet.rowinfo_map.items() if details.hidden]
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_TEXT) and sheet.cell_xf_index(row, column) in struck_styles:
                found._struck_rows.add(row)
            if kind == xlrd.XL_CELL_ERROR:
                found.errors[row, column] = as_error(xlrd.error_text_from_code.get(sheet.cell_value(row, column), ""))
            elif kind == xlrd.XL_CELL_NUMBER and sheet.cell_xf_index(row, column) in percent_styles:
                found.percentages.add((row, column))
    return found
