"""Which pages make each workbook."""

from dataclasses import replace

import pandas as pd
from openpyxl import Workbook

from schemas import codes
from schemas._messages import as_text, fill, join, tr
from schemas.areas import REGIONAL_EMISSIONS
from schemas.findings import Text
from schemas.inventory import EMISSIONS, SUBJECTS
from schemas.wording import figure
from warehouse.edition import AreaTables, Edition
from warehouse.excel import (
    area_pages,
    audit_pages,
    crt_page,
    frame_pages,
    official_pages,
    own_figure_pages,
    paper_pages,
    reporting_pages,
    series_pages,
    summary_page,
)
from warehouse.excel.frame_pages import AUDIT_TRAIL, METHOD, PAPER_TABLES, RESULT, RESULTS, SCOPE, STATUS, _with_source
from warehouse.excel.page import in_part
from warehouse.wording import _citations, _opening, cautions, notes, one_area, result, sources, status

_NATIONAL_LAYOUTS = "Agreste|FAOSTAT|ECUS|factors|calendar"


def published(edition: Edition) -> Workbook:
    """The paper's tables for 2007, computed from its printed inputs."""
    tables = {number: edition.tables[f"published.table_{number}"] for number in SUBJECTS}
    cells = edition.tables["published.reconciliation"]
    total = cells[(cells["row_id"] == "total_livestock") & (cells["column_name"] == "ch4_t")].iloc[0]
    computed = tr(
        "{ours} t of methane from the printed headcounts and factors; the paper prints {printed} t.",
        ours=figure(total["computed"]),
        printed=figure(total["printed"]),
    )
    paper = paper_pages.mirror(tables, tr("France, 2007"), {})
    paper.append(paper_pages.tier1_comparison(edition.tables["published.tier1_comparison"]))
    paper = _with_source(
        tr("Scope: France. Source: Vermorel et al. 2008, computed again from its headcounts and factors."), *paper
    )
    audit = [
        paper_pages.reconciliation(cells),
        frame_pages.sources(edition, "paper"),
        frame_pages.notes(notes.PUBLISHED),
    ]
    title = tr("Enteric methane from livestock in France in 2007: the published edition")
    facts = [(RESULT, computed), (SCOPE, result.ALL_SPECIES), (METHOD, result.METHOD)]
    return frame_pages.book(edition, title, facts, [*in_part(PAPER_TABLES, *paper), *in_part(AUDIT_TRAIL, *audit)])


def yearly(edition: Edition) -> Workbook:
    """The inventory of the edition's year: results, the paper's tables, then the audit trail."""
    edition = edition._until_its_year()
    of_the_year, of_the_series = _citations.scope_and_source(edition), _citations.of_the_series(edition)
    tables = {number: edition.of_year(f"table_{number}") for number in SUBJECTS}
    emissions, scope = edition.of_year("emissions"), result.place_and_year(edition)
    warnings = cautions.national(edition)
    by_year = series_pages.series_grid(edition)
    results = [
        summary_page.summary(edition, len(warnings), by_year),
        series_pages.series(edition, by_year),
        *summary_page._what_moved(edition),
        series_pages._categories(edition),
        official_pages.verification(edition),
        *area_pages.areas(edition),
        *reporting_pages.scenarios(edition),
        *_with_source(of_the_year, crt_page.crt(edition)),
    ]
    remarks = {
        number: [*lines, _citations.of_table(edition, number)]
        for number, lines in notes.under_tables(emissions).items()
    }
    *seven_tables, figure_2 = paper_pages.mirror(tables, scope, remarks)
    paper = [*seven_tables, *_with_source(of_the_year, figure_2)]
    audit = [
        *_with_source(of_the_series, *reporting_pages.uncertainty(edition), reporting_pages.key_categories(edition)),
        series_pages.dairy(edition),
        audit_pages.recalculations(edition),
        own_figure_pages.own_figures(edition),
        audit_pages.origins(emissions, EMISSIONS),
        frame_pages.sources(edition, f"{sources.OF_THE_INVENTORY} local", f"{_NATIONAL_LAYOUTS}|reported|scenario"),
        frame_pages.notes(notes.of_the_inventory(edition), warnings),
    ]
    pages = [*in_part(RESULTS, *results), *in_part(PAPER_TABLES, *paper), *in_part(AUDIT_TRAIL, *audit)]
    facts = [
        (RESULT, result.headline(edition)),
        (STATUS, status.of_year(edition)),
        (SCOPE, result.ALL_SPECIES),
        (METHOD, result.METHOD),
    ]
    title = tr("Inventory of enteric methane, {s}", s=scope)
    return frame_pages.book(edition, title, facts, pages, cautions.leading(edition))


def _with_national_origins(edition: Edition, area: AreaTables) -> pd.DataFrame:
    """An area inherits the compiler's factors and headcounts from the nation, which its own rules do not show."""
    national = edition.of_year("emissions", area.year).set_index("category_id")
    categories = area.emissions["category_id"]
    return area.emissions.assign(**{name: categories.map(national[name]) for name in ("ef_rule", "headcount_source")})


def _place_in_france(edition: Edition, area: AreaTables) -> list[tuple[Text, Text]]:
    sentences = one_area.share_and_trend(edition, area)
    return [(tr("In context"), join(sentences))] if sentences else []


def local(edition: Edition, area: AreaTables) -> Workbook:
    """Tables 1 to 7 of one region or département."""
    edition = cautions._within(replace(edition, year=area.year)._until_its_year(), area)
    source = _citations.of_areas(edition, area.level, as_text(area.name))
    level = tr("region") if area.level == "region" else tr("département")
    scope = tr("{name} ({level} {code}), {y}", name=area.name, level=level, code=area.code, y=area.year)
    remarks = notes.under_tables(_with_national_origins(edition, area))
    has_equines = "equines" in set(area.emissions["species"])
    for number in () if has_equines else (4, 6, 7):
        remarks[number].append(notes.WITHOUT_EQUINES)
    paper = _with_source(source, *paper_pages.mirror(area.tables, scope, remarks, is_local=True))
    labelled = area.emissions.join(codes.categories()[["label_en", "label_fr"]], on="category_id")
    audit = [
        audit_pages.origins(labelled, REGIONAL_EMISSIONS),
        frame_pages.sources(edition, sources.OF_AN_AREA, _NATIONAL_LAYOUTS),
        frame_pages.notes([*cautions._statuses(edition), *notes.LOCAL], cautions.national(edition)),
    ]
    facts = [
        (RESULT, _result_of_area(edition, area)),
        *_place_in_france(edition, area),
        (STATUS, status.of_rows(area.emissions) or status.FINAL),
        (SCOPE, result.ALL_SPECIES if has_equines else result.NO_EQUINES),
        (
            METHOD,
            join(
                [tr("These figures are not France's official inventory, which Citepa compiles."), _opening.DEFINITIONS]
            ),
        ),
    ]
    title = tr("Enteric methane, {s}", s=scope)
    pages = [
        *in_part(RESULTS, *_with_source(source, area_pages.local_series(edition, area))),
        *in_part(PAPER_TABLES, *paper),
        *in_part(AUDIT_TRAIL, *audit),
    ]
    return frame_pages.book(edition, title, facts, pages, cautions.leading(edition))


def _result_of_area(edition: Edition, area: AreaTables) -> Text:
    tonnes = area.emissions["ch4_t"].sum()
    co2e_kt = tonnes * edition.total["gwp"] / 1000
    pattern = tr("{t} t of methane, or {co2e} kt CO₂e ({gwp})")
    return fill(
        pattern, t=figure(tonnes), co2e=figure(co2e_kt, 0 if co2e_kt >= 100 else 1), gwp=result.gwp_name(edition)
    )
