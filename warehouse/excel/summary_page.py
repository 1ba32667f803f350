"""The one page that an official reads, and the page on what moved the total."""

import pandas as pd

from schemas._messages import fill, join, tr
from schemas.analysis import UNCERTAINTY
from schemas.columns import CH4_KT, SCOPES, SHARE
from schemas.inventory import SERIES
from schemas.table import Column, number, text
from warehouse.edition import Edition
from warehouse.excel import series_pages
from warehouse.excel.page import NOT_ESTIMATED, Alert, Block, Footnote, Grid, Heading, KeyFigures, Page
from warehouse.wording import _citations, _opening, breaks, cautions, changes, groups, milk, result, status

WIDTHS = (31, 15, 15, 15, 15, 15, 18)  # four equal runs for the key figures
CHART_ROWS = 17
MOST_WARNINGS = 3  # of each kind, so that the page stays one; the cover has every leading one
_CATTLE = ["dairy_cows", "suckler_cows", "cattle"]
_EFFECT_HEADINGS = {
    "change_t": tr("Since {y} (kt)"),
    "headcount_effect_t": tr("of which headcounts"),
    "factor_effect_t": tr("of which factors"),
}


def _species(edition: Edition) -> Grid:
    intervals = edition.of_year("uncertainty")
    intervals = intervals[intervals["approach"] == result.MONTE_CARLO].set_index("scope")
    rows = edition.of_year("series").join(intervals["uncertainty_pct"], on="scope")
    rows = rows.assign(ch4_kt=rows["ch4_t"] / 1000, share_pct=100 * rows["ch4_t"] / edition.total["ch4_t"])
    from_years = changes.compared_years(edition)
    for year in from_years:
        rows[_since(year).name] = [_opening.change_pct(edition, year, scope) for scope in rows["scope"]]
    margin = UNCERTAINTY["uncertainty_pct"].but(heading=tr("Uncertainty (± %)"), decimals=0)
    trends = [_since(year) for year in from_years]
    columns = [SERIES["scope"], CH4_KT, SHARE, margin, *trends, series_pages.co2e_column(edition)]
    return Grid(columns, rows, list(rows["scope"] == "total"), missing=NOT_ESTIMATED, signed=[c.name for c in trends])


def _bearings(edition: Edition) -> list[Block]:
    periods = [_since(year) for year in _opening.reference_years(edition)]
    if not periods:
        return []
    names = [column.name for column in periods]
    rows = pd.DataFrame([(label, *pct) for label, pct in _opening.trends(edition)], columns=["label", *names])
    trends = Grid([text("label", "", tr("Change of the total")), *periods], rows, missing=NOT_ESTIMATED, signed=names)
    return [Heading(tr("Bearings")), trends, *filter(lambda text: text.en, [join(_opening.bearings(edition))])]


def _to_keep_in_mind(edition: Edition, warning_count: int, alerts: int) -> list[Block]:
    """`alerts` counts the warnings that already head the page."""
    weighty = cautions.weighty(edition)[:MOST_WARNINGS]
    others = max(warning_count - alerts - len(weighty), 0)
    cautions_in_brief = [
        status.of_year(edition),
        *breaks.of_species(edition),
        *([cautions.count_of_others(others)] if others else []),
    ]
    return [*weighty, Footnote(join(cautions_in_brief))]


def _effect_column(effect: str, from_year: int) -> Column:
    heading = fill(_EFFECT_HEADINGS[effect], y=from_year)
    return number(f"{effect}_{from_year}", "kt", "", heading, decimals=1)


def _by_group(edition: Edition, from_years: list[int]) -> Grid:
    """Cows, other cattle, other species and the total, in kt, with the periods side by side."""
    kilotonnes = {}
    for from_year in from_years:
        moved = changes.of_groups(edition, from_year)
        for effect in changes.EFFECTS:
            tonnes = {group: getattr(change, effect) for group, change in moved.items()}
            cattle, total = [tonnes[group] for group in _CATTLE], sum(tonnes.values())
            kilotonnes[f"{effect}_{from_year}"] = [t / 1000 for t in (*cattle, total - sum(cattle), total)]
    labels = [*(groups.NAMES[name] for name in _CATTLE), tr("Other species"), SCOPES["total"]]
    effects = [_effect_column(effect, from_year) for from_year in from_years for effect in changes.EFFECTS]
    rows, is_total = pd.DataFrame({"group": labels, **kilotonnes}), [label == SCOPES["total"] for label in labels]
    return Grid([text("group", "", tr("Animals")), *effects], rows, is_total, signed=list(kilotonnes))


def summary(edition: Edition, warning_count: int, by_year: Grid | None = None) -> Page:
    """`by_year` is the grid of the Series sheet, which the chart is linked to; without it there is no chart."""
    alerts = cautions.leading(edition)[:MOST_WARNINGS]
    blocks: list[Block] = [
        *map(Alert, alerts),
        *_opening.paragraphs(edition),
        KeyFigures(_opening.key_figures(edition)),
        *([series_pages.series_chart(by_year, CHART_ROWS)] if by_year else []),
        _species(edition),
        *_bearings(edition),
        *_to_keep_in_mind(edition, warning_count, len(alerts)),
        Footnote(_opening.DEFINITIONS),
        Footnote(_citations.beside_the_official_series(edition)),
    ]
    return Page(tr("Summary"), _opening.headline(edition), blocks, one_page=True, widths=WIDTHS)


def _what_moved(edition: Edition) -> list[Page]:
    """No page for the base year."""
    from_years = changes.compared_years(edition)
    if not from_years:
        return []
    notes = [join([changes.HOW_TO_READ, *milk.of_cows(edition)]), _citations.of_the_series(edition)]
    blocks: list[Block] = [_by_group(edition, from_years), *breaks.of_trend(edition, brief=True), *map(Footnote, notes)]
    return [Page(tr("Causes"), tr("What moved the total"), blocks, widths=WIDTHS)]


def _since(from_year: int) -> Column:
    return SERIES["trend_pct"].but(name=f"since_{from_year}", heading=tr("Since {y} (%)", y=from_year))
