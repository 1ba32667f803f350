"""The annual series, and the dairy cow's factor by three methods."""

from typing import Any

import pandas as pd

from schemas._messages import tr
from schemas.analysis import DAIRY_CROSS_CHECK
from schemas.columns import CH4_KT, CO2E_KT, SCOPES, SPECIES_NAMES, YEAR
from schemas.inventory import SERIES
from schemas.table import Column, text
from warehouse.edition import Edition, records
from warehouse.excel.page import KILOTONNES, YEARS, Block, Chart, Footnote, Grid, Page
from warehouse.wording import breaks, milk, notes, official_choice, result
from warehouse.wording.status import of_series as status_of_each_year

STATUS = text("status", "", tr("Status of the data"))
SERIES_SHEET = tr("Series")
OFFICIAL = "official_kt"


def co2e_column(edition: Edition) -> Column:
    """The column of CO2-equivalents, whose heading names the GWP set."""
    return CO2E_KT.but(heading=tr("kt CO₂e ({gwp})", gwp=result.gwp_name(edition)))


def _submitted(edition: Edition) -> tuple[int, dict[int, float]] | None:
    """The submission that the summary's sentences speak of, and its totals in kt by year."""
    headline = official_choice.headline_gap(edition)
    if headline is None:
        return None
    rows = records(edition.tables["reported_total_gaps"], ["submission", "perimeter", "year", "reported_ch4_kt"])
    same = [row for row in rows if (row.submission, row.perimeter) == (headline.submission, headline.perimeter)]
    return headline.submission, {row.year: row.reported_ch4_kt for row in same}


def scope_columns(unit: Column, name_of_unit: str) -> list[Column]:
    """One column like `unit` for each species and for the total, named by its scope."""
    return [
        unit.but(name=scope, heading=tr("{scope} ({unit})", scope=label, unit=name_of_unit))
        for scope, label in SCOPES.items()
    ]


def _milk_column(species: str) -> Column:
    heading = tr("{who}, g CH₄/kg milk", who=milk.DAIRY_FEMALES[species])
    return SERIES["dairy_ch4_g_per_kg_milk"].but(name=f"milk_of_{species}", heading=heading)


def series_grid(edition: Edition) -> Grid:
    """One row a year: each species and the total in kt, the official figure, methane per kg of milk, the status."""
    by_column: dict[str, dict[int, Any]] = {scope: {} for scope in (*SCOPES, "co2e_kt")}
    for row in records(edition.tables["series"], ["year", "scope", "ch4_t", "co2e_kt"]):
        by_column[row.scope][row.year] = row.ch4_t / 1000
        if row.scope == "total":
            by_column["co2e_kt"][row.year] = row.co2e_kt
    by_column |= {f"milk_of_{species}": milk.by_year(edition, species) for species in milk.DAIRY_FEMALES}
    by_column["status"] = status_of_each_year(edition)
    columns = [YEAR, *scope_columns(CH4_KT, "kt CH₄"), co2e_column(edition)]
    if submitted := _submitted(edition):
        submission, by_column[OFFICIAL] = submitted
        heading = tr("Official, {y} submission (kt CH₄)", y=submission)
        columns.append(CH4_KT.but(name=OFFICIAL, heading=heading))
    columns += [*map(_milk_column, milk.DAIRY_FEMALES), STATUS]
    years = sorted(by_column["total"])
    rows = pd.DataFrame({"year": years} | {name: list(map(values.get, years)) for name, values in by_column.items()})
    return Grid(columns, rows, [year == edition.year for year in years])


def series_chart(data: Grid, height_rows: int = 18) -> Chart:
    """The species of `series_grid` as stacked columns, under the official total."""
    official = [column.name for column in data.columns if column.name == OFFICIAL]
    return Chart("stacked", data, "year", list(SPECIES_NAMES), KILOTONNES, lines=official, height_rows=height_rows)


def series(edition: Edition, data: Grid | None = None) -> Page:
    """`data` is the `series_grid`, where another page draws on it too."""
    data = data or series_grid(edition)
    years = data.rows["year"]
    title = tr("Annual series, {a} to {b}", a=years.min(), b=years.max())
    footnotes = map(Footnote, (notes.STATUSES, milk.WHAT_IT_COUNTS))
    blocks: list[Block] = [series_chart(data), *breaks.each(edition), *milk.of_cows(edition), data, *footnotes]
    return Page(SERIES_SHEET, title, blocks)


def dairy(edition: Edition) -> Page:
    """Our factor for the dairy cow in each year, beside Tier 2 and Tier 1."""
    data = Grid(DAIRY_CROSS_CHECK.columns, edition.tables["dairy_cross_check"])
    axis = tr("kg CH₄ per cow and year")
    note = tr("Tier 2 is the IPCC's Western European cow at each year's yield; Tier 1 is FAO's factor.")
    title = tr("The dairy cow's factor by three methods")
    chart = Chart("line", data, "year", DAIRY_CROSS_CHECK.names[2:], axis, YEARS)
    return Page(tr("Dairy cows"), title, [note, chart, data], one_page=True)
