"""Every world table, from the FAOSTAT files given or, without any, from the bundled France."""

from functools import cache

import pandas as pd

from methods import tier1
from methods.common.gases import gwp
from methods.review.world import review_world
from methods.world import comparisons, coverage, projections, stocks, totals
from schemas import codes, fao
from schemas.findings import Finding
from schemas.table import Tables
from schemas.world import WORLD_PROJECTION_COUNTRY_TOTALS, WORLD_PROJECTION_TOTALS


def world(observations: pd.DataFrame, growth: pd.DataFrame, gwp_set: str) -> tuple[Tables, list[Finding]]:
    """The tables of `world_tables`, and the warnings that they call for."""
    tables = world_tables(observations, growth, gwp_set)
    return tables, review_world(tables, observations, growth)


def world_tables(observations: pd.DataFrame, growth: pd.DataFrame, gwp_set: str) -> Tables:
    """FAO's Tier 1 by country, item and year, in kt of methane, with its totals, gaps and projections."""
    given = stocks.faostat_rows(observations, "user")
    has_stocks = bool(given["measure"].isin(stocks.STOCK_MEASURES).any())
    bundled_herd = stocks.headcounts(stocks.faostat_rows(observations, "bundled"))
    herd = stocks.headcounts(given) if has_stocks else bundled_herd

    observed = herd[~herd["is_projection"]]
    emissions = _with_emissions(observed)
    gaps = coverage.weighed(stocks.gaps(observed), emissions)
    by_country, by_group = totals.totals(emissions, gaps)
    projected = _with_emissions(_projected_herd(herd, growth))
    bundled_france = _of_the_same_items(_with_emissions(bundled_herd), emissions) if has_stocks else emissions

    return {
        "world_emissions": _named(_with_co2e(emissions, gwp_set)),
        "world_gaps": _named(gaps),
        "world_country_totals": _named(_with_co2e(by_country, gwp_set)),
        "world_totals": _with_the_break_of_1992(_named(_with_co2e(_if_several(by_group, emissions), gwp_set))),
        "world_projections": _named(_with_co2e(projected, gwp_set)),
        **_projection_totals(projected, herd, gwp_set),
        "world_coverage": coverage.by_year(by_group),
        "world_fao_comparison": _named(comparisons.beside_fao(given, [emissions, projected])),
        "world_france": totals.france(by_country, bundled_france, only_bundled=not has_stocks),
        "tier1_factors": tier1.factors(),
        "world_factor_comparison": comparisons.under_each_set(emissions),
    }


def _projected_herd(herd: pd.DataFrame, growth: pd.DataFrame) -> pd.DataFrame:
    counted = herd[herd["headcount"].notna()]
    by_fao = counted["is_projection"]
    return projections.project(counted[~by_fao], counted[by_fao], growth)


def _projection_totals(projected: pd.DataFrame, herd: pd.DataFrame, gwp_set: str) -> Tables:
    """The same totals as for observed years, with the part of each that is only held at its latest value."""
    declared = (WORLD_PROJECTION_COUNTRY_TOTALS, WORLD_PROJECTION_TOTALS)
    if projected.empty:
        return {table.name: pd.DataFrame(columns=table.names) for table in declared}
    is_held = projected["projection_rule"].isin(["held", "held_no_baseline"])
    figures = projected.assign(held_ch4_kt=projected["ch4_kt"].where(is_held, 0))
    missing_from_fao = herd[herd["is_projection"] & herd["headcount"].isna()]
    gaps = stocks.gaps(pd.concat([projected, missing_from_fao], ignore_index=True).drop_duplicates(stocks.KEY))
    by_country, by_group = totals.totals(figures, gaps)
    sums = by_country, _if_several(by_group, projected)
    return {table.name: _named(_with_co2e(rows, gwp_set)) for table, rows in zip(declared, sums, strict=True)}


def _if_several(by_group: pd.DataFrame, figures: pd.DataFrame) -> pd.DataFrame:
    """The figures of one country are no total of its continent, or of the world."""
    return by_group if figures["area_code"].nunique() > 1 else by_group.iloc[:0]


def _of_the_same_items(france: pd.DataFrame, emissions: pd.DataFrame) -> pd.DataFrame:
    """France is ranked on the animals that the files hold in each year, as the other countries are."""
    return france.merge(emissions[["item_code", "year"]].drop_duplicates())


def _with_emissions(herd: pd.DataFrame) -> pd.DataFrame:
    """The rows that have a headcount, with FAO's factor and their kt of methane."""
    rows = herd[herd["headcount"].notna()].join(tier1.fao_factors(), on=["area_code", "item_code"])
    return rows.assign(ch4_kt=rows["headcount"] * rows["ef_kg_ch4_per_head"] / totals.KG_PER_KT)


def _with_co2e(rows: pd.DataFrame, gwp_set: str) -> pd.DataFrame:
    return rows.assign(co2e_kt=rows["ch4_kt"] * gwp(gwp_set), gwp_set=gwp_set)


def _named(rows: pd.DataFrame) -> pd.DataFrame:
    item_names = codes.fao_items()["label_en"]
    return rows.assign(area=rows["area_code"].map(_area_names()), item=rows["item_code"].map(item_names))


@cache
def _area_names() -> pd.Series:
    return pd.concat([codes.fao_areas()["area"], codes.fao_groups()["label_en"]])


def _with_the_break_of_1992(groups: pd.DataFrame) -> pd.DataFrame:
    first_year = codes.fao_areas().at[fao._USSR, "last_year"] + 1
    is_break = (groups["year"] == first_year) & groups["area_code"].isin(fao._groups_moved_by_the_ussr())
    note = fao._END_OF_THE_USSR
    return groups.assign(note=is_break.map({True: note.en}), note_fr=is_break.map({True: note.fr}))
