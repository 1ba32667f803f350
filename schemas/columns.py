"""Columns and vocabularies that several tables share."""

from schemas._messages import tr, tr_in
from schemas.findings import Text
from schemas.table import Column, amount, flag, integer, number, text

SPECIES_NAMES = {
    "cattle": tr("Cattle"),
    "sheep": tr("Sheep"),
    "goats": tr("Goats"),
    "equines": tr("Equines"),
    "pigs": tr("Pigs"),
}
SCOPES = {**SPECIES_NAMES, "total": tr("Total")}
SOURCES = {
    "agreste": tr("Agreste"),
    "faostat": tr("FAOSTAT"),
    "ecus": tr("ECUS"),
    "vermorel_2008": tr("Vermorel et al. 2008"),
    "user": tr("Compiler's file"),
}
_CATEGORY = tr("Category")
GWP_SETS = {name: Text(name, name) for name in ("SAR", "TAR", "AR4", "AR5", "AR6")}


def words(*names: str) -> dict[str, Text]:
    """A vocabulary that no workbook shows."""
    return {name: Text(name, name) for name in names}


def labels(of: str, en: Text | str = _CATEGORY, fr: str = _CATEGORY.fr) -> tuple[Column, Column]:
    return (
        text("label_fr", f"French name of the {of}.", en, fr),
        text("label_en", f"English name of the {of}.", en, fr),
    )


def notes(description: str) -> tuple[Column, Column]:
    return (
        text("note", description, tr("Note"), nullable=True),
        text("note_fr", "The note, in French.", tr("Note"), nullable=True),
    )


def percent(name: str, description: str, en: Text | str = "", fr: str = "") -> Column:
    return number(name, "%", description, en, fr, decimals=1, nullable=True)


def tonnes(name: str, description: str, en: Text | str = "", fr: str = "") -> Column:
    return number(name, "t CH4 a year", description, en, fr)


def factor(name: str, description: str, en: Text | str = "", fr: str = "") -> Column:
    return amount(name, "kg CH4 per head and year", description, en, fr, decimals=1)


YEAR = integer("year", "Calendar year.", tr("Year"), minimum=1900, maximum=2200)
CATEGORY = text("category_id", "One of the 53 categories of Vermorel et al. 2008.", tr("Category"))
SPECIES = text("species", "Species of the category.", tr("Species"), choices=SPECIES_NAMES)
SCOPE = text("scope", "A species, or all of them.", tr("Species"), choices=SCOPES)
HEADCOUNT = amount("headcount", "head", "Number of animals.", tr("Headcount"))
FACTOR = factor("ef_kg_ch4_per_head", "Emission factor.", tr("Emission factor (kg/head/yr)"))
CH4_T = amount("ch4_t", "t CH4 a year", "Enteric methane.", tr_in("wide column", "CH₄ (t/yr)"))
CH4_KT = amount("ch4_kt", "kt CH4 a year", "Enteric methane.", tr("CH₄ (kt/yr)"), decimals=1)
CO2E_KT = amount("co2e_kt", "kt CO2e a year", "CO2-equivalent under `gwp_set`.", tr("CO₂e (kt/yr)"))
GWP_SET = text("gwp_set", "IPCC report whose GWP100 is used.", tr("GWP set"), choices=GWP_SETS)
SHARE = percent("share_pct", "Share of the total.", tr("Share (%)"))
RANK = integer("rank", "1 for the largest.", tr("Rank"), minimum=1)
ROW_ORDER = integer("row_order", "Position of the row, from 1.", minimum=1)
IS_TOTAL = flag("is_total", "True where the row adds up several categories. To sum a table, use `in_total` instead.")
_IN_TOTAL = flag("in_total", "True for the rows that add up to the grand total, each animal being counted once.")
MILK_YIELD = amount("milk_yield_kg", "kg per head and year", "Milk yield.", tr("Milk (kg/head/yr)"))
FILE = text("file", "Input file, relative to the folder that was given.", tr("File"))
PLACE = text("place", "Line or cell in the file.")
REFERENCE = text("reference", "Publication, or a mark that the value is our assumption.")
HEADCOUNT_EFFECT = tonnes(
    "headcount_effect_t",
    "Part of the change due to the headcount: its change times the mean of the two factors.",
    tr("Due to headcount (t)"),
)
FACTOR_EFFECT = tonnes(
    "factor_effect_t",
    "Part of the change due to the factor: its change times the mean of the two headcounts.",
    tr("Due to factor (t)"),
)

# The user's own factors. `ef_source` does not tell them: it is also `user` where equation 4 rests on typed milk.
_OWN_FACTOR_RULES = ("supplied", "feeding_calendar")
