"""France's submissions to the UNFCCC, and our figures beside them."""

from schemas._messages import tr
from schemas.columns import CH4_KT, FILE, IS_TOTAL, PLACE, ROW_ORDER, YEAR, factor, labels, percent, words
from schemas.findings import Text
from schemas.table import Column, amount, flag, integer, number, table, text

TOTAL = "total"
GOATS_AND_EQUINES = "goats_and_equines"  # one class where a source does not tell the three below apart
GOAT_AND_EQUINE_CLASSES = ("goats", "horses", "mules_and_asses")
CLASSES = {
    "dairy_cattle": tr("Dairy cows"),
    "non_dairy_cattle": tr("Other cattle"),
    "sheep": tr("Sheep"),
    "swine": tr("Pigs"),
    "goats": tr("Goats"),
    "horses": tr("Horses"),
    "mules_and_asses": tr("Mules and asses"),
    GOATS_AND_EQUINES: tr("Goats and equines"),
}
PERIMETERS = {  # from the nearest to ours to the farthest
    "metropolitan": tr("metropolitan France"),
    "eu": tr("with the EU's overseas regions"),
    "all_overseas": tr("with all overseas territories"),
    "unstated": tr("perimeter not stated"),
}


def _kilotonnes(name: str, description: str, heading: Text | str = "") -> Column:
    return number(name, "kt CH4 a year", description, heading, decimals=1)


def _of(prefix: str, column: Column, description: str, heading: Text) -> Column:
    return column.but(name=f"{prefix}_{column.name}", description=description, heading=heading)


SUBMISSION = YEAR.but(name="submission", description="Year of the submission.", heading=None)
PERIMETER = text("perimeter", "Territory that the submission covers.", tr("Perimeter"), choices=PERIMETERS)
CLASS = text("livestock_class", "A class of the UNFCCC's table 3.A.", tr("Class"), choices=CLASSES)
CLASS_OR_TOTAL = CLASS.but(choices={**CLASSES, TOTAL: tr("Total")})
POPULATION = amount(
    "population_thousands", "1,000 head", "Animals present.", tr("Population (1,000s)"), nullable=True, maximum=100_000
)
GROSS_ENERGY = amount("gross_energy_mj_per_day", "MJ per head and day", "Gross energy intake.", nullable=True)
YM = amount("ym_pct", "%", "Methane, in per cent of gross energy.", nullable=True, maximum=100)
_IMPLIED = factor("kg_ch4_per_head", "").optional()

_SERIES = text("series", "Name of the submission, as in `comparison`.")
SUBMISSIONS = table(
    "submissions",
    "One figure that France submitted: a class, or the total, in one year.",
    "submission perimeter year livestock_class",
    *(_SERIES, SUBMISSION, PERIMETER, YEAR, CLASS_OR_TOTAL, POPULATION, CH4_KT, GROSS_ENERGY, FILE, PLACE),
    may_be_empty=True,
)

_GAP = (
    _of("ours", CH4_KT, "Our emissions, for metropolitan France.", tr("Ours (kt)")),
    _of("reported", CH4_KT, "The submission's emissions.", tr("Reported (kt)")),
    _kilotonnes("gap_kt", "Ours less theirs.", tr("Gap (kt)")),
)
_EFFECTS = (
    _kilotonnes(
        "headcount_effect_kt",
        "Difference in animals present times the mean of the two factors; null where a population is not reported.",
        tr("Due to headcount (kt)"),
    ).optional(),
    _kilotonnes(
        "factor_effect_kt",
        "Difference in kg per animal present times the mean of the two populations; null in the same case.",
        tr("Due to factor (kt)"),
    ).optional(),
    _kilotonnes("unsplit_kt", "What the two effects leave of the difference.", tr("Not split (kt)")),
)
REPORTED_GAPS = table(
    "reported_gaps",
    "A plain sum counts twice: filter on `submission` and `perimeter`. "
    "One livestock class in one year of one of France's submissions, beside ours. It has no total rows.",
    "submission perimeter year livestock_class",
    *(SUBMISSION, PERIMETER, YEAR, CLASS, *_GAP, *_EFFECTS),
    _of("ours", POPULATION, "Our animals present.", tr("Our herd (1,000s)")),
    _of("reported", POPULATION, "The submission's.", tr("Reported herd (1,000s)")),
    _of("ours", _IMPLIED, "Our emissions over animals present.", tr("Our factor (kg/head)")),
    _of("reported", _IMPLIED, "The submission's.", tr("Reported factor (kg/head)")),
    FILE.but(description="File of the reported figure."),
    may_be_empty=True,
)
REPORTED_TOTAL_GAPS = table(
    "reported_total_gaps",
    "A plain sum counts twice: filter on `submission` and `perimeter`. "
    "The total of one year of one of France's submissions, beside ours. The effects are those of its classes.",
    "submission perimeter year",
    *(SUBMISSION, PERIMETER, YEAR, *_GAP, *_EFFECTS),
    percent("gap_pct", "Ours over theirs, less 100 %.", tr("Gap (%)")),
    _SERIES,
    flag("is_sum_of_classes", "True where the source gives every class and no total."),
    FILE.but(description="File of the reported figure."),
    may_be_empty=True,
)
REPORTED_REVISIONS = table(
    "reported_revisions",
    "A plain sum counts twice: filter on `submission`, `perimeter` and `is_total`. "
    "What France changed in one class, or in the total, of one year, since the last submission that gave that year.",
    "submission perimeter year livestock_class",
    *(SUBMISSION, PERIMETER, YEAR, CLASS_OR_TOTAL, IS_TOTAL.but(description="True for the total of the classes.")),
    SUBMISSION.but(name="previous_submission", description="Year of the earlier submission."),
    PERIMETER.but(name="previous_perimeter", description="Its territory; if it differs, so does the population."),
    _of("previous", CH4_KT, "In the earlier submission.", tr("Before (kt)")),
    CH4_KT.but(description="In the later one.", heading=tr("After (kt)")),
    _kilotonnes("revision_kt", "Later less earlier.", tr("Revision (kt)")),
    *_EFFECTS,
    _of("previous", _IMPLIED, "Earlier implied factor.", tr("Factor before (kg/head)")),
    _IMPLIED.but(description="Later one.", heading=tr("Factor after (kg/head)")),
    GROSS_ENERGY.but(name="previous_gross_energy_mj_per_day", description="Earlier gross energy intake."),
    GROSS_ENERGY.but(description="Later one."),
    may_be_empty=True,
)
OFFICIAL_ESTIMATE = table(
    "official_estimate",
    "Our own estimate of what France will report for one year that it has not submitted. It is no official figure.",
    "year",
    YEAR,
    SUBMISSION.but(description="The submission whose last total is moved by our change since."),
    PERIMETER,
    CH4_KT.but(description="The estimate.", heading=tr("Early estimate (kt)")),
    _of("low", CH4_KT, "Lower end of the range; null without enough trials.", tr("Low (kt)")).optional(),
    _of("high", CH4_KT, "Upper end of the range.", tr("High (kt)")).optional(),
    YEAR.but(name="base_year", description="Last year of that submission."),
    _of("base", CH4_KT, "Its total for that year.", tr("Last reported (kt)")),
    percent("change_pct", "Change of our total since that year."),
    SUBMISSION.but(name="backtest_submission", description="Submission on whose years the rule was tried.").optional(),
    integer("trials", "Past years on which the rule was tried, as many years ahead."),
    percent("mean_error_pct", "Mean size of its errors."),
    percent("range_error_pct", "Size that 95 % of its errors did not pass; it gives the range."),
    percent("held_error_pct", "Mean size of the errors of holding the last total instead."),
    flag("is_provisional", "True if our total rests on provisional statistics."),
    flag("spans_own_change_of_method", "True if a compiler's factor starts, ends or changes after the base year."),
    may_be_empty=True,
)

NOTATION_KEYS = words("NE", "NO", "NA", "IE")
CRT_INDICATORS = (
    amount("weight_kg", "kg", "Mean live weight.", tr("Weight"), decimals=1),
    text("feeding_situation", "Where the animals feed.", tr("Feeding situation")),
    amount("milk_kg_per_day", "kg/day", "Milk per animal present.", tr("Milk yield"), decimals=1),
    amount("work_hours_per_day", "h/day", "Draught work.", tr("Work")),
    amount("pregnant_pct", "%", "Females that are pregnant.", tr("Pregnant")),
    amount("digestibility_pct", "%", "Digestibility of the feed.", tr("Digestibility of feed")),
)
CRT_TABLE_3A_ADDITIONAL = table(
    "crt_table_3a_additional",
    "The additional information of table 3.A for one kind of animal in one year. A null value has a notation key.",
    "year crt_code",
    YEAR,
    ROW_ORDER,
    text("crt_code", "Code of its row in `crt_table_3a`."),
    *labels("animals"),
    *(column.optional() for column in CRT_INDICATORS),
    amount(
        "mothers_weight_kg",
        "kg",
        "Mean weight of the suckler cows, or of the ewes. It is not that of the whole class, which the form asks for.",
        nullable=True,
    ),
    text("feeding_situation_fr", "The feeding situation, in French.", nullable=True),
    *(
        text(f"{column.name}_key", f"Notation key for `{column.name}`.", nullable=True, choices=NOTATION_KEYS)
        for column in CRT_INDICATORS
    ),
)

_NATIONAL_SHARES = table(
    "national_shares",
    "A plain sum counts twice: filter on `quantity`. "
    "Our total beside one of France's national totals. Methods and perimeters differ, so it is an order of magnitude.",
    "year quantity",
    YEAR,
    text("quantity", "`all_methane` or `all_greenhouse_gases`."),
    amount("value", "see `unit`", "France's total, without land use."),
    text("unit", "Unit of `value`."),
    amount("share_pct", "%", "Our enteric methane, in that unit, over `value`."),
    text("source", "Who published `value`."),
    may_be_empty=True,
)

TABLES = (
    REPORTED_GAPS,
    REPORTED_TOTAL_GAPS,
    REPORTED_REVISIONS,
    OFFICIAL_ESTIMATE,
    _NATIONAL_SHARES,
    CRT_TABLE_3A_ADDITIONAL,
)
