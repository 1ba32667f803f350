"""Names for the codes of Agreste's annual statistics (SAA), and for the series of the `statistics` table."""

from functools import cache

import pandas as pd

from schemas import codes

DAIRY_COWS = 1
DAIRY_GOATS = 28
DAIRY_EWES = 33  # they are also counted among all ewes

HERD_PREFIX = "saa_"
EQUINE_PREFIX = "ecus_"
ALL_EQUINES = "equines_total"


def series(code: int | str) -> str:
    """The name of an SAA code's series: `saa_1` for dairy cows."""
    return f"{HERD_PREFIX}{code}"


def equine_series(category_id: str) -> str:
    """The name of an equine category's series: `ecus_racehorses`."""
    return f"{EQUINE_PREFIX}{category_id}"


def milk_series(animal: str) -> str:
    """The name of the series of milk produced by the `cow` or the `goat`, in hectolitres."""
    return f"{animal}_milk_hl"


def yield_series(animal: str) -> str:
    """The name of the series of milk a head of the `cow` or the `goat`, in kg."""
    return f"{animal}_yield_kg"


def years_of(statistics: pd.DataFrame) -> list[int]:
    """The years of the inventory: those in which the `statistics` table has livestock."""
    return statistics.loc[statistics["series"] == series(DAIRY_COWS), "year"].tolist()


@cache
def counted_codes() -> dict[int, str]:
    """Every code that is not a subtotal, with the FAOSTAT series that stands in for it."""
    return codes.saa_codes()["faostat_series"].dropna().to_dict()


@cache
def signed_series(expression: str) -> dict[str, int]:
    """The series in a sum of codes, with their signs: '32-33' gives {'saa_32': 1, 'saa_33': -1}."""
    return {series(code): sign for code, sign in codes.terms(expression).items()}


@cache
def label_and_unit(name: str) -> tuple[str, str]:
    """The English label of a series, and the unit of its figures."""
    if name.startswith(HERD_PREFIX):
        code = int(name.removeprefix(HERD_PREFIX))
        return f"{codes.saa_codes().at[code, 'label_en']} (SAA code {code})", "head"
    if name.startswith(EQUINE_PREFIX):
        return codes.categories().at[name.removeprefix(EQUINE_PREFIX), "label_en"], "head"
    if name == ALL_EQUINES:
        return "All equines", "head"
    animal = name.partition("_")[0]
    if name == milk_series(animal):
        return f"Final production of {animal}'s milk", "hl"
    return f"Milk per {animal}", "kg"
