"""What Agreste's two layouts have in common: codes, areas, and the rules for their values."""

import pandas as pd

from schemas import codes
from schemas._messages import tr, tr_plural
from schemas._phrases import DATASETS
from sources.reading import Reading, where
from sources.tabular.cells import code
from sources.tabular.table import TextTable

Area = tuple[str, str]  # level and code

FRANCE = ("france", "FR")
METROPOLE = ("metropole", "METRO")
OVERSEAS = ("overseas", "DOM")
LOCAL_LEVELS = ("region", "departement")

ITEM_CODES = {"livestock": range(1, 36), "equines": range(1, 6)}
FEEDS_THE_TOTAL = ("livestock", "milk")  # the nation's equines are ECUS's; Agreste's only share them out
MILKS = ("cow", "goat", "ewe")
LAST_CATTLE_CODE = 20
OVERSEAS_CATTLE_FROM = 2007
WITHHELD = "NON"  # in the column QUALITE


def local_area(level: str, cell: str) -> Area | None:
    """The region or département that a code such as `NR53`, `1` or `02A` stands for; None if there is none."""
    insee = code(cell.upper().removeprefix("NR")).zfill(2)
    return (level, insee) if insee in codes.french_areas(level).index else None


def item_code(dataset: str, cell: str) -> str | None:
    """A category's code without leading zeros; None if the `dataset` has no such category."""
    number = code(cell)
    return number if number in map(str, ITEM_CODES[dataset]) else None


def with_known_items(table: TextTable, reading: Reading, rows: pd.DataFrame, column: str, dataset: str) -> pd.DataFrame:
    """The rows that have an `item_code`. Any other is a problem, unless the table does not feed France's total."""
    is_unknown = rows["item_code"].isna()
    if dataset in FEEDS_THE_TOTAL:
        table.reject(rows, is_unknown, column, tr("a category of Agreste's {dataset} table", dataset=DATASETS[dataset]))
        return rows
    table.refuse_errors(rows, column)
    reading.skip_unknown_rows(table, rows.loc[is_unknown, column])
    return rows[~is_unknown]


def add_figures(reading: Reading, table: TextTable, frame: pd.DataFrame, dataset: str, scale: float = 1) -> None:
    """Add to `reading` the rows of `frame`, which already have their area, item, measure and year.

    Their `value` is read, and multiplied by `scale` to give heads or hectolitres.
    """
    table.raise_problems()
    rows = with_area_columns(frame)
    values, stated_reasons, _ = table.numbers(rows, "value", whole=scale <= 1)
    is_negative = values < 0
    is_local = rows["area_level"].isin(LOCAL_LEVELS)
    table.reject(rows, is_negative & ~is_local, "value", tr("a national figure of zero or more"))

    reasons = stated_reasons.mask(_is_withheld(rows, values), "secret")
    if dataset == "livestock":
        reasons = reasons.mask(_is_unsurveyed(rows, values), "not_surveyed")
    scaled_values = values if scale == 1 else (values * scale).round(6)
    known_values = scaled_values.where(reasons.isna())
    figures = rows.assign(publisher="agreste", dataset=dataset, value=known_values, missing_reason=reasons)
    reading.add_figures(table, figures)
    if is_negative.any():
        reading.notice(
            tr_plural(
                "{where}: {count} negative local figure, kept as published",
                "{where}: {count} negative local figures, kept as published",
                is_negative.sum(),
                where=where(table),
            )
        )


def with_area_columns(frame: pd.DataFrame) -> pd.DataFrame:
    """The rows, with their `area` spelt out in `area_level` and `area_code`."""
    levels = [level for level, _ in frame["area"]]
    insee_codes = [insee for _, insee in frame["area"]]
    return frame.assign(area_level=levels, area_code=insee_codes)


def _is_withheld(rows: pd.DataFrame, values: pd.Series) -> pd.Series:
    """Statistical secrecy leaves the cell empty or zero, and says so beside it."""
    if "flag" not in rows:
        return pd.Series(False, rows.index)
    return (rows["flag"].str.upper() == WITHHELD) & (values.fillna(0) == 0)


def _is_unsurveyed(rows: pd.DataFrame, values: pd.Series) -> pd.Series:
    """Overseas cattle are written as zero in the years before they were counted."""
    is_overseas_region = (rows["area_level"] == "region") & rows["area_code"].str.startswith("0")
    is_overseas = is_overseas_region | rows["area_code"].str.fullmatch(r"DOM|97\d")
    is_cattle = rows["item_code"].astype(int) <= LAST_CATTLE_CODE
    return is_overseas & is_cattle & (rows["year"] < OVERSEAS_CATTLE_FROM) & (values == 0)
