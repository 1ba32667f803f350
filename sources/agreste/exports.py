"""Agreste's text exports: one row per area, category and indicator."""

import re

import pandas as pd

from sources.agreste import common as agreste
from sources.reading import Reading, where
from sources.tabular.cells import code, decode
from sources.tabular.table import Layout, TextTable
from sources.tabular.words import Vocabulary, fold

DATASETS = {"SAANR_6": "livestock", "SAANR_7": "equines", "SAANR_12": "milk"}
MEASURES = {
    "livestock": {"1": "headcount"},
    "equines": {"1": "headcount_on_farms", "2": "headcount_off_farms", "3": "headcount"},
    "milk": {"5": "milk_hl"},
}
OTHER_MILK_INDICATORS = ["1", "2", "3", "4", "6", "7"]  # uses of the milk, fat and protein

_HEADINGS = Vocabulary(
    {
        "NOM": "NOM",
        "year": "ANNREF",
        "FRDOM": "FRDOM",
        "REGION": "REGION",
        "DEP": "DEP",
        "value": "VALEUR",
        "flag": "QUALITE|QUALITÉ",
    }
)


def _field(heading: str) -> str | None:
    match = re.search(r"(mod dim[34]|lib dim4)$", fold(heading))
    return match[1].upper().replace(" ", "_") if match else _HEADINGS.get(heading)


LAYOUT = Layout("Agreste's text export", _field, ("year", "FRDOM", "value"))


def read(table: TextTable, reading: Reading) -> None:
    prefix = re.sub(r"_MOD_DIM3$", "", table.heading("MOD_DIM3").upper())
    frame = table.read()
    names = frame["NOM"].str.upper() if "NOM" in table else pd.Series(prefix, frame.index)
    if prefix in DATASETS:
        table.reject(frame, ~names.str.fullmatch(r"SAANR_\d+"), "NOM", f"{prefix}, as in the header")
        table.raise_problems()
    for name, rows in frame.groupby(names):
        if name not in DATASETS:
            reading.notice(f"{where(table)}: Agreste's table {name} skipped; the inventory does not use it")
            continue
        if lacking := [column for column in ("REGION", "DEP", "MOD_DIM3", "MOD_DIM4") if column not in table]:
            raise table.header_error(f"no column {', '.join(lacking)}", f"every column of table {name}")
        _read_dataset(table, reading, rows, DATASETS[name])


def _read_dataset(table: TextTable, reading: Reading, frame: pd.DataFrame, dataset: str) -> None:
    indicator = decode(frame["MOD_DIM4"], code)
    if dataset == "milk":
        frame = frame[~indicator.isin(OTHER_MILK_INDICATORS)]
        items = decode(frame["MOD_DIM3"], code).map(dict(zip("123", agreste.MILKS, strict=True)))
    else:
        items = decode(frame["MOD_DIM3"], lambda cell: agreste.item_code(dataset, cell))
    frame = frame.assign(item_code=items, measure=indicator[frame.index].map(MEASURES[dataset]))
    table.reject(frame, frame["item_code"].isna(), "MOD_DIM3", f"a category of Agreste's {dataset} table")
    table.reject(frame, frame["measure"].isna(), "MOD_DIM4", f"an indicator of Agreste's {dataset} table")
    if "LIB_DIM4" in table:
        unit, pattern = ("hl", r"hl|hectolitres?") if dataset == "milk" else ("tête", r"t.{0,6}tes?")
        stated = frame["LIB_DIM4"].str.contains("(", regex=False)
        fits = frame["LIB_DIM4"].str.contains(rf"\((?:{pattern})\)", case=False)
        table.reject(frame, stated & ~fits, "LIB_DIM4", f"the unit {unit}")

    frame = table.by_year(frame, "value")
    frame["zone"] = frame["FRDOM"] + ";" + frame["REGION"] + ";" + frame["DEP"]
    frame["area"] = decode(frame["zone"], _area)
    table.reject(frame, frame["area"].isna(), "zone", "FRDOM;REGION;DEP of a French area, with ... for a total")
    table.raise_problems()
    if dataset == "equines":
        frame = _mend_equine_totals(frame, table, reading)
    agreste.add_figures(reading, table, frame.assign(edition=f"0 {frame['year'].max()}"), dataset)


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


def _mend_equine_totals(frame: pd.DataFrame, table: TextTable, reading: Reading) -> pd.DataFrame:
    """Two of the three shapes of the equine export have totals that are not what they say."""
    is_total = frame["area"].isin([agreste.FRANCE, agreste.METROPOLE, agreste.OVERSEAS])
    old_years = frame.loc[frame["DEP"].str.upper().str.startswith("NR"), "year"]
    with_overseas = frame["year"].isin(old_years) & frame["area"].isin([agreste.METROPOLE])
    frame = frame.assign(
        area=[
            agreste.FRANCE if all_france else area
            for area, all_france in zip(frame["area"], with_overseas, strict=True)
        ]
    )
    totals = frame[is_total].groupby(["year", "zone", "item_code", "measure"])["value"].nunique()
    repeated = is_total & frame["year"].isin(totals[totals > 2].index.get_level_values("year"))
    if repeated.any():
        reading.notice(f"{where(table)}: {repeated.sum()} rows marked as totals skipped; they repeat the regions")
    return frame[~repeated]
