"""The world workbook's sheets of projections."""

import pandas as pd

from schemas import codes
from schemas._messages import tr
from schemas.columns import CH4_KT
from schemas.table import Column
from schemas.world import AREA, HELD, WORLD_TOTALS
from warehouse.edition import Edition
from warehouse.excel.page import Grid, Page
from warehouse.excel.world_pages import (
    alerts,
    all_animals,
    named,
    note_column,
    shown_year,
    subregions_and_larger,
    world_series,
)
from warehouse.wording.world import Holdings, sentence

METHOD = tr(
    "Each herd is FAO's own projection; else its 2005-2007 mean grown by the compiler's rate; else its latest "
    "size, held. Factors do not change. As growth starts from 2005-2007, a projection can be below today's figure."
)


def projections(edition: Edition) -> list[Page]:
    """2030 and 2050 beside the headline year, in kt of methane: by group of countries, then by country."""
    held = last_horizon(edition)
    by_group = [_by_group(edition, held)] if len(edition.tables["world_projection_totals"]) else []
    return [*by_group, _by_country(edition, held)]


def last_horizon(edition: Edition) -> Holdings:
    """What the projections hold in their last year. A herd that only an earlier horizon has is a gap."""
    figures = edition.tables["world_projections"]
    year = int(figures["year"].max())
    latest = figures.sort_values("year").drop_duplicates(["area_code", "item_code"], keep="last")
    stopped = latest[latest["year"] < year]
    return Holdings(year, figures, stopped.assign(year=year, missing_ch4_kt=stopped["ch4_kt"]))


def _by_group(edition: Edition, held: Holdings) -> Page:
    groups = _beside_base_year(edition, "world_projection_totals", "world_totals")
    groups["note"] = [sentence(held.group_lacks(group)) for group in groups["area_code"]]
    subregions, larger = subregions_and_larger(groups, by=_of(held.year).name)
    rows = pd.concat([larger, subregions])
    columns = [WORLD_TOTALS["area"], *_figure_columns(edition), *note_column(rows)]
    data = Grid(columns, rows, list(rows["area_code"].isin(larger["area_code"])))
    title = tr("Projected enteric methane, by region")
    return Page(tr("Projections"), title, [*alerts(held), METHOD, data], one_page=True)


def _by_country(edition: Edition, held: Holdings) -> Page:
    rows = _beside_base_year(edition, "world_projection_country_totals", "world_country_totals")
    rows["note"] = [sentence(held.country_lacks(area)) for area in rows["area_code"]]
    rows = rows.sort_values(_of(held.year).name, ascending=False)
    data = Grid([AREA, *_figure_columns(edition), *note_column(rows)], rows, list(rows["area_code"] == codes.FRANCE))
    title = tr("Projected enteric methane, by country")
    return Page(tr("Projections by country"), title, [*alerts(held), METHOD, data])


def _base_year(edition: Edition) -> int | None:
    return shown_year(edition) if len(world_series(edition)) else None


def _figure_columns(edition: Edition) -> list[Column]:
    horizons = sorted(set(edition.tables["world_projections"]["year"]))
    by_year = [_of(year) for year in (_base_year(edition), *horizons) if year]
    heading = tr("Of which held in {y} (kt)", y=horizons[-1])
    return [*by_year, HELD.but(heading=heading)]


def _of(year: int) -> Column:
    return CH4_KT.but(name=f"ch4_kt_in_{year}", heading=tr("{y} (kt CH₄)", y=year))


def _beside_base_year(edition: Edition, projected: str, observed: str) -> pd.DataFrame:
    """One row for each area of the last horizon, with a column for each year."""
    future = all_animals(edition, projected)
    base = all_animals(edition, observed, _base_year(edition))
    by_year = pd.concat([base, future]).pivot(index="area_code", columns="year", values="ch4_kt")
    if base_year := _base_year(edition):  # one country alone has no group totals in that year
        by_year = by_year.reindex(columns=by_year.columns.union([base_year]))
    last = future.loc[future["year"] == future["year"].max(), ["area_code", "held_ch4_kt"]]
    return named(last.join(by_year.add_prefix("ch4_kt_in_"), on="area_code"))
