"""The yearly workbook's detail: areas, uncertainty, key categories, table 3.A and scenarios."""

import pandas as pd

from schemas import analysis
from schemas.areas import REGIONAL_EMISSIONS
from schemas.columns import CH4_T, SCOPES, SHARE
from schemas.findings import Text
from schemas.table import text
from schemas.wording import say
from warehouse.edition import Edition
from warehouse.excel.page import NOT_ESTIMATED, YEARS, Block, Chart, Footnote, Grid, Heading, Page, grid
from warehouse.wording import breaks, notes

WITHOUT_EQUINES = Text(
    "Equines are not estimated at this level, and the totals leave them out.",
    "Les équins ne sont pas estimés à ce niveau ; les totaux ne les comprennent pas.",
)
_LEVELS = {
    "regional_emissions": Text("Regions", "Régions"),
    "departmental_emissions": Text("Départements", "Départements"),
}
_TRENDS = ("trend_pct", "low_trend_pct", "high_trend_pct")
_BREAKS_NOT_COUNTED = Footnote(
    Text("The intervals make no allowance for them.", "Les intervalles n'en tiennent pas compte.")
)


def areas(edition: Edition) -> list[Page]:
    pages = [_areas(edition, name) for name in _LEVELS if len(edition.tables[name])]
    advice = Text(
        "No local figures were supplied. Agreste's SAA workbook, or its text exports SAANR_6 (livestock), SAANR_12 "
        "(milk) and SAANR_7 (equines), would give regions and départements.",
        "Aucun chiffre local n'a été fourni. Le classeur SAA d'Agreste, ou ses exports SAANR_6 (cheptel), SAANR_12 "
        "(lait) et SAANR_7 (équidés), donneraient les régions et les départements.",
    )
    title = Text("Regions and départements: not available", "Régions et départements : non disponibles")
    because = Text("no local figures", "aucun chiffre local")
    return pages or [Page(_LEVELS["regional_emissions"], title, [advice], hidden_because=because)]


def _areas(edition: Edition, name: str) -> Page:
    year = int(min(edition.tables[name]["year"].unique(), key=lambda other: abs(other - edition.year)))
    rows = edition.of_year(name, year)
    key = ["area_code", "area_name"]
    wide = rows.groupby([*key, "species"])["ch4_t"].sum().unstack().reindex(columns=list(SCOPES))
    wide["total"] = wide.sum(axis=1)
    wide["share_pct"] = 100 * wide["total"] / wide["total"].sum()
    cows = rows[rows["category_id"] == "dairy_cows"].set_index(key)
    estimated = rows[rows["headcount_rule"].isin(["scaled", "floored", "remainder"])].groupby(key).size()
    body = wide.join(cows[["ef_rule"]]).assign(adjusted=estimated).fillna({"adjusted": 0})
    body = body.sort_values("total", ascending=False).reset_index()
    total = {"area_code": "", "area_name": "Total", "ef_rule": "", **wide.sum(min_count=1), "adjusted": estimated.sum()}
    shown = pd.concat([body, pd.DataFrame([total])])
    columns = [
        text("area_code", "", "Code", "Code"),
        REGIONAL_EMISSIONS["area_name"],
        *(CH4_T.but(name=scope, heading=say("{s} (t CH₄)", "{s} (t CH₄)", s=label)) for scope, label in SCOPES.items()),
        SHARE,
        REGIONAL_EMISSIONS["ef_rule"].but(heading=Text("Dairy cows' factor", "Facteur des vaches laitières")),
        CH4_T.but(name="adjusted", heading=Text("Adjusted headcounts", "Effectifs ajustés")),
    ]
    data = Grid(columns, shown, list(shown["area_code"] == ""), missing=NOT_ESTIMATED)
    blocks: list[Block] = []
    if year != edition.year:
        blocks.append(
            say(
                "The files give no local figures for {wanted}; this sheet shows {year}.",
                "Les fichiers ne donnent pas de chiffres locaux pour {wanted} ; cette feuille présente {year}.",
                wanted=edition.year,
                year=year,
            )
        )
    if wide["equines"].isna().all():
        blocks.append(WITHOUT_EQUINES)
    if name == "regional_emissions":
        blocks.append(
            Chart("bar", data, "area_name", ["total"], Text("t CH₄ a year", "t de CH₄ par an"), first_rows=len(body))
        )
    note = Text(
        "Adjusted headcounts: categories whose local figure was secret, missing, "
        "negative, or scaled to the larger area.",
        "Effectifs ajustés : catégories dont le chiffre local était secret, manquant, "
        "négatif, ou recalé sur la zone englobante.",
    )
    title = say("{level}: enteric methane, {y}", "{level} : méthane entérique, {y}", level=_LEVELS[name], y=year)
    return Page(_LEVELS[name], title, [*blocks, data, note])


def uncertainty(edition: Edition) -> list[Page]:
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
    rows = edition.of_year("key_categories")
    headings = {
        "level": Text("95 % of the level", "95 % du niveau"),
        "trend": Text("95 % of the trend assessment since 1990", "95 % de l'évaluation de la tendance depuis 1990"),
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
    pages = []
    for number, (name, rows) in enumerate(edition.tables["scenario_totals"].groupby("scenario"), 1):
        data = Grid(analysis.SCENARIO_TOTALS.columns[1:], rows)
        chart = Chart("line", data, "year", ["ch4_t", "base_ch4_t"], Text("t CH₄ a year", "t de CH₄ par an"), YEARS)
        title = say(
            'Scenario "{name}", against {y}', "Scénario « {name} », par rapport à {y}", name=name, y=rows["year"].min()
        )
        pages.append(Page(say("Scenario {n}", "Scénario {n}", n=number), title, [notes.SCENARIO, chart, data]))
    return pages
