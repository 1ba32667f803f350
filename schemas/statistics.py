"""The national statistics that the annual series rests on, and the flags that its figures inherit from them."""

from schemas._messages import tr, tr_in
from schemas.columns import FILE, PLACE, REFERENCE, SOURCES, YEAR, notes, words
from schemas.table import amount, flag, table, text

SOURCE = text("source", "Publisher of the figure.", tr("Source"), choices=SOURCES)
PROVISIONAL = flag("is_provisional", "Rests on a provisional statistic.", tr("Provisional"))
QUALITY = (
    PROVISIONAL,
    flag("is_spliced", "Rests on FAOSTAT (and Eurostat in the 1990s), spliced to Agreste.", tr("Spliced")),
    flag("is_interpolated", "Rests on an interpolated ECUS figure.", tr("Interpolated")),
    flag("is_carried_over", "Rests on another year's yield or herd.", tr("Carried over")),
)

STATISTICS = table(
    "statistics",
    "A plain sum counts twice: totals stand beside their parts, and units differ. "
    "One national figure that the bridge uses in one year, with gaps filled by the stated method.",
    "year series",
    YEAR,
    text("series", "`saa_` and an SAA code, `ecus_` and a category, `equines_total`, or a milk production or yield."),
    text("label_en", "Name of the series."),
    amount("value", "see `unit`", "The figure."),
    text("unit", "Unit of `value`."),
    text(
        "method",
        "How the figure was obtained.",
        choices=words(
            "reported", "derived", "spliced", "interpolated", "carried_over", "typed", "proportional", "corrected"
        ),
    ),
    text("formula", "The calculation, with its numbers; null for a reported figure.", nullable=True),
    text("formula_fr", "The same in French; null up to release 1.1.", nullable=True),
    text("inputs", "Other rows of this table that it uses, as `year:series`.", nullable=True),
    SOURCE,
    FILE,
    PLACE.optional(),
    *QUALITY,
)

FAOSTAT_CORRECTIONS = table(
    "faostat_corrections",
    "One of our own corrections to FAOSTAT's figures for France.",
    "year series",
    YEAR,
    text("series", "FAOSTAT's series."),
    amount("replaces", "head", "The publisher's figure, which the correction expects.", tr("FAOSTAT")),
    amount("value", "head", "The corrected figure.", tr("Corrected")),
    text(
        "status",
        "It lapses when FAOSTAT has another figure, and is unused when Agreste has that year.",
        tr_in("of a correction", "Status"),
        choices={
            "applied": tr("applied"),
            "lapsed": tr("lapsed"),
            "unused": tr("unused"),
        },
    ),
    FILE.but(description="The release of FAOSTAT in use for that figure.").optional(),
    *notes("The reason for the correction, and its calculation."),
    REFERENCE,
    text("reference_fr", "The same in French; null up to release 1.1.", nullable=True),
    may_be_empty=True,
)
