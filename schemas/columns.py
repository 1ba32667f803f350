"""Columns and vocabularies that several tables share."""

from schemas.findings import Text
from schemas.table import Column, amount, flag, integer, number, text

SPECIES_NAMES = {
    "cattle": Text("Cattle", "Bovins"),
    "sheep": Text("Sheep", "Ovins"),
    "goats": Text("Goats", "Caprins"),
    "equines": Text("Equines", "Équins"),
    "pigs": Text("Pigs", "Porcins"),
}
SCOPES = {**SPECIES_NAMES, "total": Text("Total", "Total")}
SOURCES = {
    "agreste": Text("Agreste", "Agreste"),
    "faostat": Text("FAOSTAT", "FAOSTAT"),
    "ecus": Text("ECUS", "ECUS"),
    "vermorel_2008": Text("Vermorel et al. 2008", "Vermorel et al. 2008"),
    "user": Text("Compiler's file", "Fichier du compilateur"),
}
GWP_SETS = {name: Text(name, name) for name in ("SAR", "TAR", "AR4", "AR5", "AR6")}


def words(*names: str) -> dict[str, Text]:
    """A vocabulary that no workbook shows."""
    return {name: Text(name, name) for name in names}


def labels(of: str, en: str = "Category", fr: str = "Catégorie") -> tuple[Column, Column]:
    return (
        text("label_fr", f"French name of the {of}.", en, fr),
        text("label_en", f"English name of the {of}.", en, fr),
    )


def notes(description: str) -> tuple[Column, Column]:
    return (
        text("note", description, "Note", "Note", nullable=True),
        text("note_fr", "The note, in French.", "Note", "Note", nullable=True),
    )


def percent(name: str, description: str, en: str = "", fr: str = "") -> Column:
    return number(name, "%", description, en, fr, decimals=1, nullable=True)


def tonnes(name: str, description: str, en: str = "", fr: str = "") -> Column:
    return number(name, "t CH4 a year", description, en, fr)


def factor(name: str, description: str, en: str = "", fr: str = "") -> Column:
    return amount(name, "kg CH4 per head and year", description, en, fr, decimals=1)


YEAR = integer("year", "Calendar year.", "Year", "Année", minimum=1900, maximum=2200)
CATEGORY = text("category_id", "One of the 53 categories of Vermorel et al. 2008.", "Category", "Catégorie")
SPECIES = text("species", "Species of the category.", "Species", "Espèce", choices=SPECIES_NAMES)
SCOPE = text("scope", "A species, or all of them.", "Species", "Espèce", choices=SCOPES)
HEADCOUNT = amount("headcount", "head", "Number of animals.", "Headcount", "Effectif (têtes)")
FACTOR = factor(
    "ef_kg_ch4_per_head", "Emission factor.", "Emission factor (kg/head/yr)", "Facteur d'émission (kg/tête/an)"
)
CH4_T = amount("ch4_t", "t CH4 a year", "Enteric methane.", "CH₄ (t/yr)", "CH₄ total (t/an)")
CH4_KT = amount("ch4_kt", "kt CH4 a year", "Enteric methane.", "CH₄ (kt/yr)", "CH₄ (kt/an)", decimals=1)
CO2E_KT = amount("co2e_kt", "kt CO2e a year", "CO2-equivalent under `gwp_set`.", "CO₂e (kt/yr)", "Éq. CO₂ (kt/an)")
GWP_SET = text("gwp_set", "IPCC report whose GWP100 is used.", "GWP set", "Jeu de PRG", choices=GWP_SETS)
SHARE = percent("share_pct", "Share of the total.", "Share (%)", "Part (%)")
RANK = integer("rank", "1 for the largest.", "Rank", "Rang", minimum=1)
ROW_ORDER = integer("row_order", "Position of the row, from 1.", minimum=1)
IS_TOTAL = flag("is_total", "True where the row adds up several categories; leave it out of sums.")
MILK_YIELD = amount("milk_yield_kg", "kg per head and year", "Milk yield.", "Milk (kg/head/yr)", "Lait (kg/tête/an)")
FILE = text("file", "Input file, relative to the folder that was given.", "File", "Fichier")
PLACE = text("place", "Line or cell in the file.")
REFERENCE = text("reference", "Publication, or a mark that the value is our assumption.")
HEADCOUNT_EFFECT = tonnes(
    "headcount_effect_t",
    "Part of the change due to the headcount: its change times the mean of the two factors.",
    "Due to headcount (t)",
    "Effet effectif (t)",
)
FACTOR_EFFECT = tonnes(
    "factor_effect_t",
    "Part of the change due to the factor: its change times the mean of the two headcounts.",
    "Due to factor (t)",
    "Effet facteur (t)",
)
