"""Regions and départements."""

from schemas._messages import tr, tr_in
from schemas.columns import CH4_T, FILE, PLACE, SHARE, YEAR, percent
from schemas.inputs import ORIGIN
from schemas.inventory import RESULT
from schemas.statistics import QUALITY
from schemas.table import amount, flag, number, table, text

LEVELS = {"region": tr("Regions"), "departement": tr("Départements")}

LOCAL_COLUMNS = (
    *RESULT,
    text(
        "headcount_rule",
        "How the area's headcount was obtained; see the page on regions.",
        tr("Headcount rule"),
        choices={
            "official": tr("Official figure"),
            "shared": tr("Share of the larger area"),
            "scaled": tr("Official figure, scaled"),
            "floored": tr("Negative figure set to zero"),
            "remainder": tr("Missing cell, by difference"),
            "other_year": tr("Key of the nearest year"),
        },
    ),
    FILE.but(name="headcount_file", description="File of the local figures."),
    text(
        "ef_rule",
        "How the area's factor was obtained.",
        tr("Factor rule"),
        choices={
            "national": tr("National factor"),
            "local_yield": tr("Local yield"),
            "bounded_yield": tr("Local yield, brought to its bound"),
            "regional_yield": tr("Region's yield"),
            "national_yield": tr("National yield"),
        },
    ),
    number("ef_scale", "ratio", "What a dairy factor was multiplied by so that the areas add up; else 1."),
    *QUALITY,
)
AREA = (YEAR, text("area_code", "INSEE code."), text("area_name", "Name of the area.", tr("Area")))
REGION_CODE = text("region_code", "INSEE code of the département's region.")
REGIONAL_EMISSIONS = table(
    "regional_emissions",
    "One category in one metropolitan region and year.",
    "year area_code category_id",
    *AREA,
    *LOCAL_COLUMNS,
    may_be_empty=True,
)
DEPARTMENTAL_EMISSIONS = table(
    "departmental_emissions",
    "One category in one département and year, equines excepted.",
    "year area_code category_id",
    *AREA,
    REGION_CODE,
    *LOCAL_COLUMNS,
    may_be_empty=True,
)

FARMLAND_HA = amount("farmland_ha", "ha", "Utilised agricultural area.", tr("Farmland (ha)"))
TOTAL_COLUMNS = (
    CH4_T,
    SHARE.but(description="Share of all the areas of its level."),
    YEAR.but(name="from_year", description="First year with figures at this level.", heading=tr("Since")),
    percent("trend_pct", "Change since `from_year`.", tr("Change (%)")),
    flag("crosses_editions", "The local figures change edition between `from_year` and `year`."),
    FARMLAND_HA.optional(),
    YEAR.but(name="farmland_year", description="Year of `farmland_ha`: the nearest that `farmland` has.", heading=None),
    amount(
        "kg_ch4_per_ha",
        "kg CH4 per ha and year",
        "Enteric methane over farmland; null with hardly any.",
        tr("CH₄ per hectare (kg)"),
        decimals=1,
        nullable=True,
    ),
)
REGIONAL_TOTALS = table(
    "regional_totals",
    "One metropolitan region in one year.",
    "year area_code",
    *AREA,
    *TOTAL_COLUMNS,
    may_be_empty=True,
)
DEPARTMENTAL_TOTALS = table(
    "departmental_totals",
    "One département in one year, equines excepted.",
    "year area_code",
    *AREA,
    REGION_CODE,
    *TOTAL_COLUMNS,
    may_be_empty=True,
)
FARMLAND = table(
    "farmland",
    "The farmland of one département in one year, from Agreste. Paris has no row.",
    "year area_code",
    *AREA,
    REGION_CODE,
    FARMLAND_HA,
    FILE,
    PLACE,
    may_be_empty=True,
)
LOCAL_EDITIONS = table(
    "local_editions",
    "The edition of Agreste that the regions, or the départements, of one year are taken from.",
    "year area_level",
    YEAR,
    text("area_level", "Regions or départements.", tr_in("regions or départements", "Level"), choices=LEVELS),
    ORIGIN,
    FILE.but(description="File that gives most of the year's headcounts."),
    flag("is_new_edition", "The level's previous year is of another edition, so the series may have a break here."),
    may_be_empty=True,
)

TABLES = (REGIONAL_EMISSIONS, DEPARTMENTAL_EMISSIONS, REGIONAL_TOTALS, DEPARTMENTAL_TOTALS, FARMLAND, LOCAL_EDITIONS)
