"""The yearly workbook's detail: uncertainty, key categories and scenarios."""

from schemas import analysis
from schemas.findings import Text
from schemas.wording import say
from warehouse.edition import Edition
from warehouse.excel.page import YEARS, Block, Chart, Footnote, Grid, Heading, Page, grid
from warehouse.wording import breaks, notes

_TRENDS = ("trend_pct", "low_trend_pct", "high_trend_pct")
_BREAKS_NOT_COUNTED = Footnote(
    Text("The intervals make no allowance for them.", "Les intervalles n'en tiennent pas compte.")
)


def uncertainty(edition: Edition) -> list[Page]:
    """The intervals of the level and of the trend, then the sources of error by weight."""
    level, trend = (edition.of_year(name) for name in ("uncertainty", "trend_uncertainty"))
    blocks: list[Block] = [
        Text(
            "95 % intervals. Approach 1 propagates errors; approach 2 is a Monte Carlo simulation.",
            "Intervalles à 95 %. L'approche 1 propage les erreurs ; l'approche 2 est une simulation de Monte-Carlo.",
        ),
        Heading(Text("Level", "Niveau")),
        Grid(analysis.UNCERTAINTY.columns[1:], level, list(level["scope"] == "total")),
    ]
    if len(trend):
        blocks += [
            Heading(Text("Trend", "Tendance")),
            Grid(analysis.TREND_UNCERTAINTY.columns[1:], trend, list(trend["scope"] == "total"), signed=_TRENDS),
            *breaks.of_trend(edition),
            *map(Footnote, breaks.of_species(edition)),
            *([_BREAKS_NOT_COUNTED] if breaks.of_species(edition) else []),
        ]
    names = "rank label_en uncertainty_pct ch4_t variance_share_pct is_assumption"
    ranked = grid(analysis.UNCERTAINTY_SOURCES, names, edition.of_year("uncertainty_sources"))
    note = Text(
        "An error is shared by all the categories that use the same equation or statistic. Those that are not our "
        "assumptions come from the paper's residual errors.",
        "Une erreur est commune à toutes les catégories qui utilisent la même équation ou la même statistique. Celles "
        "qui ne sont pas nos hypothèses proviennent des écarts types résiduels de l'article.",
    )
    return [
        Page(
            Text("Uncertainty", "Incertitude"),
            say("Uncertainty, {y}", "Incertitude, {y}", y=edition.year),
            blocks,
            True,
        ),
        Page(
            Text("Sources of error", "Sources d'erreur"),
            say("What makes the total uncertain, {y}", "Ce qui rend le total incertain, {y}", y=edition.year),
            [ranked, note],
        ),
    ]


def key_categories(edition: Edition) -> Page:
    """The categories that make 95 % of the level, and of the trend."""
    rows = edition.of_year("key_categories")
    headings = {
        "level": Text("95 % of the level", "95 % du niveau"),
        "trend": say(
            "95 % of the trend assessment since {y}",
            "95 % de l'évaluation de la tendance depuis {y}",
            y=edition.first_year,
        ),
    }
    blocks: list[Block] = []
    for assessment, key in rows[rows["is_key"]].groupby("assessment"):
        blocks += [
            Heading(headings[assessment]),
            grid(analysis.KEY_CATEGORIES, "rank label_en ch4_t share_pct cumulative_pct", key),
            *(breaks.of_trend(edition, brief=True) if assessment == "trend" else []),
        ]
    title = say("Key categories, {y}", "Catégories clés, {y}", y=edition.year)
    return Page(Text("Key categories", "Catégories clés"), title, blocks, one_page=True)


def scenarios(edition: Edition) -> list[Page]:
    """One page for each of the compiler's scenarios."""
    pages = []
    for number, (name, rows) in enumerate(edition.tables["scenario_totals"].groupby("scenario"), 1):
        data = Grid(analysis.SCENARIO_TOTALS.columns[1:], rows)
        chart = Chart("line", data, "year", ["ch4_t", "base_ch4_t"], Text("t CH₄ a year", "t de CH₄ par an"), YEARS)
        title = say(
            'Scenario "{name}", against {y}', "Scénario « {name} », par rapport à {y}", name=name, y=rows["year"].min()
        )
        pages.append(Page(say("Scenario {n}", "Scénario {n}", n=number), title, [notes.SCENARIO, chart, data]))
    return pages
