"""The known breaks in the statistics, and the sentence that goes with any trend that crosses one."""

from typing import Any

import pandas as pd

from schemas._messages import tr
from schemas.columns import REFERENCE, SCOPE, SCOPES, YEAR, notes, percent
from schemas.findings import Text
from schemas.table import table
from schemas.wording import figure

SERIES_BREAKS = table(
    "series_breaks",
    "One known break in the statistics, for one species or the total. A trend across it is partly a change of count.",
    "year scope",
    YEAR.but(description="The first year after the break."),
    SCOPE,
    percent("change_pct", "Change of emissions across the break.", tr("Across the break (%)")),
    *notes("What shows that it is a break."),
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
    if not sentences:
        return None
    return Text(" ".join(text.en for text in sentences), " ".join(text.fr for text in sentences))


def _sentence(row: Any, brief: bool) -> Text:
    scope = SCOPES[row.scope]
    return tr(
        "This change crosses a break in the statistics between {before} and {year} "
        "(methane, {scope}: {change} %).{evidence}",
        before=row.year - 1,
        year=row.year,
        scope=Text(scope.en.lower(), scope.fr.lower()),
        change=figure(row.change_pct, decimals=1, signed=True),
        evidence="" if brief else Text(f" {row.note}", f" {row.note_fr}"),
    )
