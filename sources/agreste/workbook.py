"""The current SAA workbook: a sheet per table, a column per year. Written from a description of it."""

import re
from typing import NamedTuple

import pandas as pd

from schemas import codes
from sources.agreste import common as agreste
from sources.agreste import titles
from sources.reading import Reading, where
from sources.tabular.cells import code, decode
from sources.tabular.table import Layout, TextTable
from sources.tabular.words import Vocabulary, fold

# Agreste's columns.
REGION = "LIB_REG2"
DEPARTEMENT = "LIB_DEP"
CATEGORY = "LIB_SAA"

# Agreste's codes.
SHEETS = {"EFA": "livestock", "EQU": "equines", "LAI": "milk"}
FINAL_PRODUCTION = {"5": "cow", "10": "goat", "15": "ewe"}
OVERSEAS_TOTAL = "97"

MEASURES = {"livestock": "headcount", "equines": "headcount_on_farms", "milk": "milk_hl"}

_HEADINGS = Vocabulary(
    {REGION: "LIB_REG2|LIB_REG", DEPARTEMENT: "LIB_DEP", CATEGORY: "LIB_SAA|LIB_CODE", "flag": "STATUT_QUALITE"}
)


def _field(heading: str) -> str | None:
    yearly = re.fullmatch(r"(?:eff|lait) ?((?:19|20)\d\d)", fold(heading))
    return f"value:{yearly[1]}" if yearly else _HEADINGS.get(heading)


LAYOUT = Layout("Agreste's SAA workbook", _field, (REGION, CATEGORY))


class _Label(NamedTuple):
    code: str
    name: str


def _label(cell: str) -> _Label:
    """'077 - Seine-et-Marne' gives its code and its folded name."""
    coded = re.match(r"(\d+[AB]?)\b\W*(.*)", cell, re.IGNORECASE)
    return _Label(coded[1], fold(coded[2])) if coded else _Label("", fold(cell))


def read(table: TextTable, reading: Reading) -> None:
    """Add one sheet's livestock or equines (heads) or milk (hl) to `reading`; skip any other sheet."""
    frame = table.read() if _yearly_headings(table) else pd.DataFrame()
    dataset = _dataset(table, frame)
    if dataset is None:
        reading.notice(f"{where(table)}: skipped; the inventory does not use this table of the SAA")
        return
    rows = _with_areas(table, _with_items(table, frame, dataset))
    table.raise_problems()

    figures = _filled_years(table, rows)
    edition = titles.edition(table, last_year=int(figures["year"].max()))
    statuses = titles.statuses(table.titles, figures["year"])
    described = figures.assign(measure=MEASURES[dataset], edition=edition, status=statuses)
    agreste.add_figures(reading, table, described, dataset, titles.scale(table, dataset))


def _yearly_headings(table: TextTable) -> list[str]:
    return [fold(table.heading(name)) for name in table.columns if ":" in name]


def _dataset(table: TextTable, frame: pd.DataFrame) -> str | None:
    """By the sheet's name, or by its first row where it was saved under another."""
    sheet = (table.sheet or "").strip()
    yearly = _yearly_headings(table)
    if sheet.upper() in SHEETS:
        if not yearly:
            raise table.header_error("no column of figures", "columns named like EFF_2010 or LAIT_2010")
        return SHEETS[sheet.upper()]
    is_another_of_agrestes = re.fullmatch("[A-Z]{3}", sheet)
    if not yearly or is_another_of_agrestes:
        return None
    if yearly[0].startswith("lait"):
        return "milk"
    labels = map(_label, frame[CATEGORY].unique())
    first = next((label.name for label in labels if code(label.code) == "1"), "")
    if first.startswith("vaches lait"):
        return "livestock"
    return "equines" if "chevaux" in first else None


def _with_items(table: TextTable, frame: pd.DataFrame, dataset: str) -> pd.DataFrame:
    """The rows that we use, with their `item_code`. An unknown code is a problem."""
    numbers = decode(frame[CATEGORY], lambda cell: code(_label(cell).code))
    if dataset == "milk":
        table.reject(frame, numbers == "", CATEGORY, "a code and a label, like '05 - Production finale'")
        return frame.assign(item_code=numbers.map(FINAL_PRODUCTION)).dropna(subset="item_code")
    items = decode(numbers, lambda number: agreste.item_code(dataset, number))
    table.reject(frame, items.isna(), CATEGORY, f"a category of Agreste's {dataset} table")
    return frame.assign(item_code=items)


def _with_areas(table: TextTable, rows: pd.DataFrame) -> pd.DataFrame:
    zones = rows[REGION] + "\n" + (rows[DEPARTEMENT] if DEPARTEMENT in table else "")
    areas = decode(zones, _area)
    finest_column = DEPARTEMENT if DEPARTEMENT in table else REGION
    table.reject(rows, areas.isna(), finest_column, "a French area, like '11 - Île-de-France'")
    return rows.assign(area=areas)


def _area(zone: str) -> agreste.Area | None:
    region, departement = map(_label, zone.split("\n", 1))
    if region.name.startswith("france"):  # 001 and 002 are also the codes of Ain and Aisne
        return agreste.METROPOLE if re.search("hors|metro", region.name) else agreste.FRANCE
    is_total = not departement.code or re.match("total|ensemble", departement.name) or departement == region
    if not is_total:
        return agreste.local_area("departement", departement.code)
    return _region(region.code)


def _region(cell: str) -> agreste.Area | None:
    """An overseas region stands under the three-digit code of its one département."""
    if code(cell) == OVERSEAS_TOTAL:
        return agreste.OVERSEAS
    departement = agreste.local_area("departement", cell) if len(code(cell)) == 3 else None
    if departement:
        _, insee = departement
        return "region", codes.french_areas("departement").at[insee, "region_code"]
    return agreste.local_area("region", cell)


def _filled_years(table: TextTable, rows: pd.DataFrame) -> pd.DataFrame:
    """One row per figure, without the years whose whole column is empty."""
    figures = table.by_year(rows, "value")
    is_unfilled = (figures["value"] == "").groupby(figures["year"]).transform("all")
    if is_unfilled.all():
        raise table.header_error("no figure", "figures below the header")
    return figures[~is_unfilled]
