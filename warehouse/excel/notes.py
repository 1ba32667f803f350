"""The standing notes of each workbook."""

from schemas.findings import Text

UNROUNDED = Text(
    "Cells hold unrounded values; rounded rows may not seem to add up.",
    "Les cellules contiennent les valeurs non arrondies ; les lignes arrondies peuvent sembler ne pas s'additionner.",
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
    Text(
        "Provisional: the publisher will revise the figure. Spliced: taken from FAOSTAT and scaled to Agreste. "
        "Interpolated: between two ECUS years. Carried over: the yield or herd of another year.",
        "Provisoire : le producteur révisera le chiffre. Raccordé : tiré de FAOSTAT et recalé sur Agreste. Interpolé : "
        "entre deux années d'ECUS. Reconduit : rendement ou effectif d'une autre année.",
    ),
    UNROUNDED,
]
LOCAL = [
    Text(
        "Official local headcounts are kept. The other categories are the area's share of the national figure, by the "
        "nearest local statistic. Dairy factors follow local yield where it is plausible, scaled so that areas add up.",
        "Les effectifs locaux officiels sont conservés. Les autres catégories sont une quote-part du chiffre "
        "national, selon la statistique locale la plus proche. Les facteurs laitiers suivent le rendement local "
        "s'il est plausible, avec un recalage pour que les territoires s'additionnent.",
    ),
    *YEARLY,
]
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
