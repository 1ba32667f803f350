"""The three companion methods. None of these figures is part of the enteric total."""

from schemas._messages import fill, tr
from schemas.analysis import TIER2
from schemas.columns import (
    FILE,
    GWP_SET,
    HEADCOUNT,
    MILK_YIELD,
    SCOPE,
    SPECIES,
    YEAR,
    factor,
    labels,
    notes,
    percent,
    tonnes,
)
from schemas.findings import Text
from schemas.table import Column, amount, flag, integer, number, table, text

SLURRY = text("slurry", "Name of a reference slurry, or of the user's.", tr("Slurry"))
VOLUME = amount("volume_m3", "m3 a year", "Slurry produced.", tr("Volume (m³/yr)"))


def _per_m3(name: str, description: str, heading: Text) -> Column:
    return amount(name, "kg CH4 per m3", description, heading, decimals=2, nullable=True)


SLURRY_METHANE = table(
    "slurry_methane",
    "A plain sum counts twice: the routes are alternatives. One slurry by one route.",
    "is_reference slurry route studies",
    flag("is_reference", "True for the paper's mean slurries, which have no volume."),
    SLURRY,
    text(
        "route",
        "How the methane is estimated.",
        tr("Route"),
        choices={
            "volume": tr("Per m³, all temperatures"),
            "volume_cold": tr("Per m³, below 15 °C"),
            "volume_warm": tr("Per m³, 15 °C and over"),
            "carbon": tr("Share of stored carbon"),
            "mcf": tr("Conversion factor (MCF)"),
        },
    ),
    text(
        "studies",
        "Publications behind the factor.",
        tr("Studies"),
        choices={"international": tr("International"), "french": tr("French")},
    ),
    _per_m3("kg_ch4_per_m3", "From the published mean.", tr("Mean (kg CH₄/m³)")),
    _per_m3("sd_kg_ch4_per_m3", "From the standard deviation.", tr("Standard deviation")),
    _per_m3("median_kg_ch4_per_m3", "From the median.", tr("Median")),
    _per_m3("min_kg_ch4_per_m3", "From the minimum.", tr("Minimum")),
    _per_m3("max_kg_ch4_per_m3", "From the maximum.", tr("Maximum")),
    VOLUME.optional(),
    amount("ch4_kg", "kg CH4 a year", "Mean times volume.", tr("CH₄ (kg/yr)"), nullable=True),
    *notes("Assumptions of ours that the figure rests on."),
    amount(
        "organic_matter_g_per_kg",
        "g per kg",
        "For the MCF route: the user's, or else the one that the paper implies.",
        tr("Organic matter (g/kg)"),
        decimals=1,
        nullable=True,
    ),
)

SYSTEM = text("system", "Name of the feeding system.", tr("System"))
IS_EXAMPLE = flag("is_example", "True for the paper's two systems, completed by our assumptions.")
DAYS = amount("days", "days", "Length of the period.", tr("Days"), minimum=0.01, maximum=1500)
CARBON_FLOWS = {
    "ingested": tr("Ingested"),
    "milk": tr("Milk"),
    "faeces": tr("Faeces"),
    "urine": tr("Urine"),
    "methane": tr("Methane"),
    "reserves": tr("Body reserves"),
    "foetus": tr("Foetus"),
    "co2": tr("CO₂"),
}
FLOWS = tuple(
    number(f"{flow}_kg_c", "kg C per cow", f"Carbon flow: {name.en}.", tr("{flow} (kg C)", flow=name))
    for flow, name in CARBON_FLOWS.items()
)
GROWTH_CARBON = amount(
    "growth_kg_c",
    "kg C per cow",
    "The part of `reserves_kg_c` that is a young cow's growth; null where no age is given.",
    tr("Growth, within reserves (kg C)"),
    nullable=True,
)
FLOWS_PER_KG_OF_MILK = {
    flow: amount(
        f"{flow}_g_c_per_kg_milk",
        "g C per kg of milk",
        f"`{flow}_kg_c` over the year's milk; null without milk.",
        tr("{flow} (g C/kg)", flow=CARBON_FLOWS[flow]),
        decimals=1,
        nullable=True,
    )
    for flow in ("ingested", "milk", "faeces", "urine", "methane", "co2")
}
DAIRY_CARBON_PERIODS = table(
    "dairy_carbon_periods",
    "A plain sum counts twice: filter on `system`. "
    "The carbon balance of one cow over one period. Ingested carbon equals the sum of the other flows.",
    "is_example system period",
    IS_EXAMPLE,
    SYSTEM,
    text("period", "Name of the period.", tr("Period")),
    DAYS,
    *FLOWS,
    GROWTH_CARBON,
)
DAIRY_CARBON_BALANCE = table(
    "dairy_carbon_balance",
    "A plain sum counts twice: filter on `system`. "
    "The carbon balance of one cow over 365 days, and her methane by three methods.",
    "is_example system",
    IS_EXAMPLE,
    SYSTEM,
    MILK_YIELD,
    *FLOWS,
    percent("milk_share_pct", "Milk's part of ingested carbon.", tr("Carbon in milk (%)")),
    factor("balance_kg_ch4_per_head", "From the balance.", tr("Balance (kg CH₄/yr)")),
    factor("equation_4_kg_ch4_per_head", "From equation 4.", tr("Equation 4 (kg/yr)")),
    TIER2,
    percent("gap_to_tier2_pct", "The balance over Tier 2, less 100 %.", tr("Gap to Tier 2 (%)")),
    GROWTH_CARBON,
    *FLOWS_PER_KG_OF_MILK.values(),
)

GUIDE_UNCERTAINTY = percent("uncertainty_pct", "The guide's uncertainty.", tr("± (%)"))
CEQ = amount("ceq_t", "t C-eq a year", "Sum of the posts estimated.", tr("Total (t C-eq)"))
CO2E = amount("co2e_t", "t CO2e a year", "The same × 44/12.", tr("Total (t CO₂e)"))
POSTS = {
    "enteric": tr("Enteric CH₄"),
    "manure": tr("Manure CH₄"),
    "n2o": tr("N₂O"),
    "fuel": tr("Fuel"),
    "feed": tr("Feed"),
}
HERD_FIGURES = (
    HEADCOUNT.but(description="Animals present."),
    tonnes("enteric_ch4_t", "The guide's enteric methane.", tr("Guide (t CH₄)")).optional(),
    tonnes("manure_ch4_t", "Methane from manure.").optional(),
    amount("n2o_t", "t N2O a year", "Nitrous oxide from manure, spreading and pasture.", nullable=True),
    *(
        amount(
            f"{post}_ceq_t",
            "t C-eq a year",
            f"{name.en}; null where the guide has no figure.",
            tr("{source} (t C-eq)", source=name),
            nullable=True,
        )
        for post, name in POSTS.items()
    ),
    CEQ.optional(),
    CO2E.optional(),
    GWP_SET,
    GUIDE_UNCERTAINTY,
)
BILAN_CARBONE_HERD = table(
    "bilan_carbone_herd",
    "One statistical category in one year under the guide's tables 46 to 48.",
    "year series",
    YEAR,
    text("series", "Row of `statistics`."),
    SPECIES,
    text("animal", "The guide's animal; null where it has none.", nullable=True),
    *HERD_FIGURES,
)
BILAN_CARBONE_TOTALS = table(
    "bilan_carbone_totals",
    "A plain sum counts twice: filter on `scope`, where `total` holds the species. "
    "One species, or the total, in one year under the guide, beside our enteric methane.",
    "year scope",
    YEAR,
    SCOPE,
    *HERD_FIGURES,
    amount("low_co2e_t", "t CO2e a year", "Less the uncertainty.", tr("Low (t CO₂e)")),
    amount("high_co2e_t", "t CO2e a year", "Plus the uncertainty.", tr("High (t CO₂e)")),
    tonnes("ours_ch4_t", "The inventory's enteric methane.", tr("Inventory (t CH₄)")),
)


def _footprint(name: str, description: str, heading: Text) -> Column:
    return amount(f"{name}_kg_ceq_per_kg", "kg C-eq per kg", description, heading, decimals=3)


GASES = {"co2": "CO₂", "n2o": "N₂O", "ch4": "CH₄"}


def _by_gas(total: Column, name: str, decimals: int, heading: Text) -> list[Column]:
    """The three parts of a `total`. The `name` and the headings have a place for the gas."""
    return [
        total.but(
            name=name.format(gas),
            description=f"The part of `{total.name}` that is {gas.upper()}; null where the guide gives no split.",
            heading=fill(heading, gas=formula),
            decimals=decimals,
            nullable=True,
        )
        for gas, formula in GASES.items()
    ]


_COMPUTED = _footprint("computed", "From the per-head figures.", tr("Computed (kg C-eq/kg)"))
_PRINTED = _footprint("printed", "As printed.", tr("Printed (kg C-eq/kg)"))
COMPUTED_GASES = _by_gas(_COMPUTED, "computed_{}_kg_ceq_per_kg", 3, tr("{gas}, computed"))
PRINTED_GASES = _by_gas(_PRINTED, "printed_{}_kg_ceq_per_kg", 3, tr("{gas}, printed"))
GUIDE_TABLE = text("guide_table", "Table, or section (§), of the guide.", tr("Table"))
PRODUCT_FOOTPRINTS = table(
    "product_footprints",
    "One product, computed by the guide's allocation rules, beside its printed value.",
    "product_id",
    text("product_id", "Name of the product."),
    *labels("product", tr("Product")),
    _COMPUTED,
    _PRINTED,
    percent("gap_pct", "Computed over printed, less 100 %.", tr("Gap (%)")),
    _footprint("other_reading", "Where the guide disagrees with itself.", tr("Other reading")).optional(),
    GWP_SET,
    GUIDE_TABLE,
    *notes("The disagreement."),
    *COMPUTED_GASES,
    *PRINTED_GASES,
)
ACTIVITY = text("activity", "Name in the catalogue.", tr("Identifier"))
UNIT = text("unit", "Unit of the quantity.", tr("Unit"))
_FACTOR = amount("kg_ceq_per_unit", "kg C-eq per unit", "The factor.", tr("kg C-eq per unit"), decimals=3)
_FACTOR_NOTES = notes("What the factor covers, or how we derive it.")
_CARBON = amount("kg_ceq", "kg C-eq", "Quantity times factor.", tr("kg C-eq"), decimals=1)
BILAN_CARBONE_FACTORS = table(
    "bilan_carbone_factors",
    "One factor of the guide, under the name that a file of activities may use.",
    "activity",
    ACTIVITY,
    *labels("activity", tr("Activity")),
    UNIT,
    _FACTOR,
    GUIDE_UNCERTAINTY,
    GWP_SET,
    GUIDE_TABLE,
    *_by_gas(_FACTOR, "{}_kg_ceq_per_unit", 3, tr("of which {gas}")),
    *_FACTOR_NOTES,
)
QUANTITY = amount("quantity", "see `unit`", "How much.", tr("Quantity"), decimals=1)
ACTIVITY_FOOTPRINTS = table(
    "activity_footprints",
    "One line of a user's file of activities.",
    "line_id",
    integer("line_id", "Row number."),
    ACTIVITY,
    *labels("activity", tr("Activity")),
    QUANTITY,
    UNIT,
    _CARBON,
    amount("kg_co2e", "kg CO2e", "The same × 44/12.", tr("kg CO₂e"), decimals=1),
    GUIDE_UNCERTAINTY,
    GWP_SET,
    FILE,
    *_by_gas(_CARBON, "{}_kg_ceq", 1, tr("of which {gas} (kg C-eq)")),
    *_FACTOR_NOTES,
    may_be_empty=True,
)

TABLES = (
    *(SLURRY_METHANE, DAIRY_CARBON_PERIODS, DAIRY_CARBON_BALANCE, BILAN_CARBONE_HERD, BILAN_CARBONE_TOTALS),
    *(PRODUCT_FOOTPRINTS, BILAN_CARBONE_FACTORS, ACTIVITY_FOOTPRINTS),
)
