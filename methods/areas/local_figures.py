"""Agreste's local figures as complete grids of areas by codes, with a record of the cells that were filled."""

from dataclasses import dataclass, field

import pandas as pd

from schemas import codes
from schemas._messages import tr

NATION = "METRO"
PARENT = {"region": "metropole", "departement": "region"}
NAMES = {"region": tr("regions"), "departement": tr("départements")}
ALL_EQUINES = "5"  # the total of Agreste's equine table
YEAR_AND_AREA = ["year", "area_code"]


@dataclass(frozen=True)
class Grid:
    """Frames indexed by year and area, with a column for each SAA code."""

    values: pd.DataFrame
    filled: pd.DataFrame
    files: pd.Series
    left_out: dict[int, set[str]] = field(default_factory=dict)  # years without a grid, and the areas that they lack


def parents(level: str, areas: pd.Index) -> pd.Index:
    """The code of the larger area that each of `areas` belongs to."""
    if level == "departement":
        return areas.map(codes.french_areas(level)["region_code"])
    return pd.Index([NATION] * len(areas), dtype="str", name=areas.name)


def used(observations: pd.DataFrame, dataset: str, level: str) -> pd.DataFrame:
    """The rows of one of Agreste's tables that take precedence at one level. Overseas areas are left out."""
    is_wanted = (
        observations["is_used"]
        & (observations["publisher"] == "agreste")
        & (observations["dataset"] == dataset)
        & (observations["area_level"] == level)
    )
    if level != "metropole":
        is_wanted &= observations["area_code"].isin(codes.metropolitan(level).index)
    return observations[is_wanted]


def wide(rows: pd.DataFrame) -> pd.DataFrame:
    """The values by year and area, with a column for each item."""
    return rows.pivot(index=YEAR_AND_AREA, columns="item_code", values="value")


def national_herd(statistics: pd.DataFrame) -> pd.DataFrame:
    """The nation's heads, in the shape of a grid's values."""
    herd = statistics[statistics["series"].str.startswith("saa_")]
    return wide(herd.assign(area_code=NATION, item_code=herd["series"].str.removeprefix("saa_")))


def herd_grid(observations: pd.DataFrame, level: str, larger: pd.DataFrame) -> Grid:
    """Heads in the years in which every area is listed. `larger` holds the same codes for the areas above."""
    rows = used(observations, "livestock", level)
    listed = wide(rows).reindex(columns=larger.columns)
    left_out = _incomplete_years(listed, level, larger)
    published = listed[~listed.index.get_level_values("year").isin(list(left_out))]
    files = _files(rows).reindex(published.index)
    return Grid(_filled_by_difference(published, level, larger), published.isna(), files, left_out)


def _files(rows: pd.DataFrame) -> pd.Series:
    """The file of each year and area; several where a correction stands beside the publisher's figures."""
    listed = rows[[*YEAR_AND_AREA, "file"]].drop_duplicates().set_index(YEAR_AND_AREA)["file"]
    return listed if listed.index.is_unique else listed.groupby(YEAR_AND_AREA).agg("; ".join)


def _incomplete_years(listed: pd.DataFrame, level: str, larger: pd.DataFrame) -> dict[int, set[str]]:
    """The years that lack some areas, or the level above, with the areas that they lack."""
    needed = set(codes.farming_areas(level))
    years_above = set(larger.index.get_level_values("year"))
    areas_by_year = listed.index.get_level_values("area_code").groupby(listed.index.get_level_values("year"))
    lacking = {int(year): needed - set(areas.tolist()) for year, areas in areas_by_year.items()}
    return {year: areas for year, areas in lacking.items() if areas or year not in years_above}


def _filled_by_difference(published: pd.DataFrame, level: str, larger: pd.DataFrame) -> pd.DataFrame:
    """A missing or secret cell gets what the larger area leaves over, shared equally among such cells."""
    is_missing = published.isna()
    if not is_missing.any(axis=None):
        return published
    years = published.index.get_level_values("year")
    above = [years, parents(level, published.index.get_level_values("area_code"))]
    larger_heads = larger.reindex(pd.MultiIndex.from_arrays(above)).to_numpy()
    left_over = larger_heads - published.groupby(above).transform("sum")
    missing_cells = is_missing.groupby(above).transform("sum")
    return published.fillna((left_over / missing_cells).clip(lower=0))


def milk_hl(observations: pd.DataFrame, level: str) -> pd.DataFrame:
    """Hectolitres of milk by year and area, with a column for each animal."""
    return wide(used(observations, "milk", level))


def equine_keys(observations: pd.DataFrame, years: list[int]) -> pd.DataFrame:
    """Each region's equines in each of `years`: Agreste's total, else those on farms, of the nearest year."""
    counts = _complete_equine_counts(observations)
    counted_years = sorted(set(counts["year"]))
    nearest = {year: _nearest(year, counted_years) for year in years if counted_years}
    pairs = pd.DataFrame({"year": list(nearest), "key_year": list(nearest.values())}, dtype="int64")
    return pairs.merge(counts.rename(columns={"year": "key_year"}), on="key_year")


def _complete_equine_counts(observations: pd.DataFrame) -> pd.DataFrame:
    """For each year, the one count that covers every region: all equines if there is one, else those on farms."""
    rows = used(observations, "equines", "region")
    totals = rows[(rows["item_code"] == ALL_EQUINES) & (rows["measure"] != "headcount_off_farms")]
    counts = totals.dropna(subset="value")
    regions_counted = counts.groupby(["year", "measure"])["value"].transform("size")
    complete = counts[regions_counted == len(codes.farming_areas("region"))]
    counts_all = complete["measure"] == "headcount"
    year_counts_all = counts_all.groupby(complete["year"]).transform("any")
    return complete[counts_all | ~year_counts_all]


def _nearest(year: int, known: list[int]) -> int:
    return min(known, key=lambda other: (abs(other - year), other))
