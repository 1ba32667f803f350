"""The sections on France's total: the result, the series and the causes of change."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import pandas as pd

from schemas._messages import join, tr
from schemas.columns import CH4_KT, SCOPES, SHARE, SPECIES_NAMES
from schemas.findings import Text
from warehouse.edition import Edition, records
from warehouse.report import charts, colours
from warehouse.report.charts import Band, Bar, Line
from warehouse.report.parts import Chart, Figure, Key, Row, Section, Table, Words, cell
from warehouse.wording import _citations, _opening, breaks, changes, groups, milk, result, tables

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
    from_years = changes.compared_years(edition)
    rows = []
    for scope in records(edition.of_year("series")):
        share_pct = 100 * scope.ch4_t / total_t
        level = [cell(scope.ch4_t / 1000, 1), cell(share_pct, 1), cell(margins.get(scope.scope))]
        trends = [cell(_opening.change_pct(edition, year, scope.scope), 1, signed=True) for year in from_years]
        rows.append(Row(SCOPES[scope.scope], [*level, *trends], scope.scope == "total"))
    headings = [
        tr("Species"),
        CH4_KT.heading or "",
        SHARE.heading or "",
        tr("Uncertainty (± %)"),
        *(tr("Since {y} (%)", y=year) for year in from_years),
    ]
    return Table(tr("By species, {y}", y=edition.year), headings, rows)


def series(edition: Edition) -> Section:
    """The total as a stack of groups within its range, then each species within its own."""
    estimates = _estimates(edition)
    return Section(
        "series",
        tr("Series"),
        tr("The series since {y}", y=edition.first_year),
        figures=[_stack(edition, estimates["total"]), _each_species(edition, estimates), _figure_2(edition)],
        details=[SMALL_CHARTS, *breaks.each(edition)],
        source=_citations.of_the_series(edition),
    )


def causes(edition: Edition) -> Section | None:
    """What moved the total since the year before and since the base year; None for the base year itself."""
    periods = {
        year: _with_small_species_together(changes.by_group(edition, year)) for year in changes.compared_years(edition)
    }
    if not periods:
        return None
    drawn = [_causes_chart(edition, year, moved) for year, moved in periods.items()]
    figures = [_causes_table(edition, year, moved) for year, moved in periods.items()]
    return Section(
        "causes",
        tr("Causes"),
        tr("What moved the total"),
        [changes.what_moved(edition, year) for year in periods],
        [Figure(drawn, figures)],
        notes=[join([changes.HOW_TO_READ, *milk.of_cows(edition)])],
        source=_citations.of_the_series(edition),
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
    layers: list[Band | Line] = [*_piled_up(groups_kt), *ends, Line(total.central, colours.INK)]
    drawing = charts.over_years(layers, edition.language, breaks=_break_years(edition))
    keys = [Key(label, colours.GROUPS[name]) for name, label in groups.NAMES.items()]
    keys += [Key(SCOPES["total"], colours.INK, "line"), Key(INTERVAL, colours.INK, "dashes")]
    keys += [Key(tr("Break in the statistics"), colours._BREAK, "dashes")] if _break_years(edition) else []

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
    drawing = charts.over_years(
        [estimate.band(), line], edition.language, charts.SMALL, breaks=_break_years(edition, species)
    )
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


def _break_years(edition: Edition, scope: str = "total") -> list[int]:
    return [row.year for row in records(edition.tables["series_breaks"], ["year", "scope"]) if row.scope == scope]


def _with_small_species_together(moved: pd.DataFrame) -> pd.DataFrame:
    """Alone, the change of equines may rest on a figure that is carried over."""
    small = ["goats", "equines", "pigs"]
    together = pd.DataFrame([moved.loc[small, changes.EFFECTS].sum()]).assign(label=[tr("Other species")])
    return pd.concat([moved.drop(small), together])


def _trends(edition: Edition) -> Table | None:
    """The change of the total since each reference year, beside the official one. None for the base year."""
    headings = [tr("Since {y} (%)", y=year) for year in _opening.reference_years(edition)]
    rows = [
        Row(label, [cell(pct, 1, signed=True) for pct in changes_pct])
        for label, changes_pct in _opening.trends(edition)
    ]
    return Table(tr("Bearings"), [tr("Change of the total"), *headings], rows) if headings else None


def _figure_2(edition: Edition) -> Figure:
    """The paper's figure 2: the share of each group of animals."""
    shares = edition.of_year("table_6").set_index("row_id")["share_pct"]
    groups_shown = tables._FIGURE_2
    bars = [
        Bar(label.to(edition.language), [shares[row_id] * (row_id == other) for other in groups_shown])
        for row_id, label in groups_shown.items()
    ]
    drawing = charts.bars(
        bars, [colours._OF_ROWS[row_id] for row_id in groups_shown], edition.language, are_changes=False
    )
    title = tr("Figure 2. Share of each group of animals, {scope}", scope=result.place_and_year(edition))
    rows = [Row(label, [cell(shares[row_id], 1)]) for row_id, label in groups_shown.items()]
    return Figure(
        [Chart(title, tr("% of enteric methane"), drawing)], [Table(title, [ANIMALS, SHARE.heading or ""], rows)]
    )
