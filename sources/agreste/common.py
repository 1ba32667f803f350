"""What Agreste's two layouts have in common: codes, areas, and the rules for their values."""

import pandas as pd

from schemas import codes
from sources.reading import Reading, where
from sources.tabular.cells import code
from sources.tabular.table import TextTable

Area = tuple[str, str]  # level and code

FRANCE, METROPOLE, OVERSEAS = ("france", "FR"), ("metropole", "METRO"), ("overseas", "DOM")
ITEM_CODES = {"livestock": range(1, 36), "equines": range(1, 6)}
MILKS = ("cow", "goat", "ewe")
LAST_CATTLE_CODE = 20
OVERSEAS_CATTLE_FROM = 2007


def local_area(level: str, cell: str) -> Area | None:
    insee = code(cell.upper().removeprefix("NR")).zfill(2)
    return (level, insee) if insee in codes.french_areas(level).index else None


def item_code(dataset: str, cell: str) -> str | None:
    number = code(cell)
    return number if number in map(str, ITEM_CODES[dataset]) else None


def add_figures(reading: Reading, table: TextTable, frame: pd.DataFrame, dataset: str, scale: int = 1) -> None:
    """Read `value` in rows that already have their area, item, measure and year."""
    table.raise_problems()
    frame = frame.assign(
        area_level=[level for level, _ in frame["area"]], area_code=[insee for _, insee in frame["area"]]
    )
    values, reasons, _ = table.numbers(frame, "value", whole=scale == 1)
    is_local = frame["area_level"].isin(["region", "departement"])
    table.reject(frame, (values < 0) & ~is_local, "value", "a national figure of zero or more")
    if "flag" in frame:
        reasons = reasons.mask((frame["flag"].str.upper() == "NON") & (values.fillna(0) == 0), "secret")
    if dataset == "livestock":
        is_overseas = frame["area_code"].str.fullmatch(r"DOM|97\d") | (
            (frame["area_level"] == "region") & frame["area_code"].str.startswith("0")
        )
        is_cattle = frame["item_code"].astype(int) <= LAST_CATTLE_CODE
        unsurveyed = is_overseas & is_cattle & (frame["year"] < OVERSEAS_CATTLE_FROM) & (values == 0)
        reasons = reasons.mask(unsurveyed, "not_surveyed")
    figures = frame.assign(
        publisher="agreste", dataset=dataset, value=values.where(reasons.isna()) * scale, missing_reason=reasons
    )
    reading.add_figures(table, figures)
    if negative := int((values < 0).sum()):
        reading.notice(f"{where(table)}: {negative} negative local figures, kept as published")
