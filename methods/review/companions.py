"""What a dairy cow's carbon balance stretches: an equation's range, or a part of a year."""

import pandas as pd

from methods import equations
from methods.common.guards import extrapolations
from schemas._messages import as_text, tr
from schemas.findings import Finding, Text
from schemas.table import Tables
from schemas.wording import warning


def review_dairy_carbon(tables: Tables) -> list[Finding]:
    """The warnings that the two tables of the carbon balance call for."""
    messages = _yields_out_of_range(tables["dairy_carbon_balance"]) + _short_years(tables["dairy_carbon_periods"])
    return [warning("companions", tr("Dairy carbon balance: {problem}.", problem=message)) for message in messages]


def _yields_out_of_range(years: pd.DataFrame) -> list[Text]:
    with extrapolations() as messages:
        equations.equation_4(years["milk_yield_kg"])
    return [as_text(message) for message in messages]


def _short_years(periods: pd.DataFrame) -> list[Text]:
    days_by_system = periods.groupby(["is_example", "system"], sort=False)["days"].sum()
    return [
        tr("{system} has {days:g} days; it is scaled up to a year", system=system, days=days)
        for (_, system), days in days_by_system.items()
        if days < equations.DAYS_PER_YEAR - 1
    ]
