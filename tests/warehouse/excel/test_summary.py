"""What someone with five minutes sees: cover, contents, summary and charts."""

import io
import zipfile
from xml.etree import ElementTree

import pandas as pd
import pytest
from helpers import words_of
from pytest import approx

from schemas.findings import Text
from schemas.table import number, text
from warehouse.edition import Edition
from warehouse.excel import books, layout
from warehouse.excel.page import Chart, Grid, Page

CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
SHEETS_OF_THE_FIRST_RELEASE = {
    *("Couverture", "Sommaire", "Synthèse", "Figure 2", "Série", "Régions", "Incertitude", "Sources d'erreur"),
    *("Catégories clés", "CRT 3.A", "Vérification", "Vaches laitières", "Recalculs", "Origine", "Sources", "Notes"),
    *(f"Tableau {number}" for number in range(1, 8)),
}


@pytest.fixture(scope="module")
def book(stored):
    return books.yearly(Edition(stored, 2025, "en", "r"))


def charts_of(workbook):
    saved = io.BytesIO()
    workbook.save(saved)
    with zipfile.ZipFile(saved) as archive:
        names = [name for name in archive.namelist() if name.startswith("xl/charts/chart")]
        return [ElementTree.fromstring(archive.read(name)) for name in names]


def test_the_summary_is_one_page_with_the_result_its_causes_and_the_official_figure(book, stored):
    summary = book["Summary"]
    ends = stored["uncertainty"].query("year == 2025 and scope == 'total' and approach == 2").iloc[0]
    assert summary.page_setup.fitToHeight == 1
    assert len(summary._charts) == 1
    for part in (
        f"{ends['ch4_t'] / 1000:,.0f} kt CH₄",
        f"{ends['low_ch4_t'] / 1000:,.0f} to {ends['high_ch4_t'] / 1000:,.0f}",
        "equines carried over, 2 % of the total",
        "comes mainly from smaller herds",
        "not France's official inventory, which Citepa compiles. For 2024, they are 4.6 % below it",  # 1,245 and 1,305
    ):
        assert part in words_of(summary)
    assert "may come to" not in words_of(summary)
    assert "may come to" in words_of(book["Verification"])


def test_a_leading_warning_opens_the_cover_and_the_summary(stored):
    rows = stored["findings"].iloc[:1].assign(message_en="=Your factor takes a quarter off.", is_leading=True)
    workbook = books.yearly(Edition(stored | {"findings": rows}, 2025, "en", "r"))
    for name in ("Cover", "Summary"):
        first_under_the_title = [cell for cell in workbook[name]["A"] if cell.value][1]
        assert (first_under_the_title.value, first_under_the_title.data_type) == (rows["message_en"].item(), "s")


def test_the_parts_are_set_apart(book):
    colours = [sheet.sheet_properties.tabColor.rgb for sheet in book if sheet.title not in ("Cover", "Contents")]
    runs = [colour for before, colour in zip([None, *colours], colours, strict=False) if colour != before]
    assert len(runs) == len(set(runs)) == 3
    assert [book[name].sheet_properties.tabColor.rgb for name in ("Summary", "Table 7", "Origins")] == runs


def test_empty_sheets_are_hidden_under_their_old_names(stored):
    workbook = books.yearly(Edition(stored, 1990, "fr", "r"))
    hidden = [sheet.title for sheet in workbook if sheet.sheet_state == "hidden"]
    assert set(workbook.sheetnames) >= SHEETS_OF_THE_FIRST_RELEASE
    assert hidden == ["Régions", "Départements", "Recalculs", "Saisies"]
    assert "masquées, faute de contenu : Régions (aucun chiffre local pour 1990)" in words_of(workbook["Sommaire"])


def test_every_trend_since_the_base_year_names_the_break(book, stored):
    assert "since 1990 (break in 2000)" in words_of(book["Summary"])
    assert "Break in the statistics" in words_of(book["Series"])
    assert "1999-2000" in words_of(book["Uncertainty"])
    for name in ("Causes", "Key categories", "Notes"):
        assert "between 1999 and 2000" in words_of(book[name])
    assert "break" not in words_of(books.yearly(Edition(stored, 1999, "en", "r"))["Summary"])


def test_regions_have_their_level_and_their_trend(book, stored):
    sums = stored["regional_emissions"].groupby(["area_name", "year"])["ch4_t"].sum()["Bretagne"]
    change_pct = 100 * (sums[2025] / sums[2010] - 1)
    (level,) = (row for row in book["Regions"].values if row[1] == "Bretagne")
    (trend,) = (row for row in book["Regional trend"].values if row[0] == "Bretagne")
    assert (level[7], level[9]) == approx((sums[2025], change_pct))
    assert list(trend[1:]) == approx([change_pct, *(sums / 1000)])


def test_a_departements_equines_are_not_zero(book):
    (row,) = (row for row in book["Départements"].values if row[1] == "Finistère")
    assert row[6] == approx(sum(row[2:6]))
    assert "Equines (t" not in words_of(book["Départements"])
    assert "equines" in words_of(book["Départements"])


def test_the_published_workbook_has_the_papers_gap_to_tier_1(stored):
    assert "a gap of +3.4 %" in words_of(books.published(Edition(stored, 2025, "en", "r"))["Against Tier 1"])


def test_charts_carry_their_cells_values_and_refuse_a_title(book):
    charts = charts_of(book)
    assert len(charts) == sum(len(sheet._charts) for sheet in book) > 5
    for chart in charts:
        assert chart.find(f"{CHART}chart/{CHART}autoTitleDeleted").get("val") == "1"
        for reference in chart.iter(f"{CHART}numRef"):
            sheet, cells = reference.find(f"{CHART}f").text.split("!")
            in_cells = {at: cell.value for at, (cell,) in enumerate(book[sheet.strip("'")][cells.replace("$", "")])}
            cached = {int(point.get("idx")): float(point[0].text) for point in reference.iter(f"{CHART}pt")}
            assert cached == approx({at: value for at, value in in_cells.items() if value is not None})


@pytest.mark.parametrize(("values", "foot"), [([5.0, 6.0], "0"), ([-5.0, 6.0], None)])
def test_bars_start_from_zero_and_may_be_negative(values, foot):
    name = Text("Gap", "Écart")
    columns = [text("cause", "", *name), number("kt", "kt", "", *name)]
    data = Grid(columns, pd.DataFrame({"cause": ["heads", "factor"], "kt": values}))
    page = Page(name, name, [Chart("stacked_bar", data, "cause", ["kt"], name), data])
    (chart,) = charts_of(layout.workbook([page], "en"))
    lowest = chart.find(f".//{CHART}valAx/{CHART}scaling/{CHART}min")
    assert [float(value.text) for value in chart.findall(f".//{CHART}numCache//{CHART}v")] == values
    assert (lowest if lowest is None else lowest.get("val")) == foot


def test_the_categories_sheet_has_every_headcount_and_its_methane(book):
    headcounts, methane = (row for row in book["Categories"].values if row[0] == "Suckler cows")
    assert headcounts[36] == 3_591_863  # Agreste, 2025
    assert methane[36] == approx(3_591_863 * 86.1 / 1000)


def test_each_table_names_its_own_publishers(book):
    assert "Source: Agreste, SAA 2026; calculations" in words_of(book["Table 1"])
    assert "Source: IFCE, ECUS; calculations" in words_of(book["Table 4"])
    without = [sheet.title for sheet in book if "Scope: metropolitan France. Source:" not in words_of(sheet)]
    assert without == ["Cover", "Contents", "Recalculations", "Own figures", "Origins", "Sources", "Notes"]


def test_categories_of_the_same_origin_share_a_row_and_the_others_keep_their_names(book):
    origins = {row[0]: row[1:] for row in book["Origins"].iter_rows(min_row=4, values_only=True)}
    assert origins["Equines: all 18 categories"][0] == "ECUS"  # the rows of the paper's table 4
    assert "Cattle: the other 14 categories" in origins  # of 17, less the two kinds of cow and veal calves
    assert "Equation 4" in origins["Dairy cows"]
