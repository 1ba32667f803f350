import math
import re
from html import unescape

import pytest

from methods.scenarios import scenarios
from schemas import codes
from sources.reading import Reading
from sources.sheets import scenario
from warehouse.edition import Edition
from warehouse.report import area_map, classes, document, national, outlines
from warehouse.wording import areas, changes, notes, official, status

MARKUP = "</script><img src=x> {{ 7 * 7 }} {x} & co"


def report(tables, year=2025, language="en"):
    return document.render(Edition(tables, year, language, "r"))


def anchors(page):
    return re.findall(r'<section id="(\w+)"', page)


@pytest.mark.parametrize("language", ["fr", "en"])
def test_the_report_says_what_the_workbook_says(tables, language):
    edition = Edition(tables, 2025, language, "r")
    page = document.render(edition)
    assert anchors(page) == ["result", "series", "causes", "official", "map", "tables", "notes"]
    (correction,) = notes.our_corrections(edition)
    shared = [status.of_year(edition), *changes.sentences(edition), official.gap_in_brief(edition)[0], correction]
    for sentence in shared:
        assert sentence.to(language).replace("\xa0", " ") in unescape(page).replace("\xa0", " ")
    assert f'<html lang="{language}">' in page
    assert not re.search(r"Text\(|\bnan\b|\bNone\b|https?:", page)
    assert len(page.encode()) < 2_000_000
    for figure in page.split('<div class="figure">')[1:]:
        assert "<table>" in figure.partition("</details>")[0]


def test_the_users_text_stays_text(tables):
    reading = Reading()
    scenario.read("s.toml", f"name = '{MARKUP}'\n[[change]]\ncategories = 'pigs'\nby_year = 2030", reading)
    projected, _ = scenarios(tables["emissions"], *reading.forms["scenarios"], *reading.forms["scenario_changes"])
    typed = {
        "findings": tables["findings"].assign(message_en=MARKUP, is_leading=True),
        "statistics": tables["statistics"].assign(file=MARKUP),
    }
    page = report(tables | projected | typed)
    assert "scenarios" in anchors(page)
    assert "<img" not in page
    assert page.count("</script>") == 1
    assert f'<p class="alert">{MARKUP}</p>' in unescape(page)
    assert f'<th scope="row">{MARKUP}</th>' in unescape(page)


def test_the_first_year_has_no_causes_and_no_map(tables):
    page = report(tables, 1990)
    assert "causes" not in anchors(page)
    assert "There are no local figures for 1990." in page
    assert "data-area=" not in page.partition("</style>")[2].partition("<script>")[0]


@pytest.mark.parametrize(("year", "since"), [(1990, []), (1991, [1990]), (2015, [2014, 1990])])
def test_the_result_is_compared_only_with_earlier_years_of_the_series(tables, year, since):
    table = national.by_species(Edition(tables, year, "en", "r"))
    total_t = tables["emissions"].groupby("year")["ch4_t"].sum()
    assert [heading.en for heading in table.headings[4:]] == [f"Since {earlier} (%)" for earlier in since]
    shown = [float(cell.en.replace("−", "-")) for cell in table.rows[-1].cells[3:]]
    assert shown == [round(100 * (total_t[year] / total_t[earlier] - 1), 1) for earlier in since]


def test_the_first_local_year_shows_no_change(tables):
    (regions,) = area_map.maps(Edition(tables, 2010, "en", "r"))
    assert {area.fills["trend_pct"] for area in regions.areas} == {None}
    assert "The départements' figures start in 2021." in [note.en for note in regions.notes]
    assert "Hectares are those of 2024." in [note.en for note in regions.notes]


def test_a_year_without_local_figures_shows_the_last_ones_under_their_own_year(tables):
    earlier = {name: tables[name].query("year < 2025") for name in (*areas.TOTALS.values(), *areas.EMISSIONS.values())}
    page = report(tables | earlier)
    assert "Finistère, 2024" in page
    assert page.count("The regions have no figures for 2025; these are for 2024.") == 1


def test_a_change_of_edition_is_said_under_the_map(tables):
    editions = tables["local_editions"]
    changed = {"local_editions": editions.assign(is_new_edition=editions["year"] == 2015)}
    said = areas.caveats(Edition(tables | changed, 2025, "en", "r"), "region")
    assert "change edition in 2015" in said[0].en


@pytest.mark.parametrize("level", ["region", "departement"])
def test_every_metropolitan_area_has_an_outline(level):
    assert set(outlines.paths(level)) == set(codes.metropolitan(level).index)


def test_classes_tell_missing_from_zero_and_a_fall_from_a_rise():
    amounts = classes.of_amounts([0, 1, 2, 3, 4, 5, 6, 700, math.nan])
    assert amounts.limits == [2, 3, 4, 5, 6]  # one large area does not put all the others in one class
    assert (amounts.colour(0), amounts.colour(math.nan)) == (amounts.colours[0], None)
    moves = classes.of_changes([-0.9, -0.5, 0.2])
    assert [key.label.fr for key in moves.keys()[3:5]] == ["−0,25 à 0,00", "0,00 à +0,25"]
    assert (moves.colour(-0.01), moves.colour(0.01)) == moves.colours[3:5]
