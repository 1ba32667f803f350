"""The world workbook: ranking, regions, trend and France's place."""

import pandas as pd
from babel import Locale

from schemas import codes
from schemas.columns import RANK, SHARE, YEAR
from schemas.findings import Text
from schemas.wording import say
from schemas.world import WORLD_COUNTRY_TOTALS, WORLD_FRANCE, WORLD_TOTALS
from warehouse.excel.edition import Edition
from warehouse.excel.page import Block, Chart, Grid, Page, grid
from warehouse.excel.series_pages import KILOTONNES, YEARS, co2e_column

WORLD, ALL_ANIMALS = 5000, 1755
CHARTED = 15
_FRENCH_NAMES = {  # those that CLDR lacks, or gives to a successor
    15: "Belgique-Luxembourg",
    41: "Chine continentale",
    51: "Tchécoslovaquie",
    62: "Éthiopie (RDP)",
    151: "Antilles néerlandaises",
    186: "Serbie-et-Monténégro",
    206: "Soudan (ancien)",
    228: "URSS",
    248: "Yougoslavie",
    299: "Palestine",
    351: "Chine",
}


def _totals(edition: Edition, name: str) -> pd.DataFrame:
    rows = edition.tables[name]
    return rows[rows["item_code"] == ALL_ANIMALS]


def world_series(edition: Edition) -> pd.DataFrame:
    rows = _totals(edition, "world_totals")
    return rows[rows["area_code"] == WORLD]


def shown_year(edition: Edition) -> int:
    """The workbook's year if the files cover it well; otherwise the last year that they do."""
    rows = world_series(edition)
    covered = rows.loc[rows["countries"] >= rows["countries"].max() / 2, "year"]
    return edition.year if edition.year in set(covered) else int(covered.max())


def _french(rows: pd.DataFrame) -> pd.DataFrame:
    countries = codes.fao_areas()["iso2"].map(dict(Locale("fr").territories)).to_dict()
    names = countries | _FRENCH_NAMES | codes.fao_groups()["label_fr"].to_dict()
    return rows.assign(area_fr=rows["area_code"].map(names).fillna(rows["area"]))


def ranking(edition: Edition, year: int) -> Page:
    rows = _totals(edition, "world_country_totals")
    rows = _french(rows[rows["year"] == year].sort_values("ch4_kt", ascending=False))
    rows = rows.assign(rank=range(1, len(rows) + 1), share_pct=100 * rows["ch4_kt"] / rows["ch4_kt"].sum())
    table = WORLD_COUNTRY_TOTALS
    columns = [RANK, table["area"], table["ch4_kt"], co2e_column(edition), SHARE, table["figures"], table["gaps"]]
    data = Grid(columns, rows, list(rows["area_code"] == codes.FRANCE))
    title = say("Countries by enteric methane, {y}", "Classement des pays selon le méthane entérique, {y}", y=year)
    return Page(
        Text("Ranking", "Classement"),
        title,
        [Chart("bar", data, "area", ["ch4_kt"], KILOTONNES, first_rows=CHARTED), data],
    )


def regions(edition: Edition, year: int) -> Page:
    rows = _totals(edition, "world_totals")
    rows = _french(rows[rows["year"] == year])
    parent = rows["area_code"].map(codes.fao_groups()["parent"])
    is_subregion = parent.notna() & (parent != WORLD)
    subregions = rows[is_subregion].sort_values("ch4_kt", ascending=False)
    rows = pd.concat([subregions, rows[~is_subregion & (rows["area_code"] != WORLD)], rows[rows["area_code"] == WORLD]])
    names = "area ch4_kt countries countries_in_group figures gaps"
    data = grid(WORLD_TOTALS, names, rows, ~rows["area_code"].isin(subregions["area_code"]))
    chart = Chart("bar", data, "area", ["ch4_kt"], KILOTONNES, first_rows=min(len(subregions), CHARTED))
    return Page(
        Text("Regions", "Régions"), say("FAO's regions, {y}", "Régions de la FAO, {y}", y=year), [chart, data], True
    )


def trend(edition: Edition) -> Page:
    names = ["ch4_kt", "countries", "countries_in_group", "figures", "gaps"]
    columns = [YEAR, *(WORLD_TOTALS[name] for name in names), co2e_column(edition)]
    data = Grid(columns, world_series(edition))
    note = Text(
        "The total covers the countries and animals in the files. A change in coverage shows as a change in the total.",
        "Le total porte sur les pays et les animaux des fichiers. Un changement "
        "de couverture se traduit dans le total.",
    )
    title = Text("Total of the countries in the files", "Total des pays présents dans les fichiers")
    return Page(
        Text("Trend", "Tendance"), title, [note, Chart("stacked", data, "year", ["ch4_kt"], KILOTONNES, YEARS), data]
    )


def france(edition: Edition) -> Page:
    rows = edition.tables["world_france"]
    data = Grid(WORLD_FRANCE.columns, rows)
    blocks: list[Block] = [
        Text(
            "Tier 1 with FAO's factors, as for every country: this is not the national inventory. Where the files lack "
            "France, the bundled FAOSTAT figures give its rank, and it has no share of their total.",
            "Tier 1 avec les facteurs de la FAO, comme pour tous les pays : ce n'est pas l'inventaire national. "
            "Si la France manque dans les fichiers, son rang vient des chiffres "
            "FAOSTAT livrés, sans part dans leur total.",
        )
    ]
    if len(rows):
        blocks += [Chart("stacked", data, "year", ["ch4_kt"], KILOTONNES, YEARS), data]
    return Page(Text("France", "France"), Text("France's place", "La place de la France"), blocks)
