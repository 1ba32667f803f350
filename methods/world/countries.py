"""Which countries stand in a year, so that no territory is counted twice or missed for nothing."""

from collections.abc import Iterator

import pandas as pd

from methods import parameters
from schemas import codes
from schemas.fao import FRENCH_OVERSEAS

CountryYears = set[tuple[int, int]]


def exists(areas: pd.Series, years: pd.Series) -> pd.Series:
    """True where FAO lists the country in that year."""
    is_too_early = years < areas.map(codes.fao_areas()["first_year"])
    is_too_late = years > areas.map(codes.fao_areas()["last_year"])
    return ~(is_too_early | is_too_late)


def is_within_france(rows: pd.DataFrame, counted: pd.DataFrame) -> pd.Series:
    """True for the `rows` of overseas départements in the years when a France that includes them is `counted`."""
    first_year = parameters.values("faostat")["france_includes_overseas_from"]
    years = _years_of(codes.FRANCE, counted)
    return rows["area_code"].isin(FRENCH_OVERSEAS) & rows["year"].isin(years[years >= first_year])


def is_within_china(rows: pd.DataFrame, counted: pd.DataFrame) -> pd.Series:
    """True for the `rows` of China's parts when its total is `counted`, and of its total when the mainland is."""
    is_part = rows["area_code"].isin(codes.CHINA_PARTS)
    is_total = rows["area_code"] == codes.CHINA_AGGREGATE
    has_total = rows["year"].isin(_years_of(codes.CHINA_AGGREGATE, counted))
    has_mainland = rows["year"].isin(_years_of(codes.CHINA_MAINLAND, counted))
    return (is_part & has_total) | (is_total & has_mainland)


def counted_once(rows: pd.DataFrame) -> pd.DataFrame:
    """Where a country stands beside its own parts in a year, keep whichever existed then; for China, the parts."""
    has_figure = rows["headcount"].notna()
    counted = rows.loc[has_figure, ["area_code", "year"]].drop_duplicates()
    years = counted.groupby("area_code")["year"].agg(set).to_dict()
    doubled = _doubled_by_succession(years) | _doubled_in_china(years)
    kept = rows[has_figure | exists(rows["area_code"], rows["year"])]
    if not doubled:
        return kept
    return kept[~pd.MultiIndex.from_frame(kept[["area_code", "year"]]).isin(doubled)]


def _doubled_by_succession(years: dict[int, set[int]]) -> CountryYears:
    """Of a former country and a successor with figures in the same year, the one that did not exist."""
    doubled = set()
    for successor in years:
        for former in _predecessors(successor):
            last_year = codes.fao_areas().at[former, "last_year"]
            for year in years[successor] & years.get(former, set()):
                doubled.add((successor if year <= last_year else former, year))
    return doubled


def _predecessors(area: int) -> Iterator[int]:
    """The country that this one came from, then the one that that came from."""
    former = codes.fao_areas().at[area, "predecessor"]
    while pd.notna(former):
        yield int(former)
        former = codes.fao_areas().at[int(former), "predecessor"]


def _doubled_in_china(years: dict[int, set[int]]) -> CountryYears:
    """China's total where the mainland has figures; otherwise its smaller parts, which the total includes."""
    doubled = set()
    for year in years.get(codes.CHINA_AGGREGATE, ()):
        if year in years.get(codes.CHINA_MAINLAND, ()):
            doubled.add((codes.CHINA_AGGREGATE, year))
        else:
            doubled |= {(part, year) for part in codes.CHINA_PARTS}
    return doubled


def _years_of(area: int, rows: pd.DataFrame) -> pd.Series:
    return rows["year"][rows["area_code"] == area]
