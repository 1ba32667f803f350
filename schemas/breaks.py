"""The known breaks in the statistics, and the sentence that goes with any trend that crosses one."""

from typing import Any

import pandas as pd

from schemas._messages import join, tr
from schemas._phrases import lowered
from schemas.columns import CATEGORY, REFERENCE, SCOPE, SCOPES, YEAR, notes, percent
from schemas.findings import Text
from schemas.table import table
from schemas.wording import figure

SERIES_BREAKS = table(
    "series_breaks",
    "A plain sum counts twice: filter on `scope`. "
    "One known break in the statistics, for one species or the total. A trend across it is partly a change of count.",
    "year scope",
    YEAR.but(description="The first year after the break."),
    SCOPE,
    percent("change_pct", "Change of emissions across the break.", tr("Across the break (%)")),
    *notes("What shows that it is a break."),
    REFERENCE,
    may_be_empty=True,
)
_CATEGORY_BREAKS = table(
    "category_breaks",
    "One known step in the count of one category. A change across it is not all a change in the herd.",
    "year category_id",
    YEAR.but(name="from_year", description="The last year before the step."),
    YEAR.but(description="The first year after it."),
    CATEGORY,
    *notes("What happened."),
    REFERENCE,
    may_be_empty=True,
)


def crossed(breaks: pd.DataFrame, from_year: int, year: int, scope: str = "total") -> pd.DataFrame:
    """The rows of `series_breaks` that lie between two years, for a species or the total."""
    first, last = sorted((from_year, year))
    return breaks[(breaks["scope"] == scope) & (breaks["year"] > first) & (breaks["year"] <= last)]


def break_caveat(
    breaks: pd.DataFrame, from_year: int, year: int, scope: str = "total", *, brief: bool = False
) -> Text | None:
    """What to say beside a change between two years, or None if it crosses no known break.

    For a category, `scope` is its species. A `brief` caveat leaves out the evidence.
    """
    sentences = [_sentence(row, brief) for row in crossed(breaks, from_year, year, scope).itertuples()]
    return join(sentences) if sentences else None


def _sentence(row: Any, brief: bool) -> Text:
    crossing = tr(
        "This change crosses a break in the statistics between {before} and {year} (methane, {scope}: {change} %).",
        before=row.year - 1,
        year=row.year,
        scope=lowered(SCOPES[row.scope]),
        change=figure(row.change_pct, decimals=1, signed=True),
    )
    return crossing if brief else join([crossing, Text(row.note, row.note_fr)])
