"""The pages around the tables: cover, contents, sources and notes."""

from collections.abc import Collection, Sequence

import pandas as pd

from schemas.findings import Text
from schemas.inputs import INPUT_FILES
from schemas.table import text
from schemas.wording import say
from warehouse.excel.edition import Edition
from warehouse.excel.page import Block, Grid, Heading, Page

PAPER = (
    "Vermorel M., Jouany J.-P., Eugène M., Sauvant D., Noblet J., Dourmad J.-Y., 2008. Evaluation quantitative des "
    "émissions de méthane entérique par les animaux d'élevage en 2007 en France. INRA Prod. Anim., 21(5), 403-418."
)
SOURCES = {
    "paper": (Text("Method", "Méthode"), Text(PAPER, PAPER)),
    "agreste": (
        Text("Agreste", "Agreste"),
        Text(
            "Statistique agricole annuelle (SAA), Licence Ouverte. The bundled figures of 2010 to 2025 are the 2026 "
            "edition, converted by a third party.",
            "Statistique agricole annuelle (SAA), Licence Ouverte. Les chiffres livrés pour 2010 à 2025 sont ceux de "
            "l'édition 2026, convertis par un tiers.",
        ),
    ),
    "faostat": (
        Text("FAOSTAT", "FAOSTAT"),
        Text(
            "FAO, FAOSTAT (QCL and GLE), CC BY 4.0. The bundled figures date from March 2024 and include overseas "
            "France from 2007.",
            "FAO, FAOSTAT (QCL et GLE), CC BY 4.0. Les chiffres livrés datent de mars 2024 et incluent l'outre-mer "
            "à partir de 2007.",
        ),
    ),
    "ecus": (
        Text("ECUS", "ECUS"),
        Text(
            "IFCE, Annuaire ECUS. The bundled figures after 2007 are quoted second-hand.",
            "IFCE, Annuaire ECUS. Les chiffres livrés postérieurs à 2007 sont cités de seconde main.",
        ),
    ),
    "reported": (
        Text("Reported totals", "Totaux déclarés"),
        Text(
            "France's 2023 submission to the UNFCCC; Eurostat (env_air_gge) for that of 2026, as CO₂e ÷ 28.",
            "Soumission 2023 de la France à la CCNUCC ; Eurostat (env_air_gge) pour celle de 2026, en éq. CO₂ ÷ 28.",
        ),
    ),
    "ipcc": (
        Text("IPCC", "GIEC"),
        Text(
            "2006 Guidelines for national greenhouse gas inventories, volumes 1 and 4.",
            "Lignes directrices 2006 pour les inventaires nationaux de gaz à effet de serre, volumes 1 et 4.",
        ),
    ),
    "fao_method": (
        Text("Method", "Méthode"),
        Text(
            "FAO, 2013. FAOSTAT's method note on enteric fermentation.",
            "FAO, 2013. Note méthodologique FAOSTAT sur la fermentation entérique.",
        ),
    ),
    "slurry": (
        Text("Pig slurry", "Lisier de porc"),
        Text(*["Espagnol S., Guingand N., Le Bras P., 2025. Facteurs d'émission en méthane, stockage porc."] * 2),
    ),
    "dairy_carbon": (
        Text("Dairy cow's carbon", "Carbone de la vache"),
        Text(*["Rencontres Recherches Ruminants, 2007, 14, 66."] * 2),
    ),
    "ademe": (
        Text("Bilan Carbone", "Bilan Carbone"),
        Text(*["ADEME, 2010. Bilan Carbone, Guide des facteurs d'émissions, version 6.1, chapitre 6."] * 2),
    ),
}
_PARAGRAPH = text("paragraph", "", "Detail", "Détail")


def _pairs(first: Text, rows: Sequence[tuple[Text, Text]], *, header: bool = True, links: bool = False) -> Grid:
    columns = [text("topic", "", *first), _PARAGRAPH]
    return Grid(columns, pd.DataFrame(rows, columns=["topic", "paragraph"]), has_header=header, links=links)


def cover(edition: Edition, title: Text, facts: Sequence[tuple[Text, Text]]) -> Page:
    version = edition.tables["about"].set_index("property").at["product_version", "value"]
    stamp = say(
        "{name} (enteric-inventory {version})",
        "{name} (enteric-inventory {version})",
        name=edition.release,
        version=version,
    )
    rows = [*facts, (Text("Release", "Édition"), stamp)]
    return Page(
        Text("Cover", "Couverture"), title, [_pairs(Text("Item", "Rubrique"), rows, header=False)], is_cover=True
    )


def contents(pages: Sequence[Page]) -> Page:
    name = Text("Contents", "Sommaire")
    return Page(name, name, [_pairs(Text("Sheet", "Feuille"), [(page.name, page.title) for page in pages], links=True)])


def sources(edition: Edition, names: str, layouts: str | None = None) -> Page:
    """`layouts` is a pattern for `recognised_as`: the kinds of input file that the workbook draws on."""
    name = Text("Sources", "Sources")
    blocks: list[Block] = [_pairs(Text("Source", "Source"), [SOURCES[key] for key in names.split()])]
    files = edition.tables["input_files"]
    files = files[(files["origin"] == "user") & files["recognised_as"].str.contains(layouts or "", na=False)]
    if layouts and len(files):
        listed = Grid([INPUT_FILES["rows_kept"], INPUT_FILES["file"]], files)
        blocks += [Heading(Text("Files supplied by the compiler", "Fichiers fournis par le compilateur")), listed]
    return Page(name, name, blocks)


def warnings(edition: Edition, topics: Collection[str]) -> list[Text]:
    rows = edition.tables["findings"]
    rows = rows[(rows["severity"] == "warning") & rows["topic"].isin(topics)]
    return [Text(row.message_en, row.message_fr) for row in rows.itertuples()]


def notes(general: Sequence[Text], found: Sequence[Text] = ()) -> Page:
    name, warning = Text("Notes", "Notes"), Text("Warning", "Avertissement")
    rows = [(warning, message) for message in found] + [(Text("Note", "Note"), note) for note in general]
    title = Text("Warnings and notes", "Avertissements et notes") if found else name
    return Page(name, title, [_pairs(Text("Kind", "Nature"), rows)])
