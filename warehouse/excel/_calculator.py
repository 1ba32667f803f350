"""The calculator: one year's national inventory as live formulas. Each formula also stores its result.

XlsxWriter writes it, as openpyxl cannot store a result.
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd
import xlsxwriter
from xlsxwriter.utility import quote_sheetname, xl_rowcol_to_cell

from schemas import codes, totals
from schemas._messages import Text, Words, as_text, fill, tr
from schemas._phrases import label_of
from schemas.columns import CH4_T, FACTOR, HEADCOUNT
from schemas.findings import printable
from schemas.inventory import FACTOR_RULE, HEADCOUNT_RULE, YEARLY
from warehouse.edition import Edition, records
from warehouse.excel import styles
from warehouse.wording import _citations, groups, result, tables

BASE_YEAR = 2007
INPUT_FILL, INPUT_INK = "FFF4C2", "0033CC"
_LOOKS: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14, "font_color": f"#{styles.BLUE}"},
    "header": {"bold": True, "font_color": "white", "bg_color": f"#{styles.BLUE}", "text_wrap": True},
    "prose": {"text_wrap": True, "valign": "top"},
    "input": {"bg_color": f"#{INPUT_FILL}", "font_color": f"#{INPUT_INK}", "border": 1, "border_color": "#BFBFBF"},
    "total": {"bold": True, "bg_color": f"#{styles.PALE}"},
    "name": {"font_color": f"#{styles.GREY}", "font_size": 9, "indent": 1},
    "body": {},
}


class Figure(NamedTuple):
    """A number to write: a named cell of the method, or else a formula or a value of its own."""

    name: str | None = None
    decimals: int = 0
    is_input: bool = False
    formula: str | None = None
    value: float = float("nan")


Content = Words | Figure | None


class _Sheet:
    """Writes one sheet from the top down."""

    def __init__(self, book: "_Book", name: Text, title: Text, widths: Sequence[float]) -> None:
        self.book, self.sheet, self.row = book, book.workbook.add_worksheet(book.words(name)), 0
        self.widths = widths
        for column, width in enumerate(widths):
            self.sheet.set_column(column, column, width)
        self.sheet.hide_gridlines(2)
        self.sheet.set_paper(9)
        self.sheet.fit_to_pages(1, 0)
        self.line([title], "title")

    def line(self, contents: Sequence[Content], look: str = "body") -> None:
        for column, content in enumerate(contents):
            if isinstance(content, Figure):
                self._figure(column, content, look)
            else:
                self.sheet.write_string(self.row, column, self.book.words(content or ""), self.book.format(look))
        self.row += 1

    def header(self, *headings: Words | None) -> None:
        self.row += 1
        self.sheet.set_row(self.row, 46)
        self.line(headings, "header")

    def paragraph(self, text: Text) -> None:
        lines = len(self.book.words(text)) // int(self.widths[0]) + 1
        self.sheet.set_row(self.row, 15 * lines + 6)
        self.line([text], "prose")

    def named(self, label: Words, figure: Figure, *others: Content, look: str = "body") -> None:
        """A figure, then the name by which formulas call it."""
        self.line([label, figure, *others], look)
        self.sheet.write_string(self.row - 1, len(self.widths) - 1, figure.name, self.book.format("name"))

    def _figure(self, column: int, figure: Figure, look: str) -> None:
        formula, value = figure.formula, figure.value
        if figure.name:
            if figure.name not in self.book.cells:
                return
            formula, value = self.book.cells[figure.name]
            address = xl_rowcol_to_cell(self.row, column, row_abs=True, col_abs=True)
            self.book.workbook.define_name(figure.name, f"={quote_sheetname(self.sheet.name)}!{address}")
        if pd.notna(formula):
            stored = "#DIV/0!" if pd.isna(value) else value
            self.sheet.write_formula(self.row, column, formula, self.book.format(look, figure.decimals), stored)
            return
        shown = self.book.format("input" if figure.is_input else look, figure.decimals)
        self.sheet.write(self.row, column, None if pd.isna(value) else value, shown)
        if figure.is_input:  # text, such as a number typed with spaces, would break the formulas
            self.sheet.data_validation(*[self.row, column] * 2, {"validate": "decimal", "criteria": ">=", "value": 0})


class _Book:
    def __init__(self, workbook: xlsxwriter.Workbook, edition: Edition, cells: pd.DataFrame) -> None:
        self.workbook, self.edition = workbook, edition
        self.cells = {row.Index: (row.formula, row.value) for row in cells.itertuples()}
        self.format = cache(self._format)

    def words(self, words: Words) -> str:
        return printable(as_text(words).to(self.edition.language))

    def _format(self, look: str, decimals: int | None = None) -> Any:
        digits = {} if decimals is None else {"num_format": "#,##0" + ("." + "0" * decimals if decimals else "")}
        return self.workbook.add_format(_LOOKS[look] | digits)


def write(path: Path, edition: Edition, cells: pd.DataFrame) -> None:
    """`cells` has the `formula` and the `value` of each named cell."""
    with xlsxwriter.Workbook(path, {"in_memory": True}) as workbook:
        book = _Book(workbook, edition, cells)
        title = tr("Calculator of enteric methane, {place}", place=result.place_and_year(edition))
        workbook.set_properties({"title": book.words(title), "author": "enteric-inventory"})
        _result(book, title)
        _statistics(book)
        _factors(book)
        _calculation(book)
        for number in YEARLY:
            _table(book, number)


def _result(book: _Book, title: Text) -> None:
    edition = book.edition
    published_t, recalculated_t = edition.total["ch4_t"], book.cells["total_ch4_t"][1]
    sheet = _Sheet(book, tr("Result"), title, [80, 16, 16])
    sheet.paragraph(
        tr(
            "Change a yellow cell on the next two sheets, and every table follows. This is a tool to try things "
            "with: the figures to quote are those of the inventory's workbook."
        )
    )
    sheet.header(tr("Result"), None, tr("Name of the cell"))
    sheet.named(tr("Methane, as recalculated here (t)"), Figure("total_ch4_t"), look="total")
    sheet.line([tr("Methane, as published (t)"), Figure(value=published_t)])
    gap = Figure(formula=f"=ROUND(total_ch4_t-B{sheet.row},3)", value=round(recalculated_t - published_t, 3))
    sheet.line([tr("Change (t)"), gap])
    potential = tr("Global warming potential of methane (published with {set})", set=edition.total["gwp_set"])
    sheet.named(potential, Figure("gwp_ch4", 1, is_input=True))
    sheet.named(tr("CO₂-equivalent, with that potential (t)"), Figure("total_co2e_t"))
    sheet.row += 1
    sheet.paragraph(_citations.scope_and_source(edition))
    sheet.paragraph(tr("Release {stamp}", stamp=result.stamp(edition)))


def _statistics(book: _Book) -> None:
    year = book.edition.year
    sheet = _Sheet(book, tr("Statistics"), tr("The statistics of {year}", year=year), [62, 16, 16, 18])
    base = None if year == BASE_YEAR else tr("{year}, the base of the indexes", year=BASE_YEAR)
    sheet.header(tr("Livestock (head)"), str(year), base, tr("Name of the cell"))
    for row in codes.saa_codes().itertuples():
        figures = Figure(f"saa_{row.Index}", is_input=True), Figure(f"saa_{row.Index}_{BASE_YEAR}")
        sheet.named(label_of(row), *figures, look="body" if pd.isna(row.sum_of) else "total")
    sheet.named(tr("All equines (ECUS)"), Figure("equines_total", is_input=True))
    sheet.header(tr("Milk"), str(year), None, tr("Name of the cell"))
    sheet.named(tr("Final production of cow's milk (hl)"), Figure("cow_milk_hl", is_input=True))
    sheet.named(tr("Milk per cow (kg)"), Figure("cow_yield_kg"))
    sheet.named(tr("Final production of goat's milk (hl)"), Figure("goat_milk_hl", is_input=True))
    sheet.named(tr("Milk per goat (kg)"), Figure("goat_yield_kg"))
    if any(pd.isna(book.cells[name][1]) for name in ("cow_milk_hl", "goat_milk_hl")):
        sheet.paragraph(tr("Where a production is empty, the yield is the inventory's estimate."))


def _factors(book: _Book) -> None:
    sheet = _Sheet(book, tr("Factors"), tr("Emission factors"), [62, 18, 24, 40])
    sheet.header(tr("Category"), FACTOR.heading, FACTOR_RULE.heading, tr("Name of the cell"))
    for row in records(book.edition.of_year("emissions"), ["category_id", "label_en", "label_fr", "ef_rule"]):
        factor = Figure(f"factor_{row.category_id}", 2, is_input=True)
        sheet.named(label_of(row), factor, FACTOR_RULE.choices[row.ef_rule])
    sheet.sheet.freeze_panes(3, 0)


def _calculation(book: _Book) -> None:
    title = tr("From the statistics to the methane of each category")
    sheet = _Sheet(book, tr("Calculation"), title, [62, 32, 14, 14, 12, 14, 14])
    steps = tr("Headcount in the paper"), tr("Moved by its own key"), tr("Share of equines")
    sheet.header(tr("Category"), HEADCOUNT_RULE.heading, *steps, HEADCOUNT.heading, CH4_T.heading)
    for row in records(book.edition.of_year("emissions"), ["category_id", "headcount_rule"]):
        name, rule = row.category_id, HEADCOUNT_RULE.choices[row.headcount_rule]
        figures = Figure(f"paper_{name}"), Figure(f"moved_{name}"), Figure(f"share_{name}", 4)
        sheet.line([groups.category_labels()[name], rule, *figures, Figure(f"heads_{name}"), Figure(f"ch4_{name}")])
    sheet.header(tr("Pools of growing cattle and bulls"), None, HEADCOUNT.heading, tr("Scale of their categories"))
    for position in range(1, sum(name.endswith("_scale") for name in book.cells) + 1):
        pool = Figure(f"pool_{position}"), Figure(f"pool_{position}_scale", 4)
        sheet.line([fill(tr("Pool {number}"), number=position), None, *pool])
    sheet.header(tr("Totals"), None, None, None, FACTOR.heading, HEADCOUNT.heading, CH4_T.heading)
    labels = {
        row.row_id: label_of(row)
        for table in reversed(YEARLY.values())
        for row in records(book.edition.of_year(table.name), ["row_id", "label_en", "label_fr"])
    }
    for name, label_en in totals.rows()["label_en"].items():
        figures = Figure(f"factor_{name}", 1), Figure(f"heads_{name}"), Figure(f"ch4_{name}")
        sheet.line([labels.get(name, label_en), None, None, None, *figures])
    sheet.sheet.freeze_panes(3, 0)


def _table(book: _Book, number: int) -> None:
    rows, columns = records(book.edition.of_year(YEARLY[number].name)), tables.figure_columns(number)
    title = tables.title(number, result.place_and_year(book.edition))
    sheet = _Sheet(book, tables.name(number), title, [62, *[16] * len(columns)])
    sheet.header(tr("Category"), *(column.heading for column in columns))
    for row in rows:
        formulas = {
            "headcount_thousands": f"=heads_{row.row_id}/1000",
            "ef_kg_ch4_per_head": f"=factor_{row.row_id}",
            "ch4_t": f"=ch4_{row.row_id}",
            "share_pct": f"=100*ch4_{row.row_id}/ch4_{rows[-1].row_id}",
        }
        figures = [
            Figure(decimals=column.decimals, formula=formulas.get(column.name), value=getattr(row, column.name))
            for column in columns
        ]
        sheet.line([label_of(row), *figures], "total" if tables.is_bold(number, row.row_id) else "body")
    if number in tables.FOOTNOTES:
        sheet.row += 1
        sheet.paragraph(tables.FOOTNOTES[number])
