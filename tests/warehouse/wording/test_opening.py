"""The opening follows the tables, and a document holds only what bears on its year and area."""

import pytest
from helpers import words_of
from pytest import approx

from assets.selection import area_tables
from methods.official._national_shares import national_shares
from methods.scenarios import scenarios
from sources.reading import Reading
from sources.sheets import scenario
from warehouse.edition import Edition
from warehouse.excel import books
from warehouse.report import document
from warehouse.wording import _opening


def opening(tables, year, language="en"):
    edition = Edition(tables, year, language, "r")
    sentences = [_opening.headline(edition), *_opening.paragraphs(edition)]
    return " ".join(" ".join(sentence.to(language) for sentence in sentences).split())


def with_2025_as(stored, year, ratio):
    """The tables, had every herd of 2025 been that of another year times a ratio."""
    changed = {}
    for name, scaled in (("emissions", ["headcount", "ch4_t"]), ("series", ["ch4_t", "co2e_kt"])):
        rows = stored[name].copy()
        rows.loc[rows["year"] == 2025, scaled] = ratio * rows.loc[rows["year"] == year, scaled].to_numpy()
        changed[name] = rows
    return stored | changed


def test_the_opening_of_the_latest_year(stored):
    said = opening(stored, 2025, "fr")
    assert said.startswith("Le méthane entérique recule de 0,8 % en 2025, et de 13 % en dix ans")
    assert "Les vaches laitières sont 18 % moins nombreuses" in said  # Agreste: 2,981,578 against 3,657,531
    assert "ne sont pas l'inventaire officiel, qu'établit le Citepa" in said


@pytest.mark.parametrize(
    ("year", "ratio", "expected"),
    [
        (2024, 1.02, ["rises by 2.0 % in 2025, but is down", "The fall since 2015"]),
        (2024, 1.0, ["is stable in 2025, and down"]),
        (2015, 1.2, ["rises by", "and by 20 % in ten years", "The rise since 2015 comes mainly from larger herds"]),
    ],
)
def test_the_opening_follows_a_year_that_rises(stored, year, ratio, expected):
    said = opening(with_2025_as(stored, year, ratio), 2025)
    assert [part for part in expected if part not in said] == []
    assert "falls" not in said


def test_a_change_from_a_carried_over_herd_is_not_given(stored):
    latest, counted = Edition(stored, 2025, "en", "r"), Edition(stored, 2024, "en", "r")
    assert [_opening.change_pct(latest, year, "equines") for year in (1990, 2024)] == [None, None]
    assert _opening.change_pct(counted, 1990, "equines") is None
    assert _opening.change_pct(counted, 2023, "equines") is not None


def test_the_shares_of_the_national_totals(stored):
    emissions = stored["emissions"].query("year == 2025").head(1).assign(ch4_t=1_056_500)
    shares = national_shares(emissions).set_index("quantity")["share_pct"]
    assert shares.to_dict() == approx({"all_methane": 50, "all_greenhouse_gases": 100 * 1.0565 * 28 / 359.4})


def test_an_earlier_year_says_nothing_of_later_ones(stored):
    edition = Edition(stored, 2015, "en", "r")
    said = words_of(*(sheet for sheet in books.yearly(edition) if sheet.title != "Sources"))
    assert "2015" in said
    assert [year for year in ("2019", "2021", "2025") if year in said] == []
    report = document.render(edition)
    assert "2025: " not in report
    assert "bundled/" not in report


def test_the_gap_of_1990_is_not_explained_by_a_year_unlike_it(stored):
    assert "attributes" not in opening(stored, 1990)
    assert "2018" not in words_of(books.yearly(Edition(stored, 1990, "en", "r"))["Summary"])


def test_a_departement_has_its_rank_and_co2e_and_no_warning_on_equines(stored):
    (area,), _ = area_tables(stored, ["29"], 2025)
    workbook = books.local(Edition(stored, 2025, "en", "r"), area)
    totals = stored["departmental_emissions"].query("year == 2025").groupby("area_code")["ch4_t"].sum()
    cover = words_of(workbook["Cover"])
    assert f"ranks {(totals >= totals['29']).sum()} of {len(totals)} départements" in cover
    assert f"{totals['29'] * 28 / 1000:,.0f} kt CO₂e (GWP AR5: 28)" in cover
    assert "(hectares of 2025)" in cover
    assert "equine herd" not in words_of(workbook["Notes"])


def test_a_scenario_states_its_levers_its_result_and_what_it_holds(stored):
    reading = Reading()
    change = "[[change]]\ncategories = 'suckler_cows'\nby_year = 2030\nheadcount_pct = -10"
    scenario.read("s.toml", f"name = 's'\n{change}", reading)
    (heads,), (changes,) = reading.forms["scenarios"], reading.forms["scenario_changes"]
    tables = stored | scenarios(stored["emissions"], heads, changes)[0]
    tables["scenario_levers"] = changes.assign(heifers_follow_cows=False)
    said = words_of(books.yearly(Edition(tables, 2025, "en", "r"))["Scenario 1"])
    assert "By 2030, for suckler cows: the headcount changes by -10 %" in said.replace("−", "-")
    assert "that is −30.9 kt (−2.5 %), or −0.9 Mt CO₂e (GWP AR5: 28)" in said  # a tenth of 3,591,863 cows at 86.1 kg
    assert "The pace would be −6.2 kt a year, against" in said
    assert "stays as in 2025" in said
    assert "Scenario 1" not in books.yearly(Edition(tables, 2015, "en", "r")).sheetnames
