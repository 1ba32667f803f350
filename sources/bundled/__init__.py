"""The figures shipped with the package, in the same shape as those read from users' files."""

from pathlib import Path

import pandas as pd

from schemas.codes import FRANCE, read_list
from schemas.forms import REPORTED
from schemas.inputs import READINGS, UNITS

FOLDER = Path(__file__).parent
AGRESTE_PROVISIONAL_YEAR = 2025
_METROPOLE = {"area_level": "metropole", "area_code": "METRO"}
_FAOSTAT_COLUMNS = {  # FAO's item code, and what is measured
    "cattle": ("866", "headcount"),
    "dairy_cows": ("882", "milk_animals"),
    "sheep": ("976", "headcount"),
    "goats": ("1016", "headcount"),
    "pigs": ("1034", "headcount"),
    "horses": ("1096", "headcount"),
    "asses": ("1107", "headcount"),
    "mules": ("1110", "headcount"),
    "cow_milk_t": ("882", "milk_t"),
    "dairy_ewes": ("982", "milk_animals"),
    "dairy_goats": ("1020", "milk_animals"),
    "goat_milk_t": ("1020", "milk_t"),
}


def figures() -> pd.DataFrame:
    """Agreste's, FAOSTAT's and ECUS's national figures as readings, in head, hl or t."""
    return READINGS.stack(_as_one_edition(rows) for rows in (_agreste(), _faostat(), _ecus()))


def reported() -> pd.DataFrame:
    """The totals that France reported, in kt CH4, as rows of the form `reported`."""
    cells = _cells("france_reported_enteric_totals.csv", "year").dropna(subset="value")
    return REPORTED.validate(cells.assign(series=cells["column"].str.removesuffix("_ch4_kt"), ch4_kt=cells["value"]))


def files() -> dict[str, Path]:
    """Every bundled file, by the name that results cite."""
    return {f"bundled/{path.name}": path for path in sorted(FOLDER.glob("*.csv"))}


def _cells(name: str, *row_headings: str) -> pd.DataFrame:
    """One row for each figure of a file, with its `column`, `value`, `file` and `place`."""
    wide = read_list(FOLDER / name)
    lines = [f"line {number}" for number in range(2, len(wide) + 2)]
    cells = wide.assign(line=lines).melt([*row_headings, "line"], var_name="column")
    return cells.assign(file=f"bundled/{name}", place=cells["line"] + ", column " + cells["column"])


def _agreste() -> pd.DataFrame:
    rows = pd.concat([_agreste_livestock(), _agreste_milk()])
    is_provisional = rows["year"] >= AGRESTE_PROVISIONAL_YEAR
    status = is_provisional.map({True: "provisional", False: "final"})
    return rows.assign(publisher="agreste", status=status, **_METROPOLE)


def _agreste_livestock() -> pd.DataFrame:
    cells = _cells("saa_metropole_headcounts.csv", "saa_code", "label_fr")
    years = cells["column"].astype(int)
    return cells.assign(dataset="livestock", measure="headcount", year=years, item_code=cells["saa_code"].astype(str))


def _agreste_milk() -> pd.DataFrame:
    cells = _cells("saa_metropole_milk.csv", "year")
    return cells.assign(dataset="milk", measure="milk_hl", item_code=cells["column"].str.removesuffix("_milk_hl"))


def _faostat() -> pd.DataFrame:
    cells = _cells("faostat_france.csv", "year")
    meanings = pd.DataFrame.from_dict(_FAOSTAT_COLUMNS, orient="index", columns=["item_code", "measure"])
    rows = cells.join(meanings, on="column")
    return rows.assign(publisher="faostat", dataset="QCL", area_level="country", area_code=str(FRANCE))


def _ecus() -> pd.DataFrame:
    cells = _cells("ecus_equine_totals.csv", "year", "source").rename(columns={"source": "flag"})
    return cells.assign(publisher="ecus", dataset="equines", item_code="total", measure="headcount", **_METROPOLE)


def _as_one_edition(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(
        origin="bundled",
        edition=f"0 {rows['year'].max()}",
        unit=rows["measure"].map(UNITS),
        missing_reason=rows["value"].isna().map({True: "not_available"}),
    )
