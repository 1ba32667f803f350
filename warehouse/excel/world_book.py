"""The world workbook: its cover, pages and notes."""

import pandas as pd
from openpyxl import Workbook

from schemas import codes, fao
from schemas.findings import Text, spans
from schemas.table import Tables
from schemas.wording import figure, say
from warehouse.edition import Edition
from warehouse.excel import frame_pages, projection_page, world_pages
from warehouse.excel.page import Page, in_part
from warehouse.wording import cautions, phrases

Fact = tuple[Text, Text]
WORLD = [
    Text(
        "Tier 1: headcount times a default factor, which the IPCC puts at ± 30 to "
        "50 %. These are not countries' reports.",
        "Tier 1 : effectif multiplié par un facteur par défaut, incertain de 30 à 50 % selon le GIEC. Ce ne sont "
        "pas les déclarations des pays.",
    ),
    Text(
        "A missing figure is left out, never taken as zero. A total says what it lacks, unless other years show that "
        "to be under 1 % of it. China and former countries are counted once.",
        "Une valeur manquante est omise, jamais comptée pour zéro. Un total indique ce qui lui manque, sauf si les "
        "autres années montrent que c'est moins de 1 %. La Chine et les anciens pays ne sont comptés qu'une fois.",
    ),
    Text(
        "Cattle that come without their number of dairy cows are split by the country's share in FAO's statistics of "
        "the nearest year. The ranking gives the share wherever it is used.",
        "Les bovins fournis sans le nombre de vaches laitières sont répartis selon la part du pays dans les "
        "statistiques de la FAO de l'année la plus proche. Le classement indique cette part partout où elle sert.",
    ),
]
_METHOD = Text("IPCC Tier 1, with FAO's factors", "Tier 1 du GIEC, avec les facteurs de la FAO")


def is_wanted(tables: Tables) -> bool:
    """True if there is more to show than France's past: another country, or projections."""
    has_other_countries = (tables["world_emissions"]["area_code"] != codes.FRANCE).any()
    return bool(has_other_countries or len(tables.get("world_projection_totals", ())))


def world(edition: Edition) -> Workbook:
    """The observed years, if the files have any, then the projections, if there are any."""
    facts: list[Fact] = []
    results: list[Page] = []
    alerts: list[Text] = []
    if len(world_pages.world_series(edition)):
        year = world_pages.shown_year(edition)
        facts += _observed_facts(edition, year)
        results += _observed_pages(edition, year)
        alerts = world_pages.partial_total(world_pages.holdings(edition, year))
    if len(edition.tables["world_projection_totals"]):
        facts.append(_projected_fact(edition))
        results += projection_page.projections(edition)
        alerts = alerts or world_pages.partial_total(projection_page.last_horizon(edition))

    warnings = cautions.warnings(edition, {"world", "reading"})
    if warnings:
        facts.append((Text("Warnings", "Avertissements"), say("{n}: see Notes", "{n} : voir Notes", n=len(warnings))))
    trail = [
        frame_pages.sources(edition, "fao_method faostat ipcc", "FAOSTAT|growth"),
        frame_pages.notes(WORLD, warnings),
    ]
    pages = [*in_part(frame_pages.RESULTS, *results), *in_part(frame_pages.AUDIT_TRAIL, *trail)]
    title = Text("Enteric methane in the world", "Le méthane entérique dans le monde")
    return frame_pages.book(edition, title, [*facts, (frame_pages.METHOD, _METHOD)], pages, alerts)


def _observed_pages(edition: Edition, year: int) -> list[Page]:
    return [
        world_pages.ranking(edition, year),
        world_pages.regions(edition, year),
        world_pages.trend(edition),
        world_pages.france(edition),
    ]


def _observed_facts(edition: Edition, year: int) -> list[Fact]:
    total = world_pages.world_series(edition).set_index("year").loc[year]
    result = say(
        "{kt} kt of methane in {year}. Countries counted: {countries}.",
        "{kt} kt de méthane en {year}. Pays comptés : {countries}.",
        kt=_kilotonnes(total["ch4_kt"]),
        year=year,
        countries=total["countries"],
    )
    return [(frame_pages.RESULT, result), *_later_years(edition, year), *_split_cattle(edition, year)]


def _later_years(edition: Edition, year: int) -> list[Fact]:
    """Why the headline is not the last year of the files."""
    coverage = edition.tables["world_coverage"]
    passed_over = coverage.loc[(coverage["year"] > year) & ~coverage["has_usual_coverage"], "year"]
    if passed_over.empty:
        return []
    lacks = world_pages.holdings(edition, passed_over.max()).lacks_beyond(world_pages.holdings(edition, year))
    reason = say(
        "The files have less than their usual coverage in {years}. {last} also lacks {lacks}.",
        "Les fichiers n'ont pas leur couverture habituelle en {years}. Il manque en plus à {last} : {lacks}.",
        years=spans(passed_over),
        last=passed_over.max(),
        lacks=phrases.joined(lacks, "; ", " ; ") if lacks else Text("scattered figures", "des valeurs éparses"),
    )
    return [(Text("Later years", "Années suivantes"), reason)]


def _split_cattle(edition: Edition, year: int) -> list[Fact]:
    rows = edition.of_year("world_emissions", year)
    split = rows[rows["headcount_rule"] == "dairy_share"]
    if split.empty or not split["ch4_kt"].any():
        return []
    rule = say(
        "{share} of the total comes from cattle that the files give without their dairy cows. They are split by each "
        "country's dairy share in FAO's statistics: see Ranking.",
        "{share} du total vient de bovins que les fichiers donnent sans leurs vaches laitières. Ils sont répartis "
        "selon la part de laitières de chaque pays dans les statistiques de la FAO : voir Classement.",
        share=phrases.share(100 * split["ch4_kt"].sum() / rows["ch4_kt"].sum()),
    )
    return [(Text("Cattle", "Bovins"), phrases.capitalised(rule))]


def _projected_fact(edition: Edition) -> Fact:
    groups = world_pages.all_animals(edition, "world_projection_totals")
    horizons = [_horizon(row) for _, row in groups[groups["area_code"] == fao.WORLD].iterrows()]
    return Text("Projections", "Projections"), phrases.joined(horizons, "; ", " ; ")


def _horizon(total: pd.Series) -> Text:
    return say("{kt} kt in {year}", "{kt} kt en {year}", kt=_kilotonnes(total["ch4_kt"]), year=total["year"])


def _kilotonnes(kt: float) -> Text:
    return figure(kt, 0 if kt >= 100 else 2)
