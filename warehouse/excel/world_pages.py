"""The world workbook's sheets: ranking, regions, trend and France's place."""

import pandas as pd

from schemas import codes, fao
from schemas._messages import join, tr
from schemas.columns import CH4_KT, RANK, SHARE, YEAR
from schemas.fao import ALL_ANIMALS, WORLD
from schemas.findings import Text
from schemas.table import Column, text
from schemas.wording import figure
from schemas.world import AREA, WORLD_COVERAGE, WORLD_FRANCE, WORLD_TOTALS
from warehouse.edition import Edition, records
from warehouse.excel.page import KILOTONNES, YEARS, Alert, Block, Chart, Footnote, Grid, Page
from warehouse.excel.series_pages import co2e_column
from warehouse.wording import phrases
from warehouse.wording.world import Holdings, sentence

CHARTED = 15
NOTE = text("note", "What the figure lacks or assumes.", tr("Note"))
INCOMPLETE = CH4_KT.but(name="incomplete_ch4_kt", heading=tr("Incomplete year (kt)"))


def world_series(edition: Edition) -> pd.DataFrame:
    """The total of all the files in each year, in kt of methane."""
    return _of_all_countries(edition, "world_totals", "world_country_totals")


def _of_all_countries(edition: Edition, by_group: str, by_country: str) -> pd.DataFrame:
    """The world's rows of the table `by_group`. Files of one country have none, and give that country's."""
    rows = all_animals(edition, by_group)
    return rows[rows["area_code"] == WORLD] if len(rows) else all_animals(edition, by_country).assign(countries=1)


def shown_year(edition: Edition) -> int:
    """The workbook's year if it has the files' usual coverage; otherwise the last year that has."""
    usual = _usual_years(edition)
    return edition.year if edition.year in usual else max(usual)


def holdings(edition: Edition, year: int) -> Holdings:
    """What the files hold and lack in an observed year."""
    return Holdings(year, edition.tables["world_emissions"], edition.tables["world_gaps"])


def partial_total(held: Holdings) -> list[Text]:
    """A warning where the total of the files is not the world's."""
    if lacks := held.world_lacks:
        opening = tr("The total of {y} is not the world's.", y=held.year)
        return [join([opening, sentence(lacks)])]
    return []


def ranking(edition: Edition, year: int) -> Page:
    """Countries from the largest emitter down, each with what its total lacks or assumes."""
    held, shares = holdings(edition, year), _dairy_shares(edition, year)
    rows = named(all_animals(edition, "world_country_totals", year)).sort_values("ch4_kt", ascending=False)
    notes = [_note(sentence(held.country_lacks(area)), shares.get(area)) for area in rows["area_code"]]
    rows = rows.assign(rank=range(1, len(rows) + 1), share_pct=100 * rows["ch4_kt"] / rows["ch4_kt"].sum(), note=notes)
    columns = [RANK, AREA, CH4_KT, co2e_column(edition), SHARE, *note_column(rows)]
    data = Grid(columns, rows, list(rows["area_code"] == codes.FRANCE))
    chart = Chart("bar", data, "area", ["ch4_kt"], KILOTONNES, first_rows=min(len(rows), CHARTED))
    title = tr("Countries by enteric methane, {y}", y=year)
    return Page(tr("Ranking"), title, [*alerts(held), chart, data])


def regions(edition: Edition, year: int) -> Page:
    """FAO's subregions from the largest down, then its continents, Annex I and the whole."""
    held = holdings(edition, year)
    groups = named(all_animals(edition, "world_totals", year))
    groups["note"] = [sentence(held.group_lacks(group)) for group in groups["area_code"]]
    subregions, larger = subregions_and_larger(groups, by="ch4_kt")
    rows = pd.concat([subregions, larger])
    columns = [WORLD_TOTALS[name] for name in ("area", "ch4_kt", "countries", "gaps")]
    data = Grid([*columns, *note_column(rows)], rows, list(rows["area_code"].isin(larger["area_code"])))
    chart = Chart("bar", data, "area", ["ch4_kt"], KILOTONNES, first_rows=min(len(subregions), CHARTED))
    title = tr("FAO's regions, {y}", y=year)
    breaks = [Footnote(fao._END_OF_THE_USSR)] if edition.tables["world_totals"]["note"].notna().any() else []
    return Page(tr("Regions"), title, [*alerts(held), chart, data, *breaks], one_page=True)


def trend(edition: Edition) -> Page:
    """The total of each year. Years without the usual coverage stand in a column and a colour of their own."""
    held = holdings(edition, shown_year(edition))
    rows = world_series(edition).merge(edition.tables["world_coverage"][["year", "coverage_pct"]], how="left")
    is_usual = rows["year"].isin(_usual_years(edition))
    rows = rows.assign(
        ch4_kt=rows["ch4_kt"].where(is_usual),
        incomplete_ch4_kt=rows["ch4_kt"].mask(is_usual),
        co2e_kt=rows["co2e_kt"].where(is_usual),
        note=[sentence(holdings(edition, year).lacks_beyond(held)) for year in rows["year"]],
    )
    methane = [CH4_KT] if is_usual.all() else [CH4_KT, INCOMPLETE]
    counts = [WORLD_TOTALS["countries"], WORLD_COVERAGE["coverage_pct"]]
    data = Grid([YEAR, *methane, co2e_column(edition), *counts, *note_column(rows)], rows)
    explanation = tr(
        "Coverage compares a year with what the files hold in other years. A change in coverage shows in the total."
    )
    chart = Chart("stacked", data, "year", [column.name for column in methane], KILOTONNES, YEARS)
    title = tr("Total of the countries in the files")
    return Page(tr("Trend"), title, [*alerts(held), explanation, chart, data])


def france(edition: Edition) -> Page:
    """France's rank and share in each year."""
    rows = edition.tables["world_france"]
    incomplete = tr("Incomplete year: see Trend.")
    usual = _usual_years(edition)
    rows = rows.assign(note=[phrases.NOTHING if year in usual else incomplete for year in rows["year"]])
    data = Grid([*WORLD_FRANCE.columns, *note_column(rows)], rows)
    blocks: list[Block] = [
        *alerts(holdings(edition, shown_year(edition))),
        tr(
            "Tier 1 with FAO's factors, as for every country: this is not the national inventory. Where the files lack "
            "France, it is ranked on bundled FAOSTAT figures for the same animals, with no share of their total."
        ),
    ]
    if len(rows):
        blocks += [Chart("stacked", data, "year", ["ch4_kt"], KILOTONNES, YEARS), data]
    return Page(tr("France"), tr("France's place"), blocks)


def all_animals(edition: Edition, name: str, year: int | None = None) -> pd.DataFrame:
    """The totals of all animals in a table, for one year or for all. Each page words its own notes."""
    rows = edition.of_year(name, year) if year else edition.tables[name]
    return rows[rows["item_code"] == ALL_ANIMALS].drop(columns=["note", "note_fr"], errors="ignore")


def _usual_years(edition: Edition) -> set[int]:
    """A warehouse without `world_coverage` is judged by its number of countries."""
    coverage = edition.tables["world_coverage"]
    if len(coverage):
        return set(coverage.loc[coverage["has_usual_coverage"], "year"])
    rows = world_series(edition)
    return set(rows.loc[rows["countries"] >= rows["countries"].max() / 2, "year"])


def named(rows: pd.DataFrame) -> pd.DataFrame:
    """The rows with their `area` in both languages."""
    return rows.assign(area=[fao.area_names()[code] for code in rows["area_code"]])


def alerts(held: Holdings) -> list[Alert]:
    """The band that opens a sheet whose total is partial."""
    return [Alert(words) for words in partial_total(held)]


def _note(*parts: Text | None) -> Text:
    return join(part for part in parts if part and part.en)


def note_column(rows: pd.DataFrame) -> list[Column]:
    """The column of notes, if any row has one."""
    return [NOTE] if any(note.en for note in rows["note"]) else []


def _dairy_shares(edition: Edition, year: int) -> dict[int, Text]:
    """The rule that split each country's cattle, where it is the bundled share."""
    rows = edition.of_year("world_emissions", year).dropna(subset="dairy_share")
    return {
        row.area_code: tr("Dairy share: {pct} % (FAO, {y}).", pct=figure(100 * row.dairy_share), y=row.dairy_share_year)
        for row in records(rows, ["area_code", "dairy_share", "dairy_share_year"])
    }


def subregions_and_larger(groups: pd.DataFrame, by: str) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Subregions from the largest down; and continents, both sides of Annex I, then the world."""
    parent = groups["area_code"].map(codes.fao_groups()["parent"])
    is_subregion = parent.notna() & (parent != WORLD)
    larger = groups[~is_subregion].sort_values("area_code", key=lambda code: code == WORLD, kind="stable")
    return groups[is_subregion].sort_values(by, ascending=False), larger
