"""The yearly workbook's detail: uncertainty, key categories and scenarios."""

from schemas import analysis
from schemas._messages import tr
from warehouse.edition import Edition
from warehouse.excel.page import (
    NOT_ESTIMATED,
    YEARS,
    Block,
    Chart,
    Footnote,
    Grid,
    Heading,
    Page,
    _without_constant,
    grid,
)
from warehouse.wording import _citations, _opening, _scenarios, breaks

_TRENDS = ("trend_pct", "low_trend_pct", "high_trend_pct")


def uncertainty(edition: Edition) -> list[Page]:
    """The intervals of the level and of the trend, then the sources of error by weight."""
    level, trend = (edition.of_year(name) for name in ("uncertainty", "trend_uncertainty"))
    blocks: list[Block] = [
        tr("95 % intervals. Approach 1 propagates errors; approach 2 is a Monte Carlo simulation."),
        Heading(tr("Level")),
        Grid(analysis.UNCERTAINTY.columns[1:], level, list(level["scope"] == "total")),
    ]
    if _opening.change_pct(edition, edition.first_year, "equines") is None:
        trend.loc[trend["scope"] == "equines", list(_TRENDS)] = None
    if len(trend):
        blocks += [
            Heading(tr("Trend")),
            Grid(
                analysis.TREND_UNCERTAINTY.columns[1:],
                trend,
                list(trend["scope"] == "total"),
                missing=NOT_ESTIMATED,
                signed=_TRENDS,
            ),
            *map(Footnote, breaks.of_species(edition)),
            *_variants(edition),
        ]
    names = "rank label_en uncertainty_pct ch4_t variance_share_pct is_assumption"
    ranked = grid(analysis.UNCERTAINTY_SOURCES, names, edition.of_year("uncertainty_sources"))
    note = tr(
        "An error is shared by all the categories that use the same equation or statistic. Those that are not our "
        "assumptions come from the paper's residual errors."
    )
    return [
        Page(
            tr("Uncertainty"),
            tr("Uncertainty, {y}", y=edition.year),
            blocks,
            True,
        ),
        Page(
            tr("Sources of error"),
            tr("What makes the total uncertain, {y}", y=edition.year),
            [ranked, note],
        ),
    ]


def key_categories(edition: Edition) -> Page:
    """The categories that make 95 % of the level, and of the trend."""
    rows = edition.of_year("key_categories")
    headings = {
        "level": tr("95 % of the level"),
        "trend": tr("95 % of the trend assessment since {y}", y=edition.first_year),
    }
    blocks: list[Block] = []
    for assessment, key in rows[rows["is_key"]].groupby("assessment"):
        blocks += [
            Heading(headings[assessment]),
            grid(analysis.KEY_CATEGORIES, "rank label_en ch4_t share_pct cumulative_pct", key),
            *(breaks.of_trend(edition, brief=True) if assessment == "trend" else []),
        ]
    title = tr("Key categories, {y}", y=edition.year)
    return Page(tr("Key categories"), title, blocks, one_page=True)


def scenarios(edition: Edition) -> list[Page]:
    """One page for each of the compiler's scenarios."""
    pages = []
    levers = [f"{lever}_effect_t" for lever in analysis.LEVERS]
    columns = [column for column in analysis.SCENARIO_TOTALS.columns[1:] if column.name != "base_ch4_t"]
    for number, (name, rows) in enumerate(edition.tables["scenario_totals"].groupby("scenario"), 1):
        data = _without_constant(Grid(columns, rows, signed=["change_t", *levers]), *levers, "g_ch4_per_kg_milk")
        chart = Chart("stacked", data, "year", ["ch4_t"], tr("t CH₄ a year"), YEARS)
        title = tr('Scenario "{name}", against {y}', name=name, y=rows["year"].min())
        source = Footnote(_citations.scope_and_source(edition))
        pages.append(
            Page(tr("Scenario {n}", n=number), title, [*_scenarios.sentences(edition, rows), chart, data, source])
        )
    return pages


def _variants(edition: Edition) -> list[Block]:
    """Nothing for a release that has none."""
    rows = edition.of_year("trend_variants")
    what = tr(
        "The break of 2000 in the count of cattle makes a fall since 1990 look smaller than it is. Most factors stay "
        "at their value of 2007 while cattle grow heavier, which makes it look larger. The variants size each "
        "effect; the inventory remains the paper's method."
    )
    variants = Grid(analysis._TREND_VARIANTS.columns[1:], rows, list(rows["variant"] == "inventory"), signed=_TRENDS)
    return [Heading(tr("Variants of the trend")), what, variants] if len(rows) else []
