"""Totals by FAO's groups of items and of countries, each with a measure of how complete it is."""

from functools import cache

import pandas as pd

from methods import parameters
from methods.world.countries import exists, is_within_france
from methods.world.stocks import KEY
from schemas import codes
from schemas.fao import ALL_ANIMALS, area_groups

SUMS = ["headcount", "ch4_kt", "figures", "gaps", "overlap_ch4_kt", "missing_ch4_kt", "held_ch4_kt"]
KG_PER_KT = 1e6


def totals(emissions: pd.DataFrame, gaps: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Heads and kt of methane by country, then by group of countries. A total with no figure at all has no row."""
    cells = _cells(emissions, gaps)
    by_country = _add_up_items(cells)
    by_group = _add_up_countries(by_country)
    by_group = by_group.join(_countries_listed(cells), on=["area_code", "year"])

    is_single_item = by_country["item_code"].isin(codes.tier1_items())  # those are in `emissions` already
    items_held = _items_held(emissions)
    return _described(by_country[~is_single_item], items_held), _described(by_group, items_held)


def overlap(emissions: pd.DataFrame) -> pd.Series:
    """Kt of methane of each row that France also includes: those of overseas départements listed beside it."""
    return emissions["ch4_kt"].where(is_within_france(emissions, counted=emissions), 0)


def france(by_country: pd.DataFrame, bundled: pd.DataFrame, only_bundled: bool) -> pd.DataFrame:
    """France's kt of methane, rank and share (%) in each year.

    Where the files lack France, its `bundled` emissions stand in, with no share of their total.
    """
    countries = by_country[by_country["item_code"] == ALL_ANIMALS]
    is_france = countries["area_code"] == codes.FRANCE
    of_all_countries = countries.groupby("year")["ch4_kt"].sum()
    in_files = countries[is_france].set_index("year")["ch4_kt"]
    methane = in_files.combine_first(bundled.groupby("year")["ch4_kt"].sum())
    methane = methane[methane.index.isin(of_all_countries.index)]

    others = countries[~is_france]
    is_larger = others["ch4_kt"] > others["year"].map(methane)
    years = methane.index
    ranked = 1 + others["year"].value_counts().reindex(years, fill_value=0)
    rank = 1 + others["year"][is_larger].value_counts().reindex(years, fill_value=0)
    return pd.DataFrame(
        {
            "ch4_kt": methane,
            "rank": rank.astype("Int64").where(ranked > 1),
            "countries": ranked,
            "share_pct": (100 * in_files / of_all_countries).reindex(years).where(ranked > 1),
            "is_bundled": ~years.isin(in_files.index) | only_bundled,
        }
    ).reset_index()


def _cells(emissions: pd.DataFrame, gaps: pd.DataFrame) -> pd.DataFrame:
    """Each figure and each gap, with a 1 that counts it."""
    figures = emissions.filter([*KEY, *SUMS]).assign(figures=1, overlap_ch4_kt=overlap(emissions))
    missing = gaps.filter([*KEY, "missing_ch4_kt"]).assign(gaps=1)
    return pd.concat([figures, missing], ignore_index=True).reindex(columns=[*KEY, *SUMS])


def _add_up_items(cells: pd.DataFrame) -> pd.DataFrame:
    """Each item and each group of items, in each country and year."""
    grouped = cells.merge(_item_groups(), on="item_code")
    grouped["item_code"] = grouped["group"]
    by_country = grouped.groupby(KEY, as_index=False)[SUMS].sum()
    return by_country.assign(countries=by_country["figures"] > 0)


def _add_up_countries(by_country: pd.DataFrame) -> pd.DataFrame:
    grouped = by_country.merge(area_groups(), on="area_code")
    grouped["area_code"] = grouped["group"]
    return grouped.groupby(KEY, as_index=False)[[*SUMS, "countries"]].sum()


def _countries_listed(cells: pd.DataFrame) -> pd.Series:
    """How many countries each group has in each year: those that FAO lists then, and any other with a figure."""
    countries = codes.fao_areas().index.drop(codes.CHINA_AGGREGATE).to_frame(index=False)
    candidates = countries.merge(cells[["year"]].drop_duplicates(), how="cross")
    listed = candidates[exists(candidates["area_code"], candidates["year"])]
    unlisted = cells.loc[~exists(cells["area_code"], cells["year"]), ["area_code", "year"]].drop_duplicates()
    members = pd.concat([listed, unlisted]).merge(area_groups(), on="area_code")
    return members.groupby(["group", "year"]).size().rename("countries_in_group")


def _items_held(emissions: pd.DataFrame) -> pd.Series:
    """How many items of each group have a figure, for any country, in each year."""
    held = emissions[["item_code", "year"]].drop_duplicates()
    return held.merge(_item_groups()).groupby(["group", "year"]).size().rename("items_in_files")


def _described(sums: pd.DataFrame, items_held: pd.Series) -> pd.DataFrame:
    """The totals that have a figure, with their items and implied factor. Gaps of unknown weight are not 0 kt."""
    rows = sums[sums["figures"] > 0].join(items_held, on=["item_code", "year"])
    heads = rows["headcount"].where(rows["headcount"] > 0)
    is_weighed = (rows["gaps"] == 0) | (rows["missing_ch4_kt"] > 0)
    return rows.assign(
        missing_ch4_kt=rows["missing_ch4_kt"].where(is_weighed),
        items_in_group=rows["item_code"].map(_item_groups()["group"].value_counts()),
        implied_ef_kg_ch4_per_head=KG_PER_KT * rows["ch4_kt"] / heads,
    )


@cache
def _item_groups() -> pd.DataFrame:
    """Each item with each `group` that holds it. An item is also a group of its own."""
    groups = parameters.rows("faostat_groups")
    pairs = [(item, item) for item in codes.tier1_items()]
    for group, members in zip(groups["item_code"], groups["members"], strict=True):
        pairs += [(group, int(member)) for member in members.split()]
    return pd.DataFrame(pairs, columns=["group", "item_code"])
