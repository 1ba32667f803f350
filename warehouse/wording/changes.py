"""What moved the total since the year before and since the base year."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import pandas as pd

from schemas._messages import join, tr
from schemas._phrases import lowered
from schemas.findings import Text
from schemas.wording import figure
from warehouse.edition import Edition, records
from warehouse.wording import breaks, groups, result

EFFECTS = ["change_t", "headcount_effect_t", "factor_effect_t"]
HOW_TO_READ = tr(
    "The factor is the methane of one animal in a year. By the paper's method, that of dairy cows and goats follows "
    "their milk yield."
)


def compared_years(edition: Edition) -> list[int]:
    """The years that the edition's is compared with: the one before, then the base year. None for the base year."""
    return sorted(set(edition.of_year("changes")["from_year"].tolist()), reverse=True)


class Change(NamedTuple):
    """A change in t CH4, and its two causes."""

    change_t: float
    headcount_effect_t: float
    factor_effect_t: float


def _sum_of(changes: Sequence[Any]) -> Change:
    return Change(*(sum(getattr(change, effect) for change in changes) for effect in EFFECTS))


def of_groups(edition: Edition, from_year: int) -> dict[str, Change]:
    """The change of each group of animals since one of `compared_years`."""
    members: dict[str, list[Any]] = {group: [] for group in groups.NAMES}
    for row in records(edition.of_year("changes"), ["from_year", "category_id", *EFFECTS]):
        if row.from_year == from_year:
            members[groups.of_category()[row.category_id]].append(row)
    return {group: _sum_of(rows) for group, rows in members.items()}


def by_group(edition: Edition, from_year: int) -> pd.DataFrame:
    """`of_groups` as a frame indexed by group: EFFECTS in t CH4, and `label`, a Text."""
    moved = of_groups(edition, from_year)
    return pd.DataFrame(moved.values(), index=list(moved)).assign(label=list(groups.NAMES.values()))


def _kilotonnes(tonnes: float) -> Text:
    return figure(tonnes / 1000, 1, signed=True)


def what_moved(edition: Edition, from_year: int) -> Text:
    """The change since one of `compared_years`, its two causes, and the group that moved most."""
    moved = of_groups(edition, from_year)
    change, by_heads, by_factors = _sum_of(list(moved.values()))
    largest = max(moved, key=lambda group: abs(moved[group].change_t))
    causes = tr(
        "Headcounts account for {heads} kt and factors for {factors} kt. The largest change is in {group} ({largest} "
        "kt).",
        heads=_kilotonnes(by_heads),
        factors=_kilotonnes(by_factors),
        group=lowered(groups.NAMES[largest]),
        largest=_kilotonnes(moved[largest].change_t),
    )
    return join([_the_change(edition, from_year, change), causes])


def sentences(edition: Edition) -> list[Text]:
    """The total's change since each of `compared_years`, then any break in the statistics that it crosses."""
    return [*(what_moved(edition, from_year) for from_year in compared_years(edition)), *breaks.of_trend(edition)]


def _the_change(edition: Edition, from_year: int, change_t: float) -> Text:
    percent = figure(100 * change_t / (edition.total["ch4_t"] - change_t), 1, signed=True)
    change = {"year": from_year, "change": _kilotonnes(change_t), "percent": percent}
    if from_year != edition.first_year or edition.of_year("trend_uncertainty").empty:
        return tr("Since {year}: {change} kt ({percent} %).", **change)
    ends = result.interval(edition, "trend_uncertainty")
    low, high = figure(ends["low_trend_pct"], signed=True), figure(ends["high_trend_pct"], signed=True)
    return tr(
        "Since {year}: {change} kt ({percent} %; 95 % interval: {low} to {high} %).", low=low, high=high, **change
    )
