"""The headcount of FAO's twelve items in each country and year, and the list of those that are missing."""

import numpy as np
import pandas as pd

from methods import parameters
from schemas import codes

KEY = ["area_code", "item_code", "year"]
CATTLE, MILK, DAIRY, OTHER_CATTLE = 866, 882, 960, 961
PIGS, MARKET_PIGS, BREEDING_PIGS = 1034, 1049, 1051
CAMELIDS, LLAMAS = 1157, 1177


def faostat_rows(observations: pd.DataFrame, origin: str) -> pd.DataFrame:
    """The figures of one origin, the later edition first."""
    rows = observations[(observations["publisher"] == "faostat") & (observations["origin"] == origin)]
    rows = rows.drop_duplicates(["dataset", "area_code", "item_code", "measure", "year"])  # sorted by precedence
    rows = rows.assign(is_projection=rows["status"] == "projection")
    kept = [*KEY, "dataset", "measure", "value", "file", "is_projection"]
    return rows[kept].astype({"area_code": "int64", "item_code": "int64"})


def headcounts(rows: pd.DataFrame) -> pd.DataFrame:
    """Rows with a `headcount`, or with the `reason` why they have none. GLE's own stocks come before QCL's."""
    rows = rows[rows["measure"].isin(["headcount", "milk_animals"])].rename(columns={"value": "headcount"})
    rows = rows.assign(reason=np.where(rows["headcount"].isna(), "missing_in_source", ""))
    gle = rows[rows["dataset"] == "GLE"].assign(headcount_rule="gle_stock")
    qcl = rows[rows["dataset"] == "QCL"].assign(headcount_rule="qcl_stock")
    pigs, market = qcl[qcl["item_code"] == PIGS], parameters.values("faostat")["market_pig_share"]
    found = pd.concat(
        [
            gle,
            qcl.assign(item_code=qcl["item_code"].replace(CAMELIDS, LLAMAS)),
            *_cattle(qcl),
            *(
                pigs.assign(item_code=item, headcount=pigs["headcount"] * share, headcount_rule="pig_split")
                for item, share in ((MARKET_PIGS, market), (BREEDING_PIGS, 1 - market))
            ),
        ],
        ignore_index=True,
    )
    found = found[found["item_code"].isin(codes.tier1_items())]
    found = found.sort_values("headcount", key=pd.Series.isna, kind="stable").drop_duplicates(KEY)
    return _counted_once(found).sort_values(KEY, ignore_index=True)


def _cattle(qcl: pd.DataFrame) -> list[pd.DataFrame]:
    """Dairy cattle are the milk animals, capped at all cattle. Without them the split is unknown."""
    cattle, milk = (qcl[qcl["item_code"] == item] for item in (CATTLE, MILK))
    both = cattle.merge(milk, "outer", on=["area_code", "year", "is_projection"], suffixes=("", "_milk"))
    heads, cows = both["headcount"], both["headcount_milk"].mask(both["headcount"] == 0, 0)
    capped = cows > heads
    dairy = cows.mask(capped, heads)
    reason = np.select([cows.isna(), heads.isna()], ["no_milk_animals", "no_cattle"], "")
    return [
        both.assign(
            item_code=DAIRY,
            headcount=dairy,
            headcount_rule=np.where(capped, "capped", "milk_animals"),
            file=both["file_milk"].fillna(both["file"]),
            reason=reason,
        ),
        both.assign(item_code=OTHER_CATTLE, headcount=heads - dairy, headcount_rule="cattle_less_dairy", reason=reason),
    ]


def exists(areas: pd.Series, years: pd.Series) -> pd.Series:
    first, last = (areas.map(codes.fao_areas()[name]) for name in ("first_year", "last_year"))
    return ~((years < first) | (years > last))


def _counted_once(rows: pd.DataFrame) -> pd.DataFrame:
    """Where a country stands beside its own parts in a year, keep whichever existed then; for China, the parts."""
    present = rows.loc[rows["headcount"].notna(), ["area_code", "year"]].drop_duplicates()
    years = present.groupby("area_code")["year"].agg(set).to_dict()
    predecessors = codes.fao_areas()["predecessor"].dropna().astype(int).to_dict()
    doubled: set[tuple[int, int]] = set()
    for area in years:
        ancestor = predecessors.get(area)
        while ancestor:
            last = codes.fao_areas().at[ancestor, "last_year"]
            doubled |= {(area if year <= last else ancestor, year) for year in years[area] & years.get(ancestor, set())}
            ancestor = predecessors.get(ancestor)
    for year in years.get(codes.CHINA_AGGREGATE, ()):
        has_mainland = year in years.get(codes.CHINA_MAINLAND, ())
        doubled |= {(area, year) for area in ([codes.CHINA_AGGREGATE] if has_mainland else codes.CHINA_PARTS)}
    is_doubled = pd.MultiIndex.from_frame(rows[["area_code", "year"]]).isin(doubled) if doubled else False
    return rows[(rows["headcount"].notna() | exists(rows["area_code"], rows["year"])) & ~np.array(is_doubled)]


def gaps(rows: pd.DataFrame) -> pd.DataFrame:
    """Missing cells, and the years of the files in which a country lacks an item that it has in others."""
    years = rows[["year"]].drop_duplicates()
    expected = rows[["area_code", "item_code"]].drop_duplicates().merge(years, how="cross")
    expected = expected[exists(expected["area_code"], expected["year"])]
    found = expected.merge(rows[[*KEY, "headcount", "reason"]], how="left", on=KEY)
    missing = found[found["headcount"].isna()]
    return missing.assign(reason=missing["reason"].fillna("absent")).sort_values(KEY)
