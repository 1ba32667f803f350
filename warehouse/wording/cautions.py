"""The run's warnings, by what they weigh. The table `findings` has them from the heaviest down."""

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from schemas._messages import tr
from schemas._phrases import message_of
from schemas.findings import Text
from warehouse.edition import AreaTables, Edition, records
from warehouse.wording.areas import EMISSIONS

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
    """Every warning that bears on France's inventory, but for those that only state its status."""
    return [message_of(row) for row in _of_the_inventory(edition) if not row.is_status]


def _statuses(edition: Edition) -> list[Text]:
    return [message_of(row) for row in _of_the_inventory(edition) if row.is_status]


def leading(edition: Edition) -> list[Text]:
    """The warnings to read before the result."""
    return [message_of(row) for row in _of_the_inventory(edition) if row.is_leading]


def weighty(edition: Edition) -> list[Text]:
    """The other warnings that move a year's total, or put it in doubt, by WEIGHTY_PCT or more."""
    others = [row for row in _of_the_inventory(edition) if not (row.is_leading or row.is_status)]
    return [message_of(row) for row in others if abs(row.weight_pct) >= WEIGHTY_PCT]


def count_of_others(count: int) -> Text:
    """Points to the warnings that a page leaves out."""
    return tr("Warnings not shown here: {n}. See the Notes.", n=count)


def _within(edition: Edition, area: AreaTables) -> Edition:
    """The edition with only those findings that bear on one area: its level, its years and its species."""
    rows = edition.tables["findings"]
    first_year = edition.tables[EMISSIONS[area.level]]["year"].min()
    has_its_years = (rows["first_year"].fillna(0) <= area.year) & (rows["last_year"].fillna(area.year) >= first_year)
    is_its_area = (rows["area_level"].fillna(area.level) == area.level) & (
        rows["area_code"].fillna(area.code) == area.code
    )
    has_its_species = rows["species"].isna() | rows["species"].isin(area.emissions["species"])
    kept = rows[has_its_years & is_its_area & has_its_species & (rows["topic"] != "scenarios")]
    return replace(edition, tables=edition.tables | {"findings": kept})
