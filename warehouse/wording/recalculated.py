"""What differs from the last release that had other figures, and why."""

import pandas as pd

from schemas._messages import tr
from schemas.findings import Text, spans
from schemas.wording import figure
from warehouse.edition import Edition

BY_YEAR = ("previous_ch4_t", "latest_ch4_t", "difference_t", "difference_pct", "headcount_effect_t", "factor_effect_t")
MOST_CAUSES = 8
_NONE = tr("No earlier release has other figures, or this is the first release.")


def title(edition: Edition) -> Text:
    """Names the release that the figures are compared with."""
    if release := edition.about("recalculated_against"):
        return tr("Changes from release {name}", name=release)
    return tr("Changes from the release before")


def by_year(edition: Edition) -> pd.DataFrame:
    """The whole total of each recalculated year, in t CH4: `year` and BY_YEAR. A year in one release has no change."""
    rows = edition.tables["recalculations"]
    years = rows.groupby("year")[[name for name in BY_YEAR if name != "difference_pct"]].sum(min_count=1)
    series = edition.tables["series"]
    latest_t = series[series["scope"] == "total"].set_index("year")["ch4_t"].reindex(years.index)
    previous_t = (latest_t - years["difference_t"]).fillna(years["previous_ch4_t"])
    percent = 100 * years["difference_t"] / previous_t
    return years.assign(previous_ch4_t=previous_t, latest_ch4_t=latest_t, difference_pct=percent).reset_index()


def _largest(years: pd.DataFrame) -> list[Text]:
    revised = years.dropna(subset="difference_t")
    if revised.empty:
        return []
    largest = revised.loc[revised["difference_t"].abs().idxmax()]
    sentence = tr(
        "Years recalculated: {years}. The total moves most in {year}: {t} t ({percent} %).",
        years=spans(revised["year"]),
        year=int(largest["year"]),
        t=figure(largest["difference_t"], signed=True),
        percent=figure(largest["difference_pct"], 2, signed=True),
    )
    return [sentence]


def _causes(rows: pd.DataFrame) -> list[Text]:
    """The causes, from the one that moves most tonnes down, each with its years."""
    weighed = rows.assign(moved_t=rows["difference_t"].abs())
    causes = weighed.groupby(["cause", "cause_fr"]).agg(moved_t=("moved_t", "sum"), years=("year", spans))
    causes = causes.sort_values("moved_t", ascending=False, kind="stable")
    lines = [
        tr("• {years}, {cause}", years=years, cause=Text(*cause))
        for cause, years in causes["years"].head(MOST_CAUSES).items()
    ]
    others = len(causes) - len(lines)
    rest = [tr("• Other causes: {n}", n=others)] if others else []
    return [tr("Causes, from the heaviest down:"), *lines, *rest]


def sentences(edition: Edition) -> list[Text]:
    """Which years moved, by how much at most, and the main causes."""
    rows = edition.tables["recalculations"]
    return [*_largest(by_year(edition)), *_causes(rows)] if len(rows) else [_NONE]
