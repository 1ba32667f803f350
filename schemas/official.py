"""France's submissions to the UNFCCC, and our figures beside them."""

from schemas.columns import CH4_KT, FILE, IS_TOTAL, PLACE, ROW_ORDER, YEAR, factor, labels, percent, words
from schemas.findings import Text
from schemas.table import Column, amount, flag, integer, number, table, text

TOTAL = "total"
GOATS_AND_EQUINES = "goats_and_equines"  # one class where a source does not tell the three below apart
GOAT_AND_EQUINE_CLASSES = ("goats", "horses", "mules_and_asses")
CLASSES = {
    "dairy_cattle": Text("Dairy cows", "Vaches laitières"),
    "non_dairy_cattle": Text("Other cattle", "Autres bovins"),
    "sheep": Text("Sheep", "Ovins"),
    "swine": Text("Pigs", "Porcins"),
    "goats": Text("Goats", "Caprins"),
    "horses": Text("Horses", "Chevaux"),
    "mules_and_asses": Text("Mules and asses", "Mulets et ânes"),
    GOATS_AND_EQUINES: Text("Goats and equines", "Caprins et équins"),
}
PERIMETERS = {  # from the nearest to ours to the farthest
    "metropolitan": Text("metropolitan France", "France métropolitaine"),
    "eu": Text("with the EU's overseas regions", "avec l'outre-mer inclus dans l'UE"),
    "all_overseas": Text("with all overseas territories", "avec tout l'outre-mer"),
    "unstated": Text("perimeter not stated", "périmètre non précisé"),
}


def _kilotonnes(name: str, description: str, en: str = "", fr: str = "") -> Column:
    return number(name, "kt CH4 a year", description, en, fr, decimals=1)


def _of(prefix: str, column: Column, description: str, en: str, fr: str) -> Column:
    return column.but(name=f"{prefix}_{column.name}", description=description, heading=Text(en, fr))


SUBMISSION = YEAR.but(name="submission", description="Year of the submission.", heading=None)
PERIMETER = text("perimeter", "Territory that the submission covers.", "Perimeter", "Périmètre", choices=PERIMETERS)
CLASS = text("livestock_class", "A class of the UNFCCC's table 3.A.", "Class", "Classe", choices=CLASSES)
CLASS_OR_TOTAL = CLASS.but(choices={**CLASSES, TOTAL: Text("Total", "Total")})
POPULATION = amount(
    "population_thousands",
    "1,000 head",
    "Animals present.",
    "Population (1,000s)",
    "Population (milliers)",
    nullable=True,
    maximum=100_000,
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
    _of("ours", CH4_KT, "Our emissions, for metropolitan France.", "Ours (kt)", "Inventaire (kt)"),
    _of("reported", CH4_KT, "The submission's emissions.", "Reported (kt)", "Déclaré (kt)"),
    _kilotonnes("gap_kt", "Ours less theirs.", "Gap (kt)", "Écart (kt)"),
)
_EFFECTS = (
    _kilotonnes(
        "headcount_effect_kt",
        "Difference in animals present times the mean of the two factors; null where a population is not reported.",
        "Due to headcount (kt)",
        "Effet effectif (kt)",
    ).optional(),
    _kilotonnes(
        "factor_effect_kt",
        "Difference in kg per animal present times the mean of the two populations; null in the same case.",
        "Due to factor (kt)",
        "Effet facteur (kt)",
    ).optional(),
    _kilotonnes("unsplit_kt", "What the two effects leave of the difference.", "Not split (kt)", "Non ventilé (kt)"),
)
REPORTED_GAPS = table(
    "reported_gaps",
    "One livestock class in one year of one of France's submissions, beside ours. It has no total rows.",
    "submission perimeter year livestock_class",
    *(SUBMISSION, PERIMETER, YEAR, CLASS, *_GAP, *_EFFECTS),
    _of("ours", POPULATION, "Our animals present.", "Our herd (1,000s)", "Effectif inventaire (milliers)"),
    _of("reported", POPULATION, "The submission's.", "Reported herd (1,000s)", "Effectif déclaré (milliers)"),
    _of(
        "ours", _IMPLIED, "Our emissions over animals present.", "Our factor (kg/head)", "Facteur inventaire (kg/tête)"
    ),
    _of("reported", _IMPLIED, "The submission's.", "Reported factor (kg/head)", "Facteur déclaré (kg/tête)"),
    FILE.but(description="File of the reported figure."),
    may_be_empty=True,
)
REPORTED_TOTAL_GAPS = table(
    "reported_total_gaps",
    "The total of one year of one of France's submissions, beside ours. The effects are those of its classes.",
    "submission perimeter year",
    *(SUBMISSION, PERIMETER, YEAR, *_GAP, *_EFFECTS),
    percent("gap_pct", "Ours over theirs, less 100 %.", "Gap (%)", "Écart (%)"),
    _SERIES,
    flag("is_sum_of_classes", "True where the source gives every class and no total."),
    FILE.but(description="File of the reported figure."),
    may_be_empty=True,
)
REPORTED_REVISIONS = table(
    "reported_revisions",
    "What France changed in one class, or in the total, of one year, since the last submission that gave that year.",
    "submission perimeter year livestock_class",
    *(SUBMISSION, PERIMETER, YEAR, CLASS_OR_TOTAL, IS_TOTAL),
    SUBMISSION.but(name="previous_submission", description="Year of the earlier submission."),
    PERIMETER.but(name="previous_perimeter", description="Its territory; if it differs, so does the population."),
    _of("previous", CH4_KT, "In the earlier submission.", "Before (kt)", "Avant (kt)"),
    CH4_KT.but(description="In the later one.", heading=Text("After (kt)", "Après (kt)")),
    _kilotonnes("revision_kt", "Later less earlier.", "Revision (kt)", "Révision (kt)"),
    *_EFFECTS,
    _of("previous", _IMPLIED, "Earlier implied factor.", "Factor before (kg/head)", "Facteur avant (kg/tête)"),
    _IMPLIED.but(description="Later one.", heading=Text("Factor after (kg/head)", "Facteur après (kg/tête)")),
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
    CH4_KT.but(description="The estimate.", heading=Text("Our estimate (kt)", "Notre estimation (kt)")),
    _of("low", CH4_KT, "Lower end of the range; null without enough trials.", "Low (kt)", "Bas (kt)").optional(),
    _of("high", CH4_KT, "Upper end of the range.", "High (kt)", "Haut (kt)").optional(),
    YEAR.but(name="base_year", description="Last year of that submission."),
    _of("base", CH4_KT, "Its total for that year.", "Last reported (kt)", "Dernier déclaré (kt)"),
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
    amount("weight_kg", "kg", "Mean live weight.", "Weight", "Poids vif", decimals=1),
    text("feeding_situation", "Where the animals feed.", "Feeding situation", "Conditions d'alimentation"),
    amount("milk_kg_per_day", "kg/day", "Milk per animal present.", "Milk yield", "Production de lait", decimals=1),
    amount("work_hours_per_day", "h/day", "Draught work.", "Work", "Travail"),
    amount("pregnant_pct", "%", "Females that are pregnant.", "Pregnant", "Gestantes"),
    amount("digestibility_pct", "%", "Digestibility of the feed.", "Digestibility of feed", "Digestibilité"),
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
    text("feeding_situation_fr", "The feeding situation, in French.", nullable=True),
    *(
        text(f"{column.name}_key", f"Notation key for `{column.name}`.", nullable=True, choices=NOTATION_KEYS)
        for column in CRT_INDICATORS
    ),
)

TABLES = (REPORTED_GAPS, REPORTED_TOTAL_GAPS, REPORTED_REVISIONS, OFFICIAL_ESTIMATE, CRT_TABLE_3A_ADDITIONAL)
