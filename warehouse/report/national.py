"""The sections on France's total: the result, the series and the causes of change."""

from collections.abc import Mapping, Sequence

import pandas as pd

from schemas.columns import CH4_T, SCOPES, SHARE, SPECIES_NAMES
from schemas.findings import Text
from schemas.wording import say
from warehouse.edition import Edition, records
from warehouse.report import charts, colours
from warehouse.report.charts import Band, Bar, Line
from warehouse.report.parts import Chart, Figure, Key, Row, Section, Table, Words, cell
from warehouse.wording import breaks, changes, groups, milk, result

KILOTONNES = Text("kt of methane a year", "kt de méthane par an")
FITTED_AXIS = Text("kt a year; axis fitted to the figures", "kt par an ; axe ajusté aux valeurs")
INVENTORY = Text("This inventory", "Cet inventaire")
YEAR = Text("Year", "Année")
ANIMALS = Text("Animals", "Animaux")
INTERVAL = Text("95 % interval", "Intervalle à 95 %")
SMALL_CHARTS = Text(
    "Each species has a scale of its own. The grey band is its 95 % interval.",
    "Chaque espèce a sa propre échelle. La bande grise est son intervalle à 95 %.",
)
CAUSES = [Key(Text("Headcounts", "Effectifs"), colours.BLUE), Key(Text("Factors", "Facteurs"), colours.ORANGE)]
NET = Key(Text("Net change", "Variation nette"), colours.INK, "dot")


def by_species(edition: Edition) -> Table:
    """The year's result for each species: tonnes, share, uncertainty and changes."""
    intervals = _intervals(edition)
    margins = intervals[intervals["year"] == edition.year].set_index("scope")["uncertainty_pct"]
    rows = []
    for scope in records(edition.of_year("series")):
        share_pct = 100 * scope.ch4_t / edition.total["ch4_t"]
        level = [cell(scope.ch4_t), cell(share_pct, 1), cell(margins.get(scope.scope))]
        trends = [cell(scope.change_pct, 1, signed=True), cell(scope.trend_pct, 1, signed=True)]
        rows.append(Row(SCOPES[scope.scope], [*level, *trends], scope.scope == "total"))
    headings = [
        Text("Species", "Espèce"),
        CH4_T.heading or "",
        SHARE.heading or "",
        Text("Uncertainty (± %)", "Incertitude (± %)"),
        *(say("Since {y} (%)", "Depuis {y} (%)", y=year) for year in (edition.year - 1, edition.first_year)),
    ]
    return Table(say("By species, {y}", "Par espèce, {y}", y=edition.year), headings, rows)


def series(edition: Edition) -> Section:
    """The total as a stack of groups within its range, then each species within its own."""
    intervals = _intervals(edition)
    ranges = {scope: intervals[intervals["scope"] == scope].set_index("year") for scope in SCOPES}
    ranges_kt = {scope: rows[["ch4_t", "low_ch4_t", "high_ch4_t"]] / 1000 for scope, rows in ranges.items()}
    return Section(
        "series",
        Text("Series", "Série"),
        say("The series since {y}", "La série depuis {y}", y=edition.first_year),
        figures=[_stack(edition, ranges_kt["total"]), _each_species(edition, ranges_kt)],
        notes=[SMALL_CHARTS, *breaks.each(edition)],
    )


def causes(edition: Edition) -> Section | None:
    """What moved the total since the year before and since the base year; None for the base year itself."""
    periods = {year: changes.by_group(edition, year) for year in changes.compared_years(edition)}
    if not periods:
        return None
    drawn = [_causes_chart(edition, year, moved) for year, moved in periods.items()]
    tables = [_causes_table(edition, year, moved) for year, moved in periods.items()]
    return Section(
        "causes",
        Text("Causes", "Causes"),
        Text("What moved the total", "Ce qui a fait varier le total"),
        [*changes.sentences(edition), *milk.of_cows(edition)],
        [Figure(drawn, tables)],
        notes=[changes.HOW_TO_READ, milk.WHAT_IT_COUNTS],
    )


def total_kt(edition: Edition) -> dict[int, float]:
    """The total of every year, in kt."""
    rows = edition.tables["series"]
    return _by_year(rows[rows["scope"] == "total"].set_index("year")["ch4_t"] / 1000)


def table_of_years(title: Text, columns: Sequence[tuple[Words, Mapping[int, float]]]) -> Table:
    """Named series of kt side by side, with a dash where one lacks a year."""
    years = sorted({year for _, values in columns for year in values})
    rows = [Row(str(year), [cell(values.get(year), 1) for _, values in columns]) for year in years]
    return Table(in_kt(title), [YEAR, *(name for name, _ in columns)], rows)


def in_kt(title: Text) -> Text:
    """A table's caption: its title, and its unit."""
    return say("{title} ({unit})", "{title} ({unit})", title=title, unit=KILOTONNES)


def _intervals(edition: Edition) -> pd.DataFrame:
    rows = edition.tables["uncertainty"]
    return rows[rows["approach"] == result.MONTE_CARLO]


def _range_band(range_kt: pd.DataFrame) -> Band:
    return Band(_by_year(range_kt["low_ch4_t"]), _by_year(range_kt["high_ch4_t"]), colours.RANGE)


def _by_year(values: pd.Series) -> dict[int, float]:
    return dict(zip(values.index.tolist(), values.tolist(), strict=True))


def _range_cells(range_kt: pd.DataFrame) -> dict[int, Text]:
    ends = zip(range_kt.index, range_kt["low_ch4_t"], range_kt["high_ch4_t"], strict=True)
    return {year: say("{a} to {b}", "{a} à {b}", a=cell(low, 1), b=cell(high, 1)) for year, low, high in ends}


def _groups_kt(edition: Edition) -> pd.DataFrame:
    """Years by groups of animals."""
    rows = edition.tables["emissions"]
    group = rows["category_id"].map(groups.of_category())
    return rows["ch4_t"].groupby([rows["year"], group]).sum().unstack()[list(groups.NAMES)] / 1000


def _stack(edition: Edition, range_kt: pd.DataFrame) -> Figure:
    groups_kt = _groups_kt(edition)
    tops = groups_kt.cumsum(axis=1)
    bottoms = tops - groups_kt
    stack = [Band(_by_year(bottoms[name]), _by_year(tops[name]), colours.GROUPS[name]) for name in groups.NAMES]
    interval = _range_band(range_kt)
    ends = [Line(end, colours.INK, is_dashed=True) for end in (interval.lows, interval.highs)]
    drawing = charts.over_years([*stack, *ends, Line(_by_year(range_kt["ch4_t"]), colours.INK)], edition.language)
    keys = [Key(label, colours.GROUPS[name]) for name, label in groups.NAMES.items()]
    keys += [Key(SCOPES["total"], colours.INK, "line"), Key(INTERVAL, colours.INK, "dashes")]

    title = Text("All livestock", "Ensemble du cheptel")
    spans = _range_cells(range_kt)
    rows = [
        Row(str(year), [*(cell(kt, 1) for kt in (*parts, sum(parts))), spans[year]], year == edition.year)
        for year, parts in zip(groups_kt.index, groups_kt.to_numpy().tolist(), strict=True)
    ]
    table = Table(in_kt(title), [YEAR, *groups.NAMES.values(), SCOPES["total"], INTERVAL], rows)
    return Figure([Chart(title, KILOTONNES, drawing, keys)], [table])


def _each_species(edition: Edition, ranges_kt: dict[str, pd.DataFrame]) -> Figure:
    drawn, columns = [], []
    for species, name in SPECIES_NAMES.items():
        central = _by_year(ranges_kt[species]["ch4_t"])
        layers: list[Band | Line] = [_range_band(ranges_kt[species]), Line(central, colours.SPECIES[species])]
        drawn.append(
            Chart(name, Text("kt a year", "kt par an"), charts.over_years(layers, edition.language, charts.SMALL))
        )
        spans = _range_cells(ranges_kt[species])
        columns.append(
            {year: say("{n} ({s})", "{n} ({s})", n=cell(kt, 1), s=spans[year]) for year, kt in central.items()}
        )
    rows = [Row(str(year), [column[year] for column in columns], year == edition.year) for year in columns[0]]
    caption = Text("Each species, with its 95 % interval", "Chaque espèce, avec son intervalle à 95 %")
    return Figure(drawn, [Table(in_kt(caption), [YEAR, *SPECIES_NAMES.values()], rows)])


def _period(edition: Edition, from_year: int) -> Text:
    return say("From {a} to {b}", "De {a} à {b}", a=from_year, b=edition.year)


def _causes_chart(edition: Edition, from_year: int, moved: pd.DataFrame) -> Chart:
    rows = [
        Bar(group.label.to(edition.language), [group.headcount_effect_t / 1000, group.factor_effect_t / 1000])
        for group in records(moved)
    ]
    drawing = charts.bars(rows, [key.colour for key in CAUSES], edition.language)
    return Chart(_period(edition, from_year), KILOTONNES, drawing, [*CAUSES, NET])


def _causes_table(edition: Edition, from_year: int, moved: pd.DataFrame) -> Table:
    effects_kt = moved[changes.EFFECTS] / 1000
    labels = [*moved["label"], SCOPES["total"]]
    values = [*effects_kt.to_numpy().tolist(), effects_kt.sum().tolist()]
    rows = [
        Row(label, [cell(kt, 1, signed=True) for kt in effects], label == SCOPES["total"])
        for label, effects in zip(labels, values, strict=True)
    ]
    headings = [ANIMALS, Text("Change", "Variation"), *(key.label for key in CAUSES)]
    return Table(in_kt(_period(edition, from_year)), headings, rows)
