"""From the text of FAOSTAT's cells to figures: units, missing values, flags and projections."""

import pandas as pd

from schemas._messages import tr
from sources.faostat import identifiers as fao
from sources.tabular.cells import decode
from sources.tabular.table import TextTable

PROJECTED_YEARS = (2030, 2050)
MISSING_FLAGS = {"M": "not_applicable", "O": "not_available", "L": "not_available", "Q": "secret"}
PROVISIONAL_FLAG = "P"


def figures(table: TextTable, yearly: pd.DataFrame) -> pd.DataFrame:
    """The rows of `yearly` as readings, in heads, tonnes of milk, or kilotonnes of gas."""
    rows = _stated_rows(table, yearly)
    scales = _scales(rows)
    is_count = rows["measure"].isin(["headcount", "milk_animals"]) & (scales == 1)
    values, stated_reasons, _ = table.numbers(rows, "value", whole=is_count)
    table.reject(rows, values < 0, "value", tr("a figure of zero or more"))
    table.refuse_errors(rows[values == 0], "flag")  # only the flag tells a zero from a missing figure
    reasons = _missing_reasons(rows, values, stated_reasons)

    is_projection = _is_projection(rows["year"])
    last_observed_year = max(rows.loc[~is_projection, "year"].unique(), default=0)
    return rows.assign(
        publisher="faostat",
        area_level="country",
        item_code=decode(rows["item"], str),
        value=values.where(reasons.isna()) * scales,
        missing_reason=reasons,
        flag=rows["flag"].where(rows["flag"] != ""),
        status=_statuses(rows["flag"], is_projection),
        edition=f"0 {last_observed_year:04}",
    )


def _stated_rows(table: TextTable, yearly: pd.DataFrame) -> pd.DataFrame:
    """With `measure`, `flag` and `unit`. The empty cells of a wide table are years that a series does not have."""
    absent = {name: pd.Series("", yearly.index, "str") for name in ("flag", "unit") if name not in yearly}
    rows = yearly.assign(measure=yearly["element"].map(fao.ELEMENTS), **absent)
    is_wide = "value" not in table
    return rows[(rows["value"] != "") | (rows["flag"] != "")] if is_wide else rows


def _scales(rows: pd.DataFrame) -> pd.Series:
    """What each value is multiplied by: as its unit says, or else as its element does."""
    scales = pd.Series(1.0, rows.index).mask(rows["element"] == fao.STOCKS_IN_THOUSANDS, 1000.0)
    stated_units = rows.loc[rows["unit"] != "", "unit"]
    for measure, units in stated_units.groupby(rows["measure"]):
        scales[units.index] = decode(units, fao.UNITS[measure].get).astype(float)
    return scales


def _missing_reasons(rows: pd.DataFrame, values: pd.Series, stated_reasons: pd.Series) -> pd.Series:
    """FAOSTAT also writes a missing figure as 0, with a flag that says so or without a unit."""
    is_blank = values.isna() | (values == 0)
    has_unit = rows["unit"] != ""
    lacks_unit = ~has_unit & has_unit.any()
    flagged = decode(rows["flag"], lambda flag: MISSING_FLAGS.get(flag.upper()))
    return stated_reasons.mask(is_blank & lacks_unit, "not_available").mask(is_blank & flagged.notna(), flagged)


def _is_projection(years: pd.Series) -> pd.Series:
    """2030 and 2050 are projections for as long as the series does not lead up to them."""
    covered = set(years.unique())
    return years.isin([year for year in PROJECTED_YEARS if year - 1 not in covered])


def _statuses(flags: pd.Series, is_projection: pd.Series) -> pd.Series:
    unstated = pd.Series(None, flags.index, object)
    return unstated.mask(flags == PROVISIONAL_FLAG, "provisional").mask(is_projection, "projection")
