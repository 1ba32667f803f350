"""The sections on France's total: the result, the series and the causes of change."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd

from schemas._messages import tr
from schemas.columns import CH4_T, SCOPES, SHARE, SPECIES_NAMES
from schemas.findings import Text
from warehouse.edition import Edition, records
from warehouse.report import charts, colours
from warehouse.report.charts import Band, Bar, Line
from warehouse.report.parts import Chart, Figure, Key, Row, Section, Table, Words, cell
from warehouse.wording import breaks, changes, groups, milk, result

KILOTONNES = tr("kt of methane a year")
FITTED_AXIS = tr("kt a year; axis fitted to the figures")
INVENTORY = tr("This inventory")
YEAR = tr("Year")
ANIMALS = tr("Animals")
INTERVAL = tr("95 % interval")
SMALL_CHARTS = tr("Each species has a scale of its own. The grey band is its 95 % interval.")
CAUSES = [Key(tr("Headcounts"), colours.BLUE), Key(tr("Factors"), colours.ORANGE)]
NET = Key(tr("Net change"), colours.INK, "dot")


class Estimate(NamedTuple):
    """Kt of methane by year, and the ends of their 95 % interval."""

    central: dict[int, float]
    low: dict[int, float]
    high: dict[int, float]

    def band(self) -> Band:
        """The interval, for a chart."""
        return Band(self.low, self.high, colours.RANGE)

    def span(self, year: int) -> Text:
        """A year's interval, for a table."""
        return tr("{a} to {b}", a=cell(self.low[year], 1), b=cell(self.high[year], 1))


def by_species(edition: Edition) -> Table:
    """The year's result for each species: tonnes, share, uncertainty and changes."""
    ranges = records(edition.of_year("uncertainty"), ["approach", "scope", "uncertainty_pct"])
    margins = {row.scope: row.uncertainty_pct for row in ranges if row.approach == result.MONTE_CARLO}
    total_t = edition.total["ch4_t"]
    trend_columns = _trend_columns(edition)
    rows = []
    for scope in records(edition.of_year("series")):
        share_pct = 100 * scope.ch4_t / total_t
        level = [cell(scope.ch4_t), cell(share_pct, 1), cell(margins.get(scope.scope))]
        trends = [cell(getattr(scope, column), 1, signed=True) for column in trend_columns.values()]
        rows.append(Row(SCOPES[scope.scope], [*level, *trends], scope.scope == "total"))
    headings = [
        tr("Species"),
        CH4_T.heading or "",
        SHARE.heading or "",
        tr("Uncertainty (± %)"),
        *(tr("Since {y} (%)", y=year) for year in trend_columns),
    ]
    return Table(tr("By species, {y}", y=edition.year), headings, rows)


def _trend_columns(edition: Edition) -> dict[int, str]:
    """For each year that the edition's is compared with, the column of `series` that holds the change since then."""
    return {
        year: "trend_pct" if year == edition.first_year else "change_pct" for year in changes.compared_years(edition)
    }


def series(edition: Edition) -> Section:
    """The total as a stack of groups within its range, then each species within its own."""
    estimates = _estimates(edition)
    return Section(
        "series",
        tr("Series"),
        tr("The series since {y}", y=edition.first_year),
        figures=[_stack(edition, estimates["total"]), _each_species(edition, estimates)],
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
        tr("Causes"),
        tr("What moved the total"),
        [*changes.sentences(edition), *milk.of_cows(edition)],
        [Figure(drawn, tables)],
        notes=[changes.HOW_TO_READ, milk.WHAT_IT_COUNTS],
    )


def total_kt(edition: Edition) -> dict[int, float]:
    """The total of every year, in kt."""
    rows = records(edition.tables["series"], ["year", "scope", "ch4_t"])
    return {row.year: row.ch4_t / 1000 for row in rows if row.scope == "total"}


def groups_t(emissions: pd.DataFrame, by: str) -> dict[Any, dict[str, float]]:
    """For each value of the column `by`, the tonnes of each group of animals that has a figure."""
    group_of = groups.of_category()
    sums: dict[Any, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for key, category, tonnes in records(emissions, [by, "category_id", "ch4_t"]):
        sums[key][group_of[category]] += tonnes
    return {key: dict(tonnes) for key, tonnes in sums.items()}


def table_of_years(title: Text, columns: Sequence[tuple[Words, Mapping[int, float]]]) -> Table:
    """Named series of kt side by side, with a dash where one lacks a year."""
    years = sorted({year for _, values in columns for year in values})
    rows = [Row(str(year), [cell(values.get(year), 1) for _, values in columns]) for year in years]
    return Table(in_kt(title), [YEAR, *(name for name, _ in columns)], rows)


def in_kt(title: Text) -> Text:
    """A table's caption: its title, and its unit."""
    return tr("{title} ({unit})", title=title, unit=KILOTONNES)


def _estimates(edition: Edition) -> dict[str, Estimate]:
    """Those of each species and of the total."""
    found = {scope: Estimate({}, {}, {}) for scope in SCOPES}
    for row in records(
        edition.tables["uncertainty"], ["approach", "scope", "year", "ch4_t", "low_ch4_t", "high_ch4_t"]
    ):
        if row.approach == result.MONTE_CARLO:
            found[row.scope].central[row.year] = row.ch4_t / 1000
            found[row.scope].low[row.year] = row.low_ch4_t / 1000
            found[row.scope].high[row.year] = row.high_ch4_t / 1000
    return found


def _stack(edition: Edition, total: Estimate) -> Figure:
    by_year = sorted(groups_t(edition.tables["emissions"], by="year").items())
    groups_kt = {group: {year: tonnes[group] / 1000 for year, tonnes in by_year} for group in groups.NAMES}
    ends = [Line(end, colours.INK, is_dashed=True) for end in (total.low, total.high)]
    drawing = charts.over_years([*_piled_up(groups_kt), *ends, Line(total.central, colours.INK)], edition.language)
    keys = [Key(label, colours.GROUPS[name]) for name, label in groups.NAMES.items()]
    keys += [Key(SCOPES["total"], colours.INK, "line"), Key(INTERVAL, colours.INK, "dashes")]

    title = tr("All livestock")
    columns = [*groups_kt.values(), total.central]
    rows = [
        Row(str(year), [*(cell(column[year], 1) for column in columns), total.span(year)], year == edition.year)
        for year in total.central
    ]
    table = Table(in_kt(title), [YEAR, *groups.NAMES.values(), SCOPES["total"], INTERVAL], rows)
    return Figure([Chart(title, KILOTONNES, drawing, keys)], [table])


def _piled_up(groups_kt: dict[str, dict[int, float]]) -> list[Band]:
    """Each group's band, laid on the one before."""
    bands: list[Band] = []
    for group, by_year in groups_kt.items():
        bottom = bands[-1].highs if bands else dict.fromkeys(by_year, 0.0)
        top = {year: bottom[year] + kt for year, kt in by_year.items()}
        bands.append(Band(bottom, top, colours.GROUPS[group]))
    return bands


def _each_species(edition: Edition, estimates: dict[str, Estimate]) -> Figure:
    drawn = [_species_chart(edition, species, estimates[species]) for species in SPECIES_NAMES]
    rows = [
        Row(str(year), [_with_span(estimates[species], year) for species in SPECIES_NAMES], year == edition.year)
        for year in estimates["total"].central
    ]
    caption = tr("Each species, with its 95 % interval")
    return Figure(drawn, [Table(in_kt(caption), [YEAR, *SPECIES_NAMES.values()], rows)])


def _species_chart(edition: Edition, species: str, estimate: Estimate) -> Chart:
    line = Line(estimate.central, colours.SPECIES[species])
    drawing = charts.over_years([estimate.band(), line], edition.language, charts.SMALL)
    return Chart(SPECIES_NAMES[species], tr("kt a year"), drawing)


def _with_span(estimate: Estimate, year: int) -> Text:
    return tr("{kt} ({span})", kt=cell(estimate.central[year], 1), span=estimate.span(year))


def _period(edition: Edition, from_year: int) -> Text:
    return tr("From {a} to {b}", a=from_year, b=edition.year)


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
    headings = [ANIMALS, tr("Change"), *(key.label for key in CAUSES)]
    return Table(in_kt(_period(edition, from_year)), headings, rows)
