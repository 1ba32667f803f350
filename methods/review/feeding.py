"""What is worth a warning in a user's feeding calendar."""

import pandas as pd

from methods.equations import DAYS_PER_YEAR
from schemas import codes
from schemas._messages import tr
from schemas._phrases import at
from schemas.findings import Finding, Text
from schemas.wording import warning


def extrapolated_rations(periods: pd.DataFrame) -> list[Finding]:
    """A warning for each figure of a period that lies outside the range of its equation."""
    return [
        warning(
            "factors",
            tr("{where}: {problem}.", where=at(period.file, period.place), problem=message),
        )
        for period in periods.itertuples()
        for message in period.extrapolations
    ]


def short_calendars(factors: pd.DataFrame) -> list[Finding]:
    """A warning for each calendar that had to be scaled up. Pigs pass through their categories in months."""
    findings = []
    for factor in factors.itertuples():
        animal = codes.categories().loc[factor.category_id]
        is_short = factor.calendar_days < factor.scaled_to_days - 1
        if is_short and animal["species"] != "pigs":
            message = tr(
                "{file}: the calendar of {category} has {days:g} days; it is scaled up to {counted}.",
                file=factor.file,
                category=Text(factor.category_id, animal["label_fr"]),
                days=factor.calendar_days,
                counted=_length(factor.scaled_to_days),
            )
            findings.append(warning("factors", message))
    return findings


def _length(days: int) -> Text:
    return tr("a year") if days == DAYS_PER_YEAR else tr("{days} days", days=days)


def cut_calendars(factors: pd.DataFrame) -> list[Finding]:
    """A warning for each calendar in which a young doe ruminates for longer than the paper lets her."""
    is_cut = factors["scaled_to_days"].between(1, DAYS_PER_YEAR - 1)
    return [
        warning(
            "factors",
            tr(
                "{file}: the calendar of {category} has {days:g} days, of which {counted} are counted, as the rumen "
                "does not work at first. To set that time yourself, add a period with the ration milk.",
                file=factor.file,
                category=Text(factor.category_id, codes.categories().at[factor.category_id, "label_fr"]),
                days=factor.calendar_days,
                counted=factor.scaled_to_days,
            ),
        )
        for factor in factors[is_cut & (factors["calendar_days"] > factors["scaled_to_days"] + 1)].itertuples()
    ]
