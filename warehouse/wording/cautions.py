"""The run's warnings, by what they weigh. The table `findings` has them from the heaviest down."""

from collections.abc import Collection
from typing import Any

from schemas._messages import tr
from schemas._phrases import message_of
from schemas.findings import Text
from warehouse.edition import Edition, records

OTHER_WORKBOOKS = ("world", "companions")  # topics that do not bear on France's inventory
WEIGHTY_PCT = 0.5  # of a year's total; our choice, about half of an ordinary year's change


def _warnings(edition: Edition) -> list[Any]:
    return [row for row in records(edition.tables["findings"]) if row.severity == "warning"]


def _of_the_inventory(edition: Edition) -> list[Any]:
    return [row for row in _warnings(edition) if row.topic not in OTHER_WORKBOOKS]


def warnings(edition: Edition, topics: Collection[str]) -> list[Text]:
    """The warnings on some topics."""
    return [message_of(row) for row in _warnings(edition) if row.topic in topics]


def national(edition: Edition) -> list[Text]:
    """Every warning that bears on France's inventory."""
    return [message_of(row) for row in _of_the_inventory(edition)]


def leading(edition: Edition) -> list[Text]:
    """The warnings to read before the result."""
    return [message_of(row) for row in _of_the_inventory(edition) if row.is_leading]


def weighty(edition: Edition) -> list[Text]:
    """The other warnings that move a year's total, or put it in doubt, by WEIGHTY_PCT or more."""
    others = [row for row in _of_the_inventory(edition) if not row.is_leading]
    return [message_of(row) for row in others if abs(row.weight_pct) >= WEIGHTY_PCT]


def count_of_others(count: int) -> Text:
    """Points to the warnings that a page leaves out."""
    return tr("Warnings not shown here: {n}. See the Notes.", n=count)
