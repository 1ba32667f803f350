"""What the workbooks and the report are made from."""

from collections import namedtuple
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, wraps
from typing import Any, NamedTuple, TypeVar

import pandas as pd

from schemas.catalog import WAREHOUSE
from schemas.findings import Language
from schemas.table import Tables
from warehouse import migration

Answer = TypeVar("Answer")
# The tables whose later years a document still needs: an early year is spliced on later ones, and indexed on 2007.
_WHOLE_TABLES = ("statistics", "observations", "scenario_", "world_", "published.", "category_breaks", "farmland")


@cache
def _record_type(columns: tuple[str, ...]) -> Any:
    return namedtuple("record", columns)


def records(rows: pd.DataFrame, names: Sequence[str] = ()) -> list[Any]:
    """Each row with its columns, or only `names`, as attributes. On text, it is much quicker than `itertuples`."""
    if len(rows) == 0:
        return []
    columns = list(names or rows.columns)
    record = _record_type(tuple(columns))
    if not names:
        return [record(*values) for values in rows.to_numpy(dtype=object).tolist()]
    return [record(*values) for values in zip(*(rows[name].tolist() for name in columns), strict=True)]


class AreaTables(NamedTuple):
    """One region or département in one year: its categories, and its tables 1 to 7."""

    level: str
    code: str
    name: str
    year: int
    emissions: pd.DataFrame
    tables: dict[int, pd.DataFrame]


@dataclass(frozen=True)
class Edition:
    """The warehouse's tables, with the year and the language to show them in."""

    tables: Tables
    year: int
    language: Language
    release: str

    def __post_init__(self) -> None:
        """Tables from an earlier release are given today's shape."""
        outdated = {
            name: migration.upgraded(table, self.tables.get(name))
            for name, table in WAREHOUSE.items()
            if name not in self.tables or not set(table.names) <= set(self.tables[name].columns)
        }
        object.__setattr__(self, "tables", self.tables | outdated)

    def of_year(self, name: str, year: int | None = None) -> pd.DataFrame:
        """The rows of a table for `year`, which defaults to the edition's."""
        key = (name, year or self.year)
        if key not in self._years:
            rows = self.tables[name]
            self._years[key] = rows[rows["year"].to_numpy() == key[1]]
        return self._years[key].copy(deep=False)

    @cached_property
    def _years(self) -> dict[tuple[str, int], pd.DataFrame]:
        """Many sentences and sheets ask for the same rows."""
        return {}

    @cached_property
    def answers(self) -> dict[Callable, Any]:
        """What the functions marked `once_per_edition` have returned."""
        return {}

    @cached_property
    def total(self) -> pd.Series:
        """The row of `series` for all species in the edition's year."""
        return self.of_year("series").set_index("scope").loc["total"]

    @cached_property
    def first_year(self) -> int:
        """The base year of the trend."""
        return int(self.tables["series"]["year"].min())

    def _until_its_year(self) -> "Edition":
        """The same edition without what comes after its year, so that its documents cannot speak of it."""
        if self.year >= self.tables["series"]["year"].max():
            return self
        dated = [name for name, rows in self.tables.items() if "year" in rows and not name.startswith(_WHOLE_TABLES)]
        tables = {name: self.tables[name][self.tables[name]["year"] <= self.year] for name in dated}
        findings, scenarios = self.tables["findings"], self.tables["scenario_totals"]
        tables["scenario_totals"] = scenarios[scenarios.groupby("scenario")["year"].transform("min") == self.year]
        is_later = findings["first_year"].fillna(0) > self.year
        is_of_other_scenarios = (findings["topic"] == "scenarios") & tables["scenario_totals"].empty
        tables["findings"] = findings[~is_later & ~is_of_other_scenarios]
        return replace(self, tables=self.tables | tables)

    def about(self, name: str) -> str | None:
        """A property of the table `about`, or None if the release does not state it."""
        rows = self.tables["about"]
        return dict(zip(rows["property"], rows["value"], strict=True)).get(name)


def once_per_edition(function: Callable[[Edition], Answer]) -> Callable[[Edition], Answer]:
    """For what many sheets and sentences ask for. They share the answer, so none may change it."""

    @wraps(function)
    def remembered(edition: Edition) -> Answer:
        if function not in edition.answers:
            edition.answers[function] = function(edition)
        return edition.answers[function]

    return remembered
