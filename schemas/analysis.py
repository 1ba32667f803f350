"""Derived factors, scenarios, uncertainty and the UNFCCC table."""

from schemas._messages import tr, tr_in
from schemas.columns import (
    _IN_TOTAL,
    CATEGORY,
    CH4_KT,
    CH4_T,
    FACTOR,
    IS_TOTAL,
    MILK_YIELD,
    RANK,
    REFERENCE,
    ROW_ORDER,
    SCOPE,
    SHARE,
    YEAR,
    factor,
    labels,
    percent,
    tonnes,
    words,
)
from schemas.inventory import FACTOR_ORIGIN, HEADCOUNT_ORIGIN, RESULT
from schemas.statistics import QUALITY
from schemas.table import amount, flag, integer, number, table, text

DERIVED_FACTORS = table(
    "derived_factors",
    "One factor derived from the paper's equations, beside the printed one.",
    "category_id",
    CATEGORY.but(description="A category, or a kind of animal within one."),
    factor("derived_kg_ch4_per_head", "From the equations."),
    factor("printed_kg_ch4_per_head", "As printed; null where the paper prints none.").optional(),
    text("formula", "The calculation."),
    REFERENCE,
)
WEEKLY_DAIRY_CHECK = table(
    "weekly_dairy_check",
    "The week-by-week dairy cow of section 3.1 at one yield, beside equation 4.",
    "milk_yield_kg",
    MILK_YIELD,
    factor("weekly_kg_ch4_per_head", "From equations 1 to 3, week by week."),
    factor("equation_4_kg_ch4_per_head", "From equation 4."),
    percent("gap_pct", "Weekly over equation 4, less 100 %."),
)
OURS = factor("ours_kg_ch4_per_head", "The inventory's factor.", tr("Ours (kg/head/yr)"))
TIER2 = factor("tier2_kg_ch4_per_head", "IPCC Tier 2.", tr("Tier 2 (kg/head/yr)"))
DAIRY_CROSS_CHECK = table(
    "dairy_cross_check",
    "The dairy cow's factor in one year, by three methods.",
    "year",
    YEAR,
    MILK_YIELD,
    OURS,
    TIER2,
    factor("tier1_kg_ch4_per_head", "FAO's factor for France.", tr("Tier 1 (kg/head/yr)")),
)

SCENARIO = text("scenario", "Name of the scenario.", tr("Scenario"))
LEVERS = {
    "headcount": tr_in("lever of a scenario", "Headcount"),
    "move": tr("Change of category"),
    "milk_yield": tr_in("lever of a scenario", "Milk yield"),
    "methane": tr("Methane reduction"),
}
SCENARIO_EMISSIONS = table(
    "scenario_emissions",
    "A plain sum counts twice: filter on `scenario`. "
    "One category in one year of one scenario. Origins and flags are those of the base year.",
    "scenario year category_id",
    SCENARIO,
    YEAR,
    *RESULT,
    YEAR.but(name="base_year", description="Year of the inventory that the scenario starts from."),
    *labels("category"),
    *(column for column in (*HEADCOUNT_ORIGIN, *FACTOR_ORIGIN) if column.name.endswith(("source", "file"))),
    *QUALITY,
    may_be_empty=True,
)
_SCENARIO_LEVERS = table(
    "scenario_levers",
    "One change of one scenario for one category, as its file states it.",
    "scenario change category_id",
    SCENARIO,
    integer("change", "Position of the change in its file."),
    CATEGORY,
    YEAR.but(name="by_year", description="The year in which the change is complete."),
    number("headcount_pct", "%", "Change of the headcount."),
    number("milk_yield_pct", "%", "Change of the milk yield."),
    number("methane_pct", "%", "Change of the treated animals' methane."),
    number("adoption_pct", "%", "Animals treated."),
    number("move_pct", "%", "Animals moved."),
    text("move_to", "Category that they move to.", nullable=True),
    flag("heifers_follow_cows", "Replacement heifers change in proportion to their cows."),
    may_be_empty=True,
)
SCENARIO_TOTALS = table(
    "scenario_totals",
    "A plain sum counts twice: filter on `scenario`. "
    "One scenario in one year. The levers' contributions add up to `change_t`.",
    "scenario year",
    SCENARIO,
    YEAR,
    CH4_T.but(heading=tr("Scenario (t CH₄)")),
    tonnes("base_ch4_t", "The base year's total.", tr("Base year (t CH₄)")),
    tonnes("change_t", "Scenario less base year.", tr_in("from the base year", "Change (t)")),
    *(
        tonnes(f"{lever}_effect_t", "The lever's Shapley contribution.", tr("{lever} (t)", lever=name))
        for lever, name in LEVERS.items()
    ),
    amount(
        "g_ch4_per_kg_milk",
        "g CH4 per kg",
        "Dairy cows' methane over their milk.",
        tr("CH₄ per kg of cow's milk (g)"),
        decimals=1,
        nullable=True,
    ),
    may_be_empty=True,
)

APPROACH = integer("approach", "IPCC approach: 1 error propagation, 2 Monte Carlo.", tr("Approach"))
UNCERTAINTY = table(
    "uncertainty",
    "A plain sum counts twice: filter on `scope` and `approach`. "
    "The 95 % interval of one species, or of the total, in one year, by one approach.",
    "year scope approach",
    YEAR,
    SCOPE,
    APPROACH,
    CH4_T,
    tonnes("low_ch4_t", "Lower end of the interval.", tr("Low (t)")),
    tonnes("high_ch4_t", "Upper end of the interval.", tr("High (t)")),
    percent("uncertainty_pct", "Half the interval over the estimate.", tr("± (%)")),
)
TREND_UNCERTAINTY = table(
    "trend_uncertainty",
    "A plain sum counts twice: filter on `scope` and `approach`. "
    "The 95 % interval of the change from 1990 to one later year, by one approach.",
    "year scope approach",
    YEAR,
    SCOPE,
    APPROACH,
    percent("trend_pct", "Change since 1990.", tr("Since 1990 (%)")),
    percent("low_trend_pct", "Lower end of the interval.", tr("Low (%)")),
    percent("high_trend_pct", "Upper end of the interval.", tr("High (%)")),
)
_VARIANTS = {
    "inventory": tr("This inventory"),
    "no_break": tr("Without the break in the count of cattle"),
    "heavier_animals": tr("With factors that follow the weight of cattle"),
    "both": tr("With both"),
}
_TREND_VARIANTS = table(
    "trend_variants",
    "A plain sum counts twice: filter on `variant`. The total of one year under one variant.",
    "year variant",
    YEAR,
    text(
        "variant",
        "`no_break`: before 2000, cattle follow Eurostat's survey. `heavier_animals`: the printed factors of cattle "
        "follow the weight of carcasses.",
        tr("Variant"),
        choices=_VARIANTS,
    ),
    CH4_T,
    percent("trend_pct", "Change since 1990, within the variant.", tr("Since 1990 (%)")),
)
UNCERTAINTY_SOURCES = table(
    "uncertainty_sources",
    "A plain sum counts twice: several sources bear on the same animals. "
    "One source of error in one year, ranked by its part in the variance of the total (approach 1).",
    "year source_id",
    YEAR,
    RANK,
    text("source_id", "An equation, a coefficient or a statistic that categories share."),
    *labels("source of error", tr("Source of error")),
    percent("uncertainty_pct", "Half its 95 % interval.", tr("± (%)")),
    CH4_T.but(description="Emissions that it bears on.", heading=tr("Bears on (t)")),
    percent("variance_share_pct", "Part of the variance.", tr("Share of variance (%)")),
    flag("is_assumption", "True if the uncertainty is ours.", tr("Our assumption")),
    REFERENCE,
)
KEY_CATEGORIES = table(
    "key_categories",
    "A plain sum counts twice: filter on `assessment`. "
    "One category's rank in one year's level, or in the trend since 1990.",
    "year assessment category_id",
    YEAR,
    text("assessment", "IPCC 2006, volume 1, equation 4.1 or 4.2.", choices=words("level", "trend")),
    RANK,
    CATEGORY,
    *labels("category"),
    CH4_T,
    SHARE.but(description="Part in the assessment."),
    percent("cumulative_pct", "Running sum of the parts.", tr("Cumulative (%)")),
    flag("is_key", "True up to and including the category that reaches 95 %."),
)

CRT_VALUES = (
    amount("population_thousands", "1,000 head", "Animals present.", tr("Population (1,000s)"), decimals=1),
    amount(
        "gross_energy_mj_per_head_day",
        "MJ per head and day",
        "Gross energy intake.",
        tr("Gross energy intake (MJ/head/day)"),
    ),
    amount("ym_pct", "%", "Methane conversion rate.", tr("Ym (%)")),
    FACTOR.but(
        name="implied_ef_kg_ch4_per_head",
        description="Emissions over animals present.",
        heading=tr("Implied factor (kg CH₄/head/yr)"),
        decimals=2,
    ),
    CH4_KT.but(decimals=2),
)
CRT_TABLE_3A = table(
    "crt_table_3a",
    "A plain sum counts twice: keep the rows `in_total`. "
    "One row of the UNFCCC's common reporting table 3.A in one year. A null figure has a notation key.",
    "year crt_code",
    YEAR,
    ROW_ORDER,
    text("crt_code", "Code of the row.", tr("Code")),
    *labels("row"),
    IS_TOTAL,
    *(column.optional() for column in CRT_VALUES),
    *(
        text(
            f"{column.name}_key",
            f"Notation key that stands for `{column.name}`.",
            nullable=True,
            choices=words("NE", "NO", "NA", "IE"),
        )
        for column in CRT_VALUES
    ),
    _IN_TOTAL,
)

TABLES = (
    *(DERIVED_FACTORS, WEEKLY_DAIRY_CHECK, DAIRY_CROSS_CHECK, SCENARIO_EMISSIONS, SCENARIO_TOTALS),
    _SCENARIO_LEVERS,
    *(UNCERTAINTY, TREND_UNCERTAINTY, _TREND_VARIANTS, UNCERTAINTY_SOURCES, KEY_CATEGORIES, CRT_TABLE_3A),
)
