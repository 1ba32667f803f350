"""Methane per kg of milk."""

import pandas as pd

from schemas.findings import Text
from schemas.wording import figure, say
from warehouse.edition import Edition, records

DAIRY_FEMALES = {"cattle": Text("Dairy cows", "Vaches laitières"), "goats": Text("Dairy goats", "Chèvres laitières")}
WHAT_IT_COUNTS = Text(
    "Methane per kg of milk counts the dairy females alone, without young stock, and gives no share to meat.",
    "Le méthane par kg de lait ne compte que les femelles laitières, sans les jeunes, et n'attribue rien à la viande.",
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
    since = say(
        ", against {then} g in {first} ({change} %)",
        ", contre {then} g en {first} ({change} %)",
        then=figure(then, 1),
        first=edition.first_year,
        change=figure(100 * (now / then - 1), signed=True),
    )
    sentence = say(
        "Dairy cows emit {now} g of methane per kg of milk in {year}{since}.",
        "Les vaches laitières émettent {now} g de méthane par kg de lait en {year}{since}.",
        now=figure(now, 1),
        year=edition.year,
        since=since if edition.year > edition.first_year and pd.notna(then) else "",
    )
    return [sentence]
