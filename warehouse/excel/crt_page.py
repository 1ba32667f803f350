"""Table 3.A in the layout of the UNFCCC's form, so that its cells can be copied across."""

from typing import Any

import pandas as pd

from schemas._messages import fill, tr
from schemas._phrases import label_of
from schemas.analysis import CRT_TABLE_3A, CRT_VALUES
from schemas.findings import Text
from schemas.official import CRT_INDICATORS
from schemas.table import Column, amount, text
from warehouse.edition import Edition, records
from warehouse.excel.page import Block, Footnote, Grid, Heading, Page

WIDTHS = (24, 25, 16, 17, 13, 19, 13, 13, 13)
WHOLE_SECTOR, CATTLE = "3.A", "3.A.1"
_SPELT_OUT = ("3.A.2", "3.A.3")  # the form has sheep and swine three times: a sum, a sum of "other", and the animal
_ONLY_FOR_ANIMALS = ("gross_energy_mj_per_head_day", "ym_pct")  # on its rows of sums, the form greys these cells
_UNITS = {"kg/day": tr("(kg/day)"), "h/day": tr("(h/day)")}
_NOTES = (
    tr(
        "NE: not estimated. NA: not applicable; the method works from metabolisable energy, not gross energy, and "
        "counts no work apart. NO: not occurring. IE: included elsewhere. Cells that the form greys out are empty."
    ),
    tr(
        "Populations are animals present in metropolitan France, so implied factors differ from those of tables 1 to "
        "7, which count some animals produced. Mules and asses are the paper's ponies and donkeys; the ponies of "
        "ECUS are among the horses."
    ),
    tr(
        "Weights and the grazing season are those that the paper's equations assume, not measurements of the year. "
        "Milk is averaged over all animals of the class and 365 days. That of dairy cows and goats is the year's; "
        "that of suckler cows and dairy ewes is the paper's, and it gives none for suckler ewes."
    ),
)


def crt(edition: Edition) -> Page:
    """The form's rows in its order, then its block of additional information."""
    blocks: list[Block] = [_form(edition), *_additional_information(edition), *map(Footnote, _NOTES)]
    title = tr("UNFCCC table 3.A, enteric fermentation, {y}", y=edition.year)
    return Page(tr("CRT 3.A"), title, blocks, one_page=True, widths=WIDTHS)


def _form(edition: Edition) -> Grid:
    """The whole sector is no row of the form, so it comes last, under the cells to copy."""
    rows = sorted(records(edition.of_year("crt_table_3a")), key=lambda row: row.crt_code == WHOLE_SECTOR)
    lines = [line for row in rows for line in _lines(row)]
    columns = [CRT_TABLE_3A["crt_code"], text("label", "", tr("Category")), *CRT_VALUES]
    return Grid(columns, pd.DataFrame(lines, dtype=object), [line["is_bold"] for line in lines])


def _lines(row: Any) -> list[dict[str, Any]]:
    """The lines of the form for one row of `crt_table_3a`."""
    figures = {column.name: _value_or_key(row, column) for column in CRT_VALUES}
    animal = {"crt_code": row.crt_code, "label": label_of(row), "is_bold": False, **figures}
    a_sum = animal | dict.fromkeys(_ONLY_FOR_ANIMALS) | {"is_bold": row.crt_code.count(".") <= 2}
    if row.crt_code == CATTLE:
        return [a_sum, {"label": tr("Option A:"), "is_bold": False}]
    if row.crt_code in _SPELT_OUT:
        other = {"crt_code": f"{row.crt_code}.a", "label": tr("Other (please specify)")}
        return [a_sum, a_sum | other | {"is_bold": False}, animal | {"crt_code": None}]
    return [a_sum if row.is_total else animal]


def _additional_information(edition: Edition) -> list[Block]:
    """As in the form, an indicator a row and an animal a column."""
    animals = records(edition.of_year("crt_table_3a_additional"))
    if not animals:
        return []
    columns = [text("indicator", "", tr("Indicator")), text("unit", "", tr("Unit"))]
    cells = {
        "indicator": [indicator.heading for indicator in CRT_INDICATORS],
        "unit": [_UNITS.get(i.unit, f"({i.unit})") if i.unit else None for i in CRT_INDICATORS],
    }
    for animal in animals:
        columns.append(amount(animal.crt_code, "", "", animal.label_en, animal.label_fr, decimals=1))
        cells[animal.crt_code] = [_value_or_key(animal, indicator) for indicator in CRT_INDICATORS]
    heading = Heading(tr("Additional information"))
    pattern = tr("{animals}: the paper gives the weight of the mothers alone, {kg:.0f} kg, and not that of the class.")
    weighed = [animal for animal in animals if pd.notna(animal.mothers_weight_kg)]
    notes = [Footnote(fill(pattern, animals=label_of(animal), kg=animal.mothers_weight_kg)) for animal in weighed]
    return [heading, Grid(columns, pd.DataFrame(cells, dtype=object)), *notes]


def _value_or_key(row: Any, column: Column) -> Any:
    value = getattr(row, column.name)
    if pd.isna(value):
        return getattr(row, f"{column.name}_key")
    return Text(value, getattr(row, f"{column.name}_fr")) if isinstance(value, str) else value
