"""Agreste's text exports: one row per area, category and indicator."""

import re

import pandas as pd

from schemas import _phrases
from schemas._messages import as_str, tr, tr_plural
from sources.agreste import common as agreste
from sources.agreste import editions
from sources.reading import Reading, where
from sources.tabular.cells import code, decode
from sources.tabular.header import Header, Layout
from sources.tabular.rows import Row
from sources.tabular.table import TextTable
from sources.tabular.words import Vocabulary, fold

# Agreste's columns. In a file, the last three carry the table's name in front: SAANR_6_MOD_DIM3.
TABLE_NAME = "NOM"
CATEGORY = "MOD_DIM3"
INDICATOR = "MOD_DIM4"
INDICATOR_LABEL = "LIB_DIM4"

# Agreste's codes: of tables, then of indicators, then of milks.
DATASETS = {"SAANR_6": "livestock", "SAANR_7": "equines", "SAANR_12": "milk"}
MEASURES = {
    "livestock": {"1": "headcount"},
    "equines": {"1": "headcount_on_farms", "2": "headcount_off_farms", "3": "headcount"},
    "milk": {"5": "milk_hl"},
}
OTHER_MILK_INDICATORS = ["1", "2", "3", "4", "6", "7"]  # uses of the milk, fat and protein
MILK_PRODUCTS = {"1": "cow", "2": "goat", "3": "ewe"}

_HEADINGS = Vocabulary(
    {
        TABLE_NAME: "NOM",
        "year": "ANNREF",
        "FRDOM": "FRDOM",
        "REGION": "REGION",
        "DEP": "DEP",
        "value": "VALEUR",
        "flag": "QUALITE|QUALITÉ",
    }
)


def _field(heading: str) -> str | None:
    dimension = re.search(r"(mod dim[34]|lib dim4)$", fold(heading))
    return dimension[1].upper().replace(" ", "_") if dimension else _HEADINGS.get(heading)


def _names_a_table_of_ours(header: Header, rows: list[Row]) -> bool:
    in_header = {heading.upper().removesuffix(f"_{CATEGORY}") for heading in header.headings}
    in_rows = {name.upper() for name in header.column(TABLE_NAME, rows)}
    return not DATASETS.keys().isdisjoint(in_header | in_rows)


LAYOUT = Layout(
    as_str(tr("Agreste's text export")),
    _field,
    required=("year", "value", f"FRDOM or {TABLE_NAME}"),
    spellings=(("year", "ANNREF"), ("value", "VALEUR"), (f"FRDOM or {TABLE_NAME}", "FRDOM")),
    evidence=_names_a_table_of_ours,
    publisher="agreste",
)


def read(table: TextTable, reading: Reading) -> None:
    """Add the export's livestock and equines (heads) and milk (hl) to `reading`; skip any other table."""
    frame = table.read()
    for name, rows in frame.groupby(_table_names(table, frame)):
        if name in DATASETS:
            _require_columns(table, name)
            _read_dataset(table, reading, rows, DATASETS[name])
        else:
            reading.notice(
                tr(
                    "{where}: Agreste's table {name} skipped; the inventory does not use it",
                    where=where(table),
                    name=name,
                )
            )


def _table_names(table: TextTable, frame: pd.DataFrame) -> pd.Series:
    """The table that each row belongs to: as its own cell says, or else as the header does."""
    in_header = table.heading(CATEGORY).upper().removesuffix(f"_{CATEGORY}")
    names = frame[TABLE_NAME].str.upper() if TABLE_NAME in table else pd.Series(in_header, frame.index)
    table.refuse_errors(frame, TABLE_NAME)
    if in_header in DATASETS:
        table.reject(
            frame,
            ~names.str.fullmatch(r"SAANR_\d+"),
            TABLE_NAME,
            tr("{table}, as in the header", table=in_header),
        )
        table.raise_problems()
    return names


def _require_columns(table: TextTable, name: str) -> None:
    lacking = [column for column in ("FRDOM", "REGION", "DEP", CATEGORY, INDICATOR) if column not in table]
    if lacking:
        raise table.header_error(
            tr_plural("no column {names}", "no columns {names}", len(lacking), names=", ".join(lacking)),
            tr("every column of table {name}", name=name),
        )


def _read_dataset(table: TextTable, reading: Reading, rows: pd.DataFrame, dataset: str) -> None:
    items = _with_items(table, reading, rows, dataset)
    if items.empty:
        reading.notice(tr("{where}: skipped, as it has no figure that the inventory uses", where=where(table)))
        return
    _check_units(table, items, dataset)
    figures = _with_areas(table, table.by_year(items, "value"))
    table.raise_problems()
    if dataset == "equines":
        figures = _without_false_totals(table, reading, _with_old_totals_as_france(figures))
    edition = editions.export_rank(figures["year"].max())
    agreste.add_figures(reading, table, figures.assign(edition=edition), dataset)


def _with_items(table: TextTable, reading: Reading, rows: pd.DataFrame, dataset: str) -> pd.DataFrame:
    """The rows that we use, with their `item_code` and `measure`."""
    indicators = decode(rows[INDICATOR], code)
    if dataset == "milk":
        used = rows[~indicators.isin(OTHER_MILK_INDICATORS)]
        items = decode(used[CATEGORY], code).map(MILK_PRODUCTS)
    else:
        used = rows
        items = decode(used[CATEGORY], lambda cell: agreste.item_code(dataset, cell))
    measures = indicators[used.index].map(MEASURES[dataset])
    coded = used.assign(item_code=items, measure=measures)
    known = agreste.with_known_items(table, reading, coded, CATEGORY, dataset)
    table.reject(
        known,
        known["measure"].isna(),
        INDICATOR,
        tr("an indicator of Agreste's {dataset} table", dataset=_phrases.DATASETS[dataset]),
    )
    return known


def _check_units(table: TextTable, rows: pd.DataFrame, dataset: str) -> None:
    """An indicator's label ends with its unit in brackets, whose accent may be garbled."""
    if INDICATOR_LABEL not in table:
        return
    unit, spellings = ("hl", r"hl|hectolitres?") if dataset == "milk" else ("tête", r"t.{0,6}tes?")
    states_a_unit = rows[INDICATOR_LABEL].str.contains("(", regex=False)
    states_ours = rows[INDICATOR_LABEL].str.contains(rf"\((?:{spellings})\)", case=False)
    table.reject(rows, states_a_unit & ~states_ours, INDICATOR_LABEL, tr("the unit {unit}", unit=unit))


def _with_areas(table: TextTable, rows: pd.DataFrame) -> pd.DataFrame:
    zones = rows["FRDOM"] + ";" + rows["REGION"] + ";" + rows["DEP"]
    located = rows.assign(zone=zones, area=decode(zones, _area))
    table.reject(located, located["area"].isna(), "zone", tr("FRDOM;REGION;DEP of a French area, with ... for a total"))
    return located


def _area(zone: str) -> agreste.Area | None:
    parts = ["..." if re.fullmatch(r"[.…]+", part) else part for part in zone.upper().split(";")]
    match parts:
        case ["...", "...", "..."]:
            return agreste.FRANCE
        case ["METRO", "..." | "", "..."]:
            return agreste.METROPOLE
        case ["DOM", "...", "..."]:
            return agreste.OVERSEAS
        case ["METRO" | "DOM", region, "..."] | ["METRO" | "DOM", "", region] if region.startswith("NR"):
            return agreste.local_area("region", region)
        case ["METRO" | "DOM", _, departement]:
            return agreste.local_area("departement", departement)
    return None


def _with_old_totals_as_france(equines: pd.DataFrame) -> pd.DataFrame:
    """Until 2016 the region's code sits in DEP, and the total called METRO includes overseas."""
    old_years = equines.loc[equines["DEP"].str.upper().str.startswith("NR"), "year"]
    is_all_france = equines["year"].isin(old_years) & equines["area"].isin([agreste.METROPOLE])
    areas = [agreste.FRANCE if whole else area for area, whole in zip(equines["area"], is_all_france, strict=True)]
    return equines.assign(area=areas)


def _without_false_totals(table: TextTable, reading: Reading, equines: pd.DataFrame) -> pd.DataFrame:
    """In 2017 the rows marked as totals only repeat each region's value."""
    is_total = equines["area"].isin([agreste.FRANCE, agreste.METROPOLE, agreste.OVERSEAS])
    distinct_values = equines[is_total].groupby(["year", "zone", "item_code", "measure"])["value"].nunique()
    false_years = distinct_values[distinct_values > 2].index.get_level_values("year")
    is_false = is_total & equines["year"].isin(false_years)
    if is_false.any():
        reading.notice(
            tr_plural(
                "{where}: {count} row marked as a total skipped; it repeats a region",
                "{where}: {count} rows marked as totals skipped; they repeat the regions",
                is_false.sum(),
                where=where(table),
            )
        )
    return equines[~is_false]
