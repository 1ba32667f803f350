"""Loads the parameter files beside this module. The results are cached: callers must not change them."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

import pandas as pd

from schemas.codes import read_list

FOLDER = Path(__file__).parent


@cache
def rows(name: str, index: str | None = None, *, as_text: bool = False) -> pd.DataFrame:
    return read_list(FOLDER / f"{name}.csv", index_col=index, dtype=str if as_text else None)


@cache
def values(name: str) -> Mapping[str, float]:
    """A file with the columns name, value, unit and reference."""
    return {key: float(value) for key, value in rows(name, "name")["value"].items()}


def files() -> dict[str, Path]:
    return {f"parameters/{path.name}": path for path in sorted(FOLDER.glob("*.csv"))}
