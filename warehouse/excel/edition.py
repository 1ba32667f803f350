"""What the sheets are made from."""

from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from schemas.findings import Language
from schemas.table import Tables


class AreaTables(NamedTuple):
    level: str
    code: str
    name: str
    year: int
    emissions: pd.DataFrame
    tables: dict[int, pd.DataFrame]


@dataclass(frozen=True)
class Edition:
    tables: Tables
    year: int
    language: Language
    release: str

    def of_year(self, name: str, year: int | None = None) -> pd.DataFrame:
        rows = self.tables[name]
        return rows[rows["year"] == (year or self.year)]

    @property
    def total(self) -> pd.Series:
        return self.of_year("series").set_index("scope").loc["total"]
