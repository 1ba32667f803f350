"""The companion workbook: its cover, pages and notes."""

from openpyxl import Workbook

from schemas._messages import tr
from warehouse.edition import Edition
from warehouse.excel import companion_pages, frame_pages
from warehouse.excel.page import in_part
from warehouse.wording import cautions

COMPANIONS = [
    tr(
        "These methods set enteric methane in context. None of their figures is part "
        "of the inventory, or to be added to it."
    ),
    tr(
        "Several totals printed in Bilan Carbone do not follow from their parts; we add the parts. The guide calls its "
        "own factors provisional, and they describe French farming before 2010."
    ),
    tr(
        "The catalogue leaves out the guide's tables 32, 33, 35, 37 and 38, which give nitrogen or energy and no "
        "emissions, and table 62, which gives the grams of each food behind the mean meal."
    ),
]


def companions(edition: Edition) -> Workbook:
    """The three companion methods, with the edition's year for the herd."""
    edition = edition._until_its_year()
    trail = [
        frame_pages.sources(edition, "slurry dairy_carbon ademe", "slurry|ration|activities"),
        frame_pages.notes(COMPANIONS, cautions.warnings(edition, {"companions", "coverage", "reading"})),
    ]
    pages = [*in_part(frame_pages.RESULTS, *companion_pages.pages(edition)), *in_part(frame_pages.AUDIT_TRAIL, *trail)]
    title = tr("Around enteric methane: companion methods, {y}", y=edition.year)
    return frame_pages.book(edition, title, [(frame_pages.SCOPE, COMPANIONS[0])], pages)
