"""The figures shipped with the package, in the same shape as those read from users' files."""

from pathlib import Path

import pandas as pd

from schemas.codes import FRANCE, read_list
from schemas.forms import REPORTED
from schemas.inputs import READINGS, UNITS

FOLDER = Path(__file__).parent
AGRESTE_PROVISIONAL_YEAR = 2025
_METROPOLE = {"area_level": "metropole", "area_code": "METRO"}
_FAOSTAT_COLUMNS = {
    "cattle": ("866", "headcount"),
    "dairy_cows": ("882", "milk_animals"),
    "sheep": ("976", "headcount"),
    "goats": ("1016", "headcount"),
    "pigs": ("1034", "headcount"),
    "horses": ("1096", "headcount"),
    "asses": ("1107", "headcount"),
    "mules": ("1110", "headcount"),
    "cow_milk_t": ("882", "milk_t"),
}


def _long(name: str, *kept: str) -> pd.DataFrame:
    wide = read_list(FOLDER / name)
    wide["place"] = [f"line {number}" for number in range(2, len(wide) + 2)]
    long = wide.melt([*kept, "place"], var_name="column")
    return long.assign(file=f"bundled/{name}", place=long["place"] + ", column " + long["column"])


def figures() -> pd.DataFrame:
    herd = _long("saa_metropole_headcounts.csv", "saa_code", "label_fr")
    herd = herd.assign(year=herd["column"].astype(int), item_code=herd["saa_code"].astype(str))
    milk = _long("saa_metropole_milk.csv", "year")
    milk = milk.assign(item_code=milk["column"].str.removesuffix("_milk_hl"))
    agreste = pd.concat(
        [herd.assign(dataset="livestock", measure="headcount"), milk.assign(dataset="milk", measure="milk_hl")]
    ).assign(publisher="agreste", **_METROPOLE)
    agreste["status"] = (agreste["year"] >= AGRESTE_PROVISIONAL_YEAR).map({True: "provisional", False: "final"})

    fao = _long("faostat_france.csv", "year")
    fao[["item_code", "measure"]] = [_FAOSTAT_COLUMNS[column] for column in fao["column"]]
    fao = fao.assign(publisher="faostat", dataset="QCL", area_level="country", area_code=str(FRANCE))

    ecus = _long("ecus_equine_totals.csv", "year", "source").rename(columns={"source": "flag"})
    ecus = ecus.assign(publisher="ecus", dataset="equines", item_code="total", measure="headcount", **_METROPOLE)

    return READINGS.stack(
        frame.assign(
            origin="bundled",
            edition=f"0 {frame['year'].max()}",
            unit=frame["measure"].map(UNITS),
            missing_reason=frame["value"].isna().map({True: "not_available"}),
        )
        for frame in (agreste, fao, ecus)
    )


def reported() -> pd.DataFrame:
    long = _long("france_reported_enteric_totals.csv", "year").dropna(subset="value")
    return REPORTED.validate(long.assign(series=long["column"].str.removesuffix("_ch4_kt"), ch4_kt=long["value"]))


def files() -> dict[str, Path]:
    return {f"bundled/{path.name}": path for path in sorted(FOLDER.glob("*.csv"))}
