"""What the sheets are made from."""

from dataclasses import dataclass
from typing import NamedTuple

import pandas as pd

from schemas.findings import Language, Text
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


def figure(value: float, decimals: int = 0, signed: bool = False) -> Text:
    """A number inside a sentence."""
    english = f"{value:{'+' if signed else ''},.{decimals}f}".replace("-", "−")
    return Text(english, english.replace(",", "\xa0").replace(".", ","))


def say(en: str, fr: str, **values: object) -> Text:
    """A sentence in both languages. Values that are themselves bilingual take its language."""
    return Text(
        *(
            template.format(
                **{name: value[side] if isinstance(value, Text) else value for name, value in values.items()}
            )
            for side, template in enumerate((en, fr))
        )
    )
