"""FAOSTAT's worldwide Tier 1 inventory."""

from schemas._messages import tr, tr_in
from schemas.columns import (
    CH4_KT,
    CO2E_KT,
    FACTOR,
    FILE,
    GWP_SET,
    GWP_SETS,
    HEADCOUNT,
    RANK,
    SHARE,
    YEAR,
    notes,
    percent,
    words,
)
from schemas.table import Table, amount, flag, integer, number, table, text

AREA_CODE = integer("area_code", "FAO's code of the country.")
AREA = text("area", "FAO's name of the country.", tr("Country"))
ITEM_CODE = integer("item_code", "FAO's code of the item.")
ITEM = text("item", "FAO's name of the item.", tr("Animals"))
CELL = (AREA_CODE, AREA, ITEM_CODE, ITEM, YEAR)
KEY = "area_code item_code year"
RESULT = (HEADCOUNT, FACTOR, CH4_KT, CO2E_KT, GWP_SET)
FACTOR_SET = text("factor_set", "Set of Tier 1 factors.", choices=words("fao", "ipcc_2006", "ipcc_2019"))
DAIRY_SHARE = (
    amount(
        "dairy_share",
        "share",
        "The bundled share of dairy cows that split the cattle; null under any other rule.",
        nullable=True,
        maximum=1,
    ),
    integer("dairy_share_year", "The year of that share: the nearest that has one.", nullable=True),
)
MISSING = CH4_KT.but(
    name="missing_ch4_kt",
    nullable=True,
    description="What the gaps probably weigh, which the total leaves out; null where no gap can be weighed.",
    heading=tr("Missing, roughly (kt)"),
)

WORLD_EMISSIONS = table(
    "world_emissions",
    "One of the twelve items in one country and observed year, with FAO's factors.",
    KEY,
    *CELL,
    *RESULT,
    text(
        "headcount_rule",
        "How the headcount was obtained: as in a file, or by splitting all cattle or all pigs.",
        choices=words(
            *("gle_stock", "qcl_stock", "milk_animals", "capped", "cattle_less_dairy", "pig_split"),
            *("dairy_share", "total_less_part"),
        ),
    ),
    FILE,
    *DAIRY_SHARE,
    may_be_empty=True,
)
WORLD_GAPS = table(
    "world_gaps",
    "One figure that `world_emissions` lacks, and why.",
    KEY,
    *CELL,
    text(
        "reason",
        "`absent`: the files give the item for that country in other years only. `no_milk_animals`: nor is there "
        "a bundled dairy share.",
        choices=words("missing_in_source", "no_milk_animals", "no_cattle", "absent"),
    ),
    MISSING.but(
        description="The same country and item in `nearest_year`; for cattle that no year can split, all of them at "
        "the factor of other cattle. It enters no total."
    ),
    integer("nearest_year", "The nearest year that has a figure.", nullable=True),
    may_be_empty=True,
)
TOTAL = (
    ITEM_CODE.but(description="FAO's code of an item, or of a group of items; 1755 is all animals."),
    ITEM,
    YEAR,
    HEADCOUNT,
    FACTOR.but(
        name="implied_ef_kg_ch4_per_head",
        description="Emissions over headcount.",
        heading=tr("Implied factor (kg/head/yr)"),
        nullable=True,
    ),
    CH4_KT,
    CO2E_KT,
    GWP_SET,
    integer("figures", "Rows of `world_emissions` in the total.", tr("Figures added")),
    integer("gaps", "Rows of `world_gaps` that the total lacks.", tr("Figures missing")),
    integer("items_in_files", "Items of the group that the files hold, for any country, in that year."),
    integer("items_in_group", "Items that the group has."),
)
WORLD_COUNTRY_TOTALS = table(
    "world_country_totals",
    "A plain sum counts twice: groups overlap, so filter on `item_code`. One group of items in one country and year.",
    KEY,
    AREA_CODE,
    AREA,
    *TOTAL,
    MISSING,
    may_be_empty=True,
)
WORLD_TOTALS = table(
    "world_totals",
    "A plain sum counts twice: groups overlap, so filter on both codes. "
    "One item or group of items in one group of countries and year. Empty if the files have one country. "
    "The series of Europe, Asia and their parts break in 1992: see `note`.",
    KEY,
    AREA_CODE.but(description="FAO's code of the group of countries; 5000 is the world."),
    AREA.but(description="FAO's name of the group.", heading=tr("Region")),
    *TOTAL,
    integer("countries", "Countries with a figure.", tr("Countries counted")),
    integer(
        "countries_in_group",
        "Countries that FAO lists in that year, and any other with a figure.",
        tr("Countries listed"),
    ),
    CH4_KT.but(
        name="overlap_ch4_kt",
        description="Part of the total from French overseas départements that France also includes.",
    ),
    MISSING,
    *notes("In 1992, for the groups that gained or lost herds when the USSR ended: a break in their series."),
    may_be_empty=True,
)
WORLD_COVERAGE = table(
    "world_coverage",
    "How much of what the files hold in other years one year has. It cannot see what no year holds.",
    "year",
    YEAR,
    CH4_KT.but(description="All animals in all countries of the files."),
    MISSING,
    percent("coverage_pct", "The total over the total with its gaps.", tr("Coverage (%)")),
    flag("has_usual_coverage", "False after a drop: do not compare that year's total with the others."),
    may_be_empty=True,
)
WORLD_FRANCE = table(
    "world_france",
    "France among the countries of the files, in one year.",
    "year",
    YEAR,
    CH4_KT,
    RANK.but(nullable=True, description="1 for the largest; null where France is the only country."),
    integer("countries", "Countries ranked, France included.", tr("Countries ranked")),
    SHARE.but(description="Share of the files' total; null where they lack France, or have no other country."),
    flag("is_bundled", "True if France comes from the bundled figures.", tr_in("short", "Bundled figures")),
    may_be_empty=True,
)
WORLD_FACTOR_COMPARISON = table(
    "world_factor_comparison",
    "A plain sum counts twice: filter on `factor_set`. One row of `world_emissions` under one set of factors.",
    f"factor_set {KEY}",
    FACTOR_SET,
    AREA_CODE,
    ITEM_CODE,
    YEAR,
    FACTOR.but(nullable=True, description="Emission factor; null where the set has none."),
    CH4_KT.optional(),
    CH4_KT.but(name="low_ch4_kt", nullable=True, description="Less the IPCC's widest Tier 1 uncertainty."),
    CH4_KT.but(name="high_ch4_kt", nullable=True, description="Plus the IPCC's widest Tier 1 uncertainty."),
    may_be_empty=True,
)
TIER1_FACTORS = table(
    "tier1_factors",
    "The factor of one item in one country under one set.",
    "factor_set area_code item_code",
    FACTOR_SET,
    AREA_CODE,
    ITEM_CODE,
    FACTOR.but(nullable=True, description="Emission factor; null where the set has none."),
    percent("uncertainty_min_pct", "Narrow end of the IPCC's uncertainty range."),
    percent("uncertainty_max_pct", "Wide end of the IPCC's uncertainty range."),
)
WORLD_PROJECTIONS = table(
    "world_projections",
    "One item in one country, projected to 2030 or 2050. Empty without growth rates or FAO's projections.",
    KEY,
    *CELL,
    *RESULT,
    text(
        "projection_rule",
        "Where the projected headcount comes from.",
        choices=words("fao_projection", "own_rate", "neighbour_rate", "held", "held_no_baseline"),
    ),
    FILE,
    *DAIRY_SHARE,
    may_be_empty=True,
)
_OF_PROJECTIONS = {
    "figures": "Rows of `world_projections` in the total.",
    "gaps": "Figures that FAO leaves missing or at zero, and that no observed year replaces.",
}
HELD = CH4_KT.but(
    name="held_ch4_kt",
    description="Part of the total from herds that have no projection, and are held at their latest size.",
    heading=tr("Of which held (kt)"),
)


def _projected(name: str, description: str, observed: Table) -> Table:
    """A table of projections with the columns of the `observed` totals."""
    kept = [column for column in observed.columns if column is not MISSING]
    columns = [column.but(description=_OF_PROJECTIONS.get(column.name, column.description)) for column in kept]
    return table(name, description, KEY, *columns, HELD, may_be_empty=True)


WORLD_PROJECTION_COUNTRY_TOTALS = _projected(
    "world_projection_country_totals",
    "A plain sum counts twice: groups overlap, so filter on `item_code`. "
    "One group of items in one country, projected to 2030 or 2050.",
    WORLD_COUNTRY_TOTALS,
)
WORLD_PROJECTION_TOTALS = _projected(
    "world_projection_totals",
    "A plain sum counts twice: groups overlap, so filter on both codes. "
    "One item or group of items in one group of countries, in 2030 or 2050. Empty if the files have one country.",
    WORLD_TOTALS,
)
WORLD_FAO_COMPARISON = table(
    "world_fao_comparison",
    "One of FAO's own emissions beside ours. Ours is null where the files lack the stocks.",
    KEY,
    *CELL,
    flag("is_projection", "True for 2030 and 2050."),
    CH4_KT.but(nullable=True, description="Ours."),
    CH4_KT.but(name="fao_ch4_kt", nullable=True, description="FAO's."),
    number("difference_ch4_kt", "kt CH4 a year", "Ours less FAO's.", nullable=True),
    CO2E_KT.but(nullable=True, description="Ours, under the GWP set that FAO's file uses."),
    amount("fao_co2e_kt", "kt CO2e a year", "FAO's.", nullable=True),
    text("gwp_set", "The set that the file's own figures imply.", nullable=True, choices=GWP_SETS),
    may_be_empty=True,
)

TABLES = (
    *(WORLD_EMISSIONS, WORLD_GAPS, WORLD_COUNTRY_TOTALS, WORLD_TOTALS, WORLD_COVERAGE, WORLD_FRANCE),
    *(TIER1_FACTORS, WORLD_FACTOR_COMPARISON, WORLD_FAO_COMPARISON),
    *(WORLD_PROJECTIONS, WORLD_PROJECTION_COUNTRY_TOTALS, WORLD_PROJECTION_TOTALS),
)
