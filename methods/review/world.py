"""What the world tables assume, leave out, count twice or do not use."""

import pandas as pd

from methods.world import editions
from methods.world.stocks import KEY, STOCK_MEASURES
from methods.world.totals import overlap
from schemas import codes, fao
from schemas._messages import join, tr, tr_plural
from schemas.findings import Finding, Text, spans
from schemas.table import Tables
from schemas.wording import figure, warning

NAMED = 3  # countries in one sentence


def review_world(tables: Tables, observations: pd.DataFrame, growth: pd.DataFrame) -> list[Finding]:
    """The warnings that the world tables call for, the gravest first."""
    given = editions.every_edition(observations, "user")
    stocks = given[given["measure"].isin(STOCK_MEASURES)]
    zeros = stocks[stocks["is_zero_projection"]]
    messages = [
        _no_headcounts(given, stocks),
        _drop_in_coverage(tables["world_coverage"], tables["world_gaps"]),
        _cattle_split_by_share([tables["world_emissions"], tables["world_projections"]]),
        _unsplit_cattle(tables["world_gaps"]),
        *_mixed_editions(stocks),
        _overseas_counted_twice(tables["world_emissions"]),
        _zeros_replaced(zeros, tables["world_projections"]),
        _zeros_left_out(zeros, tables["world_projections"]),
        _unused_rates(tables["world_projections"], growth),
    ]
    return [warning("world", message) for message in messages if message]


def _largest(rows: pd.DataFrame, column: str) -> Text:
    """The countries with the most kt of methane in `column`, as 'India (5,719 kt), Chad (0.3 kt)'."""
    by_country = rows.groupby("area_code")[column].sum().sort_values(ascending=False)
    weighty = by_country[by_country > 0]
    names = [
        tr("{name} ({kt} kt)", name=fao.area_names()[area], kt=figure(kt, 0 if kt >= 10 else 2))
        for area, kt in weighty.head(NAMED).items()
    ]
    return _listed(names, len(weighty))


def _listed(names: list[Text], count: int) -> Text:
    listed = join(names, ", ")
    if count <= len(names):
        return listed
    return tr_plural("{names} and {count} more", "{names} and {count} more", count - len(names), names=listed)


def _countries(rows: pd.DataFrame) -> Text:
    """The first few countries of `rows`."""
    areas = rows["area_code"].unique()
    return _listed([fao.area_names()[area] for area in areas[:NAMED]], len(areas))


def _no_headcounts(given: pd.DataFrame, stocks: pd.DataFrame) -> Text | None:
    """France's milk and FAO's results for France serve without stocks; another country's serve for nothing."""
    abroad = given[given["area_code"] != codes.FRANCE]
    if abroad.empty or not stocks.empty:
        return None
    return tr(
        "World: there is no total, as the FAOSTAT files give no number of animals ({files}). Export the element "
        "Stocks too.",
        files=", ".join(abroad["file"].unique()),
    )


def _drop_in_coverage(coverage: pd.DataFrame, gaps: pd.DataFrame) -> Text | None:
    poor_years = coverage[~coverage["has_usual_coverage"]]
    if poor_years.empty:
        return None
    last = poor_years.iloc[-1]
    return tr(
        "World: coverage drops in {years}, so the total cannot be compared with that of other years. Judging by those, "
        "{year} lacks {share} % of its methane; largest absentees: {absentees}. The last year with the usual "
        "coverage is {usual}. See world_coverage and world_gaps.",
        years=spans(poor_years["year"]),
        year=last["year"],
        share=figure(100 - last["coverage_pct"], 1),
        absentees=_largest(gaps[gaps["year"] == last["year"]], "missing_ch4_kt"),
        usual=coverage["year"][coverage["has_usual_coverage"]].max(),
    )


def _cattle_split_by_share(frames: list[pd.DataFrame]) -> Text | None:
    rows = pd.concat([frame[["area_code", "year", "dairy_share", "ch4_kt"]] for frame in frames]).dropna()
    if rows.empty:
        return None
    return tr(
        "World: the files give cattle without milk animals (item 882, element 5318) in {years} for {countries}. "
        "They are split into dairy and other cattle by each country's bundled dairy share.",
        years=spans(rows["year"].unique()),
        countries=_countries(rows.sort_values("ch4_kt", ascending=False)),
    )


def _unsplit_cattle(gaps: pd.DataFrame) -> Text | None:
    rows = gaps[(gaps["reason"] == "no_milk_animals") & (gaps["item_code"] == fao.OTHER_CATTLE)]
    if rows.empty:
        return None
    year = rows["year"].max()
    return tr(
        "World: some cattle are left out in {years}, as their dairy split is unknown: they have neither milk animals "
        "nor a bundled share. In {year}, roughly: {countries}. See world_gaps.",
        years=spans(rows["year"].unique()),
        year=year,
        countries=_largest(rows[rows["year"] == year], "missing_ch4_kt"),
    )


def _mixed_editions(stocks: pd.DataFrame) -> list[Text]:
    if stocks["edition"].nunique() < 2:
        return []
    filled = editions.filled_from_earlier(stocks).sort_values("value", ascending=False)
    return [
        tr(
            "World: {later} lacks headcounts that are taken from an earlier edition, {earlier}: {count} in {years}, "
            "for {countries}. The totals of those years mix editions.",
            later=later_file,
            earlier=file,
            count=figure(len(rows)),
            years=spans(rows["year"].unique()),
            countries=_countries(rows),
        )
        for (later_file, file), rows in filled.groupby(["later_file", "file"])
    ]


def _overseas_counted_twice(emissions: pd.DataFrame) -> Text | None:
    years = emissions["year"][overlap(emissions) > 0]
    if years.empty:
        return None
    return tr(
        "World: in {years}, FAO lists French overseas départements beside a France that includes them; "
        "world_totals gives the overlap.",
        years=spans(years),
    )


def _zeros_replaced(zeros: pd.DataFrame, projected: pd.DataFrame) -> Text | None:
    """A zero beside a herd of zero changes nothing, and is not worth a word."""
    if zeros.empty:
        return None
    is_ours = (projected["projection_rule"] != "fao_projection") & (projected["ch4_kt"] > 0)
    replaced = projected[is_ours].merge(zeros[KEY].drop_duplicates())
    if replaced.empty:
        return None
    year = replaced["year"].max()
    return tr(
        "World: FAO projects no animals for some herds that exist. Such a zero is taken as missing, and the herd is "
        "projected by the next rule, usually held at its latest size. In {year}: {countries}.",
        year=year,
        countries=_largest(replaced[replaced["year"] == year], "ch4_kt"),
    )


def _zeros_left_out(zeros: pd.DataFrame, projected: pd.DataFrame) -> Text | None:
    unprojected = zeros[~zeros["area_code"].isin(projected["area_code"])]
    if unprojected.empty:
        return None
    return tr(
        "World: FAO's projections are all zero for {countries}. They are taken as missing, and left out of the totals.",
        countries=_countries(unprojected),
    )


def _unused_rates(projected: pd.DataFrame, growth: pd.DataFrame) -> Text | None:
    applied = projected["projection_rule"].isin(["own_rate", "neighbour_rate"]).sum()
    if applied >= len(growth):
        return None
    return tr_plural(
        "World: {count} growth rate is not used: FAO's own projection comes first, or the files lack the stocks of "
        "2005 to 2007.",
        "World: {count} growth rates are not used: FAO's own projection comes first, or the files lack the stocks of "
        "2005 to 2007.",
        len(growth) - applied,
    )
