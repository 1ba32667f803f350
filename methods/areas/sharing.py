"""Shares the nation out to regions, and each region to its départements, by Agreste's local figures."""

from dataclasses import dataclass

import pandas as pd

from methods import parameters
from methods.areas import dairy, keys, local_figures
from methods.areas.local_figures import NATION, Grid
from methods.common import paper
from schemas import codes
from schemas.areas import DEPARTMENTAL_EMISSIONS, REGIONAL_EMISSIONS
from schemas.statistics import QUALITY
from schemas.table import Tables

ROUNDING_PER_AREA = parameters.values("local")["rounding_per_area"]
EMISSION_TABLES = {"region": REGIONAL_EMISSIONS, "departement": DEPARTMENTAL_EMISSIONS}
INHERITED = ["species", "ef_kg_ch4_per_head", "milk_yield_kg", "ef_rule", *(flag.name for flag in QUALITY)]
WITHIN = ["year", "parent", "category_id"]  # the rows that share out one figure of the larger area


@dataclass(frozen=True)
class Level:
    """Regions or départements: Agreste's figures, and a row of emissions for each year, area and category."""

    name: str
    grid: Grid
    emissions: pd.DataFrame


def share_out(emissions: pd.DataFrame, statistics: pd.DataFrame, observations: pd.DataFrame) -> list[Level]:
    """Regions, then départements, with emissions in t a year. The list stops at a level that has no complete year."""
    nation = emissions.assign(area_code=NATION, ef_rule="national_yield")
    regions = _level("region", observations, local_figures.national_herd(statistics), nation)
    if regions.emissions.empty:
        return [regions]
    return [regions, _level("departement", observations, regions.grid.values, regions.emissions)]


def emission_tables(levels: list[Level]) -> Tables:
    """`regional_emissions` and `departmental_emissions`; empty for a level without results."""
    found = {level.name: level.emissions for level in levels}
    return {table.name: found[name] if name in found else table.empty() for name, table in EMISSION_TABLES.items()}


def _level(name: str, observations: pd.DataFrame, larger_herd: pd.DataFrame, larger: pd.DataFrame) -> Level:
    grid = local_figures.herd_grid(observations, name, larger_herd)
    if grid.values.empty:
        return Level(name, grid, EMISSION_TABLES[name].empty())
    area_keys = _keys(name, grid, observations)
    with_larger = _beside_larger_area(area_keys, name, larger)
    with_heads = _headcounts(_less_animals_placed(with_larger))
    with_factors = dairy.with_local_factors(with_heads, local_figures.milk_hl(observations, name))
    ch4_t = with_factors["headcount"] * with_factors["ef_kg_ch4_per_head"] / 1000
    return Level(name, grid, _in_printed_order(with_factors.assign(ch4_t=ch4_t), name))


def _keys(level: str, grid: Grid, observations: pd.DataFrame) -> pd.DataFrame:
    """Agreste counts equines by region only."""
    herd = keys.herd_keys(grid)
    if level != "region":
        return herd
    equines = keys.equine_keys(observations, sorted(herd["year"].unique()))
    return pd.concat([herd, equines], ignore_index=True) if len(equines) else herd


def _beside_larger_area(area_keys: pd.DataFrame, level: str, larger: pd.DataFrame) -> pd.DataFrame:
    """Each row with the headcount, factor and flags of its category in the larger area."""
    renamed = {"area_code": "parent", "headcount": "larger_headcount", "ch4_t": "larger_ch4_t"}
    above = larger[["year", "category_id", *renamed, *INHERITED]].rename(columns=renamed)
    parents = local_figures.parents(level, pd.Index(area_keys["area_code"]))
    return area_keys.assign(parent=parents).merge(above, on=WITHIN)


def _headcounts(rows: pd.DataFrame) -> pd.DataFrame:
    """Official figures stay as they are when they add up to the larger area; otherwise each gets its part of it."""
    siblings = rows.groupby(WITHIN)["key"]
    key_total = siblings.transform("sum")
    area_count = siblings.transform("size")
    adds_up = (key_total - rows["larger_headcount"]).abs() <= ROUNDING_PER_AREA * area_count
    is_kept = rows["is_counted"] & adds_up
    is_scaled = (rows["headcount_rule"] == "official") & ~adds_up
    share = (rows["key"] / key_total).where(key_total > 0, 1 / area_count)
    return rows.assign(
        headcount=rows["key"].where(is_kept, rows["larger_headcount"] * share),
        headcount_rule=rows["headcount_rule"].mask(is_scaled, "scaled"),
    )


def _in_printed_order(rows: pd.DataFrame, level: str) -> pd.DataFrame:
    """The rows by year, area and the paper's order of categories, with each area's name and region."""
    order = codes.categories().index.get_indexer(pd.Index(rows["category_id"]))
    ordered = rows.assign(order=order).sort_values(["year", "area_code", "order"])
    return ordered.join(codes.french_areas(level)[["area_name", "region_code"]], on="area_code")


def _less_animals_placed(rows: pd.DataFrame) -> pd.DataFrame:
    """Some keys also count the categories named in the column `less`. The area's part of those is taken off."""
    keys = rows["key"].copy()
    for category, others in parameters.rows("local_keys", "category_id", as_text=True)["less"].dropna().items():
        placed = _headcounts(rows[rows["category_id"].isin(paper.members(others))])
        placed_heads = placed.groupby(local_figures.YEAR_AND_AREA)["headcount"].sum()
        own = rows.loc[rows["category_id"] == category, local_figures.YEAR_AND_AREA]
        keys[own.index] -= own.join(placed_heads, on=local_figures.YEAR_AND_AREA)["headcount"]
    return rows.assign(key=keys.clip(lower=0), headcount_rule=rows["headcount_rule"].mask(keys < 0, "floored"))
