"""The annual series, and the dairy cow's factor by three methods."""

from typing import Any

import pandas as pd

from schemas._messages import as_text, tr
from schemas.analysis import DAIRY_CROSS_CHECK
from schemas.columns import CH4_KT, CH4_T, CO2E_KT, HEADCOUNT, SCOPES, YEAR
from schemas.findings import Text
from schemas.inventory import SERIES
from schemas.table import Column, text
from warehouse.edition import Edition, records
from warehouse.excel.page import KILOTONNES, YEARS, Block, Chart, Footnote, Grid, Heading, Page
from warehouse.report import colours
from warehouse.report.national import groups_t
from warehouse.wording import _citations, groups, milk, official_choice, result
from warehouse.wording.status import of_series as status_of_each_year

STATUS = text("status", "", tr("Status of the data"))
SERIES_SHEET = tr("Series")
OFFICIAL = "official_kt"
_BREAK = CH4_KT.but(name="break_kt", heading=tr("Break in the statistics"))  # the total again, for the chart to mark
_CHARTED = {"young_cattle" if name == "cattle" else name: name for name in groups.NAMES}  # the group of each column


def co2e_column(edition: Edition) -> Column:
    """The column of CO2-equivalents, whose heading names the GWP set."""
    return CO2E_KT.but(heading=tr("kt CO₂e ({gwp})", gwp=result.gwp_name(edition)))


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
    cattle = {column: group for column, group in _CHARTED.items() if column not in SCOPES}
    by_group = groups_t(edition.tables["emissions"], by="year")
    by_column |= {name: {year: t[group] / 1000 for year, t in by_group.items()} for name, group in cattle.items()}
    of_cattle = [CH4_KT.but(name=name, heading=_in_kt(groups.NAMES[group])) for name, group in cattle.items()]
    columns = [YEAR, *of_cattle, *scope_columns(CH4_KT, "kt CH₄"), co2e_column(edition)]
    if gap := official_choice.headline_gap(edition):
        by_column[OFFICIAL] = official_choice._reported_totals_kt(edition)
        columns.append(CH4_KT.but(name=OFFICIAL, heading=tr("Official, {y} submission (kt CH₄)", y=gap.submission)))
    if break_years := edition.tables["series_breaks"].query("scope == 'total'")["year"].tolist():
        by_column[_BREAK.name] = {year: by_column["total"][year] for year in break_years}
        columns.append(_BREAK)
    columns += [*map(_milk_column, milk.DAIRY_FEMALES), STATUS]
    years = sorted(by_column["total"])
    rows = pd.DataFrame({"year": years} | {name: list(map(values.get, years)) for name, values in by_column.items()})
    return Grid(columns, rows, [year == edition.year for year in years])


def series_chart(data: Grid, height_rows: int = 18) -> Chart:
    """The groups of `series_grid` as stacked columns, under the official total."""
    names = [column.name for column in data.columns]
    return Chart(
        "stacked",
        data,
        "year",
        list(_CHARTED),
        KILOTONNES,
        lines=[name for name in names if name == OFFICIAL],
        height_rows=height_rows,
        colours=[colours.GROUPS[group] for group in _CHARTED.values()],
        marks=[name for name in names if name == _BREAK.name],
    )


def series(edition: Edition, data: Grid | None = None) -> Page:
    """`data` is the `series_grid`, where another page draws on it too."""
    data = data or series_grid(edition)
    years = data.rows["year"]
    title = tr("Annual series, {a} to {b}", a=years.min(), b=years.max())
    return Page(
        SERIES_SHEET,
        title,
        [
            series_chart(data),
            data,
            Footnote(milk.WHAT_IT_COUNTS),
            Footnote(_citations.beside_the_official_series(edition)),
        ],
    )


def _categories(edition: Edition) -> Page:
    """The headcount, then the methane, of each category in each year."""
    emissions, labels = edition.tables["emissions"], groups.category_labels()
    blocks: list[Block] = []
    for measure, heading in ((HEADCOUNT, tr("Headcount (head)")), (CH4_T, tr("Methane (t)"))):
        wide = emissions.pivot(index="category_id", columns="year", values=measure.name).reindex(list(labels))
        years = [measure.but(name=str(year), heading=as_text(year)) for year in wide.columns]
        rows = wide.rename(columns=str).assign(label=list(labels.values()))
        blocks += [Heading(heading, on_new_page=bool(blocks)), Grid([text("label", "", tr("Category")), *years], rows)]
    produced = tr(
        "Headcounts are those of the paper's categories, some of which count the animals produced in a year. They "
        "are not to be added up."
    )
    blocks += [Footnote(produced), Footnote(_citations.of_the_series(edition))]
    return Page(tr("Categories"), tr("Headcounts and methane by category and year"), blocks, is_wide=True)


def dairy(edition: Edition) -> Page:
    """Our factor for the dairy cow in each year, beside Tier 2 and Tier 1."""
    data = Grid(DAIRY_CROSS_CHECK.columns, edition.tables["dairy_cross_check"])
    axis = tr("kg CH₄ per cow and year")
    note = tr("Tier 2 is the IPCC's Western European cow at each year's yield; Tier 1 is FAO's factor.")
    title = tr("The dairy cow's factor by three methods")
    chart = Chart("line", data, "year", DAIRY_CROSS_CHECK.names[2:], axis, YEARS)
    return Page(
        tr("Dairy cows"), title, [note, chart, data, Footnote(_citations.of_the_series(edition))], one_page=True
    )


def _in_kt(animals: Text) -> Text:
    return tr("{scope} ({unit})", scope=animals, unit="kt CH₄")
