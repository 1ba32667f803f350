"""What moved the total since the year before and since the base year."""

import pandas as pd

from schemas.findings import Text
from schemas.wording import figure, say
from warehouse.edition import Edition
from warehouse.wording import breaks, groups, phrases, result

EFFECTS = ["change_t", "headcount_effect_t", "factor_effect_t"]
HOW_TO_READ = Text(
    "The factor is the methane of one animal in a year. That of dairy cows and goats follows their milk yield.",
    "Le facteur est le méthane d'un animal en un an. Celui des vaches et chèvres laitières suit leur rendement.",
)


def compared_years(edition: Edition) -> list[int]:
    """The years that the edition's is compared with: the one before, then the base year. None for the base year."""
    return sorted(set(edition.of_year("changes")["from_year"].tolist()), reverse=True)


def by_group(edition: Edition, from_year: int) -> pd.DataFrame:
    """The change of each group of animals in t CH4, and its two causes: `label` (a Text) and EFFECTS, by group."""
    rows = edition.of_year("changes")
    rows = rows[rows["from_year"] == from_year]
    group_of_row = rows["category_id"].map(groups.of_category())
    sums = rows[EFFECTS].groupby(group_of_row).sum().reindex(list(groups.NAMES))
    return sums.assign(label=list(groups.NAMES.values()))


def _kilotonnes(tonnes: float) -> Text:
    return figure(tonnes / 1000, 1, signed=True)


def _range_of_trend(edition: Edition, from_year: int) -> Text:
    if from_year != edition.first_year or edition.of_year("trend_uncertainty").empty:
        return phrases.NOTHING
    ends = result.interval(edition, "trend_uncertainty")
    return say(
        "; 95 % interval: {low} to {high} %",
        " ; intervalle à 95 % : {low} à {high} %",
        low=figure(ends["low_trend_pct"], signed=True),
        high=figure(ends["high_trend_pct"], signed=True),
    )


def what_moved(edition: Edition, from_year: int) -> Text:
    """The change since one of `compared_years`, its two causes, and the group that moved most."""
    moved = by_group(edition, from_year)
    change, by_heads, by_factors = moved[EFFECTS].sum()
    largest = moved.loc[moved["change_t"].abs().idxmax()]
    before = edition.total["ch4_t"] - change
    return say(
        "Since {year}: {change} kt ({percent} %{span}). Headcounts account for {heads} kt and factors for "
        "{factors} kt. The largest change is in {group} ({largest} kt).",
        "Depuis {year} : {change} kt ({percent} %{span}). Les effectifs comptent pour {heads} kt et les facteurs "
        "pour {factors} kt. La plus forte variation est celle des {group} ({largest} kt).",
        year=from_year,
        change=_kilotonnes(change),
        percent=figure(100 * change / before, 1, signed=True),
        span=_range_of_trend(edition, from_year),
        heads=_kilotonnes(by_heads),
        factors=_kilotonnes(by_factors),
        group=phrases.in_a_sentence(largest["label"]),
        largest=_kilotonnes(largest["change_t"]),
    )


def sentences(edition: Edition) -> list[Text]:
    """The total's change since each of `compared_years`, then any break in the statistics that it crosses."""
    return [*(what_moved(edition, from_year) for from_year in compared_years(edition)), *breaks.of_trend(edition)]
