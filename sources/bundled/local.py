"""Agreste's figures for regions and départements that are shipped with the package."""

from pathlib import Path

import numpy as np
import pandas as pd

from schemas import codes
from schemas.areas import FARMLAND
from schemas.inputs import READINGS, UNITS
from sources.bundled import AGRESTE_PROVISIONAL_YEAR

FOLDER = Path(__file__).parent
FILES = {"region": "saa_regions.csv", "departement": "saa_departements.csv"}
FARMLAND_FILE = "saa_agricultural_area_ha.csv"
MEASURES = {"livestock": "headcount", "equines": "headcount_on_farms", "milk": "milk_hl"}
FINAL_MILK_PRODUCTION = {"5": "cow", "10": "goat", "15": "ewe"}
MAYOTTE, MAYOTTE_COUNTED_FROM = "06", 2016


def figures() -> pd.DataFrame:
    """Heads and hectolitres of regions and départements, in the shape of those read from users' files."""
    return READINGS.stack(_level(level, name) for level, name in FILES.items())


def farmland() -> pd.DataFrame:
    """Hectares of farmland of each département and year."""
    cells = _cells(FARMLAND_FILE, _lines(FARMLAND_FILE, "departement"))
    named = cells.join(codes.french_areas("departement"), on="area_code")
    return FARMLAND.cast(named.rename(columns={"value": "farmland_ha"}))


def _level(level: str, name: str) -> pd.DataFrame:
    lines = _lines(name, level)
    is_milk = lines["dataset"] == "milk"
    item_code = lines["saa_code"].mask(is_milk, lines["saa_code"].map(FINAL_MILK_PRODUCTION))
    measure = lines["dataset"].map(MEASURES)
    cells = _cells(name, lines.assign(item_code=item_code, measure=measure, unit=measure.map(UNITS)))

    is_mayotte = (cells["area_code"] == MAYOTTE) & (level == "region")
    is_uncounted = is_mayotte & (cells["year"] < MAYOTTE_COUNTED_FROM) & (cells["value"] == 0)
    no_text = pd.Series(None, cells.index, "str")
    return cells.assign(
        publisher="agreste",
        area_level=level,
        value=cells["value"].mask(is_uncounted),
        missing_reason=no_text.mask(is_uncounted, "not_surveyed"),
        flag=no_text,
        status=no_text.fillna("final").mask(cells["year"] >= AGRESTE_PROVISIONAL_YEAR, "provisional"),
        origin="bundled",
        edition=f"0 {cells['year'].max()}",
    )


def _lines(name: str, level: str) -> pd.DataFrame:
    """The file as it is, with a column for each year."""
    lines = codes.read_list(FOLDER / name, dtype={f"{level}_code": str, "saa_code": str})
    return lines.rename(columns={f"{level}_code": "area_code"})


def _cells(name: str, lines: pd.DataFrame) -> pd.DataFrame:
    """A row for each line and year, with its place in the file."""
    years = [column for column in lines.columns if column.isdigit()]
    line_numbers = range(2, len(lines) + 2)
    once_a_year = lines.drop(columns=years).take(np.repeat(lines.index, len(years))).reset_index(drop=True)
    return once_a_year.assign(
        year=np.tile(np.array(years, dtype="int64"), len(lines)),
        value=lines[years].to_numpy(float).ravel(),
        file=f"bundled/{name}",
        place=[f"line {number}, column {year}" for number in line_numbers for year in years],
    )
