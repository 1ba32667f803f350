"""The current SAA workbook: a sheet per table, a column per year. Written from a description of it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

from schemas import codes
from schemas._messages import as_str, fill, tr, tr_in
from schemas.findings import InputError, spans
from sources.agreste import common as agreste
from sources.agreste import titles, units
from sources.reading import Reading, where
from sources.tabular.cells import code, decode
from sources.tabular.header import Header, Layout
from sources.tabular.rows import Row
from sources.tabular.table import TextTable
from sources.tabular.words import Vocabulary, fold

# Agreste's columns.
REGION = "LIB_REG2"
DEPARTEMENT = "LIB_DEP"
CATEGORY = "LIB_SAA"

# Agreste's codes.
SHEETS = {"EFA": "livestock", "EQU": "equines", "LAI": "milk"}
FINAL_PRODUCTION = {"5": "cow", "10": "goat", "15": "ewe"}
MILK_CODES = [str(number) for number in range(1, 16)]  # for each animal, four lines and then the final production
OVERSEAS_TOTAL = "97"

# How each label starts, by code. Those of the livestock are in the code list.
_MILK_LABELS = {"5": "Lait de vache", "10": "Lait de chèvre", "15": "Lait de brebis"}
_EQUINE_LABELS = {
    "1": "Chevaux",
    "2": "Chevaux lourds",
    "3": "Ensemble espèce chevaline",
    "4": "Ânes, mulets",
    "5": "Ensemble équidés",
}

MEASURES = {"livestock": "headcount", "equines": "headcount_on_farms", "milk": "milk_hl"}

_HEADINGS = Vocabulary(
    {REGION: "LIB_REG2|LIB_REG", DEPARTEMENT: "LIB_DEP", CATEGORY: "LIB_SAA|LIB_CODE", "flag": "STATUT_QUALITE"}
)


def _field(heading: str) -> str | None:
    yearly = re.fullmatch(r"(?:eff|lait)? ?((?:19|20)\d\d)", fold(heading))
    return f"value:{yearly[1]}" if yearly else _HEADINGS.get(heading)


def _is_a_sheet_of_ours(header: Header, rows: list[Row]) -> bool:
    """It has years, and either our labels or no heading but the SAA's."""
    cells = {cell.strip() for row in rows for cell in row}
    return header.has_year_columns and (not header.has_foreign_column or _dataset_of_labels(cells) is not None)


LAYOUT = Layout(
    as_str(tr("Agreste's SAA workbook")), _field, (REGION, CATEGORY), evidence=_is_a_sheet_of_ours, publisher="agreste"
)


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
        reading.notice(tr("{where}: skipped; the inventory does not use this table of the SAA", where=where(table)))
        return
    rows = _with_areas(table, _with_items(table, reading, frame, dataset))
    table.raise_problems()
    if rows.empty:
        reading.notice(tr("{where}: skipped, as it has no figure that the inventory uses", where=where(table)))
        return

    figures = _filled_years(table, rows)
    empty_years = [int(name[-4:]) for name in table.columns if ":" in name and int(name[-4:]) > figures["year"].max()]
    if empty_years and dataset == "livestock":
        pattern = tr("{where}: the column of {years} is empty, so this file adds no such year")
        reading.warn(fill(pattern, where=where(table), years=spans(empty_years)))
    edition = titles.edition(table.titles, last_year=int(figures["year"].max()))
    statuses = titles.statuses(table.titles, figures["year"])
    described = figures.assign(measure=MEASURES[dataset], edition=edition.rank, status=statuses)
    agreste.add_figures(reading, table, described, dataset, units.scale(table, reading, figures, dataset))


def refuse_unread_sheets(file: str, unrecognised: list[str]) -> None:
    """Stop if one of our sheets is among those of an SAA workbook in which no header was recognised."""
    problems = [
        tr(
            "{file}, sheet {sheet}: found no known header; expected the columns {region} and {category}, and "
            "columns named like EFF_2010 or LAIT_2010",
            file=file,
            sheet=sheet,
            region=REGION,
            category=CATEGORY,
        )
        for sheet in unrecognised
        if sheet.strip().upper() in SHEETS
    ]
    if problems:
        raise InputError(*problems)


def _yearly_headings(table: TextTable) -> list[str]:
    return [fold(table.heading(name)) for name in table.columns if ":" in name]


def _dataset(table: TextTable, frame: pd.DataFrame) -> str | None:
    """By the sheet's name, or by its labels where it was saved under another."""
    sheet = (table.sheet or "").strip()
    yearly = _yearly_headings(table)
    if sheet.upper() in SHEETS:
        if not yearly:
            raise table.header_error(tr("no column of figures"), tr("columns named like EFF_2010 or LAIT_2010"))
        return SHEETS[sheet.upper()]
    is_another_of_agrestes = re.fullmatch("[A-Z]{3}", sheet)
    if not yearly or is_another_of_agrestes:
        return None
    if yearly[0].startswith("lait"):
        return "milk"
    return _dataset_of_labels(frame[CATEGORY].unique())


def _dataset_of_labels(cells: Iterable[str]) -> str | None:
    """Codes start at 1 in every table of the SAA, so only a code beside its own label tells which table it is."""
    livestock = {str(number): " ".join(name.split()[:3]) for number, name in codes.saa_codes()["label_fr"].items()}
    labels = [label for label in map(_label, cells) if label.code]
    for dataset, starts in {"livestock": livestock, "equines": _EQUINE_LABELS, "milk": _MILK_LABELS}.items():
        if any(_starts_with(label.name, starts.get(code(label.code))) for label in labels):
            return dataset
    return None


def _starts_with(name: str, start: str | None) -> bool:
    """Whether or not the accented letters of `name` were garbled."""
    if start is None:
        return False
    pattern = re.sub("[^a-z0-9]+", ".{0,4}", start.lower())
    return bool(re.match(pattern, name))


def _with_items(table: TextTable, reading: Reading, frame: pd.DataFrame, dataset: str) -> pd.DataFrame:
    """The rows that we use, with their `item_code`."""
    numbers = decode(frame[CATEGORY], lambda cell: code(_label(cell).code))
    if dataset == "milk":
        return _final_production(table, reading, frame, numbers)
    items = decode(numbers, lambda number: agreste.item_code(dataset, number))
    return agreste.with_known_items(table, reading, frame.assign(item_code=items), CATEGORY, dataset)


def _final_production(table: TextTable, reading: Reading, frame: pd.DataFrame, numbers: pd.Series) -> pd.DataFrame:
    """A final production under another code is a new milk, or shows that the codes have shifted."""
    table.reject(frame, numbers == "", CATEGORY, tr("a code and a label, like '05 - Production finale'"))
    is_ours = numbers.isin(FINAL_PRODUCTION)
    says_final = frame[CATEGORY].str.contains("production finale", case=False)
    table.reject(frame, says_final & ~is_ours, CATEGORY, tr("final production under the codes 05, 10 and 15 only"))
    reading.skip_unknown_rows(table, frame.loc[~numbers.isin(MILK_CODES), CATEGORY])
    return frame[is_ours].assign(item_code=numbers[is_ours].map(FINAL_PRODUCTION))


def _with_areas(table: TextTable, rows: pd.DataFrame) -> pd.DataFrame:
    table.refuse_errors(rows, DEPARTEMENT)  # it would pass for the region's total
    zones = rows[REGION] + "\n" + (rows[DEPARTEMENT] if DEPARTEMENT in table else "")
    areas = decode(zones, _area)
    finest_column = DEPARTEMENT if DEPARTEMENT in table else REGION
    table.reject(rows, areas.isna(), finest_column, tr("a French area, like '11 - Île-de-France'"))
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
        raise table.header_error(tr_in("what is wrong with a table", "no figure"), tr("figures below the header"))
    return figures[~is_unfilled]
