"""What the gaps probably weigh, and which years have the files' usual coverage. None of it enters a total."""

import pandas as pd

from methods import parameters, tier1
from methods.world.totals import KG_PER_KT
from schemas.fao import ALL_ANIMALS, OTHER_CATTLE, WORLD

P = parameters.values("faostat")
PAIR = ["area_code", "item_code"]


def weighed(gaps: pd.DataFrame, emissions: pd.DataFrame) -> pd.DataFrame:
    """Adds to each gap the kt of methane of the same country and item in the nearest year that has a figure.

    Cattle that no year can split are weighed as if none were dairy cows. Other gaps with no figure stay null.
    """
    known = emissions[[*PAIR, "year", "ch4_kt"]].sort_values("year")
    known = known.rename(columns={"year": "nearest_year", "ch4_kt": "missing_ch4_kt"})
    rows = pd.merge_asof(
        gaps.sort_values("year"), known, left_on="year", right_on="nearest_year", by=PAIR, direction="nearest"
    )
    factors = rows[PAIR].join(tier1.fao_factors(), on=PAIR)["ef_kg_ch4_per_head"]
    unsplit_heads = rows["all_cattle"].where(rows["item_code"] == OTHER_CATTLE)
    rows["missing_ch4_kt"] = rows["missing_ch4_kt"].fillna(unsplit_heads * factors / KG_PER_KT)
    return rows.sort_values([*PAIR, "year"])


def by_year(by_group: pd.DataFrame) -> pd.DataFrame:
    """The files' total in each year, as a percentage of what it would be without its gaps."""
    is_world = (by_group["area_code"] == WORLD) & (by_group["item_code"] == ALL_ANIMALS)
    years = by_group.loc[is_world, ["year", "ch4_kt", "missing_ch4_kt"]]
    without_gaps = years["ch4_kt"] + years["missing_ch4_kt"].fillna(0)
    coverage = (100 * years["ch4_kt"] / without_gaps).fillna(100)  # a total of zero that lacks nothing
    return years.assign(coverage_pct=coverage, has_usual_coverage=_is_usual(coverage, years["year"]))


def _is_usual(coverage: pd.Series, years: pd.Series) -> pd.Series:
    """Not a drop from the years just before, nor far below the best year. So a small lasting loss becomes usual."""
    percents, when = coverage.to_numpy(), years.to_numpy()
    recent_best = [percents[(when <= year) & (when > year - P["coverage_years"])].max() for year in when]
    has_dropped = coverage + P["coverage_drop"] < recent_best
    is_far_below = coverage + P["coverage_shortfall"] < coverage.max()
    return ~(has_dropped | is_far_below)
