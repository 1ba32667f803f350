"""What the compiler typed or corrected, and what that does to the total."""

from schemas.columns import FILE, PLACE, YEAR, labels, percent, tonnes
from schemas.findings import Text
from schemas.table import amount, flag, integer, number, table, text

SERIES = text("series", "`saa_` and an SAA code, `ecus_` and a category, `cow_milk_hl` or `goat_milk_hl`.")
UNIT = text(
    "unit", "Unit of the figures.", "Unit", "Unité", choices={"head": Text("head", "têtes"), "hl": Text("hl", "hl")}
)
PUBLISHED_VALUE = number(
    "publisher_value",
    "see `unit`",
    "The publisher's figure among this run's inputs; null if it has none.",
    "Publisher's figure",
    "Chiffre publié",
    nullable=True,
)

TYPED_FIGURES = table(
    "typed_figures",
    "One headcount or milk production that the compiler typed for want of Agreste's, and what became of it.",
    "year series",
    YEAR,
    SERIES,
    *labels("item", "Item", "Poste"),
    amount("value", "see `unit`", "The typed figure.", "Typed figure", "Chiffre saisi"),
    UNIT,
    text(
        "outcome",
        "Whether it is used, has given way to Agreste's figure, or is of a year outside the series.",
        "Outcome",
        "Suite donnée",
        choices={
            "applied": Text("used", "retenu"),
            "superseded": Text("gave way to Agreste's", "remplacé par celui d'Agreste"),
            "unused": Text("outside the series", "hors de la série"),
        },
    ),
    PUBLISHED_VALUE,
    integer("reference_year", "Year whose proportions complete a figure that is used.", nullable=True),
    amount("reference_value", "see `unit`", "The same item in `reference_year`.", nullable=True),
    text("source", "Where the compiler took it from.", "Source", "Source", nullable=True),
    FILE,
    PLACE,
    may_be_empty=True,
)

CORRECTIONS = table(
    "corrections",
    "One correction of a publisher's figure by the compiler, applied or lapsed.",
    "year area_level area_code series replaces",
    YEAR,
    text("area_level", "`metropole`, `region` or `departement`."),
    text("area_code", "INSEE code, or METRO."),
    text("area_name", "Name of the area.", "Area", "Territoire"),
    SERIES,
    *labels("item", "Item", "Poste"),
    number("replaces", "see `unit`", "The publisher's figure that it expects.", "Replaces", "Remplace"),
    amount("value", "see `unit`", "The corrected figure.", "Corrected figure", "Chiffre corrigé"),
    UNIT,
    text("reason", "The compiler's reason.", "Reason", "Motif"),
    text(
        "outcome",
        "A correction lapses, and is not used, when the publisher's figure is not the one that it replaces.",
        "Outcome",
        "Suite donnée",
        choices={"applied": Text("applied", "appliquée"), "lapsed": Text("lapsed", "caduque")},
    ),
    PUBLISHED_VALUE,
    FILE,
    PLACE,
    may_be_empty=True,
)

CAUSES = {
    "edition": Text("Publishers' files among the inputs", "Fichiers des producteurs de données"),
    "corrections": Text("Corrections", "Corrections"),
    "typed_figures": Text("Typed figures", "Chiffres saisis"),
    "factors": Text("The compiler's factors", "Facteurs du compilateur"),
}
TOTAL_EFFECTS = table(
    "total_effects",
    "What one kind of the compiler's inputs does to one year's national total. The kinds are added to the bundled "
    "figures in the order of `cause`, so the effects of a year add up. Empty with the bundled figures alone.",
    "year cause",
    YEAR,
    text("cause", "The kind of input.", "Cause", "Cause", choices=CAUSES),
    flag(
        "is_new_year",
        "True if the year exists only through this cause; `before_ch4_t` is then the total of the year before.",
        "New year, set against the year before",
        "Année nouvelle, comparée à la précédente",
    ),
    tonnes("before_ch4_t", "The total without it.", "Without (t)", "Sans (t)"),
    tonnes("after_ch4_t", "The total with it.", "With (t)", "Avec (t)"),
    tonnes("effect_t", "After less before.", "Effect (t)", "Effet (t)"),
    percent("effect_pct", "Effect over before.", "Effect (%)", "Effet (%)").but(decimals=2),
    may_be_empty=True,
)

RECALCULATED_TOTALS = table(
    "recalculated_totals",
    "One year whose national total differs from the last release with other figures. Empty in a first release.",
    "year",
    YEAR,
    tonnes("previous_ch4_t", "In the earlier release.", "Previous (t)", "Avant (t)"),
    tonnes("latest_ch4_t", "In this release.", "Latest (t)", "Après (t)"),
    tonnes("difference_t", "Latest less previous.", "Difference (t)", "Écart (t)"),
    percent("difference_pct", "Difference over previous.", "Difference (%)", "Écart (%)").but(decimals=2),
    may_be_empty=True,
)

TABLES = (TYPED_FIGURES, CORRECTIONS, TOTAL_EFFECTS, RECALCULATED_TOTALS)
