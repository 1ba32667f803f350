"""The companion workbook: slurry, the dairy cow's carbon, and Bilan Carbone."""

import pandas as pd

from schemas import companions as declared
from schemas.findings import Text
from schemas.table import Column
from schemas.wording import say
from warehouse.excel.edition import Edition
from warehouse.excel.page import Grid, Page, grid
from warehouse.excel.paper_pages import NOT_ESTIMATED

_OURS = {  # names within our own examples; the user's names stay as typed
    "international": Text("Mean, international studies", "Moyen, études internationales"),
    "french": Text("Mean, French studies", "Moyen, études françaises"),
    "grass": Text("Grass (example)", "Herbe (exemple)"),
    "maize": Text("Maize (example)", "Maïs (exemple)"),
    "early_lactation": Text("Early lactation", "Début de lactation"),
    "grazing": Text("Grazing", "Pâturage"),
    "late_lactation": Text("Later lactation", "Suite de la lactation"),
    "dry_period": Text("Dry period", "Tarissement"),
}
_UNITS = {"kg active": "kg de matière active", "t DM": "t MS", "meal": "repas", "bottle": "bouteille"}
_CARBON = Text(
    "Carbon equivalent under the GWPs of AR4; multiply by 44/12 for CO₂e.",
    "Équivalent carbone selon les PRG de l'AR4 ; multiplier par 44/12 pour l'équivalent CO₂.",
)


def _named(rows: pd.DataFrame, is_ours: str, *columns: str) -> pd.DataFrame:
    return rows.assign(
        **{
            name: [_OURS[cell] if ours else cell for cell, ours in zip(rows[name], rows[is_ours], strict=True)]
            for name in columns
        }
    )


def _shown(columns: tuple[Column, ...], *hidden: str) -> list[Column]:
    return [c for c in columns if c.heading and not c.name.endswith("_fr") and c.name not in ("gwp_set", *hidden)]


def _slurry(edition: Edition) -> Page:
    rows = _named(edition.tables["slurry_methane"], "is_reference", "slurry")
    hidden = ("volume_m3", "ch4_kg") if rows["is_reference"].all() else ()
    note = Text(
        "The routes are alternatives, not to be added. The spread is that of the published studies, in kg CH₄ per m³. "
        "The paper gives no volume per animal, so there is no national total.",
        "Les méthodes sont des variantes, à ne pas additionner. La dispersion est celle des études publiées, en "
        "kg de CH₄ par m³. La fiche ne donne pas de volume par animal : il n'y a donc pas de total national.",
    )
    title = Text("Methane from stored pig slurry", "Méthane du lisier de porc au stockage")
    return Page(
        Text("Pig slurry", "Lisier de porc"),
        title,
        [note, Grid(_shown(declared.SLURRY_METHANE.columns, *hidden), rows)],
    )


def _dairy_carbon(edition: Edition) -> list[Page]:
    years = _named(edition.tables["dairy_carbon_balance"], "is_example", "system")
    periods = _named(edition.tables["dairy_carbon_periods"], "is_example", "system", "period")
    flows = " ".join(column.name for column in declared.FLOWS)
    methane = (
        "system milk_yield_kg milk_share_pct balance_kg_ch4_per_head equation_4_kg_ch4_per_head tier2_kg_ch4_per_head"
    )
    note = Text(
        "CO₂ is found by difference. For the two examples, the paper gives only the milk, the main forage and the "
        "concentrate; every other input is our assumption.",
        "Le CO₂ est obtenu par différence. Pour les deux exemples, l'article ne donne que le lait, le fourrage "
        "principal et le concentré ; toutes les autres données sont nos hypothèses.",
    )
    table = declared.DAIRY_CARBON_BALANCE
    return [
        Page(
            Text("Cow's carbon", "Carbone de la vache"),
            Text(
                "Carbon balance and methane of a dairy cow, over a year",
                "Bilan carbone et méthane d'une vache laitière, sur un an",
            ),
            [note, grid(table, f"system {flows}", years), grid(table, methane, years)],
        ),
        Page(
            Text("Carbon by period", "Carbone par période"),
            Text("Carbon balance of a dairy cow, by period", "Bilan carbone d'une vache laitière, par période"),
            [note, Grid(_shown(declared.DAIRY_CARBON_PERIODS.columns), periods)],
        ),
    ]


def _herd(edition: Edition) -> Page:
    rows, table = edition.of_year("bilan_carbone_totals"), declared.BILAN_CARBONE_TOTALS
    posts = " ".join(f"{post}_ceq_t" for post in declared.POSTS)
    grids = [
        grid(table, names, rows, rows["scope"] == "total", NOT_ESTIMATED)
        for names in (f"scope {posts} ceq_t", "scope co2e_t low_co2e_t high_co2e_t enteric_ch4_t ours_ch4_t")
    ]
    note = Text(
        "Tables 46 to 48 on animals present, ± 50 %. The last two columns compare enteric methane. The guide has "
        "no figure for piglets, ponies and donkeys, nor for the posts marked n/a; totals leave them out.",
        "Tableaux 46 à 48 appliqués aux animaux présents, à ± 50 %. Les deux dernières colonnes comparent le méthane "
        "entérique. Le guide ne chiffre ni les porcelets, ni les poneys et ânes, ni les "
        "postes notés n.d. ; les totaux les omettent.",
    )
    title = say("The herd of {y} under Bilan Carbone", "Le cheptel de {y} selon le Bilan Carbone", y=edition.year)
    return Page(Text("Bilan Carbone", "Bilan Carbone"), title, [*grids, note, _CARBON])


def _listed(edition: Edition, name: str, sheet: Text, title: Text, *hidden: str) -> Page:
    rows = edition.tables[name]
    table = next(table for table in declared.TABLES if table.name == name)
    if "unit" in rows:
        rows = rows.assign(unit_fr=rows["unit"].replace(_UNITS))
    bold: list[bool] = []
    if "kg_ceq" in rows:
        total = {"label_en": "Total", "label_fr": "Total", **rows[["kg_ceq", "kg_co2e"]].sum()}
        rows, bold = pd.concat([rows, pd.DataFrame([total])]), [*[False] * len(rows), True]
    return Page(sheet, title, [_CARBON, Grid(_shown(table.columns, *hidden), rows, bold)])


def pages(edition: Edition) -> list[Page]:
    products = Text("Footprints of animal products", "Empreinte des produits animaux")
    catalogue = Text("Factors retained by Bilan Carbone", "Facteurs retenus par le Bilan Carbone")
    found = [
        _slurry(edition),
        *_dairy_carbon(edition),
        _herd(edition),
        _listed(edition, "product_footprints", Text("Products", "Produits"), products),
        _listed(edition, "bilan_carbone_factors", Text("Catalogue", "Catalogue"), catalogue, "activity"),
    ]
    if len(edition.tables["activity_footprints"]):
        title = Text("Footprint of the activities supplied", "Empreinte des activités fournies")
        found.append(_listed(edition, "activity_footprints", Text("Activities", "Activités"), title, "activity"))
    return found
