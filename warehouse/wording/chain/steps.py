"""What an explanation is made of, and the figures that it draws on."""

from functools import cached_property
from typing import Any, NamedTuple

from schemas import totals
from schemas._messages import tr
from schemas._phrases import label_of
from schemas.breaks import break_caveat
from schemas.findings import Text
from schemas.inventory import YEARLY
from schemas.table import Tables
from schemas.wording import figure
from warehouse.edition import records
from warehouse.wording import groups

Row = Any  # one row of a table, with its columns as attributes


class Step(NamedTuple):
    """One line of an explanation, and the lines that it rests on."""

    text: Text
    below: tuple["Step", ...] = ()


class YearFigures:
    """One year of the warehouse, and the years that it is compared with, indexed for looking rows up."""

    def __init__(self, tables: Tables, year: int) -> None:
        self.tables, self.year = tables, year
        emissions, changes = tables["emissions"], tables["changes"]
        changes = changes[changes["year"] == year]
        self.from_years = sorted(set(changes["from_year"].tolist()), reverse=True)
        self.changes = {(row.from_year, row.category_id): row for row in records(changes)}
        compared = emissions[emissions["year"].isin([year, *self.from_years])]
        self.rows = {(row.year, row.category_id): row for row in records(compared)}
        self.is_local = "area_code" in emissions
        self._category_breaks = records(tables["category_breaks"]) if "category_breaks" in tables else []
        self._names_our_files = True  # else it names their publisher and edition, as a reader of the report needs
        self.worded: dict[str, Step] = {}  # statistics, which many categories share
        self.own_rows: dict[str, list[Row]] = {}  # of the compiler's tables, for the year
        self.caveats: dict[tuple[str, int], Text | None] = {}

    @cached_property
    def statistics(self) -> dict[str, Row]:
        """The rows of `statistics`, by `year:series`."""
        return {f"{row.year}:{row.series}": row for row in records(self.tables["statistics"])}

    @cached_property
    def faostat_corrections(self) -> list[Row]:
        """Our own corrections to FAOSTAT."""
        return records(self.tables["faostat_corrections"])

    @cached_property
    def labels(self) -> dict[str, Text]:
        """The name of each row, as the first table that has it prints it."""
        labels = dict(groups.category_labels())
        for table in YEARLY.values():
            rows = self.tables[table.name]
            for row in records(rows[rows["year"] == self.year], ["row_id", "label_en", "label_fr"]):
                labels.setdefault(row.row_id, label_of(row))
        return labels

    def categories(self, row_id: str) -> list[str]:
        """The categories behind a row that have figures: a département has no equines."""
        return [category for category in totals.categories(row_id) if (self.year, category) in self.rows]

    def break_crossed(self, row_id: str, from_year: int) -> Text | None:
        """The caveat for a row's change since `from_year`: its species', or the total's if it has several."""
        species = {self.rows[self.year, category].species for category in self.categories(row_id)}
        scope = species.pop() if len(species) == 1 else "total"
        if (scope, from_year) not in self.caveats:
            self.caveats[scope, from_year] = break_caveat(self.tables["series_breaks"], from_year, self.year, scope)
        return self.caveats[scope, from_year]

    def methane_t(self, row_id: str, year: int) -> float:
        """A row's methane in t."""
        return sum(self.rows[year, category].ch4_t for category in self.categories(row_id))


def tonnes(value: float, signed: bool = False) -> Text:
    """A small herd's tonnes get a decimal, so that they do not read as none."""
    return figure(value, 1 if 0 < abs(value) < 10 else 0, signed)


def status_step(words: Text) -> Step:
    """The line that opens an explanation where something is provisional or estimated."""
    return Step(tr("Status: {words}", words=words))
