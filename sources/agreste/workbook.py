"""The current SAA workbook: a sheet per table, a column per year. Written from a description of it."""

import re

import pandas as pd

from schemas import codes
from sources.agreste import common as agreste
from sources.reading import Reading, where
from sources.tabular.cells import code, decode
from sources.tabular.table import Layout, TextTable
from sources.tabular.words import Vocabulary, fold

SHEETS = {"EFA": "livestock", "EQU": "equines", "LAI": "milk"}
MEASURES = {"livestock": "headcount", "equines": "headcount_on_farms", "milk": "milk_hl"}
FINAL_PRODUCTION = dict(zip(("5", "10", "15"), agreste.MILKS, strict=True))

_HEADINGS = Vocabulary(
    {"LIB_REG2": "LIB_REG2|LIB_REG", "LIB_DEP": "LIB_DEP", "LIB_SAA": "LIB_SAA|LIB_CODE", "flag": "STATUT_QUALITE"}
)


def _field(heading: str) -> str | None:
    match = re.fullmatch(r"(?:eff|lait) ?((?:19|20)\d\d)", fold(heading))
    return f"value:{match[1]}" if match else _HEADINGS.get(heading)


LAYOUT = Layout("Agreste's SAA workbook", _field, ("LIB_REG2", "LIB_SAA"))


def _split(cell: str) -> tuple[str, str]:
    """'077 - Seine-et-Marne' gives its code and its folded name."""
    match = re.match(r"(\d+[AB]?)\b\W*(.*)", cell, re.IGNORECASE)
    return (match[1], fold(match[2])) if match else ("", fold(cell))


def _dataset(table: TextTable, frame: pd.DataFrame) -> str | None:
    """By the sheet's name, or by its first row where it was saved under another."""
    sheet = (table.sheet or "").strip()
    yearly = [fold(table.heading(name)) for name in table.columns if ":" in name]
    if sheet.upper() in SHEETS:
        if not yearly:
            raise table.header_error("no column of figures", "columns named like EFF_2010 or LAIT_2010")
        return SHEETS[sheet.upper()]
    if not yearly or re.fullmatch("[A-Z]{3}", sheet):
        return None
    if yearly[0].startswith("lait"):
        return "milk"
    first = next((name for number, name in map(_split, frame["LIB_SAA"].unique()) if code(number) == "1"), "")
    return "livestock" if first.startswith("vaches lait") else "equines" if "chevaux" in first else None


def read(table: TextTable, reading: Reading) -> None:
    has_figures = any(":" in name for name in table.columns)
    frame = table.read() if has_figures else pd.DataFrame()
    dataset = _dataset(table, frame)
    if dataset is None:
        reading.notice(f"{where(table)}: skipped; the inventory does not use this table of the SAA")
        return
    numbers = decode(frame["LIB_SAA"], lambda cell: code(_split(cell)[0]))
    if dataset == "milk":
        table.reject(frame, numbers == "", "LIB_SAA", "a code and a label, like '05 - Production finale'")
        frame = frame.assign(item_code=numbers.map(FINAL_PRODUCTION)).dropna(subset="item_code")
    else:
        frame = frame.assign(item_code=decode(numbers, lambda number: agreste.item_code(dataset, number)))
        table.reject(frame, frame["item_code"].isna(), "LIB_SAA", f"a category of Agreste's {dataset} table")
    zones = frame["LIB_REG2"] + "\n" + (frame["LIB_DEP"] if "LIB_DEP" in table else "")
    frame = frame.assign(area=decode(zones, _area), measure=MEASURES[dataset])
    column = "LIB_DEP" if "LIB_DEP" in table else "LIB_REG2"
    table.reject(frame, frame["area"].isna(), column, "a French area, like '11 - Île-de-France'")
    table.raise_problems()

    frame = table.by_year(frame, "value")
    unfilled = (frame["value"] == "").groupby(frame["year"]).transform("all")
    frame = frame[~unfilled]
    if frame.empty:
        raise table.header_error("no figure", "figures below the header")
    title = fold(" ".join(table.titles))
    edition = _edition(table, int(frame["year"].max()))
    frame = frame.assign(edition=edition, status=_status(title, frame["year"]))
    agreste.add_figures(reading, table, frame, dataset, _scale(table, dataset))


def _area(zone: str) -> agreste.Area | None:
    (region, region_name), (departement, name) = map(_split, zone.split("\n", 1))
    if region_name.startswith("france"):  # 001 and 002 are also the codes of Ain and Aisne
        return agreste.METROPOLE if re.search("hors|metro", region_name) else agreste.FRANCE
    is_total = not departement or re.match("total|ensemble", name) or (departement, name) == (region, region_name)
    if not is_total:
        return agreste.local_area("departement", departement)
    if code(region) == "97":
        return agreste.OVERSEAS
    if overseas := len(code(region)) == 3 and agreste.local_area("departement", region):
        return "region", codes.french_areas("departement").at[overseas[1], "region_code"]
    return agreste.local_area("region", region)


def _edition(table: TextTable, last_year: int) -> str:
    """The cut-off date. A workbook without one cannot be older than the end of its last year."""
    title = " ".join(table.titles)
    stated = re.split(r"(?i)\barr\S+ (?:au|le)\b", title, maxsplit=1)[-1]  # a title may hold other dates before it
    if match := re.search(r"\b(\d\d?)[/.-](\d\d?)[/.-](20\d\d)\b", stated):
        return f"1 {match[3]}-{int(match[2]):02}-{int(match[1]):02}"
    match = re.search(r"\b20\d\d-\d\d-\d\d\b", stated)
    return f"1 {match[0] if match else last_year + 1}"


def _status(title: str, years: pd.Series) -> pd.Series:
    status = pd.Series("final" if re.search("provisoire|d ?e?finiti", title) else None, years.index, object)
    if "provisoire" in title:
        named = re.search(r"nn ?e?es (20\d\d) (?:et 20\d\d )?provisoire", title)
        status = status.mask(years >= (int(named[1]) if named else years.max()), "provisional")
    return status


def _scale(table: TextTable, dataset: str) -> int:
    line = next((title for title in table.titles if re.search(r"\bunit\S{0,3}s?\s*:", title, re.IGNORECASE)), None)
    if line is None:
        return 1
    unit = fold(re.split(r"(?i)\bunit\S{0,3}s?\s*:", line)[1])
    pattern, name = (r"\bhl\b|hectolitre", "hectolitres") if dataset == "milk" else (r"\bt ?e?tes?\b|nombre", "head")
    if not re.search(pattern, unit) or re.search("million|centaine", unit):
        raise table.header_error(f"the unit {line!r} above the header", name)
    return 1000 if re.search(r"millier|\b1 ?000\b", unit) else 1
