"""The companion workbook's sheets: slurry, the dairy cow's carbon, and Bilan Carbone."""

import pandas as pd

from schemas import companions as declared
from schemas._messages import tr, tr_in
from schemas._phrases import all_of
from schemas.findings import Text
from schemas.table import Column, Table
from schemas.wording import figure
from warehouse.edition import Edition
from warehouse.excel.page import NOT_ESTIMATED, Block, Grid, Heading, Page, grid

_OURS = {  # names within our own examples; the user's names stay as typed
    "international": tr("Mean, international studies"),
    "french": tr("Mean, French studies"),
    "grass": tr("Grass (example)"),
    "maize": tr("Maize (example)"),
    "early_lactation": tr("Early lactation"),
    "grazing": tr("Grazing"),
    "late_lactation": tr("Later lactation"),
    "dry_period": tr("Dry period"),
}
_UNITS = [
    tr_in("unit", "kg active"),
    tr_in("unit", "t DM"),
    tr_in("unit", "meal"),
    tr_in("unit", "bottle"),
    tr_in("unit", "head"),
]
_CARBON = tr("Carbon equivalent under the GWPs of AR4; multiply by 44/12 for CO₂e.")
_EXAMPLES = tr(
    "CO₂ is found by difference. For the two examples, the paper gives only the milk, the main forage and the "
    "concentrate; every other input is our assumption, so they are no check on the paper."
)


def pages(edition: Edition) -> list[Page]:
    """Every sheet of results. That of activities is there only if the user gave some."""
    makers = (_slurry, _cow_by_year, _cow_by_period, _herd, _products, _products_by_gas, _catalogue)
    found = [make(edition) for make in makers]
    if len(edition.tables["activity_footprints"]):
        found.append(_activities(edition))
    return found


def _slurry(edition: Edition) -> Page:
    rows = _named(edition.tables["slurry_methane"], "is_reference", "slurry")
    note = tr(
        "The routes are alternatives, not to be added. The paper's MCF restates its share of carbon, so their "
        "agreement confirms nothing. The spread is that of the published studies, in kg CH₄ per m³. "
        "The paper gives no volume per animal, so there is no national total."
    )
    title = tr("Methane from stored pig slurry")
    return Page(tr("Pig slurry"), title, [note, Grid(_shown(declared.SLURRY_METHANE, rows), rows)])


def _cow_by_year(edition: Edition) -> Page:
    table = declared.DAIRY_CARBON_BALANCE
    rows = _named(edition.tables[table.name], "is_example", "system")
    flows = _filled([*declared.FLOWS, declared.GROWTH_CARBON], rows)
    per_kg = [*declared.FLOWS_PER_KG_OF_MILK.values(), table["milk_share_pct"]]
    methods = "milk_yield_kg balance_kg_ch4_per_head equation_4_kg_ch4_per_head tier2_kg_ch4_per_head gap_to_tier2_pct"
    methane = [table[name] for name in methods.split()]
    blocks: list[Block] = [
        _EXAMPLES,
        Heading(tr("Carbon over a year")),
        Grid([declared.SYSTEM, *flows], rows),
        Heading(tr("Carbon per kg of milk")),
        Grid([declared.SYSTEM, *per_kg], rows),
        Heading(tr("Methane by three methods")),
        Grid([declared.SYSTEM, *methane], rows, signed=["gap_to_tier2_pct"]),
        _examples_against_tier_2(rows[rows["is_example"]]),
    ]
    title = tr("Carbon balance and methane of a dairy cow, over a year")
    return Page(tr("Cow's carbon"), title, blocks, one_page=True)


def _examples_against_tier_2(examples: pd.DataFrame) -> Text:
    gaps = 100 * (examples["balance_kg_ch4_per_head"] / examples["tier2_kg_ch4_per_head"] - 1)
    return tr(
        "The paper finds its methane very close to Tier 2. Our examples differ from Tier 2 by {gaps}. Their rations "
        "are partly ours, and our Tier 2 is the IPCC's default cow at their yield, so they do not test that.",
        gaps=all_of([tr("{n} %", n=figure(gap, signed=True)) for gap in gaps]),
    )


def _cow_by_period(edition: Edition) -> Page:
    rows = _named(edition.tables["dairy_carbon_periods"], "is_example", "system", "period")
    title = tr("Carbon balance of a dairy cow, by period")
    data = Grid(_shown(declared.DAIRY_CARBON_PERIODS, rows), rows)
    return Page(tr("Carbon by period"), title, [_EXAMPLES, data])


def _herd(edition: Edition) -> Page:
    rows, table = edition.of_year("bilan_carbone_totals"), declared.BILAN_CARBONE_TOTALS
    posts = " ".join(f"{post}_ceq_t" for post in declared.POSTS)
    grids = [
        grid(table, names, rows, rows["scope"] == "total", NOT_ESTIMATED)
        for names in (f"scope {posts} ceq_t", "scope co2e_t low_co2e_t high_co2e_t enteric_ch4_t ours_ch4_t")
    ]
    note = tr(
        "Tables 46 to 48 on animals present, ± 50 %. The last two columns compare enteric methane. The guide has "
        "no figure for piglets, ponies and donkeys, nor for the posts marked n/a; totals leave them out."
    )
    title = tr("The herd of {y} under Bilan Carbone", y=edition.year)
    return Page(tr("Bilan Carbone"), title, [*grids, note, _CARBON])


def _products(edition: Edition) -> Page:
    rows = edition.tables["product_footprints"]
    data = Grid(_without_gases(_shown(declared.PRODUCT_FOOTPRINTS, rows)), rows, signed=["gap_pct"])
    title = tr("Footprints of animal products")
    return Page(tr("Products"), title, [_CARBON, data])


def _products_by_gas(edition: Edition) -> Page:
    gases = [*declared.COMPUTED_GASES, *declared.PRINTED_GASES]
    rows = edition.tables["product_footprints"].dropna(subset=gases[0].name)
    note = tr("The guide splits neither cheese, yoghurt nor butter, and prints veal's split only for the whole calf.")
    title = tr("Animal products by gas (kg C-eq/kg)")
    data = Grid([declared.PRODUCT_FOOTPRINTS["label_en"], *gases], rows)
    return Page(tr("Products by gas"), title, [_CARBON, data, note])


def _catalogue(edition: Edition) -> Page:
    rows = _with_french_units(edition.tables["bilan_carbone_factors"])
    title = tr("Factors of Bilan Carbone")
    data = Grid(_without_gases(_shown(declared.BILAN_CARBONE_FACTORS, rows)), rows)
    return Page(tr("Catalogue"), title, [_CARBON, data])


def _activities(edition: Edition) -> Page:
    lines = _with_french_units(edition.tables["activity_footprints"])
    added = ["kg_ceq", "kg_co2e", *(f"{gas}_kg_ceq" for gas in declared.GASES)]
    total = {"label_en": "Total", "label_fr": "Total", **lines[added].sum(skipna=False)}
    rows = pd.concat([lines, pd.DataFrame([total])])
    data = Grid(_shown(declared.ACTIVITY_FOOTPRINTS, lines), rows, [*[False] * len(lines), True])
    title = tr("Footprint of the activities supplied")
    return Page(tr("Activities"), title, [_CARBON, data])


def _named(rows: pd.DataFrame, is_ours: str, *columns: str) -> pd.DataFrame:
    """Our examples' names in both languages."""
    named = rows.copy()
    for name in columns:
        named[name] = [_OURS[cell] if ours else cell for cell, ours in zip(rows[name], rows[is_ours], strict=True)]
    return named


def _with_french_units(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.assign(unit_fr=rows["unit"].replace(dict(_UNITS)))


def _without_gases(columns: list[Column]) -> list[Column]:
    return [column for column in columns if declared.GASES.keys().isdisjoint(column.name.split("_"))]


def _filled(columns: list[Column], rows: pd.DataFrame) -> list[Column]:
    return [column for column in columns if rows[column.name].notna().any()]


def _shown(table: Table, rows: pd.DataFrame) -> list[Column]:
    """The columns that have a heading and a value, a bilingual one once, and the note last."""
    headed = [column for column in table.columns if column.heading and column.name not in ("gwp_set", "activity")]
    once = [column for column in headed if not column.name.endswith("_fr")]
    return sorted(_filled(once, rows), key=lambda column: column.name == "note")
