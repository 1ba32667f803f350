"""The one page that an official reads: the result, the series, what moved it, and what to keep in mind."""

import pandas as pd

from schemas._messages import fill, join, tr
from schemas.analysis import UNCERTAINTY
from schemas.columns import CH4_T, SCOPES, SHARE
from schemas.inventory import SERIES
from schemas.table import Column, number, text
from warehouse.edition import Edition
from warehouse.excel import series_pages
from warehouse.excel.page import Alert, Block, Footnote, Grid, Heading, KeyFigures, Page
from warehouse.wording import breaks, cautions, changes, groups, milk, official, result, status

WIDTHS = (31, 15, 15, 15, 15, 15, 18)  # four equal runs for the key figures
CHART_ROWS = 15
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
    rows["share_pct"] = 100 * rows["ch4_t"] / edition.total["ch4_t"]
    margin = UNCERTAINTY["uncertainty_pct"].but(heading=tr("Uncertainty (± %)"), decimals=0)
    columns = [SERIES["scope"], CH4_T, SHARE, margin, SERIES["change_pct"], SERIES["trend_pct"]]
    is_total = list(rows["scope"] == "total")
    return Grid([*columns, series_pages.co2e_column(edition)], rows, is_total, signed=["change_pct", "trend_pct"])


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


def _what_moved(edition: Edition) -> list[Block]:
    from_years = changes.compared_years(edition)
    if not from_years:
        return []
    return [
        Heading(tr("What moved the total")),
        *(changes.what_moved(edition, from_year) for from_year in from_years),
        *breaks.of_trend(edition, brief=True),
        _by_group(edition, from_years),
        Footnote(join([changes.HOW_TO_READ, *milk.of_cows(edition)])),
    ]


def _beside_the_official_figure(edition: Edition) -> list[Block]:
    estimate_and_whose = official.early_estimate(edition)[:2]
    sentences = [join(part) for part in (official.gap_in_brief(edition), estimate_and_whose) if part]
    heading = Heading(tr("Beside France's official inventory"))
    return [heading, *sentences] if sentences else []


def _to_keep_in_mind(edition: Edition, warning_count: int, alerts: int) -> list[Block]:
    """`alerts` counts the warnings that already head the page."""
    weighty = cautions.weighty(edition)[:MOST_WARNINGS]
    blocks: list[Block] = [Heading(tr("To keep in mind")), *weighty] if weighty else []
    if others := max(warning_count - alerts - len(weighty), 0):
        blocks.append(Footnote(cautions.count_of_others(others)))
    return blocks


def summary(edition: Edition, warning_count: int, by_year: Grid | None = None) -> Page:
    """`by_year` is the grid of the Series sheet, which the chart is linked to; without it there is no chart."""
    alerts = cautions.leading(edition)[:MOST_WARNINGS]
    blocks: list[Block] = [
        *map(Alert, alerts),
        KeyFigures(result.key_figures(edition)),
        status.of_year(edition),
        *([series_pages.series_chart(by_year, CHART_ROWS)] if by_year else []),
        _species(edition),
        *map(Footnote, breaks.of_species(edition)),
        *_what_moved(edition),
        *_beside_the_official_figure(edition),
        *_to_keep_in_mind(edition, warning_count, len(alerts)),
    ]
    return Page(tr("Summary"), result.title(edition), blocks, one_page=True, widths=WIDTHS)
