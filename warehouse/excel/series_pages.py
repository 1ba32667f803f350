"""The annual series, and the estimates that it is compared with."""

import pandas as pd

from schemas.analysis import DAIRY_CROSS_CHECK
from schemas.columns import CH4_KT, CO2E_KT, SCOPES, SPECIES_NAMES, YEAR, percent
from schemas.findings import Text
from schemas.inventory import SERIES
from schemas.table import Column, text
from schemas.wording import figure, say
from warehouse.edition import Edition
from warehouse.excel.page import KILOTONNES, YEARS, Block, Chart, Footnote, Grid, Page
from warehouse.wording import breaks, milk, notes, result, status

STATUS = text("status", "", "Status of the data", "Statut des données")
SERIES_SHEET = Text("Series", "Série")
OFFICIAL = "official_kt"
SUBMISSION = "submission_"


def co2e_column(edition: Edition) -> Column:
    """The column of CO2-equivalents, whose heading names the GWP set."""
    return CO2E_KT.but(heading=say("CO₂e (kt, {gwp})", "Éq. CO₂ (kt, {gwp})", gwp=result.gwp_name(edition)))


def _latest_submission(edition: Edition) -> tuple[str, pd.Series] | None:
    """The year of France's latest submission, and its totals in kt by year."""
    rows = edition.tables["comparison"]
    names = [name for name in rows["series"].unique() if name.removeprefix(SUBMISSION).isdecimal()]
    if not names:
        return None
    latest = max(names, key=lambda name: int(name.removeprefix(SUBMISSION)))
    return latest.removeprefix(SUBMISSION), rows[rows["series"] == latest].set_index("year")["other_ch4_kt"]


def _statuses(edition: Edition) -> pd.Series:
    """The status of each year, which also marks the first year after a break in the total."""
    statuses = status.by_year(edition.tables["emissions"])
    known = edition.tables["series_breaks"]
    for year in known.loc[known["scope"] == "total", "year"]:
        statuses[year] = status.in_one_line([words for words in (breaks.IN_A_STATUS, statuses[year]) if words.en])
    return pd.Series(statuses)


def scope_columns(unit: Column, name_of_unit: str) -> list[Column]:
    """One column like `unit` for each species and for the total, named by its scope."""
    pattern = "{scope} ({unit})"
    return [
        unit.but(name=scope, heading=say(pattern, pattern, scope=label, unit=name_of_unit))
        for scope, label in SCOPES.items()
    ]


def _milk_column(species: str) -> Column:
    heading = say("{who} (g CH₄ per kg of milk)", "{who} (g de CH₄ par kg de lait)", who=milk.DAIRY_FEMALES[species])
    return SERIES["dairy_ch4_g_per_kg_milk"].but(name=f"milk_of_{species}", heading=heading)


def series_grid(edition: Edition) -> Grid:
    """One row a year: each species and the total in kt, the official figure, methane per kg of milk, the status."""
    rows = edition.tables["series"]
    totals = rows[rows["scope"] == "total"].set_index("year")
    kilotonnes = rows.pivot(index="year", columns="scope", values="ch4_t") / 1000
    wide = kilotonnes.join(milk.by_year(edition).add_prefix("milk_of_"))
    wide = wide.assign(co2e_kt=totals["co2e_kt"], status=_statuses(edition))
    columns = [YEAR, *scope_columns(CH4_KT, "kt CH₄"), co2e_column(edition)]
    if submitted := _latest_submission(edition):
        submission, wide[OFFICIAL] = submitted
        heading = say("Official, {y} submission (kt CH₄)", "Officiel, soumission {y} (kt CH₄)", y=submission)
        columns.append(CH4_KT.but(name=OFFICIAL, heading=heading))
    columns += [*map(_milk_column, milk.DAIRY_FEMALES), STATUS]
    return Grid(columns, wide.reset_index(), list(wide.index == edition.year))


def series_chart(data: Grid, height_rows: int = 20) -> Chart:
    """The species of `series_grid` as stacked columns, under the official total."""
    official = [column.name for column in data.columns if column.name == OFFICIAL]
    return Chart("stacked", data, "year", list(SPECIES_NAMES), KILOTONNES, lines=official, height_rows=height_rows)


def series(edition: Edition, data: Grid | None = None) -> Page:
    """`data` is the `series_grid`, where another page draws on it too."""
    data = data or series_grid(edition)
    years = data.rows["year"]
    title = say("Annual series, {a} to {b}", "Série annuelle, de {a} à {b}", a=years.min(), b=years.max())
    footnotes = map(Footnote, (notes.STATUSES, milk.WHAT_IT_COUNTS))
    blocks: list[Block] = [series_chart(data), *breaks.each(edition), *milk.of_cows(edition), data, *footnotes]
    return Page(SERIES_SHEET, title, blocks)


def _series_name(name: str) -> Text:
    if name == "tier1":
        return Text("Tier 1, FAO's factors", "Tier 1, facteurs FAO")
    year = name.removeprefix("submission_")
    return say("Submission of {y}", "Soumission {y}", y=year) if year.isdecimal() else Text(name, name)


def verification(edition: Edition) -> Page:
    rows = edition.tables["comparison"]
    wide = rows.groupby("year")[["ours_ch4_kt"]].first()
    columns, gaps = ([CH4_KT.but(name="ours_ch4_kt", heading=Text("This inventory (kt)", "Cet inventaire (kt)"))], [])
    remarks = []
    for number, (name, other) in enumerate(rows.set_index("year").groupby("series")):
        label = _series_name(name)
        wide[f"other_{number}"], wide[f"gap_{number}"] = other["other_ch4_kt"], other["gap_pct"]
        columns.append(CH4_KT.but(name=f"other_{number}", heading=say("{s} (kt)", "{s} (kt)", s=label)))
        gaps.append(percent(f"gap_{number}", "", *say("Gap: {s} (%)", "Écart : {s} (%)", s=label)))
        low, high = (figure(value, 1, True) for value in other["gap_pct"].agg(["min", "max"]))
        remarks.append(
            say(
                "{s}: ours differs by {low} to {high} %.",
                "{s} : l'inventaire s'en écarte de {low} à {high} %.",
                s=label,
                low=low,
                high=high,
            )
        )
    data = Grid([YEAR, *columns, *gaps], wide.reset_index())
    remarks.append(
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
    return Page(Text("Verification", "Vérification"), title, [*remarks, chart, data], one_page=True)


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
