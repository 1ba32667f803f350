"""The standing notes of each workbook and of the report, and those under tables 1 to 7."""

import pandas as pd

from schemas.columns import SPECIES_NAMES
from schemas.findings import Text
from schemas.inventory import SUBJECTS
from schemas.wording import figure, say
from warehouse.edition import Edition, records
from warehouse.wording import breaks, origins, status

UNROUNDED = Text(
    "Cells hold unrounded values; rounded rows may not seem to add up.",
    "Les cellules contiennent les valeurs non arrondies ; les lignes arrondies peuvent sembler ne pas s'additionner.",
)
STATUSES = Text(
    "Provisional: the publisher will revise the figure. Spliced: taken from FAOSTAT or Eurostat and scaled to "
    "Agreste. Interpolated: between two ECUS years. Carried over: "
    "the yield, herd or proportions of another year.",
    "Provisoire : le producteur révisera le chiffre. Raccordé : tiré de FAOSTAT ou d'Eurostat et recalé sur "
    "Agreste. Interpolé : entre deux années d'ECUS. Reconduit : "
    "rendement, effectif ou proportions d'une autre année.",
)
PUBLISHED = [
    Text(
        "Each category is its printed headcount times its printed factor. Every total, mean and share is computed from "
        "those; the printed emissions serve only for the reconciliation.",
        "Chaque catégorie est le produit de l'effectif et du facteur imprimés. Totaux, moyennes et parts en sont "
        "déduits ; les émissions imprimées ne servent qu'au rapprochement.",
    ),
    Text(
        "In the paper's text, a litre of methane weighs 0.714 g, not 0.174; the "
        "abstract's 86.7 kg for suckler cows is 86.1.",
        "Dans le texte de l'article, un litre de méthane pèse 0,714 g et non 0,174 ; les 86,7 kg du résumé pour "
        "les vaches allaitantes sont 86,1.",
    ),
    UNROUNDED,
]
YEARLY = [
    Text(
        "The paper covers 2007 alone. The rules that lead from each year's statistics to its 53 categories are ours; "
        "the series' 2007 is therefore a recalculation, and differs from the published edition.",
        "L'article ne porte que sur 2007. Les règles de passage des statistiques annuelles à ses 53 catégories "
        "sont les nôtres ; l'année 2007 de la série est donc un recalcul, distinct de l'édition publiée.",
    ),
    Text(
        "The factors of dairy cows and dairy goats follow each year's milk yield (equations 4 and 7). The others "
        "are the paper's, unless a warning says otherwise.",
        "Les facteurs des vaches et des chèvres laitières suivent le rendement laitier de l'année (équations 4 "
        "et 7). Les autres sont ceux de l'article, sauf avertissement contraire.",
    ),
    STATUSES,
    UNROUNDED,
]
LOCAL = [
    Text(
        "Official local headcounts are kept. The other categories are the area's share of the national figure, by the "
        "nearest local statistic. Dairy factors follow local yield, kept within bounds, and are scaled so that "
        "areas add up.",
        "Les effectifs locaux officiels sont conservés. Les autres catégories sont une quote-part du chiffre "
        "national, selon la statistique locale la plus proche. Les facteurs laitiers suivent le rendement local, "
        "maintenu entre des bornes, avec un recalage pour que les territoires s'additionnent.",
    ),
    *YEARLY,
]
WITHOUT_EQUINES = Text(
    "Equines are not estimated at this level, and the totals leave them out.",
    "Les équins ne sont pas estimés à ce niveau ; les totaux ne les comprennent pas.",
)
SCENARIO = Text(
    "A what-if, not a forecast, and no part of the inventory. Without a lever, the base year is held. The levers' "
    "contributions add up to the change.",
    "Simulation et non prévision, hors inventaire. Sans levier, l'année de base est maintenue. La somme des "
    "contributions des leviers égale l'écart.",
)
_OWN_FACTORS = Text(
    "Some factors are the compiler's. See Notes.", "Certains facteurs sont ceux du compilateur. Voir Notes."
)
_OWN_HEADCOUNTS = Text(
    "Some headcounts rest on figures that the compiler typed or corrected.",
    "Certains effectifs reposent sur des chiffres saisis ou corrigés par le compilateur.",
)


def under_tables(emissions: pd.DataFrame) -> dict[int, list[Text]]:
    """For tables 1 to 7 of one year, what is provisional or not the paper's: a table may be forwarded alone."""
    every_row = records(emissions)
    remarks: dict[int, list[Text]] = {}
    for number, subject in SUBJECTS.items():
        rows = [row for row in every_row if row.species == subject or subject not in SPECIES_NAMES]
        remarks[number] = []
        if found := status.clauses(rows):
            remarks[number].append(say("Status: {words}.", "Statut : {words}.", words=status.in_one_line(found)))
        if any(row.ef_rule in origins.OWN_FACTOR_RULES for row in rows):
            remarks[number].append(_OWN_FACTORS)
        if any(getattr(row, "headcount_source", None) == "user" for row in rows):
            remarks[number].append(_OWN_HEADCOUNTS)
    return remarks


def our_corrections(edition: Edition) -> list[Text]:
    """Each of our own corrections to FAOSTAT that the series uses, with its reason."""
    return [
        say(
            "Corrected by us for {year}: {value} head in place of {replaces}. {reason}",
            "Corrigé par nos soins pour {year} : {value} têtes au lieu de {replaces}. {reason}",
            year=row.year,
            value=figure(row.value),
            replaces=figure(row.replaces),
            reason=Text(row.note, row.note_fr),
        )
        for row in records(edition.tables["faostat_corrections"])
        if row.status == "applied"
    ]


def of_the_inventory(edition: Edition) -> list[Text]:
    """The standing notes, with the series' breaks and our corrections."""
    return [*YEARLY, *breaks.each(edition), *our_corrections(edition)]
