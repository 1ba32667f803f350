"""The world workbook: its cover, pages and notes."""

import pandas as pd
from openpyxl import Workbook

from schemas import codes
from schemas._messages import join, tr
from schemas.findings import Text, spans
from schemas.table import Tables
from schemas.wording import figure
from warehouse.edition import Edition
from warehouse.excel import frame_pages, projection_page, world_pages
from warehouse.excel.page import Page, in_part
from warehouse.wording import cautions, phrases

Fact = tuple[Text, Text]
WORLD = [
    tr(
        "Tier 1: headcount times a default factor, which the IPCC puts at ± 30 to "
        "50 %. These are not countries' reports."
    ),
    tr(
        "A missing figure is left out, never taken as zero. A total says what it lacks, unless other years show that "
        "to be under 1 % of it. China and former countries are counted once."
    ),
    tr(
        "Cattle that come without their number of dairy cows are split by the country's share in FAO's statistics of "
        "the nearest year. The ranking gives the share wherever it is used."
    ),
]
_METHOD = tr("IPCC Tier 1, with FAO's factors")


def is_wanted(tables: Tables) -> bool:
    """True if there is more to show than France's past: another country, or projections."""
    has_other_countries = (tables["world_emissions"]["area_code"] != codes.FRANCE).any()
    return bool(has_other_countries or len(tables.get("world_projections", ())))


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
    if len(edition.tables["world_projections"]):
        facts.append(_projected_fact(edition))
        results += projection_page.projections(edition)
        alerts = alerts or world_pages.partial_total(projection_page.last_horizon(edition))

    warnings = cautions.warnings(edition, {"world", "reading"})
    if warnings:
        facts.append((tr("Warnings"), tr("{n}: see Notes", n=len(warnings))))
    trail = [
        frame_pages.sources(edition, "fao_method faostat ipcc", "FAOSTAT|growth"),
        frame_pages.notes(WORLD, warnings),
    ]
    pages = [*in_part(frame_pages.RESULTS, *results), *in_part(frame_pages.AUDIT_TRAIL, *trail)]
    title = tr("Enteric methane in the world")
    return frame_pages.book(edition, title, [*facts, (frame_pages.METHOD, _METHOD)], pages, alerts)


def _observed_pages(edition: Edition, year: int) -> list[Page]:
    return [
        world_pages.ranking(edition, year),
        *([world_pages.regions(edition, year)] if len(edition.tables["world_totals"]) else []),
        world_pages.trend(edition),
        world_pages.france(edition),
    ]


def _observed_facts(edition: Edition, year: int) -> list[Fact]:
    total = world_pages.world_series(edition).set_index("year").loc[year]
    result = tr(
        "{kt} kt of methane in {year}. Countries counted: {countries}.",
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
    reason = tr(
        "The files have less than their usual coverage in {years}. {last} also lacks {lacks}.",
        years=spans(passed_over),
        last=passed_over.max(),
        lacks=join(lacks, tr("; ")) if lacks else tr("scattered figures"),
    )
    return [(tr("Later years"), reason)]


def _split_cattle(edition: Edition, year: int) -> list[Fact]:
    rows = edition.of_year("world_emissions", year)
    split = rows[rows["headcount_rule"] == "dairy_share"]
    if split.empty or not split["ch4_kt"].any():
        return []
    rule = tr(
        "{share} of the total comes from cattle that the files give without their dairy cows. They are split by each "
        "country's dairy share in FAO's statistics: see Ranking.",
        share=phrases.share(100 * split["ch4_kt"].sum() / rows["ch4_kt"].sum()),
    )
    return [(tr("Cattle"), phrases.capitalised(rule))]


def _projected_fact(edition: Edition) -> Fact:
    totals = world_pages._of_all_countries(edition, "world_projection_totals", "world_projection_country_totals")
    horizons = [_horizon(row) for _, row in totals.iterrows()]
    return tr("Projections"), join(horizons, tr("; "))


def _horizon(total: pd.Series) -> Text:
    return tr("{kt} kt in {year}", kt=_kilotonnes(total["ch4_kt"]), year=total["year"])


def _kilotonnes(kt: float) -> Text:
    return figure(kt, 0 if kt >= 100 else 2)
