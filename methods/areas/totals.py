"""Each area's total: in tonnes, as a share, per hectare of farmland, and as a change since its first year."""

import pandas as pd

from methods import parameters
from methods.areas.sharing import Level
from schemas.areas import DEPARTMENTAL_TOTALS, REGIONAL_TOTALS
from schemas.table import Tables

TOTAL_TABLES = {"region": REGIONAL_TOTALS, "departement": DEPARTMENTAL_TOTALS}
FARMLAND_CODE = {"region": "region_code", "departement": "area_code"}  # a region's farmland is its départements'


def total_tables(levels: list[Level], farmland: pd.DataFrame, editions: pd.DataFrame) -> Tables:
    """`regional_totals` and `departmental_totals`, in t a year and in kg a hectare."""
    tables = {table.name: table.empty() for table in TOTAL_TABLES.values()}
    for level in levels:
        if len(level.emissions):
            totals = _with_trend(_sums(level.emissions), editions[editions["area_level"] == level.name])
            tables[TOTAL_TABLES[level.name].name] = _per_hectare(totals, farmland, level.name)
    return tables


def _sums(emissions: pd.DataFrame) -> pd.DataFrame:
    totals = emissions.groupby(["year", "area_code", "area_name", "region_code"], as_index=False)["ch4_t"].sum()
    all_areas_t = totals.groupby("year")["ch4_t"].transform("sum")
    return totals.assign(share_pct=100 * totals["ch4_t"] / all_areas_t)


def _with_trend(totals: pd.DataFrame, editions: pd.DataFrame) -> pd.DataFrame:
    """The change since the level's first year. It is missing for an area that had no emissions then."""
    first_year = totals["year"].min()
    first_t = totals[totals["year"] == first_year].set_index("area_code")["ch4_t"]
    earlier_t = totals["area_code"].map(first_t.where(first_t > 0))
    new_editions = editions.loc[editions["is_new_edition"] & (editions["year"] > first_year), "year"]
    return totals.assign(
        from_year=first_year,
        trend_pct=100 * (totals["ch4_t"] / earlier_t - 1),
        crosses_editions=totals["year"] >= new_editions.min(),
    )


def _per_hectare(totals: pd.DataFrame, farmland: pd.DataFrame, level: str) -> pd.DataFrame:
    """Over the farmland of the nearest year that has it. It is missing for an area with hardly any farmland."""
    known_years = sorted(set(farmland["year"]))
    nearest = {year: min(known_years, key=lambda known: abs(known - year)) for year in totals["year"].unique()}
    hectares = farmland.groupby(["year", FARMLAND_CODE[level]])["farmland_ha"].sum()
    dated = totals.assign(farmland_year=totals["year"].map(nearest))
    rows = dated.join(hectares, on=["farmland_year", "area_code"])
    is_farmed = rows["farmland_ha"] >= parameters.values("local")["smallest_farmland_ha"]
    return rows.assign(kg_ch4_per_ha=1000 * rows["ch4_t"] / rows["farmland_ha"].where(is_farmed))
