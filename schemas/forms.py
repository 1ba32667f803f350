"""The sheets that users fill in. Each is named as its `enteric template`."""

from schemas import official
from schemas._messages import tr
from schemas.analysis import SCENARIO
from schemas.columns import CATEGORY, CH4_KT, FACTOR, FILE, PLACE, REFERENCE, YEAR, words
from schemas.companions import ACTIVITY, DAYS, QUANTITY, SLURRY, SYSTEM, UNIT, VOLUME
from schemas.table import Column, Table, amount, flag, integer, number, table, text


def _form(name: str, description: str, key: str, *columns: Column) -> Table:
    return table(name, description, key, *columns, FILE, PLACE, may_be_empty=True)


def _share(name: str, description: str) -> Column:
    return amount(name, "%", description, maximum=100, nullable=True)


YEARS = (
    YEAR.but(name="first_year", description="First year; empty for the whole past.", heading=None).optional(),
    YEAR.but(name="last_year", description="Last year; empty for every later year.", heading=None).optional(),
)
PERIOD = text("period", "Name of the period.", tr("Period"))
MILK = amount("milk_kg_per_day", "kg a day", "Milk.", maximum=100)

FACTORS = _form(
    "factors",
    "A factor that replaces the inventory's for one category and a range of years.",
    "",
    CATEGORY,
    *YEARS,
    FACTOR.but(maximum=500),
    REFERENCE.but(description="Where the factor comes from."),
)
CALENDAR = _form(
    "calendar",
    "One period of a feeding calendar. The rows of a category and a range of years give one factor.",
    "category_id first_year last_year period",
    CATEGORY,
    *YEARS,
    PERIOD,
    DAYS,
    text("ration", "One of the rations on the page about equations."),
    amount("energy_per_day", "see `energy_unit`", "Energy intake.", nullable=True),
    amount(
        "feed_kg_per_day",
        "kg a day",
        "Feed intake, instead of energy; dry matter for `inra_2018`.",
        nullable=True,
        maximum=100,
    ),
    amount("energy_per_kg", "see `energy_unit`", "Energy in a kg of that feed.", nullable=True),
    text(
        "energy_unit",
        "Net (UFL, UFV), metabolisable (ME) or digestible (DE) energy.",
        nullable=True,
        choices=words("UFL", "UFV", "Mcal ME", "MJ ME", "Mcal DE", "MJ DE"),
    ),
    MILK.optional(),
    amount("live_weight_kg", "kg", "Live weight, for goats and `inra_2018`.", nullable=True, maximum=2000),
    _share("digestibility_pct", "Energy digestibility of grass, for equations 3 and 6."),
    _share("ym_pct", "Y'm, for the ration `measured`."),
    _share("crude_fibre_pct", "Of dry matter, for horses."),
    _share("crude_protein_pct", "Of dry matter, for horses."),
    _share("soluble_carbohydrate_pct", "Cytoplasmic carbohydrates, of dry matter, for horses."),
    _share("digestible_residue_pct", "Of the feed, for pigs."),
    _share("concentrate_pct", "Concentrate in dry matter, for `inra_2018`."),
    _share("organic_matter_pct", "Of dry matter, for `inra_2018`."),
    _share("om_digestibility_pct", "Digestibility of that organic matter, for `inra_2018`."),
    REFERENCE.but(description="Where the calendar comes from.", nullable=True),
)
REPORTED = _form(
    "reported",
    "One figure that France reported, to set beside ours: the total of a year, or one class.",
    "series perimeter year livestock_class",
    text("series", "`submission_2027` or `2027`; another name is a series of totals.", tr("Submission")),
    YEAR,
    CH4_KT.but(maximum=10_000),
    official.PERIMETER.but(description="Empty for that of the bundled submission of the same year.", nullable=True),
    official.CLASS_OR_TOTAL.but(description="Empty for the total.", nullable=True),
    official.POPULATION,
    official.GROSS_ENERGY,
    official.YM,
)
GROWTH = _form(
    "growth",
    "The growth of one item in one country up to 2030 or 2050. Fill in one of the last three columns.",
    "country item year",
    text("country", "FAO's code, ISO3 code or English name."),
    text("item", "FAO's code or English name of one of the twelve items."),
    YEAR.but(description="2030 or 2050."),
    number("growth_pct", "%", "Whole change from the 2005-2007 mean.", nullable=True, minimum=-100),
    number("annual_growth_pct", "% a year", "Compounded from 2006.", nullable=True, minimum=-100, maximum=20),
    text("neighbour", "Country whose rate applies.", nullable=True),
)
SLURRIES = _form(
    "slurry",
    "One pig slurry in uncovered storage. Give each season its own row.",
    "slurry",
    SLURRY,
    VOLUME,
    number("temperature_c", "°C", "Mean outside temperature.", nullable=True, minimum=-30, maximum=50),
    amount("carbon_g_per_kg", "g per kg", "Carbon in fresh slurry.", nullable=True, maximum=200),
    amount("dry_matter_g_per_kg", "g per kg", "Dry matter in fresh slurry.", nullable=True, maximum=400),
    amount("organic_matter_g_per_kg", "g per kg", "Organic matter in it.", nullable=True, maximum=400),
)
RATIONS = _form(
    "ration",
    "One period of a dairy cow's year, for the carbon balance.",
    "system period",
    SYSTEM,
    PERIOD,
    DAYS,
    text("forage", "Basis of the ration.", choices=words("grass", "maize")),
    amount("dry_matter_kg_per_day", "kg a day", "Dry matter intake.", minimum=1, maximum=40),
    _share("concentrate_pct", "Concentrate in dry matter.").but(nullable=False),
    amount("carbon_g_per_kg", "g per kg", "Carbon in dry matter.", minimum=350, maximum=620),
    amount("indigestible_om_g_per_kg", "g per kg", "Indigestible organic matter, by the tables.", maximum=700),
    amount("pdie_g_per_kg", "g per kg", "PDIE in dry matter.", maximum=300),
    amount("pdia_g_per_kg", "g per kg", "PDIA in dry matter.", maximum=300),
    MILK,
    amount("fat_pct", "%", "Fat in milk.", maximum=10),
    amount("urea_n_g_per_day", "g a day", "Urea nitrogen in urine.", maximum=1000),
    amount("other_urine_n_g_per_day", "g a day", "Other nitrogen in urine.", maximum=1000),
    number(
        "ufl_balance_per_day",
        "UFL a day",
        "Energy stored, with growth unless an age is given.",
        minimum=-15,
        maximum=15,
    ),
    _share("gestation_pct", "Part of one foetus's growth that falls in the period.").but(nullable=False),
    REFERENCE.but(description="Where the figures come from.", nullable=True),
    amount("protein_pct", "%", "Protein in milk, to take its carbon from its composition.", nullable=True, maximum=8),
    amount("lactose_pct", "%", "Lactose in milk, if it was measured.", nullable=True, maximum=8),
    amount("age_months", "months", "Age of a young cow, to count her growth.", nullable=True, minimum=18, maximum=300),
)
ACTIVITIES = _form(
    "activities",
    "One quantity to price in carbon with the Bilan Carbone catalogue.",
    "",
    ACTIVITY.but(heading=tr("Activity")),
    QUANTITY,
    UNIT,
)
SHEETS = (FACTORS, CALENDAR, REPORTED, GROWTH, SLURRIES, RATIONS, ACTIVITIES)

HEADCOUNTS = _form(
    "headcounts",
    "One typed figure of Agreste's, or one correction, which is a row with `replaces` and `reason`.",
    "year area_level area_code dataset item_code replaces",
    YEAR,
    text("area_level", "Kind of area.", choices=words("metropole", "region", "departement")),
    text("area_code", "INSEE code, or METRO."),
    text("dataset", "The publisher's table.", choices=words("livestock", "milk", "equines")),
    text("item_code", "SAA code, cow or goat for milk, or ECUS category."),
    amount("value", "head, or hl of milk", "The figure."),
    number("replaces", "as `value`", "The publisher's figure, in a correction.", nullable=True),
    text("reason", "Why the publisher's figure is corrected.", nullable=True),
    text("source", "Where the figure comes from.", nullable=True),
)
SCENARIOS = _form(
    "scenarios",
    "One scenario file.",
    "scenario",
    SCENARIO,
    YEAR.but(name="base_year").optional(),
    YEAR.but(name="end_year").optional(),
    text("fingerprint", "Of the whole scenario, which tells a copy from another of the same name."),
    flag("heifers_follow_cows", "Replacement heifers change in proportion to their cows."),
)
SCENARIO_CHANGES = _form(
    "scenario_changes",
    "One change of a scenario, for one category.",
    "",
    SCENARIO,
    integer("change", "Position of the change in its file."),
    CATEGORY,
    YEAR.but(name="by_year"),
    number("headcount_pct", "%", "Change of the headcount.", minimum=-100),
    number("milk_yield_pct", "%", "Change of the milk yield.", minimum=-99),
    number("methane_pct", "%", "Change of the treated animals' methane.", minimum=-100),
    _share("adoption_pct", "Animals treated."),
    _share("move_pct", "Animals moved."),
    text("move_to", "Category that they move to.", nullable=True),
)
FORMS = {form.name: form for form in (*SHEETS, HEADCOUNTS, SCENARIOS, SCENARIO_CHANGES)}
