"""Turns FAOSTAT's many codes and names for areas, items and elements into FAO's numbers."""

import re
from functools import cache

import pandas as pd

from schemas import codes
from sources.tabular.cells import code
from sources.tabular.words import Vocabulary, fold

AGGREGATE = -1
FIRST_GROUP_CODE = 5000
FORMER_MAINLAND_M49 = "1248"

ELEMENTS = {
    "5111": "headcount",
    "5112": "headcount",
    "5318": "milk_animals",
    "5510": "milk_t",
    "72254": "ch4_kt",
    "72314": "co2e_kt",
}
ELEMENT_NAMES = Vocabulary(
    {
        "5111": "Stocks",
        "5318": "Milk Animals",
        "5510": "Production",
        "72254": "Emissions (CH4) (Enteric)|Enteric fermentation (Emissions CH4)",
        "72314": "Emissions (CO2eq) (Enteric)",
    }
)
_HEADS = Vocabulary(
    {
        1: "Head|Heads|An|Animals|Tête|Têtes|Cabeza|Cabezas",
        1000: "1000 Head|1000 Heads|1000 An|1000 têtes|1000 tête|1000 cabezas",
    }
)
_KILOTONNES = Vocabulary({1: "gigagrams|Gg|kilotonnes|kt|gigagrammes|gigagramos|kilotoneladas"})
UNITS = {
    "headcount": _HEADS,
    "milk_animals": _HEADS,
    "milk_t": Vocabulary({1: "t|tonnes|tonne|toneladas", 1000: "1000 t|1000 tonnes"}),
    "ch4_kt": _KILOTONNES,
    "co2e_kt": _KILOTONNES,
}
DOMAINS = Vocabulary(
    {
        "QCL": "QCL|QA|QL|Crops and livestock products|Live Animals|Livestock Primary",
        "GLE": "GLE|GE|Emissions from Livestock|Enteric Fermentation",
    }
)


def _names(frame: pd.DataFrame, column: str) -> dict[int, list[str]]:
    others = frame["other_names"].fillna("") if "other_names" in frame else pd.Series("", frame.index)
    return {number: [name, *filter(None, others[number].split("|"))] for number, name in frame[column].items()}


@cache
def item_names() -> Vocabulary[int]:
    return Vocabulary(_names(codes.fao_items(), "label_en"))


@cache
def _item_codes() -> dict[str, dict[str, int]]:
    items = codes.fao_items()
    cpc = {code(text): number for number, text in items["cpc"].dropna().items()}
    fao = {str(number): number for number in items.index}
    return {"cpc": cpc, "fao": fao, "any": cpc | fao}


def item(cell: str, system: str) -> int | None:
    return item_names().get(cell) if system == "name" else _item_codes()[system].get(code(cell))


@cache
def area_names() -> Vocabulary[int]:
    groups = [name for names in _names(codes.fao_groups(), "label_en").values() for name in names]
    mainland = ["Chine, continentale", "China, Continental"]
    spellings = _names(codes.fao_areas(), "area") | {AGGREGATE: [*groups, "Australia & New Zealand"]}
    spellings[codes.CHINA_MAINLAND] += mainland
    spellings[codes.CHINA_AGGREGATE] += ["Chine"]
    return Vocabulary(spellings)


@cache
def _area_codes() -> dict[str, dict[str, int]]:
    areas, groups = codes.fao_areas(), codes.fao_groups()
    m49 = {str(int(text)): AGGREGATE for text in groups["m49"].dropna()} | {"98": AGGREGATE}
    m49 |= {str(text): number for number, text in areas["m49"].items()}
    iso = {text: number for column in ("iso2", "iso3") for number, text in areas[column].dropna().items()}
    fao = {str(number): AGGREGATE for number in groups.index} | {str(number): number for number in areas.index}
    return {"m49": m49 | {FORMER_MAINLAND_M49: codes.CHINA_MAINLAND}, "iso": iso, "fao": fao}


def area(cell: str, system: str) -> int | None:
    """FAO's code of a country, AGGREGATE, or None. ISO columns fall back on FAO's code, as `F41` or `41`."""
    if system == "name":
        return area_names().get(re.sub(r"\s*[+>]\s*\((total|list)\)$", "", cell, flags=re.IGNORECASE))
    text = code(cell)
    if found := _area_codes()["iso"].get(text):
        return found
    if system == "m49" and text.isdecimal():
        return _area_codes()["m49"].get(text.split(".")[0])
    if re.fullmatch(r"X\d+|F?\d{4,}", text) and (text[0] == "X" or int(text.lstrip("F")) >= FIRST_GROUP_CODE):
        return AGGREGATE
    return _area_codes()["fao"].get(text.removeprefix("F"))


def bare_area_system(pairs: list[tuple[str, str]]) -> str:
    """FAO's and M49's numbers overlap, so a column that does not say which it holds is judged by the names."""
    named = [(cell, area_names().get(name)) for cell, name in pairs if name]
    fits = {system: sum(area(cell, system) == number for cell, number in named if number) for system in ("fao", "m49")}
    if fits["fao"] != fits["m49"]:
        return max(fits, key=lambda system: fits[system])
    return "m49" if any(re.fullmatch(r"'\d+|0\d+", cell) for cell, _ in pairs) else "fao"


def settle_china(areas: dict[tuple[str, str], int | None]) -> bool:
    """CHN, CN and M49's 156 are all China in older exports, the mainland in newer ones. False if nothing tells."""
    chinese = (codes.CHINA_MAINLAND, codes.CHINA_AGGREGATE)
    shared = [pair for pair, number in areas.items() if number == chinese[0] and code(pair[0]) in ("CHN", "CN", "156")]
    others = {number for pair, number in areas.items() if number in chinese and pair not in shared}
    for pair in shared:
        named = area_names().get(pair[1]) if fold(pair[1]) else None
        if named in chinese:
            areas[pair] = named
        elif others:
            areas[pair] = codes.CHINA_AGGREGATE if codes.CHINA_MAINLAND in others else codes.CHINA_MAINLAND
        elif set(codes.CHINA_PARTS[1:]) & set(areas.values()):
            return False
    return True
