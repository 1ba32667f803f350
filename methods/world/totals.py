"""Totals by FAO's groups of items and of countries, each with a measure of how complete it is."""

import pandas as pd

from methods import parameters
from methods.world.stocks import KEY, exists
from schemas import codes

WORLD, ANNEX_I, NON_ANNEX_I, ALL_ANIMALS = 5000, 5848, 5849, 1755
FRENCH_OVERSEAS = (69, 87, 135, 182)
SUMS = ["headcount", "ch4_kt", "figures", "gaps", "overlap_ch4_kt"]


def _item_groups() -> pd.DataFrame:
    groups = parameters.rows("faostat_groups")
    pairs = [(row.item_code, int(member)) for row in groups.itertuples() for member in row.members.split()]
    return pd.DataFrame(pairs + [(item, item) for item in codes.tier1_items()], columns=["group", "item_code"])


def _area_groups() -> pd.DataFrame:
    areas, groups = codes.fao_areas(), codes.fao_groups()
    subregion = areas["fao_subregion"].map(pd.Series(groups.index, groups["label_en"]))
    levels = [subregion, subregion.map(groups["parent"]), areas["annex_i"].map({True: ANNEX_I, False: NON_ANNEX_I})]
    return pd.concat([*levels, pd.Series(WORLD, areas.index)]).astype("int64").rename("group").reset_index()


def overlap(emissions: pd.DataFrame) -> pd.Series:
    """Emissions of French overseas départements in the years when a France that includes them is listed too."""
    years = emissions.loc[emissions["area_code"] == codes.FRANCE, "year"]
    years = years[years >= parameters.values("faostat")["france_includes_overseas_from"]]
    return emissions["ch4_kt"].where(emissions["area_code"].isin(FRENCH_OVERSEAS) & emissions["year"].isin(years), 0)


def totals(emissions: pd.DataFrame, gaps: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """By country, and by group of countries. A total with no figure at all has no row."""
    cells = pd.concat([emissions.assign(figures=1, overlap_ch4_kt=overlap(emissions)), gaps.assign(gaps=1)])
    items, areas = _item_groups(), _area_groups()
    by_item = cells[[*KEY, *SUMS]].merge(items, on="item_code").drop(columns="item_code")
    by_country = by_item.rename(columns={"group": "item_code"}).groupby(KEY, as_index=False)[SUMS].sum()
    by_country["countries"] = by_country["figures"] > 0
    by_group = by_country.merge(areas, on="area_code").drop(columns="area_code").rename(columns={"group": "area_code"})
    by_group = by_group.groupby(KEY, as_index=False).sum()

    listed = areas[areas["area_code"] != codes.CHINA_AGGREGATE].merge(cells[["year"]].drop_duplicates(), how="cross")
    listed = listed[exists(listed["area_code"], listed["year"])].groupby(["group", "year"]).size()
    by_group = by_group.join(listed.rename("countries_in_group"), on=["area_code", "year"])
    held = emissions[["item_code", "year"]].drop_duplicates().merge(items).groupby(["group", "year"]).size()

    def finished(rows: pd.DataFrame) -> pd.DataFrame:
        rows = rows[rows["figures"] > 0].join(held.rename("items_in_files"), on=["item_code", "year"])
        return rows.assign(
            items_in_group=rows["item_code"].map(items["group"].value_counts()),
            implied_ef_kg_ch4_per_head=1e6 * rows["ch4_kt"] / rows["headcount"].where(rows["headcount"] > 0),
        )

    return finished(by_country[~by_country["item_code"].isin(codes.tier1_items())]), finished(by_group)


def france(by_country: pd.DataFrame, bundled: pd.DataFrame, only_bundled: bool) -> pd.DataFrame:
    """France's rank. Where the files lack it, the bundled France stands in, with no share of their total."""
    countries = by_country[by_country["item_code"] == ALL_ANIMALS]
    own = countries[countries["area_code"] == codes.FRANCE].set_index("year")["ch4_kt"]
    value = own.combine_first(bundled.groupby("year")["ch4_kt"].sum())
    value = value[value.index.isin(countries["year"])]
    others = countries[countries["area_code"] != codes.FRANCE]
    larger = (others["ch4_kt"] > others["year"].map(value)).groupby(others["year"]).agg(["sum", "size"])
    larger = larger.reindex(value.index, fill_value=0)
    return pd.DataFrame(
        {
            "ch4_kt": value,
            "rank": larger["sum"] + 1,
            "countries": larger["size"] + 1,
            "share_pct": (100 * own / countries.groupby("year")["ch4_kt"].sum()).reindex(value.index),
            "is_bundled": ~value.index.isin(own.index) | only_bundled,
        }
    ).reset_index()
