"""Typing slips: the compiler's figures, and the remainders that they imply, against each item's own past changes."""

from typing import Any, NamedTuple

import pandas as pd

from methods import parameters
from methods.herd import saa, subtotals
from methods.inventory import breaks
from methods.review import own_figures
from schemas._messages import fill, join, tr
from schemas._phrases import all_of, at, label_of, lowered
from schemas.findings import Finding, Text
from schemas.wording import figure, warning

TOPIC = "slips"
P = parameters.values("own_figures")
FEWEST_CHANGES = 5


class PastChanges(NamedTuple):
    """The largest fall and rise of an item from one year to the next, in %."""

    first_year: int
    lowest: float
    highest: float

    @property
    def limits(self) -> tuple[float, float]:
        margin = max(P["usual_change_margin"], P["usual_change_margin_share"] * (self.highest - self.lowest))
        return self.lowest - margin, self.highest + margin


class History:
    """The national statistics by year. An item is a list of series, which are added up."""

    def __init__(self, statistics: pd.DataFrame) -> None:
        self.values = statistics.pivot(index="year", columns="series", values="value")
        counted = statistics[statistics["method"].isin(["reported", "spliced"])]
        self.counted = counted.pivot(index="year", columns="series", values="value").reindex_like(self.values)

    def change_pct(self, item: list[str], year: int) -> float:
        return float(_changes_pct(self.values, item).get(year, float("nan")))

    def past_changes(self, item: list[str], year: int) -> PastChanges | None:
        """Before `year`, without the listed breaks. None if too few are known."""
        changes = _changes_pct(self.counted, item).loc[year - P["usual_change_years"] : year - 1].dropna()
        changes = changes.drop(_break_years(item), errors="ignore")
        if len(changes) < FEWEST_CHANGES:
            return None
        return PastChanges(int(changes.index[0]), changes.min(), changes.max())


def item_of(series: str) -> list[str]:
    """A subtotal of Agreste's stands for its parts."""
    code = _code(series)
    return [saa.series(part) for part in subtotals.parts_of(code)] if code else [series]


def _code(series: str) -> int | None:
    return int(series.removeprefix(saa.HERD_PREFIX)) if series.startswith(saa.HERD_PREFIX) else None


def _species(series: str) -> str | None:
    code = _code(series)
    return subtotals.species_of(code) if code else None


def _changes_pct(by_year: pd.DataFrame, item: list[str]) -> pd.Series:
    sums = by_year.reindex(columns=item).sum(axis=1, skipna=False)
    before = sums.rename(lambda year: year + 1).reindex(sums.index)
    return 100 * (sums / before.where(before > 0) - 1)


def _break_years(item: list[str]) -> list[int]:
    listed = breaks._listed()
    return listed.loc[listed["scope"] == _species(item[0]), "year"].tolist()


def findings(statistics: pd.DataFrame, typed: pd.DataFrame, corrections: pd.DataFrame) -> list[Finding]:
    """One leading warning for each year and species, or milk, that has a figure far outside its past changes."""
    own = [*typed.itertuples(), *corrections[corrections["area_level"] == "metropole"].itertuples()]
    groups: dict[tuple[int, str], list[Any]] = {}
    for row in own:
        if row.outcome == "applied":
            groups.setdefault((row.year, _species(row.series) or row.series), []).append(row)
    if not groups:
        return []
    history, found = History(statistics), []
    for (year, _), rows in groups.items():
        if any(hasattr(row, "reference_value") and own_figures._is_far_from_its_reference(row) for row in rows):
            continue  # a graver warning already leads
        if doubts := _doubtful_figures(history, rows) or _doubtful_remainders(history, rows):
            message = join([*doubts, tr("Check for a typing slip.")])
            found.append(warning(TOPIC, message, is_leading=True)._about([year], species=_species(rows[0].series)))
    return found


def _doubtful_figures(history: History, rows: list[Any]) -> list[Text]:
    pattern = tr("{item}, {year}: {value} ({where}) is {change}.")
    return [
        fill(pattern, item=label_of(row), year=row.year, value=figure(row.value), where=_where(row), change=change)
        for row in rows
        if (change := _unusual_change(history, item_of(row.series), row.year))
    ]


def _doubtful_remainders(history: History, rows: list[Any]) -> list[Text]:
    """What a total leaves over, once its typed parts are taken off: for cattle, the young stock and the males."""
    pattern = tr("{item}, {year} ({where}): without {parts}, the rest is {change}.")
    doubts = []
    for total in rows:
        whole = set(item_of(total.series))
        parts = [row for row in rows if set(item_of(row.series)) < whole]
        rest = sorted(whole.difference(*(item_of(row.series) for row in parts)))
        if parts and rest and (change := _unusual_change(history, rest, total.year)):
            names = all_of(
                tr("{subject} ({files})", subject=lowered(label_of(row)), files=_where(row)) for row in parts
            )
            doubts.append(
                fill(pattern, item=label_of(total), year=total.year, where=_where(total), parts=names, change=change)
            )
    return doubts


def _unusual_change(history: History, item: list[str], year: int) -> Text | None:
    change_pct, past = history.change_pct(item, year), history.past_changes(item, year)
    if past is None or pd.isna(change_pct) or past.limits[0] <= change_pct <= past.limits[1]:
        return None
    return tr(
        "{change} % on the year before, whereas its yearly changes since {first_year} lie between {low} and {high} %",
        change=figure(change_pct, 1, signed=True),
        first_year=past.first_year,
        low=figure(past.lowest, 1, signed=True),
        high=figure(past.highest, 1, signed=True),
    )


def _where(row: Any) -> Text:
    return at(row.file, row.place)
