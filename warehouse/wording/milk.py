"""Methane per kg of milk."""

import pandas as pd

from schemas._messages import tr
from schemas.findings import Text
from schemas.wording import figure
from warehouse.edition import Edition, records

DAIRY_FEMALES = {"cattle": tr("Dairy cows"), "goats": tr("Dairy goats")}
WHAT_IT_COUNTS = tr(
    "Methane per kg of milk counts the dairy females alone, without young stock, and gives no share to meat."
)


def by_year(edition: Edition, species: str) -> dict[int, float]:
    """Grams of methane per kg of milk in each year, for a species of DAIRY_FEMALES."""
    rows = records(edition.tables["series"], ["year", "scope", "dairy_ch4_g_per_kg_milk"])
    return {row.year: row.dairy_ch4_g_per_kg_milk for row in rows if row.scope == species}


def of_cows(edition: Edition) -> list[Text]:
    """The year's figure for dairy cows, with its change since the base year. Empty if the warehouse lacks it."""
    grams = by_year(edition, "cattle")
    now, then = grams[edition.year], grams[edition.first_year]
    if pd.isna(now):
        return []
    if edition.year == edition.first_year or pd.isna(then):
        return [
            tr("Dairy cows emit {now} g of methane per kg of milk in {year}.", now=figure(now, 1), year=edition.year)
        ]
    sentence = tr(
        "Dairy cows emit {now} g of methane per kg of milk in {year}, against {then} g in {first} ({change} %).",
        now=figure(now, 1),
        year=edition.year,
        then=figure(then, 1),
        first=edition.first_year,
        change=figure(100 * (now / then - 1), signed=True),
    )
    return [sentence]
