"""Turns FAOSTAT's many codes and names for areas, items and elements into FAO's numbers."""

import re
from functools import cache

import pandas as pd

from schemas import codes
from schemas.fao import ALL_CATTLE, ALL_PIGS, MILK
from sources.tabular.cells import code
from sources.tabular.words import Vocabulary, fold

AGGREGATE = -1  # stands for any group of countries
FIRST_GROUP_CODE = 5000
FORMER_MAINLAND_M49 = "1248"
EUROPEAN_UNION_M49 = "98"
EITHER_CHINA = ("CHN", "CN", "156")  # all China in older exports, the mainland in newer ones

COW_MILK = MILK
SPECIES_TOTALS = (ALL_CATTLE, ALL_PIGS)  # GLE's; their stocks count where the file lacks their parts

# FAO's elements.
STOCKS = "5111"
STOCKS_IN_THOUSANDS = "5112"
MILK_ANIMALS = "5318"
PRODUCTION = "5510"
ENTERIC_CH4 = "72254"
ENTERIC_CO2E = "72314"

ELEMENTS = {
    STOCKS: "headcount",
    STOCKS_IN_THOUSANDS: "headcount",
    MILK_ANIMALS: "milk_animals",
    PRODUCTION: "milk_t",
    ENTERIC_CH4: "ch4_kt",
    ENTERIC_CO2E: "co2e_kt",
}
ELEMENT_NAMES = Vocabulary(
    {
        STOCKS: "Stocks|Réserves|Existencias",
        MILK_ANIMALS: "Milk Animals|Animaux laitiers|Animales lecheros",
        PRODUCTION: "Production|Producción",
        ENTERIC_CH4: "Emissions (CH4) (Enteric)|Enteric fermentation (Emissions CH4)",
        ENTERIC_CO2E: "Emissions (CO2eq) (Enteric)",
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
        "QCL": "QCL|QA|QL|Crops and livestock products|Live Animals|Livestock Primary|"
        "Production: Crops and livestock products|Cultures et produits animaux|Cultivos y productos de ganadería",
        "GLE": "GLE|GE|Emissions from Livestock|Enteric Fermentation",
    }
)
# Domains that repeat our elements and items, in another unit or from another release.
LOOKALIKE_DOMAINS = re.compile("patterns|manure|balances?|supply utili|intensities|trade|indices|value of|census")
# Elements of the trade, food balance and intensity domains, which also give the production of milk.
LOOKALIKE_ELEMENTS = re.compile("import|export|supply|stock variation|intensity")
_SPANISH_ITEMS = (
    "Ganado vacuno",
    "Vacunos",
    "Ovinos",
    "Caprinos",
    "Cerdos",
    "Caballos",
    "Leche cruda de ganado bovino",
)


def _names(frame: pd.DataFrame, column: str) -> dict[int, list[str]]:
    others = frame["other_names"].fillna("") if "other_names" in frame else pd.Series("", frame.index)
    return {number: [name, *filter(None, others[number].split("|"))] for number, name in frame[column].items()}


@cache
def item_names() -> Vocabulary[int]:
    """FAO's item code for each English name, past or present."""
    return Vocabulary(_names(codes.fao_items(), "label_en"))


@cache
def translated_item_names() -> Vocabulary[bool]:
    """True for the names of our items in French or Spanish, which are enough to tell that a table is ours."""
    return Vocabulary({True: [*codes.fao_items()["label_fr"], *_SPANISH_ITEMS]})


@cache
def _item_codes() -> dict[str, dict[str, int]]:
    items = codes.fao_items()
    cpc = {code(text): number for number, text in items["cpc"].dropna().items()}
    fao = {str(number): number for number in items.index}
    return {"cpc": cpc, "fao": fao, "any": cpc | fao}


def items_with_role(*roles: str) -> list[int]:
    """FAO's codes of the items that have one of these roles in our code list."""
    items = codes.fao_items()
    return list(items.index[items["role"].isin(roles)])


def item(cell: str, system: str) -> int | None:
    """FAO's code of an item, or None. The `system` of the cell is `fao`, `cpc`, `any` of those two, or `name`."""
    return item_names().get(cell) if system == "name" else _item_codes()[system].get(code(cell))


@cache
def area_names() -> Vocabulary[int]:
    """FAO's area code, or AGGREGATE, for each English name, past or present."""
    groups = [name for names in _names(codes.fao_groups(), "label_en").values() for name in names]
    mainland = ["Chine, continentale", "China, Continental"]
    spellings = _names(codes.fao_areas(), "area") | {AGGREGATE: [*groups, "Australia & New Zealand"]}
    spellings[codes.CHINA_MAINLAND] += mainland
    spellings[codes.CHINA_AGGREGATE] += ["Chine"]
    return Vocabulary(spellings)


@cache
def _area_codes() -> dict[str, dict[str, int]]:
    areas, groups = codes.fao_areas(), codes.fao_groups()
    m49 = {str(int(text)): AGGREGATE for text in groups["m49"].dropna()} | {EUROPEAN_UNION_M49: AGGREGATE}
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
    fao_code = text.removeprefix("F")
    is_group = re.fullmatch(r"X\d+", text) or (fao_code.isdecimal() and float(fao_code) >= FIRST_GROUP_CODE)
    return AGGREGATE if is_group else _area_codes()["fao"].get(fao_code)


def bare_area_system(pairs: list[tuple[str, str]]) -> str:
    """`fao` or `m49`, for a column that does not say which it holds. They overlap, so the names beside them decide."""
    named = [(cell, area_names().get(name)) for cell, name in pairs if name]

    def agreements(system: str) -> int:
        return sum(area(cell, system) == number for cell, number in named if number)

    if agreements("fao") != agreements("m49"):
        return max(("fao", "m49"), key=agreements)
    is_padded = any(re.fullmatch(r"'\d+|0\d+", cell) for cell, _ in pairs)
    return "m49" if is_padded else "fao"


def settle_china(areas: dict[tuple[str, str], int | None]) -> bool:
    """Decide, in `areas`, which China each code of EITHER_CHINA is. Returns False if nothing tells."""
    mainland, whole = codes.CHINA_MAINLAND, codes.CHINA_AGGREGATE
    in_doubt = [pair for pair, number in areas.items() if number == mainland and code(pair[0]) in EITHER_CHINA]
    certain = {number for pair, number in areas.items() if number in (mainland, whole) and pair not in in_doubt}
    has_other_parts = not set(codes.CHINA_PARTS[1:]).isdisjoint(areas.values())
    for cell, name in in_doubt:
        by_name = area_names().get(name) if fold(name) else None
        if by_name in (mainland, whole):
            areas[cell, name] = by_name
        elif certain:
            areas[cell, name] = whole if mainland in certain else mainland
        elif has_other_parts:
            return False
    return True
