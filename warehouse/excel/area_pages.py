"""Regions and départements: their level in one year, and their trend."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from schemas._messages import tr
from schemas.areas import LEVELS, REGIONAL_EMISSIONS, REGIONAL_TOTALS
from schemas.columns import CH4_T, SHARE, SPECIES_NAMES, YEAR
from schemas.table import Column, amount, text
from warehouse.edition import AreaTables, Edition, records
from warehouse.excel.page import NOT_ESTIMATED, Block, Chart, Footnote, Grid, Page, _without_constant
from warehouse.excel.series_pages import SERIES_SHEET, scope_columns
from warehouse.report import colours
from warehouse.wording import _citations, breaks
from warehouse.wording import areas as wording

TONNES = tr("t CH₄ a year")
ADJUSTED_RULES = ("scaled", "floored", "remainder")
_READ = ("area_code", "area_name", "category_id", "species", "ch4_t", "headcount_rule", "ef_rule")
_ADJUSTED = CH4_T.but(name="adjusted", heading=tr("Adjusted headcounts"))
_DAIRY_RULE = REGIONAL_EMISSIONS["ef_rule"].but(heading=tr("Dairy cows' factor"))
_WHAT_IS_ADJUSTED = tr(
    "Adjusted headcounts: categories whose local figure was secret, missing, negative, or scaled to the larger area."
)


def _by_species(rows: Sequence[Any]) -> dict[str, float]:
    """Tonnes of each species that has rows, and in all."""
    tonnes: dict[str, float] = {}
    for row in rows:
        tonnes[row.species] = tonnes.get(row.species, 0) + row.ch4_t
    return tonnes | {"total": sum(tonnes.values())}


def _grouped(rows: Sequence[Any], column: str) -> dict[Any, list[Any]]:
    groups: dict[Any, list[Any]] = {}
    for row in rows:
        groups.setdefault(getattr(row, column), []).append(row)
    return groups


def _trend_column(from_year: int) -> Column:
    return REGIONAL_TOTALS["trend_pct"].but(heading=tr("Since {y} (%)", y=from_year))


def _line(rows: Sequence[Any], all_areas_t: float) -> dict[str, Any]:
    """What a line of the sheet gives of some areas' categories."""
    tonnes = _by_species(rows)
    adjusted = sum(row.headcount_rule in ADJUSTED_RULES for row in rows)
    return tonnes | {"share_pct": 100 * tonnes["total"] / all_areas_t, "adjusted": adjusted}


def _last_line(edition: Edition, level: str, year: int, rows: Sequence[Any]) -> dict[str, Any]:
    """All the areas together."""
    every_year = edition.tables[wording.EMISSIONS[level]]
    now_t, then_t = sum(row.ch4_t for row in rows), every_year.groupby("year")["ch4_t"].sum().iloc[0]
    totals = records(edition.of_year(wording.TOTALS[level], year), ["ch4_t", "farmland_ha"])
    farmed = [area for area in totals if pd.notna(area.farmland_ha)]
    hectares = sum(area.farmland_ha for area in farmed)
    return _line(rows, now_t) | {
        **{"area_code": "", "area_name": "Total", "ef_rule": ""},
        "trend_pct": 100 * (now_t / then_t - 1),
        "kg_ch4_per_ha": 1000 * sum(area.ch4_t for area in farmed) / hectares if hectares else None,
    }


def _lines_of_level(edition: Edition, level: str, year: int) -> list[dict[str, Any]]:
    """One line for each area, the largest first, then their total."""
    rows = records(edition.of_year(wording.EMISSIONS[level], year), _READ)
    totals = records(edition.of_year(wording.TOTALS[level], year), ["area_code", "trend_pct", "kg_ch4_per_ha"])
    ratios = {area.area_code: area._asdict() for area in totals}
    last = _last_line(edition, level, year, rows)
    lines = []
    for code, of_area in _grouped(rows, "area_code").items():
        dairy_rule = next(row.ef_rule for row in of_area if row.category_id == "dairy_cows")
        named = {"area_code": code, "area_name": of_area[0].area_name, "ef_rule": dairy_rule}
        lines.append(named | _line(of_area, last["total"]) | ratios.get(code, {}))
    return [*sorted(lines, key=lambda line: -line["total"]), last]


def _level(edition: Edition, level: str, year: int) -> Page:
    from_year = int(edition.tables[wording.EMISSIONS[level]]["year"].min())
    columns = [
        text("area_code", "", tr("Code")),
        REGIONAL_EMISSIONS["area_name"],
        *scope_columns(CH4_T, "t CH₄"),
        SHARE,
        *([_trend_column(from_year)] if from_year < year else []),
        REGIONAL_TOTALS["kg_ch4_per_ha"],
        _DAIRY_RULE,
        _ADJUSTED,
    ]
    rows = pd.DataFrame(_lines_of_level(edition, level, year), columns=[column.name for column in columns])
    data = Grid(columns, rows, list(rows["area_code"] == ""), missing=NOT_ESTIMATED, signed=["trend_pct"])
    data = _without_constant(data, "equines", "ef_rule", "adjusted")
    notes = [*([_WHAT_IS_ADJUSTED] if _ADJUSTED in data.columns else []), _citations.of_areas(edition, level)]
    chart = Chart("bar", data, "area_name", ["total"], TONNES, first_rows=len(rows) - 1, height_rows=15)
    charts = [chart] if level == "region" else []
    blocks: list[Block] = [*wording.caveats(edition, level), *charts, data, *map(Footnote, notes)]
    title = tr("{level}: enteric methane, {y}", level=LEVELS[level], y=year)
    return Page(LEVELS[level], title, blocks)


def _regional_trend(edition: Edition, year: int) -> list[Page]:
    """Each region year by year, under a chart of its change. No page for a single year."""
    totals = edition.tables[wording.TOTALS["region"]]
    kilotonnes = totals[totals["year"] <= year].pivot(index="area_name", columns="year", values="ch4_t") / 1000
    years = kilotonnes.columns.tolist()
    if len(years) < 2:
        return []
    trend_pct = edition.of_year(wording.TOTALS["region"], year).set_index("area_name")["trend_pct"]
    rows = kilotonnes.rename(columns=str).assign(trend_pct=trend_pct).sort_values("trend_pct").reset_index()
    by_year = [amount(str(each), "kt", "", str(each), str(each), decimals=1) for each in years]
    data = Grid([REGIONAL_EMISSIONS["area_name"], _trend_column(years[0]), *by_year], rows, signed=["trend_pct"])
    span = {"first": years[0], "last": year}
    axis = tr("Change from {first} to {last} (%)", **span)
    title = tr("Regions from {first} to {last} (kt CH₄)", **span)
    chart = Chart("bar", data, "area_name", ["trend_pct"], axis, height_rows=15)
    caveats = [*breaks.of_trend(edition, years[0]), *wording._changes_of_edition(edition, "region")]
    source = Footnote(_citations.of_areas(edition, "region"))
    return [Page(tr("Regional trend"), title, [*caveats, chart, data, source])]


def _without_figures(edition: Edition, level: str) -> Page:
    advice = tr(
        "Agreste's SAA workbook, or its text exports SAANR_6 (livestock), SAANR_12 (milk) and SAANR_7 (equines), "
        "would give them."
    )
    because = tr("no local figures for {y}", y=edition.year)
    title = tr("{level}: {because}", level=LEVELS[level], because=because)
    return Page(LEVELS[level], title, [advice], hidden_because=because)


def areas(edition: Edition) -> list[Page]:
    """The sheets of regions and départements, for the edition's year or the last earlier one that has figures."""
    pages = []
    for level, name in wording.EMISSIONS.items():
        year = edition.tables[name]["year"].where(lambda years: years <= edition.year).max()
        if pd.isna(year):
            pages.append(_without_figures(edition, level))
            continue
        pages.append(_level(edition, level, int(year)))
        pages += _regional_trend(edition, int(year)) if level == "region" else []
    return pages


def local_series(edition: Edition, area: AreaTables) -> Page:
    """One area's species year by year."""
    emissions = edition.tables[wording.EMISSIONS[area.level]]
    own = emissions[emissions["area_code"] == area.code]
    years = _grouped(records(own if len(own) else area.emissions, ["year", "species", "ch4_t"]), "year")
    tonnes = pd.DataFrame(map(_by_species, years.values()), index=pd.Index(years, name="year")).sort_index()
    columns = [column for column in scope_columns(CH4_T, "t CH₄") if column.name in tonnes]
    data = Grid([YEAR, *columns], tonnes.reset_index(), list(tonnes.index == area.year))
    species = [name for name in SPECIES_NAMES if name in tonnes]
    chart = Chart("stacked", data, "year", species, TONNES, colours=[colours.SPECIES[name] for name in species])
    span = {"name": area.name, "first": tonnes.index[0], "last": tonnes.index[-1]}
    title = tr("Annual series, {name}, {first} to {last}", **span)
    return Page(
        SERIES_SHEET,
        title,
        [chart, data, *wording.caveats_of_one_area(edition, area.level)],
        one_page=True,
    )
