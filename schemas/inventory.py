"""The published edition and the annual series."""

from schemas._messages import tr
from schemas.breaks import _CATEGORY_BREAKS, SERIES_BREAKS
from schemas.columns import (
    _IN_TOTAL,
    CATEGORY,
    CH4_KT,
    CH4_T,
    CO2E_KT,
    FACTOR,
    FACTOR_EFFECT,
    FILE,
    GWP_SET,
    HEADCOUNT,
    HEADCOUNT_EFFECT,
    IS_TOTAL,
    MILK_YIELD,
    REFERENCE,
    ROW_ORDER,
    SCOPE,
    SHARE,
    SPECIES,
    YEAR,
    factor,
    labels,
    notes,
    percent,
    tonnes,
)
from schemas.statistics import FAOSTAT_CORRECTIONS, QUALITY, SOURCE, STATISTICS
from schemas.table import Column, Table, amount, integer, table, text

SUBJECTS = {1: "cattle", 2: "sheep", 3: "goats", 4: "equines", 5: "pigs", 6: "all species", 7: "factors"}
ROW_ID = text("row_id", "A category, or a total of categories.")
THOUSANDS = amount("headcount_thousands", "1,000 head", "Number of animals.", tr("Headcount (× 1,000)"))
TIER1_FACTOR = factor(
    "tier1_ef_kg_ch4_per_head",
    "The paper's Tier 1 column, the same in every year. It is not what FAO applies to France.",
    tr("Tier 1, as in the paper (kg/head/yr)"),
)
MEAN_FACTOR = FACTOR.but(nullable=True, description="Emission factor; for a total, the weighted mean.")


def _mirror(number: int, prefix: str, *leading: Column) -> Table:
    share = SHARE.but(description="Share of the table's last row.")
    values = (MEAN_FACTOR, TIER1_FACTOR) if number == 7 else (IS_TOTAL, THOUSANDS, MEAN_FACTOR, CH4_T, share, _IN_TOTAL)
    caution = "" if number == 7 else "A plain sum counts twice: keep the rows `in_total`. "
    when = "in one year of the series" if leading else "for 2007, computed from the printed inputs"
    return table(
        f"{prefix}table_{number}",
        f"{caution}One printed row of the paper's table {number} ({SUBJECTS[number]}), {when}.",
        " ".join([*(column.name for column in leading), "row_order"]),
        *leading,
        ROW_ORDER,
        ROW_ID,
        *labels("row"),
        *values,
    )


PUBLISHED = {number: _mirror(number, "published.") for number in SUBJECTS}
YEARLY = {number: _mirror(number, "", YEAR) for number in SUBJECTS}

RECONCILIATION = table(
    "published.reconciliation",
    "A plain sum counts twice: totals are cells too. One printed cell of tables 1 to 7, beside ours.",
    "table_number row_id column_name",
    integer("table_number", "Number of the paper's table.", tr("Table")),
    ROW_ID,
    *labels("row", tr("Row")),
    text(
        "column_name",
        "Column of the table.",
        tr("Column"),
        choices={
            THOUSANDS.name: tr("Headcount (× 1,000)"),
            FACTOR.name: tr("Factor (kg/head/yr)"),
            CH4_T.name: tr("CH₄ (t/yr)"),
            SHARE.name: tr("Share (%)"),
            TIER1_FACTOR.name: tr("Tier 1 (kg/head/yr)"),
        },
    ),
    amount("printed", "the column's", "The paper's figure.", tr("Printed"), decimals=2),
    amount("computed", "the column's", "Our figure.", tr("Computed"), decimals=2),
    amount(
        "tolerance",
        "the column's",
        "Largest gap that the rounding of the printed figures can explain.",
        tr("Tolerance"),
        decimals=2,
    ),
    text(
        "verdict",
        "Equal to the printed digits, within the tolerance, or beyond it.",
        tr("Verdict"),
        choices={
            "equal": tr("equal"),
            "rounding": tr("rounding"),
            "misprint": tr("misprint"),
        },
    ),
    *notes("Why a cell is a misprint, or at odds with another cell."),
)

TIER1_COMPARISON = table(
    "published.tier1_comparison",
    "A plain sum counts twice: keep the rows `in_total`. "
    "One row of the paper's table 7, or their total: the emissions of 2007 beside those of its Tier 1 column.",
    "row_order",
    ROW_ORDER,
    ROW_ID,
    *labels("row"),
    IS_TOTAL.but(description="True for the last row, which adds up the others."),
    THOUSANDS.but(description="Number of animals. As in table 7, veal calves are left out."),
    CH4_T.but(description="Enteric methane, by the paper's factors."),
    tonnes("tier1_ch4_t", "The same animals at the paper's Tier 1 factors.", tr("Tier 1 (t/yr)")),
    percent("gap_pct", "The paper's method over Tier 1, less 100 %.", tr("Gap to Tier 1 (%)")),
    _IN_TOTAL,
)


def _provenance(prefix: str, what: str, rule: Column) -> tuple[Column, ...]:
    return (
        SOURCE.but(name=f"{prefix}_source", description=f"Publisher of what gives the {what}."),
        FILE.but(name=f"{prefix}_file", description=f"File that gives the {what}."),
        rule,
        text(f"{prefix}_formula", f"The {what}'s calculation, with its numbers."),
        text(f"{prefix}_formula_fr", "The same in French; null up to release 1.1.", nullable=True),
        text(f"{prefix}_inputs", "Rows of `statistics` that it uses, as `year:series`.", nullable=True),
    )


HEADCOUNT_RULE = text(
    "headcount_rule",
    "Rule of the bridge from the statistics to the category.",
    tr("Headcount rule"),
    choices={
        "official": tr("Official figure"),
        "spliced": tr("Estimate, spliced to Agreste"),
        "typed": tr("Typed by the compiler"),
        "proportional": tr("Estimated from typed totals"),
        "corrected": tr("Corrected by the compiler"),
        "split": tr("Split as in the paper"),
        "indexed": tr("Paper's figure, indexed"),
        "pooled": tr("Paper's figure, indexed by type"),
        "ecus": tr("ECUS, split"),
    },
)
FACTOR_RULE = text(
    "ef_rule",
    "How the factor was obtained.",
    tr("Factor rule"),
    choices={
        "printed": tr("Printed factor"),
        "equation_4": tr("Equation 4"),
        "equation_7": tr("Equation 7"),
        "supplied": tr("Supplied"),
        "feeding_calendar": tr("Feeding calendar"),
    },
)
HEADCOUNT_ORIGIN = _provenance("headcount", "headcount", HEADCOUNT_RULE)
FACTOR_ORIGIN = (
    *_provenance("ef", "factor", FACTOR_RULE),
    REFERENCE.but(name="ef_reference", description="Reference of the factor or of its equation."),
    text("ef_reference_fr", "The same in French; null up to release 1.1.", nullable=True),
)
DAIRY_YIELD = MILK_YIELD.but(nullable=True, description="Milk yield, for dairy cows and dairy goats.")
RESULT = (CATEGORY, SPECIES, HEADCOUNT, FACTOR, CH4_T, DAIRY_YIELD)

HEADCOUNTS = table(
    "headcounts",
    "The headcount of one category in one year.",
    "year category_id",
    *(YEAR, CATEGORY, HEADCOUNT, *HEADCOUNT_ORIGIN, *QUALITY),
)
FACTORS = table(
    "factors",
    "The factor of one category in one year.",
    "year category_id",
    *(YEAR, CATEGORY, FACTOR, DAIRY_YIELD, *FACTOR_ORIGIN, *QUALITY),
)
EMISSIONS = table(
    "emissions",
    "One category in one year, metropolitan France, with the origin of its headcount and factor.",
    "year category_id",
    *(YEAR, *RESULT, *labels("category"), *HEADCOUNT_ORIGIN, *FACTOR_ORIGIN, *QUALITY),
)

SERIES = table(
    "series",
    "A plain sum counts twice: filter on `scope`, where `total` holds the species. "
    "One species, or the total, in one year.",
    "year scope",
    YEAR,
    SCOPE,
    HEADCOUNT,
    CH4_T,
    CO2E_KT,
    GWP_SET,
    amount("gwp", "kg CO2e per kg CH4", "GWP100 of methane in that set."),
    percent("change_pct", "Change on the year before.", tr("On the year before (%)")),
    percent("trend_pct", "Change since 1990.", tr("Since 1990 (%)")),
    *QUALITY,
    amount(
        "dairy_ch4_g_per_kg_milk",
        "g CH4 per kg of milk",
        "Enteric methane of dairy cows (for cattle) or dairy goats (for goats) over their milk; null for other rows. "
        "It leaves out young stock, and gives no share to meat.",
        tr("Dairy females (g CH₄/kg of milk)"),
        decimals=1,
        nullable=True,
    ),
)

CHANGES = table(
    "changes",
    "A plain sum counts twice: filter on `from_year`. "
    "The change of one category from an earlier year: the year before, or 1990.",
    "year from_year category_id",
    YEAR,
    YEAR.but(name="from_year", description="The earlier year."),
    CATEGORY,
    SPECIES,
    *labels("category"),
    tonnes("change_t", "Change of emissions.", tr("Change (t)")),
    HEADCOUNT_EFFECT,
    FACTOR_EFFECT,
)

COMPARISON = table(
    "comparison",
    "A plain sum counts twice: filter on `series`. Our total beside one other estimate, in one year.",
    "year series",
    YEAR,
    text("series", "`tier1` (FAO's factors on animals present), `submission_2023`, `submission_2026`, or a user's."),
    CH4_KT.but(name="ours_ch4_kt", description="Our total."),
    CH4_KT.but(name="other_ch4_kt", description="The other estimate."),
    percent("gap_pct", "Ours over the other, less 100 %."),
    FILE.but(description="File of the other estimate, or of Tier 1's factors."),
)

RECALCULATIONS = table(
    "recalculations",
    "One category and year that differs from the last release with other figures. Empty in a first release.",
    "year category_id",
    YEAR,
    CATEGORY,
    *labels("category"),
    tonnes("previous_ch4_t", "In the earlier release.", tr("Previous (t)")).optional(),
    tonnes("latest_ch4_t", "In the later release.", tr("Latest (t)")).optional(),
    tonnes("difference_t", "Latest less previous.", tr("Difference (t)")).optional(),
    percent("difference_pct", "Difference over previous.", tr("Difference (%)")).but(decimals=2),
    HEADCOUNT_EFFECT.optional(),
    FACTOR_EFFECT.optional(),
    text("cause", "The input that changed, the revision of the method, or both.", tr("Cause")),
    text("cause_fr", "The cause, in French.", tr("Cause")),
    may_be_empty=True,
)

TABLES = (
    *(*PUBLISHED.values(), RECONCILIATION, TIER1_COMPARISON),
    *(EMISSIONS, *YEARLY.values(), SERIES, SERIES_BREAKS, _CATEGORY_BREAKS, CHANGES),
    *(STATISTICS, FAOSTAT_CORRECTIONS, COMPARISON, RECALCULATIONS),
)
