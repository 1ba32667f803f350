"""The code lists in `code_lists/`. The frames are cached: callers must not change them."""

import re
from functools import cache
from pathlib import Path
from typing import Any

import pandas as pd

FOLDER = Path(__file__).parent / "code_lists"
FRANCE = 68
CHINA_MAINLAND, CHINA_AGGREGATE = 41, 351
CHINA_PARTS = (CHINA_MAINLAND, 96, 128, 214)
EQUINE_TYPES = ("saddle", "ponies", "racing", "draught", "donkeys")
MERGED_EQUINE_TYPES = {"saddle_and_ponies": ("saddle", "ponies"), "draught_and_donkeys": ("draught", "donkeys")}


def read_list(path: Path, **options: Any) -> pd.DataFrame:
    """One of our own CSV files. Only an empty cell is missing: `NA` is Namibia, or a notation key."""
    return pd.read_csv(path, keep_default_na=False, na_values=[""], encoding="utf-8", **options)


@cache
def categories() -> pd.DataFrame:
    """The paper's 53 categories in the printed order, by `category_id`."""
    return read_list(FOLDER / "categories.csv", index_col="category_id")


def categories_of(species: str) -> list[str]:
    return list(categories().index[categories()["species"] == species])


@cache
def saa_codes() -> pd.DataFrame:
    return read_list(FOLDER / "saa_codes.csv", index_col="code", dtype={"sum_of": str})


def terms(expression: str) -> dict[int, int]:
    """The signs of a sum of SAA codes: '32-33' gives {32: 1, 33: -1}."""
    return {abs(int(term)): -1 if term[0] == "-" else 1 for term in re.findall(r"-?\d+", expression)}


@cache
def french_areas(level: str) -> pd.DataFrame:
    """Regions or départements, by INSEE code."""
    areas = read_list(FOLDER / "french_areas.csv", dtype={"area_code": str, "region_code": str})
    return areas[areas["area_level"] == level].set_index("area_code")


def metropolitan(level: str) -> pd.DataFrame:
    return french_areas(level)[~french_areas(level)["is_overseas"]]


def farming_areas(level: str) -> list[str]:
    """The areas that a complete file lists. Paris and its inner suburbs may be left out."""
    return list(metropolitan(level).index[~metropolitan(level)["is_urban"]])


@cache
def fao_areas() -> pd.DataFrame:
    return read_list(FOLDER / "fao_areas.csv", index_col="area_code")


@cache
def fao_groups() -> pd.DataFrame:
    return read_list(FOLDER / "fao_groups.csv", index_col="group_code")


@cache
def fao_items() -> pd.DataFrame:
    return read_list(FOLDER / "fao_items.csv", index_col="item_code", dtype={"cpc": str})


def tier1_items() -> list[int]:
    """The twelve items of FAO's method."""
    return list(fao_items().index[fao_items()["role"].isin(["emissions", "both"])])
