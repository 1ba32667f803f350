"""What the compiler typed or corrected, and what that does to the total."""

from schemas._messages import tr
from schemas.columns import FILE, PLACE, YEAR, labels, percent, tonnes
from schemas.table import amount, flag, integer, number, table, text

SERIES = text("series", "`saa_` and an SAA code, `ecus_` and a category, `cow_milk_hl` or `goat_milk_hl`.")
UNIT = text("unit", "Unit of the figures.", tr("Unit"), choices={"head": tr("head"), "hl": tr("hl")})
PUBLISHED_VALUE = number(
    "publisher_value",
    "see `unit`",
    "The publisher's figure among this run's inputs; null if it has none.",
    tr("Publisher's figure"),
    nullable=True,
)

TYPED_FIGURES = table(
    "typed_figures",
    "A plain sum counts twice: totals may stand beside their parts. "
    "One headcount or milk production that the compiler typed for want of Agreste's, and what became of it.",
    "year series",
    YEAR,
    SERIES,
    *labels("item", tr("Item")),
    amount("value", "see `unit`", "The typed figure.", tr("Typed figure")),
    UNIT,
    text(
        "outcome",
        "Whether it is used, has given way to Agreste's figure, or is of a year outside the series.",
        tr("Outcome"),
        choices={
            "applied": tr("used"),
            "superseded": tr("gave way to Agreste's"),
            "unused": tr("outside the series"),
        },
    ),
    PUBLISHED_VALUE,
    integer("reference_year", "Year whose proportions complete a figure that is used.", nullable=True),
    amount("reference_value", "see `unit`", "The same item in `reference_year`.", nullable=True),
    text("source", "Where the compiler took it from.", tr("Source"), nullable=True),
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
    text("area_name", "Name of the area.", tr("Area")),
    SERIES,
    *labels("item", tr("Item")),
    number("replaces", "see `unit`", "The publisher's figure that it expects.", tr("Replaces")),
    amount("value", "see `unit`", "The corrected figure.", tr("Corrected figure")),
    UNIT,
    text("reason", "The compiler's reason.", tr("Reason")),
    text(
        "outcome",
        "A correction lapses, and is not used, when the publisher's figure is not the one that it replaces.",
        tr("Outcome"),
        choices={"applied": tr("applied"), "lapsed": tr("lapsed")},
    ),
    PUBLISHED_VALUE,
    FILE,
    PLACE,
    may_be_empty=True,
)

CAUSES = {
    "edition": tr("Publishers' files among the inputs"),
    "corrections": tr("Corrections"),
    "typed_figures": tr("Typed figures"),
    "factors": tr("The compiler's factors"),
}
TOTAL_EFFECTS = table(
    "total_effects",
    "What one kind of the compiler's inputs does to one year's national total. The kinds are added to the bundled "
    "figures in the order of `cause`, so the effects of a year add up. Empty with the bundled figures alone.",
    "year cause",
    YEAR,
    text("cause", "The kind of input.", tr("Cause"), choices=CAUSES),
    flag(
        "is_new_year",
        "True if the year exists only through this cause; `before_ch4_t` is then the total of the year before.",
        tr("New year, set against the year before"),
    ),
    tonnes("before_ch4_t", "The total without it.", tr("Without (t)")),
    tonnes("after_ch4_t", "The total with it.", tr("With (t)")),
    tonnes("effect_t", "After less before.", tr("Effect (t)")),
    percent("effect_pct", "Effect over before.", tr("Effect (%)")).but(decimals=2),
    may_be_empty=True,
)

RECALCULATED_TOTALS = table(
    "recalculated_totals",
    "One year whose national total differs from the last release with other figures. Empty in a first release.",
    "year",
    YEAR,
    tonnes("previous_ch4_t", "In the earlier release.", tr("Previous (t)")),
    tonnes("latest_ch4_t", "In this release.", tr("Latest (t)")),
    tonnes("difference_t", "Latest less previous.", tr("Difference (t)")),
    percent("difference_pct", "Difference over previous.", tr("Difference (%)")).but(decimals=2),
    may_be_empty=True,
)

TABLES = (TYPED_FIGURES, CORRECTIONS, TOTAL_EFFECTS, RECALCULATED_TOTALS)
