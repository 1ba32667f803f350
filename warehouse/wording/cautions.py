"""The run's warnings, by what they weigh. The table `findings` has them from the heaviest down."""

from collections.abc import Collection

import pandas as pd

from schemas.findings import Text
from schemas.wording import say
from warehouse.edition import Edition

OTHER_WORKBOOKS = ("world", "companions")  # topics that do not bear on France's inventory
WEIGHTY_PCT = 0.5  # of a year's total; our choice, about half of an ordinary year's change


def _warnings(edition: Edition) -> pd.DataFrame:
    rows = edition.tables["findings"]
    return rows[rows["severity"] == "warning"]


def _of_the_inventory(edition: Edition) -> pd.DataFrame:
    rows = _warnings(edition)
    return rows[~rows["topic"].isin(OTHER_WORKBOOKS)]


def _messages(rows: pd.DataFrame) -> list[Text]:
    french = rows["message_fr"].fillna(rows["message_en"])
    return [Text(en, fr) for en, fr in zip(rows["message_en"], french, strict=True)]


def warnings(edition: Edition, topics: Collection[str]) -> list[Text]:
    """The warnings on some topics."""
    rows = _warnings(edition)
    return _messages(rows[rows["topic"].isin(topics)])


def national(edition: Edition) -> list[Text]:
    """Every warning that bears on France's inventory."""
    return _messages(_of_the_inventory(edition))


def leading(edition: Edition) -> list[Text]:
    """The warnings to read before the result."""
    rows = _of_the_inventory(edition)
    return _messages(rows[rows["is_leading"]])


def weighty(edition: Edition) -> list[Text]:
    """The other warnings that move a year's total, or put it in doubt, by WEIGHTY_PCT or more."""
    rows = _of_the_inventory(edition)
    return _messages(rows[~rows["is_leading"] & (rows["weight_pct"].abs() >= WEIGHTY_PCT)])


def count_of_others(count: int) -> Text:
    """Points to the warnings that a page leaves out."""
    return say(
        "Warnings not shown here: {n}. See the Notes.", "Avertissements non repris ici : {n}. Voir les Notes.", n=count
    )
