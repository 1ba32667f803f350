"""The yearly workbook's summary, its series, and where its figures come from."""

import pandas as pd

from schemas.analysis import DAIRY_CROSS_CHECK, UNCERTAINTY
from schemas.columns import CH4_KT, CH4_T, CO2E_KT, SCOPES, SPECIES_NAMES, YEAR, percent
from schemas.findings import Text
from schemas.inventory import CHANGES, EMISSIONS, QUALITY, RECALCULATIONS, SERIES
from schemas.table import Column, Table, text
from schemas.wording import figure, say
from warehouse.excel.edition import Edition
from warehouse.excel.page import Block, Chart, Grid, Heading, Page, grid

YEARS = Text("Year", "Année")
KILOTONNES = Text("kt CH₄ a year", "kt de CH₄ par an")
STATUS = text("status", "", "Status of the data", "Statut des données")
BUNDLED = Text("Bundled figures", "Chiffres livrés avec l'outil")
DRIVERS_SHOWN = 4


def status(rows: pd.DataFrame) -> list[Text]:
    """The quality flags of each row, in words."""
    headings = {column.name: column.heading for column in QUALITY if column.heading}
    return [
        Text(*(", ".join(heading[side].lower() for name, heading in headings.items() if row[name]) for side in (0, 1)))
        for row in rows[list(headings)].to_dict("records")
    ]


def gwp_name(edition: Edition) -> Text:
    total = edition.total
    return say("GWP {set}: {gwp:g}", "PRG {set} : {gwp:g}", set=total["gwp_set"], gwp=total["gwp"])


def co2e_column(edition: Edition) -> Column:
    return CO2E_KT.but(heading=say("CO₂e (kt, {gwp})", "Éq. CO₂ (kt, {gwp})", gwp=gwp_name(edition)))


def headline(edition: Edition) -> Text:
    interval = edition.of_year("uncertainty").set_index(["scope", "approach"]).loc["total", 2]
    return say(
        "{total} kt of methane in {year} (95 % interval: {low} to {high} kt), or {co2e} Mt CO₂e ({gwp}).",
        "{total} kt de méthane en {year} (intervalle à 95 % : {low} à {high} kt), soit {co2e} Mt éq. CO₂ ({gwp}).",
        total=figure(edition.total["ch4_t"] / 1000),
        year=edition.year,
        low=figure(interval["low_ch4_t"] / 1000),
        high=figure(interval["high_ch4_t"] / 1000),
        co2e=figure(edition.total["co2e_kt"] / 1000, 1),
        gwp=gwp_name(edition),
    )


def _drivers(edition: Edition, from_year: int, change_pct: float) -> list[Block]:
    rows = edition.of_year("changes")
    rows = rows[rows["from_year"] == from_year]
    if rows.empty:
        return []
    names = ["change_t", "headcount_effect_t", "factor_effect_t"]
    rows = rows.loc[rows[names[1:]].abs().sum(axis=1).sort_values(ascending=False).index]  # effects may cancel out
    sums = [
        {"label_en": "Other categories", "label_fr": "Autres catégories", **rows[names][DRIVERS_SHOWN:].sum()},
        {"label_en": "Total", "label_fr": "Total", **rows[names].sum()},
    ]
    shown = pd.concat([rows[:DRIVERS_SHOWN], pd.DataFrame(sums)])
    heading = say("Since {year}: {pct} %", "Depuis {year} : {pct} %", year=from_year, pct=figure(change_pct, 1, True))
    return [Heading(heading), grid(CHANGES, " ".join(["label_en", *names]), shown, shown["label_en"] == "Total")]


def summary(edition: Edition, warning_count: int) -> Page:
    interval = edition.of_year("uncertainty")
    rows = edition.of_year("series").merge(interval[interval["approach"] == 2], on="scope", suffixes=("", "_"))
    columns = [SERIES["scope"], CH4_T, UNCERTAINTY["uncertainty_pct"], SERIES["change_pct"], SERIES["trend_pct"]]
    first_year = int(edition.tables["series"]["year"].min())
    blocks: list[Block] = [
        Heading(headline(edition)),
        Grid([*columns, co2e_column(edition)], rows, list(rows["scope"] == "total")),
    ]
    for from_year, change in {edition.year - 1: "change_pct", first_year: "trend_pct"}.items():
        blocks += _drivers(edition, from_year, edition.total[change])
    if any(words := status(rows)[-1]):
        blocks.append(
            say("Some data of this year are: {words}.", "Statut d'une partie des données : {words}.", words=words)
        )
    if warning_count:
        blocks.append(
            say("Warnings: {n}. See the Notes sheet.", "Avertissements : {n}. Voir la feuille Notes.", n=warning_count)
        )
    title = say(
        "Enteric methane in metropolitan France, {y}", "Méthane entérique en France métropolitaine, {y}", y=edition.year
    )
    return Page(Text("Summary", "Synthèse"), title, blocks, one_page=True)


def series(edition: Edition) -> Page:
    rows = edition.tables["series"]
    totals = rows[rows["scope"] == "total"].set_index("year")
    wide = rows.pivot(index="year", columns="scope", values="ch4_t") / 1000
    wide = wide.assign(co2e_kt=totals["co2e_kt"], status=status(totals)).reset_index()
    by_scope = [
        CH4_KT.but(name=name, heading=say("{s} (kt CH₄)", "{s} (kt CH₄)", s=label)) for name, label in SCOPES.items()
    ]
    data = Grid([YEAR, *by_scope, co2e_column(edition), STATUS], wide, list(wide["year"] == edition.year))
    title = say("Annual series, {a} to {b}", "Série annuelle, de {a} à {b}", a=wide["year"].min(), b=wide["year"].max())
    chart = Chart("stacked", data, "year", list(SPECIES_NAMES), KILOTONNES, YEARS)
    note = Text(
        "A status concerns part of a year's data, often the equines alone. The Notes sheet defines each.",
        "Un statut ne concerne qu'une partie des données, souvent les seuls équins. La feuille Notes les définit.",
    )
    return Page(Text("Series", "Série"), title, [chart, data, note], one_page=True)


def origins(rows: pd.DataFrame, table: Table) -> Page:
    """`rows` are one year of `table`, national or local."""
    names = [
        name for name in ("headcount_source", "headcount_rule", "headcount_file", "ef_rule") if name in table.names
    ]
    columns = [EMISSIONS["label_en"], *(table[name] for name in names), STATUS]
    title = say(
        "Origin of each headcount and factor, {y}", "Origine de chaque effectif et facteur, {y}", y=rows["year"].iloc[0]
    )
    files = [BUNDLED if file.startswith("bundled/") and ";" not in file else file for file in rows["headcount_file"]]
    shown = rows.assign(status=status(rows), headcount_file=files)
    return Page(Text("Origins", "Origine"), title, [Grid(columns, shown)])


def _series_name(name: str) -> Text:
    if name == "tier1":
        return Text("Tier 1, FAO's factors", "Tier 1, facteurs FAO")
    year = name.removeprefix("submission_")
    return say("Submission of {y}", "Soumission {y}", y=year) if year.isdecimal() else Text(name, name)


def verification(edition: Edition) -> Page:
    rows = edition.tables["comparison"]
    wide = rows.groupby("year")[["ours_ch4_kt"]].first()
    columns, gaps = ([CH4_KT.but(name="ours_ch4_kt", heading=Text("This inventory (kt)", "Cet inventaire (kt)"))], [])
    notes = []
    for number, (name, other) in enumerate(rows.set_index("year").groupby("series")):
        label = _series_name(name)
        wide[f"other_{number}"], wide[f"gap_{number}"] = other["other_ch4_kt"], other["gap_pct"]
        columns.append(CH4_KT.but(name=f"other_{number}", heading=say("{s} (kt)", "{s} (kt)", s=label)))
        gaps.append(percent(f"gap_{number}", "", *say("Gap: {s} (%)", "Écart : {s} (%)", s=label)))
        low, high = (figure(value, 1, True) for value in other["gap_pct"].agg(["min", "max"]))
        notes.append(
            say(
                "{s}: ours differs by {low} to {high} %.",
                "{s} : l'inventaire s'en écarte de {low} à {high} %.",
                s=label,
                low=low,
                high=high,
            )
        )
    data = Grid([YEAR, *columns, *gaps], wide.reset_index())
    notes.append(
        Text(
            "The submissions are separate vintages and include overseas France, about 1 %. We have not found why that "
            "of 2026 is higher. Our sheep are about 23 % below the official figure. "
            "Nothing was adjusted to close a gap.",
            "Les soumissions sont des millésimes distincts et incluent l'outre-mer, soit environ 1 %. Nous n'avons pas "
            "trouvé pourquoi celle de 2026 est plus élevée. Nos ovins sont inférieurs d'environ 23 % au chiffre "
            "officiel. Rien n'a été ajusté pour réduire un écart.",
        )
    )
    title = Text(
        "Our total beside France's reports and Tier 1", "Comparaison aux déclarations de la France et au Tier 1"
    )
    chart = Chart("line", data, "year", [column.name for column in columns], KILOTONNES, YEARS)
    return Page(Text("Verification", "Vérification"), title, [*notes, chart, data], one_page=True)


def dairy(edition: Edition) -> Page:
    data = Grid(DAIRY_CROSS_CHECK.columns, edition.tables["dairy_cross_check"])
    axis = Text("kg CH₄ per cow and year", "kg de CH₄ par vache et par an")
    note = Text(
        "Tier 2 is the IPCC's Western European cow at each year's yield; Tier 1 is FAO's factor.",
        "Le Tier 2 est la vache ouest-européenne du GIEC au rendement de chaque année ; le Tier 1, le facteur FAO.",
    )
    title = Text("The dairy cow's factor by three methods", "Le facteur de la vache laitière selon trois méthodes")
    chart = Chart("line", data, "year", DAIRY_CROSS_CHECK.names[2:], axis, YEARS)
    return Page(Text("Dairy cows", "Vaches laitières"), title, [note, chart, data], one_page=True)


def recalculations(edition: Edition) -> Page:
    rows = edition.tables["recalculations"]
    names = [name for name in RECALCULATIONS.names if name not in ("category_id", "label_fr", "cause_fr")]
    nothing = Text(
        "No figure differs from the release before, or this is the first release.",
        "Aucun chiffre ne diffère de l'édition précédente, ou il s'agit de la première édition.",
    )
    latest_first = rows.sort_values("year", ascending=False, kind="stable")
    title = Text("Changes from the release before", "Révisions par rapport à l'édition précédente")
    block = grid(RECALCULATIONS, " ".join(names), latest_first) if len(rows) else nothing
    return Page(Text("Recalculations", "Recalculs"), title, [block])
