"""What was read: files, the publishers' figures, and what the checks found."""

import pandas as pd

from schemas import codes
from schemas._messages import tr
from schemas.columns import FILE, PLACE, YEAR, percent, words
from schemas.table import flag, integer, number, table, text

FIGURE_KEY = ["publisher", "dataset", "area_level", "area_code", "item_code", "measure", "year"]
UNITS = {
    "headcount": "head",
    "headcount_on_farms": "head",
    "headcount_off_farms": "head",
    "milk_animals": "head",
    "milk_hl": "hl",
    "milk_t": "t",
    "ch4_kt": "kt",
    "co2e_kt": "kt",
}
ORIGIN = text(
    "origin", "Who supplied the file.", tr("Origin"), choices={"user": tr("Compiler"), "bundled": tr("Bundled")}
)
VALUE = number("value", "see `unit`", "The figure; null where it is missing.", nullable=True)
FIGURE = (
    text("publisher", "Who publishes the figure.", choices=words("agreste", "faostat", "ecus")),
    text("dataset", "The publisher's table.", choices=words("livestock", "equines", "milk", "QCL", "GLE")),
    text(
        "area_level",
        "Kind of area. `france` is `metropole` plus `overseas`; `country` is FAOSTAT's.",
        choices=words("france", "metropole", "overseas", "region", "departement", "country"),
    ),
    text("area_code", "INSEE code, FAO's code for a country, or FR, METRO or DOM."),
    text("item_code", "SAA code, FAO's item code or ECUS category. For Agreste's milk: cow, goat or ewe."),
    text("measure", "What is measured.", choices=words(*UNITS)),
    YEAR,
)

READINGS = table(
    "readings",
    "One figure as a reader delivers it.",
    "",
    *FIGURE,
    VALUE,
    text("unit", "Unit of `value`, after conversion from the file's."),
    text(
        "missing_reason",
        "Why `value` is null.",
        nullable=True,
        choices=words("secret", "not_available", "not_applicable", "not_surveyed"),
    ),
    text("flag", "The publisher's own flag or quality mark, or the source typed in a sheet.", nullable=True),
    text(
        "status",
        "What the file says of the figure, if anything.",
        nullable=True,
        choices=words("provisional", "final", "projection"),
    ),
    ORIGIN,
    text("edition", "Rank of the file within its publisher and origin: the greater text is the later."),
    FILE,
    PLACE,
    may_be_empty=True,
)

_IS_USED = flag("is_used", "True for the edition that takes precedence.")
_PUBLISHERS = {
    name: table(name, "One figure of one edition of this publisher's: do not sum it.", "", *READINGS.columns, _IS_USED)
    for name in READINGS["publisher"].choices
}

OBSERVATIONS = table(
    "observations",
    "A plain sum counts twice: subtotals and outranked editions are included. "
    "One figure of one edition of a statistic.",
    "observation_id",
    integer("observation_id", "Row number, valid within one release."),
    *READINGS.columns,
    _IS_USED,
    text(
        "own_rule",
        "How the figure follows from the compiler's headcounts sheet; null for a publisher's figure.",
        nullable=True,
        choices=words("typed", "proportional", "corrected"),
    ),
    text("own_formula", "That rule's calculation, with its numbers and the reason for a correction.", nullable=True),
    text("own_formula_fr", "The same in French; null up to release 1.1.", nullable=True),
)

SOURCE_OVERLAPS = table(
    "source_overlaps",
    "A plain sum counts twice: subtotals are included. One national figure on which two editions disagree.",
    "observation_id",
    integer("observation_id", "The outranked row of `observations`."),
    *FIGURE,
    VALUE.but(description="The outranked figure.", unit="as in `observations`"),
    FILE.but(description="File of the outranked figure."),
    VALUE.but(name="used_value", description="The figure that takes precedence.", unit="as `value`"),
    FILE.but(name="used_file", description="File of the figure that takes precedence."),
    percent("difference_pct", "Used figure over the outranked one, less 100 %."),
    may_be_empty=True,
)

INPUT_FILES = table(
    "input_files",
    "One input file.",
    "origin file",
    FILE,
    ORIGIN,
    text("sha256", "Hash of the file's bytes."),
    text("recognised_as", "Layouts that were read from it; null if it was skipped.", nullable=True),
    integer("rows_kept", "Figures or rows read from it.", tr("Figures read"), minimum=0),
)

FINDINGS = table(
    "findings",
    "One warning or notice of the run.",
    "finding_id",
    integer("finding_id", "Row number: leading warnings first, then the others by weight, then notices."),
    text("severity", "Warnings also reach the terminal and the workbook.", choices=words("warning", "notice")),
    text("topic", "The check or step that reports it."),
    text("message_en", "What was found."),
    text("message_fr", "The same in French.", nullable=True),
    number(
        "weight_pct",
        "%",
        "How much of a year's national total it moves or puts in doubt; 0 for a routine warning.",
        decimals=1,
        nullable=True,
    ),
    flag("is_leading", "True if it opens the terminal's summary and stands on the workbook's cover."),
    YEAR.but(name="first_year", description="First year that it bears on; null for any.", nullable=True),
    YEAR.but(name="last_year", description="Last year that it bears on; null for any.", nullable=True),
    text("area_level", "`metropole`, `region` or `departement`, if it bears on that level alone.", nullable=True),
    text("area_code", "INSEE code, if it is about one area.", nullable=True),
    text("species", "The species, if it is about one alone.", nullable=True),
    flag("is_status", "True if it only says how things stand, such as a provisional year, and asks for nothing."),
    may_be_empty=True,
)

ABOUT = table(
    "about",
    "One property of this warehouse: `release`, its own name; `release_date`; `product_version`; `format_version`; "
    "`gwp_set`; or `recalculated_against`, the release that `recalculations` compares with.",
    "property",
    text("property", "Name of the property."),
    text("value", "Its value."),
)

TABLES = (OBSERVATIONS, SOURCE_OVERLAPS, INPUT_FILES, FINDINGS, ABOUT)


def is_national(figures: pd.DataFrame) -> pd.Series:
    """True for the figures of metropolitan France, and for FAOSTAT's of France."""
    is_france = (figures["area_level"] == "country") & (figures["area_code"] == str(codes.FRANCE))
    return (figures["area_level"] == "metropole") | is_france
