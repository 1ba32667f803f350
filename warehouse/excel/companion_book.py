"""The companion workbook: its cover, pages and notes."""

from openpyxl import Workbook

from schemas.findings import Text
from schemas.wording import say
from warehouse.excel import companion_pages, frame_pages, layout
from warehouse.excel.edition import Edition

COMPANIONS = [
    Text(
        "These methods set enteric methane in context. None of their figures is part "
        "of the inventory, or to be added to it.",
        "Ces méthodes situent le méthane entérique dans son contexte. Aucun de leurs chiffres ne fait partie de "
        "l'inventaire ni ne doit lui être ajouté.",
    ),
    Text(
        "Several totals printed in Bilan Carbone do not follow from their parts; we add the parts. The guide calls its "
        "own factors provisional, and they describe French farming before 2010.",
        "Plusieurs totaux imprimés du Bilan Carbone ne découlent pas de leurs composantes ; nous sommons les "
        "composantes. Le guide qualifie ses facteurs de provisoires, et ils "
        "décrivent l'agriculture française d'avant 2010.",
    ),
]


def companions(edition: Edition) -> Workbook:
    pages = [
        *companion_pages.pages(edition),
        frame_pages.sources(edition, "slurry dairy_carbon ademe", "slurry|ration|activities"),
        frame_pages.notes(COMPANIONS, frame_pages.warnings(edition, {"companions", "coverage", "reading"})),
    ]
    title = say(
        "Around enteric methane: companion methods, {y}",
        "Autour du méthane entérique : méthodes complémentaires, {y}",
        y=edition.year,
    )
    facts = [(Text("Scope", "Champ"), COMPANIONS[0])]
    pages = [frame_pages.cover(edition, title, facts), frame_pages.contents(pages), *pages]
    return layout.workbook(pages, edition.language)
