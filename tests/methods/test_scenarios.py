import pytest
from helpers import refusal, value, write
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from methods.scenarios import scenarios
from pipeline.commands import templates
from schemas.analysis import LEVERS
from schemas.catalog import validate
from sources.intake.collect import collect
from sources.intake.discovery import find_files
from sources.intake.recognise import read_file
from sources.reading import Reading
from sources.sheets import scenario

CHANGE = 'name = "s"\nbase_year = 2025\n[[change]]\nby_year = 2030\n'


def results(bundled, text):
    reading = Reading()
    scenario.read("s.toml", text, reading)
    tables, _ = scenarios(bundled.emissions, *reading.forms["scenarios"], *reading.forms["scenario_changes"])
    return validate(tables).values()


def test_the_template_worked_by_hand(bundled, tmp_path):
    path = templates.write("scenario", tmp_path)
    assert set(read_file(path, "s").layouts) == {"a scenario"}
    rows, totals = results(bundled, path.read_text())
    milk = 240_178_612 * 103 / 2_981_578
    for year, done in ((2025, 0), (2027, 0.4), (2030, 1)):
        factor = (55.7 + 0.0098 * milk * (1 + 0.05 * done)) * (1 - 0.15 * done)
        expected = 2_981_578 * (1 - 0.1 * done) * factor / 1000
        assert value(rows, "ch4_t", year=year, category_id="dairy_cows") == approx(expected)
    assert value(totals, "g_ch4_per_kg_milk", year=2030) == approx(1000 * factor / (1.05 * milk))


def test_a_move_keeps_the_animals_and_a_change_is_held(bundled):
    text = CHANGE + 'categories = ["beef_young_bulls"]\nmove_to = "beef_young_bulls_dry_ration"\nmove_pct = 50'
    rows, totals = results(bundled, "end_year = 2033\n" + text)
    moved = bundled.row("beef_young_bulls", 2025)["headcount"] / 2
    assert list(totals["move_effect_t"][-4:]) == approx([moved * (29.3 - 52.4) / 1000] * 4)
    assert rows.groupby("year")["headcount"].sum().std() == approx(0, abs=1e-6)


@pytest.mark.parametrize("lever", ["", "methane_pct = -9\nadoption_pct = 0", 'move_to = "sows"\nmove_pct = 5'])
def test_a_change_that_does_nothing_is_named(bundled, lever):
    reading = Reading()
    second = f'[[change]]\nby_year = 2030\ncategories = "sows"\n{lever}'
    scenario.read("s.toml", f'{CHANGE}categories = "pigs"\nheadcount_pct = 1\n{second}', reading)
    _, (finding,) = scenarios(bundled.emissions, *reading.forms["scenarios"], *reading.forms["scenario_changes"])
    assert finding.message_en.startswith("s.toml, change 2: it changes nothing")


def growth(rows, category):
    return value(rows, "headcount", year=2030, category_id=category) / value(
        rows, "headcount", year=2025, category_id=category
    )


@pytest.mark.parametrize(
    ("option", "categories", "dairy_heifers", "beef_heifers"),
    [
        ("", '"dairy_cows"', 1, 1),
        ("heifers_follow_cows = true", '"dairy_cows"', 0.8, 1),
        ("heifers_follow_cows = true", '["dairy_cows", "suckler_cows"]', 0.8, 0.8),
        ("heifers_follow_cows = true", '"cattle"', 0.8, 0.8),  # and not twice
    ],
)
def test_heifers_follow_their_cows_when_asked(bundled, option, categories, dairy_heifers, beef_heifers):
    rows, totals = results(bundled, f"{option}\n{CHANGE}categories = {categories}\nheadcount_pct = -20")
    assert growth(rows, "dairy_replacement_heifers") == approx(dairy_heifers)
    assert growth(rows, "beef_replacement_heifers") == approx(beef_heifers)
    assert list(totals["headcount_effect_t"]) == approx(list(totals["change_t"]))


def test_heifers_follow_cows_that_change_category(bundled):
    move = 'categories = "dairy_cows"\nmove_to = "suckler_cows"\nmove_pct = 10'
    rows, _ = results(bundled, f"heifers_follow_cows = true\n{CHANGE}{move}")
    assert growth(rows, "dairy_replacement_heifers") == approx(0.9)
    assert growth(rows, "beef_replacement_heifers") == approx(growth(rows, "suckler_cows"))
    assert growth(rows, "suckler_cows") > 1


@given(st.integers(1990, 2025))
@settings(max_examples=8)
def test_an_empty_scenario_changes_nothing(bundled, year):
    rows, totals = results(bundled, f'name = "s"\nbase_year = {year}\nend_year = {year + 1}')
    assert list(rows["ch4_t"]) == approx(2 * list(bundled.emissions.query("year == @year")["ch4_t"]))
    assert not totals["change_t"].any()


@given(
    st.lists(
        st.tuples(st.integers(-100, 100), st.integers(-50, 50), st.integers(-100, 20), st.integers(0, 100)),
        min_size=1,
        max_size=3,
    )
)
@settings(max_examples=25)
def test_contributions_add_up(bundled, changes):
    text = 'name = "s"\n' + "".join(
        f'[[change]]\ncategories = ["cattle"]\nby_year = {2027 + number}\n'
        f"headcount_pct = {heads}\nmilk_yield_pct = {milk}\n"
        f'methane_pct = {methane}\nmove_to = "steers"\nmove_pct = {moved}\n'
        for number, (heads, milk, methane, moved) in enumerate(changes)
    )
    rows, totals = results(bundled, text)
    assert list(sum(totals[f"{lever}_effect_t"] for lever in LEVERS)) == approx(list(totals["change_t"]), abs=1e-6)
    assert list(rows.groupby("year")["ch4_t"].sum()) == approx(list(totals["ch4_t"]))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (CHANGE + 'categories = ["dairy_cow"]', "did you mean 'dairy_cows'"),
        (CHANGE + 'categories = ["pigs"]\nheadcont_pct = 1', "did you mean 'headcount_pct'"),
        (CHANGE + 'categories = ["pigs"]\nheadcount_pct = -101', "headcount_pct: found '-101'"),
        (CHANGE + 'categories = ["pigs"]\nmethane_pct = nan', "methane_pct: found 'nan'"),
        (CHANGE + 'categories = ["pigs"]\nmilk_yield_pct = 1', "dairy_cows or dairy_goats"),
        (CHANGE + 'categories = ["pigs"]\nadoption_pct = 10', "methane_pct with it"),
        (CHANGE + 'categories = ["pigs"]\nmove_to = "rams"\nmove_pct = 1', "the same species"),
        (CHANGE.replace("2030", "2025") + 'categories = ["pigs"]', "expected after 2025"),
        ('name = "s"\nbase_year = 2040', "expected one of 1990-2025"),
        ('name = "s"\nheifers_follow_cows = "no"', "expected true or false"),
        (CHANGE + 'categories = ["pigs"]\nheifers_follow_cows = true', "before the first [[change]]"),
        (CHANGE + 'categories = ["pigs"]\nheadcount_pct = "-10"', "to 1000, without quotes"),
        ("name = s", "line 1"),
    ],
)
def test_a_bad_scenario(bundled, text, expected):
    message = refusal(results, bundled, text)
    assert message.startswith("s.toml")
    assert expected in message


def test_a_scenario_is_known_by_its_content(tmp_path):
    assert "scenarios" in read_file(write(tmp_path / "notes.txt", "# mine", CHANGE + 'categories = "pigs"'), "n").forms


def test_a_copy_of_a_scenario_is_harmless_and_a_namesake_is_refused(tmp_path):
    for name in ("a", "b"):
        write(tmp_path / f"{name}.toml", CHANGE + 'categories = "sows"\nheadcount_pct = 5')
    assert len(collect(find_files([tmp_path])).forms["scenario_changes"]) == 1
    write(tmp_path / "b.toml", CHANGE + 'categories = "sows"\nheadcount_pct = 6')
    assert "a.toml, name and b.toml, name: found the same scenario" in refusal(collect, find_files([tmp_path]))
