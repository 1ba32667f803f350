"""Which pages make each workbook."""

from collections.abc import Sequence

import pandas as pd
from openpyxl import Workbook

from schemas import codes
from schemas.areas import REGIONAL_EMISSIONS
from schemas.columns import SPECIES_NAMES
from schemas.findings import Text
from schemas.inventory import EMISSIONS, SUBJECTS
from schemas.wording import figure, say
from warehouse.excel import (
    companion_pages,
    frame_pages,
    layout,
    notes,
    paper_pages,
    reporting_pages,
    series_pages,
    world_pages,
)
from warehouse.excel.edition import AreaTables, Edition
from warehouse.excel.page import Page

RESULT, METHOD, SCOPE = Text("Result", "Résultat"), Text("Method", "Méthode"), Text("Scope", "Champ")
_NATIONAL_LAYOUTS = "Agreste|FAOSTAT|ECUS|factors|calendar"
_BY_THE_PAPER = Text("Factors and equations of Vermorel et al. 2008", "Facteurs et équations de Vermorel et al. 2008")
_SPECIES = Text("Cattle, sheep, goats, equines and pigs", "Bovins, ovins, caprins, équins et porcins")


def _book(edition: Edition, title: Text, facts: Sequence[tuple[Text, Text]], pages: Sequence[Page]) -> Workbook:
    return layout.workbook(
        [frame_pages.cover(edition, title, facts), frame_pages.contents(pages), *pages], edition.language
    )


def _national_warnings(edition: Edition) -> list[Text]:
    return frame_pages.warnings(edition, set(edition.tables["findings"]["topic"]) - {"world", "companions"})


def _remarks(emissions: pd.DataFrame) -> dict[int, list[Text]]:
    """Under each table, so that a sheet forwarded alone still says what is provisional or not the paper's."""
    remarks: dict[int, list[Text]] = {}
    for number, subject in SUBJECTS.items():
        rows = emissions[emissions["species"] == subject] if subject in SPECIES_NAMES else emissions
        remarks[number] = []
        if any(words := series_pages.status(rows.select_dtypes(bool).any().to_frame().T)[0]):
            remarks[number].append(
                say("Some data are: {w}. See Notes.", "Statut d'une partie des données : {w}. Voir Notes.", w=words)
            )
        if rows["ef_rule"].isin(["supplied", "feeding_calendar"]).any():
            remarks[number].append(
                Text(
                    "Some factors are the compiler's. See Notes.",
                    "Certains facteurs sont ceux du compilateur. Voir Notes.",
                )
            )
    return remarks


def published(edition: Edition) -> Workbook:
    tables = {number: edition.tables[f"published.table_{number}"] for number in SUBJECTS}
    cells = edition.tables["published.reconciliation"]
    total = cells[(cells["row_id"] == "total_livestock") & (cells["column_name"] == "ch4_t")].iloc[0]
    result = say(
        "{ours} t of methane from the printed headcounts and factors; the paper prints {printed} t.",
        "{ours} t de méthane d'après les effectifs et facteurs imprimés ; l'article imprime {printed} t.",
        ours=figure(total["computed"]),
        printed=figure(total["printed"]),
    )
    pages = [
        *paper_pages.mirror(tables, Text("France, 2007", "France, 2007"), {}),
        paper_pages.reconciliation(cells),
        frame_pages.sources(edition, "paper"),
        frame_pages.notes(notes.PUBLISHED),
    ]
    title = Text(
        "Enteric methane from livestock in France in 2007: the published edition",
        "Méthane entérique des animaux d'élevage en France en 2007 : l'édition publiée",
    )
    return _book(edition, title, [(RESULT, result), (SCOPE, _SPECIES), (METHOD, _BY_THE_PAPER)], pages)


def yearly(edition: Edition) -> Workbook:
    tables = {number: edition.of_year(f"table_{number}") for number in SUBJECTS}
    scope = say("metropolitan France, {y}", "France métropolitaine, {y}", y=edition.year)
    warnings = _national_warnings(edition)
    pages = [
        series_pages.summary(edition, len(warnings)),
        *paper_pages.mirror(tables, scope, _remarks(edition.of_year("emissions"))),
        series_pages.series(edition),
        *reporting_pages.areas(edition),
        *reporting_pages.uncertainty(edition),
        reporting_pages.key_categories(edition),
        reporting_pages.crt(edition),
        series_pages.verification(edition),
        series_pages.dairy(edition),
        *reporting_pages.scenarios(edition),
        series_pages.recalculations(edition),
        series_pages.origins(edition.of_year("emissions"), EMISSIONS),
        frame_pages.sources(
            edition, "paper agreste faostat ecus reported ipcc", f"{_NATIONAL_LAYOUTS}|reported|scenario"
        ),
        frame_pages.notes(notes.YEARLY, warnings),
    ]
    facts = [(RESULT, series_pages.headline(edition)), (SCOPE, _SPECIES), (METHOD, _BY_THE_PAPER)]
    if edition.total["is_provisional"]:
        facts.append((Text("Status", "Statut"), Text("Provisional", "Provisoire")))
    title = say("Inventory of enteric methane, {s}", "Inventaire du méthane entérique, {s}", s=scope)
    return _book(edition, title, facts, pages)


def local(edition: Edition, area: AreaTables) -> Workbook:
    level = Text("region", "région") if area.level == "region" else Text("département", "département")
    scope = say(
        "{name} ({level} {code}), {y}",
        "{name} ({level} {code}), {y}",
        name=area.name,
        level=level,
        code=area.code,
        y=area.year,
    )
    national = edition.of_year("emissions", area.year)  # areas inherit its flags and factors
    remarks, covered = _remarks(national[national["category_id"].isin(area.emissions["category_id"])]), _SPECIES
    if "equines" not in set(area.emissions["species"]):
        covered = Text(
            "Cattle, sheep, goats and pigs, without equines", "Bovins, ovins, caprins et porcins, hors équins"
        )
        for number in (4, 6, 7):
            remarks[number].append(reporting_pages.WITHOUT_EQUINES)
    pages = [
        *paper_pages.mirror(area.tables, scope, remarks, is_local=True),
        series_pages.origins(
            area.emissions.join(codes.categories()[["label_en", "label_fr"]], on="category_id"), REGIONAL_EMISSIONS
        ),
        frame_pages.sources(edition, "paper agreste ecus", _NATIONAL_LAYOUTS),
        frame_pages.notes(notes.LOCAL, _national_warnings(edition)),
    ]
    result = say("{t} t of methane", "{t} t de méthane", t=figure(area.emissions["ch4_t"].sum()))
    title = say("Enteric methane, {s}", "Méthane entérique, {s}", s=scope)
    return _book(edition, title, [(RESULT, result), (SCOPE, covered), (METHOD, _BY_THE_PAPER)], pages)


def world(edition: Edition) -> Workbook:
    year = world_pages.shown_year(edition)
    total = world_pages.world_series(edition).set_index("year").loc[year]
    result = say(
        "{kt} kt of methane in {year}, for {countries} of FAO's {listed} countries and {items} of the {all} "
        "kinds of animal; {gaps} figures are missing.",
        "{kt} kt de méthane en {year}, pour {countries} des {listed} pays de la FAO et {items} des {all} catégories "
        "d'animaux ; {gaps} valeurs manquent.",
        kt=figure(total["ch4_kt"]),
        year=year,
        countries=total["countries"],
        listed=total["countries_in_group"],
        items=total["items_in_files"],
        all=total["items_in_group"],
        gaps=total["gaps"],
    )
    pages = [
        world_pages.ranking(edition, year),
        world_pages.regions(edition, year),
        world_pages.trend(edition),
        world_pages.france(edition),
        frame_pages.sources(edition, "fao_method faostat ipcc", "FAOSTAT|growth"),
        frame_pages.notes(notes.WORLD, frame_pages.warnings(edition, {"world", "reading"})),
    ]
    method = Text("IPCC Tier 1, with FAO's factors", "Tier 1 du GIEC, avec les facteurs de la FAO")
    title = Text("Enteric methane in the world", "Le méthane entérique dans le monde")
    return _book(edition, title, [(RESULT, result), (METHOD, method)], pages)


def companions(edition: Edition) -> Workbook:
    pages = [
        *companion_pages.pages(edition),
        frame_pages.sources(edition, "slurry dairy_carbon ademe", "slurry|ration|activities"),
        frame_pages.notes(notes.COMPANIONS, frame_pages.warnings(edition, {"companions", "coverage", "reading"})),
    ]
    title = say(
        "Around enteric methane: companion methods, {y}",
        "Autour du méthane entérique : méthodes complémentaires, {y}",
        y=edition.year,
    )
    return _book(edition, title, [(SCOPE, notes.COMPANIONS[0])], pages)
