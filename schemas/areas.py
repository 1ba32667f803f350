"""Regions and départements."""

from schemas.columns import FILE, YEAR
from schemas.findings import Text
from schemas.inventory import QUALITY, RESULT
from schemas.table import number, table, text

LOCAL_COLUMNS = (
    *RESULT,
    text(
        "headcount_rule",
        "How the area's headcount was obtained; see the page on regions.",
        "Headcount rule",
        "Règle de l'effectif",
        choices={
            "official": Text("Official figure", "Chiffre officiel"),
            "shared": Text("Share of the larger area", "Quote-part de la zone englobante"),
            "scaled": Text("Official figure, scaled", "Chiffre officiel recalé"),
            "floored": Text("Negative figure set to zero", "Chiffre négatif ramené à zéro"),
            "remainder": Text("Missing cell, by difference", "Valeur manquante, par différence"),
            "other_year": Text("Key of the nearest year", "Clé de l'année la plus proche"),
        },
    ),
    FILE.but(name="headcount_file", description="File of the local figures."),
    text(
        "ef_rule",
        "How the area's factor was obtained.",
        "Factor rule",
        "Règle du facteur",
        choices={
            "national": Text("National factor", "Facteur national"),
            "local_yield": Text("Local yield", "Rendement local"),
            "regional_yield": Text("Region's yield", "Rendement de la région"),
            "national_yield": Text("National yield", "Rendement national"),
        },
    ),
    number("ef_scale", "ratio", "What a dairy factor was multiplied by so that the areas add up; else 1."),
    *QUALITY,
)
AREA = (YEAR, text("area_code", "INSEE code."), text("area_name", "Name of the area.", "Area", "Territoire"))
REGIONAL_EMISSIONS = table(
    "regional_emissions",
    "One category in one metropolitan region and year. Empty without local input files.",
    "year area_code category_id",
    *AREA,
    *LOCAL_COLUMNS,
    may_be_empty=True,
)
DEPARTMENTAL_EMISSIONS = table(
    "departmental_emissions",
    "One category in one département and year, equines excepted. Empty without local input files.",
    "year area_code category_id",
    *AREA,
    text("region_code", "INSEE code of the département's region."),
    *LOCAL_COLUMNS,
    may_be_empty=True,
)

TABLES = (REGIONAL_EMISSIONS, DEPARTMENTAL_EMISSIONS)
