"""The world workbook: its cover, pages and notes."""

from openpyxl import Workbook

from schemas.findings import Text
from schemas.wording import figure, say
from warehouse.excel import frame_pages, layout, world_pages
from warehouse.excel.edition import Edition

WORLD = [
    Text(
        "Tier 1: headcount times a default factor, which the IPCC puts at ± 30 to "
        "50 %. These are not countries' reports.",
        "Tier 1 : effectif multiplié par un facteur par défaut, incertain de 30 à 50 % selon le GIEC. Ce ne sont "
        "pas les déclarations des pays.",
    ),
    Text(
        "A missing figure is left out, never taken as zero; each total gives the figures that it adds and lacks. "
        "China and former countries are counted once. Projections are not shown.",
        "Une valeur manquante est omise, jamais comptée pour zéro ; chaque total indique les valeurs sommées et "
        "manquantes. La Chine et les anciens pays ne sont comptés qu'une fois. Les projections ne figurent pas ici.",
    ),
]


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
        frame_pages.notes(WORLD, frame_pages.warnings(edition, {"world", "reading"})),
    ]
    method = Text("IPCC Tier 1, with FAO's factors", "Tier 1 du GIEC, avec les facteurs de la FAO")
    title = Text("Enteric methane in the world", "Le méthane entérique dans le monde")
    facts = [(Text("Result", "Résultat"), result), (Text("Method", "Méthode"), method)]
    pages = [frame_pages.cover(edition, title, facts), frame_pages.contents(pages), *pages]
    return layout.workbook(pages, edition.language)
