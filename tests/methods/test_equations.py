from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from helpers import compute, refusal, value, write
from pytest import approx

from methods import equations as eq
from methods import inra_2018, tier2, weekly_dairy
from methods.analysis import cross_checks
from methods.common.guards import ExtrapolationWarning, ImpossibleValueError
from pipeline.commands import templates

PUBLISHED = Path(__file__).parents[1] / "published"
KG_PER_MCAL = 0.714 / 9.45
CALENDAR = "category,period,days,ration,energy_per_day,energy_unit,milk_kg_per_day"


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (eq.equation_1, (200,), 8.25 + 14),
        (eq.equation_2, ([15, 5],), [12.5, 14.2]),
        (eq.equation_3, (70,), 27.67 - 16.66),
        (eq.equation_4, ([3500, 11_000],), [90.0, 163.5]),
        (eq.equation_5, (60,), 0.38 + 7.38),
        (eq.equation_6, (66,), 21.89 - 9.9),
        (eq.equation_7_goats, (2, 65), 0.182 + 0.3575),
        (eq.equation_7_horses, (28, 10, 12), 7.57 - 3.36 - 0.1 - 0.6),
        (eq.equation_8, (125,), 3.0),
        (eq.equation_9, (50,), 0.6),
        (eq.net_energy_mcal, (10, "UFV"), 18.2),
        (eq.methane_kg, (9.45,), 0.714),
    ],
)
def test_equations(function, arguments, expected):
    assert function(*arguments).tolist() == approx(expected)


@pytest.mark.parametrize(
    "function", [eq.equation_1, eq.equation_2, eq.equation_3, eq.equation_4, eq.equation_5, eq.equation_6]
)
def test_outside_the_fitted_range_warns(function):
    with pytest.warns(ExtrapolationWarning, match="outside the range of equation"):
        function(1)


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: eq.equation_4([6000, -1]), "milk_kg_per_year"),
        (lambda: eq.equation_4(np.nan), "milk_kg_per_year"),
        (lambda: eq.equation_3(120), "digestibility_pct"),
        (lambda: eq.equation_7_goats(1, 0), "live_weight_kg"),
        (lambda: eq.metabolisable_energy_mcal(10, 60), "efficiency"),
        (lambda: tier2.tier2(600, 0.7, 6.5), "de_pct"),
        (lambda: tier2.tier2(300, 70, 6.5, gain_kg_per_day=1), "mature_weight_kg"),
    ],
)
def test_impossible_inputs_are_refused_by_name(call, name):
    with pytest.raises(ImpossibleValueError, match=name):
        call()


def test_derived_factors():
    derived = cross_checks.derived_factors().set_index("category_id")["derived_kg_ch4_per_head"]
    kinds = [f"suckler_cows_{kind}" for kind in ("multiparous", "primiparous", "barren", "calf_lost")]
    assert list(derived[kinds]) == approx([93.39, 82.14, 55.83, 62.01], abs=0.005)
    assert list(derived[["suckler_cows", "dairy_cows"]]) == approx([86.1, 117.8], abs=0.05)
    goats = derived[["dairy_goats", "young_does", "bucks", "other_goats"]]
    assert list(goats) == approx([14.33, 5.05, 13.65, 9.10], abs=0.005)


def test_the_weekly_cow_is_within_5_percent_of_equation_4():
    milk = np.arange(4000, 10_001, 1000)
    assert weekly_dairy.factor(milk) == approx(55.7 + 0.0098 * milk, rel=0.05)


def test_the_weekly_cow_follows_the_papers_calendar():
    weeks = weekly_dairy.weeks(7000, "multiparous", "autumn")
    assert (len(weeks), (weeks["milk_kg_per_day"] > 0).sum()) == (56, 47)
    assert weeks["ration"].iloc[[0, 25, 45]].tolist() == [
        "dairy_trough",
        "dairy_pasture_april_july",
        "dairy_pasture_august_october",
    ]
    assert 7 * weeks["milk_kg_per_day"][:44].sum() == approx(7000, rel=0.05)


def test_tier2_gives_the_ipccs_worked_rows():
    rows = pd.read_csv(PUBLISHED / "ipcc_tier2_worked_rows.csv")
    result = tier2.tier2(
        rows.weight_kg,
        rows.de_pct,
        rows.ym_pct,
        cfi=rows.cfi,
        ca=rows.ca,
        milk_kg_per_day=rows.milk_kg_d,
        fat_pct=rows.fat_pct,
        pregnant_share=rows.pregnant_fraction,
    )
    assert result.factor == approx(rows.ef_printed.to_numpy(), abs=0.5)
    assert tier2.dairy_cow(16.4 * 365) == approx(117, abs=0.5)


def test_tier2_gives_cattle_lcas_results_term_by_term():
    rows = pd.read_csv(PUBLISHED / "cattle_lca_tier2_results.csv")
    result = tier2.tier2(
        rows.weight_kg,
        rows.de_pct,
        100 * rows.ym_fraction,
        cfi=rows.cfi,
        ca=rows.ca,
        milk_kg_per_day=rows.milk_kg_d,
        fat_pct=rows.fat_pct,
        pregnant_share=rows.c_pregnancy / 0.1,
        gain_kg_per_day=rows.gain_kg_d,
        mature_weight_kg=rows.mature_weight_kg,
        c_growth=rows.c_growth,
    )
    assert np.column_stack(result) == approx(rows.loc[:, "ne_m":].to_numpy(), abs=1e-5)


def test_a_calendar_gives_the_papers_suckler_cow(tmp_path):
    rows = [
        f"suckler_cows,winter,150,suckler_trough,{1144 / 150},UFL,",
        f"suckler_cows,grass,215,suckler_pasture,{2156 / 215},UFL,",
    ]
    result = compute(write(tmp_path / "mine.csv", CALENDAR, *rows))
    row = result.row("suckler_cows", 2000)
    assert row["ef_kg_ch4_per_head"] == approx(93.39, abs=0.005)
    assert (row["ef_source"], row["ef_rule"], row["ef_file"]) == ("user", "feeding_calendar", "mine.csv")
    assert "replaces the paper's method" in result.said


def test_a_lamb_is_counted_over_its_life_and_a_bull_over_a_year(tmp_path):
    rows = [
        "grass_lambs,suckling,60,milk,,,",
        "grass_lambs,fattening,80,lamb_85_concentrate,1,UFV,",
        "beef_young_bulls,fattening,500,growing_classic,80,MJ ME,",
    ]
    result = compute(write(tmp_path / "mine.csv", CALENDAR, *rows))
    assert result.row("grass_lambs", 2020)["ef_kg_ch4_per_head"] == approx(80 * 1.82 / 0.62 * 0.036 * KG_PER_MCAL)
    assert result.row("beef_young_bulls", 2020)["ef_kg_ch4_per_head"] == approx(365 * 10.22 / 4.184 * KG_PER_MCAL)


def test_inra_2018_gives_its_worked_values():
    assert inra_2018.methane_g_per_kg_dom(3, 0.25) == approx(32.8975)
    assert inra_2018.methane_g_per_day(19.5, 650, 25, 92, 72) == approx(424.93, abs=0.005)
    with pytest.raises(ImpossibleValueError, match="concentrate_share"):
        inra_2018.methane_g_per_kg_dom(3, 25)
    with pytest.raises(ImpossibleValueError, match="organic_matter_pct"):
        inra_2018.methane_g_per_day(19.5, 650, 25, 0.92, 72)
    with pytest.warns(ExtrapolationWarning, match="INRA 2018"):
        inra_2018.methane_g_per_kg_dom(6, 0.25)


def test_inra_2018_is_a_ration_marked_second_hand(tmp_path):
    header = "category,period,days,ration,feed_kg_per_day,live_weight_kg,concentrate_pct,organic_matter_pct"
    path = write(tmp_path / "c.csv", f"{header},om_digestibility_pct", "dairy_cows,all,365,inra_2018,19.5,650,25,92,72")
    row = compute(path).row("dairy_cows", 2020)
    assert row["ef_kg_ch4_per_head"] == approx(0.42493 * 365, abs=0.002)
    assert "second-hand" in row["ef_reference"]
    write(path, header, "dairy_cows,all,365,inra_2018,19.5,650,25,92")
    assert "line 2: om_digestibility_pct: found no value" in refusal(compute, path)


@pytest.mark.parametrize(
    ("periods", "warning"),
    [
        (["weaned,304,goat,40"], None),
        (["on milk,61,milk,", "weaned,304,goat,40"], None),
        (["first year,365,goat,40"], "of which 304 are counted"),
        (["weaned,150,goat,40"], "it is scaled up to 304 days"),
    ],
)
def test_a_calendar_gives_the_papers_young_doe(tmp_path, periods, warning):
    lines = [f"young_does,{period}" for period in periods]
    result = compute(write(tmp_path / "c.csv", "category,period,days,ration,live_weight_kg", *lines))
    assert result.row("young_does", 2020)["ef_kg_ch4_per_head"] == approx(0.0055 * 40 * 304 * KG_PER_MCAL)  # 5.05
    assert warning in result.said if warning else "the calendar of" not in result.said


def test_the_calendar_template_covers_every_species(tmp_path):
    rows = compute(templates.write("calendar", tmp_path)).emissions.query("ef_source == 'user'")
    assert (set(rows["species"]), set(rows["year"])) == ({"cattle", "sheep", "goats", "equines", "pigs"}, {2025})
    assert value(rows, "ef_kg_ch4_per_head", category_id="sows") == approx(0.024 * 0.34 * 365)
    assert value(rows, "ef_kg_ch4_per_head", category_id="sport_horses") == approx(365 * 21 * 0.035 * KG_PER_MCAL)


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("dairy_cows,a,365,dairy_trough,15,UFL,", "milk_kg_per_day: found no value"),
        ("dairy_cows,a,365,ewe_trough,15,UFL,", "expected one for cattle"),
        ("steers,a,365,growing_clasic,7,UFV,", "did you mean 'growing_classic'"),
        ("steers,a,365,growing_dry,7,Mcal DE,", "energy_unit"),
        ("steers,a,-3,growing_dry,7,UFV,", "column days: found '-3'"),
        ("stears,a,365,growing_dry,7,UFV,", "did you mean 'steers'"),
    ],
)
def test_a_bad_calendar(tmp_path, row, expected):
    message = refusal(compute, write(tmp_path / "mine.csv", CALENDAR, row))
    assert message.startswith("mine.csv, line 2")
    assert expected in message


def test_a_supplied_factor_applies_to_its_years_only(tmp_path):
    header = "category;first_year;last_year;ef_kg_ch4_per_head;reference"
    result = compute(write(tmp_path / "f.csv", header, "Béliers;2020;2022;15,5;Trial of 2021"))
    assert [result.row("rams", year)["ef_kg_ch4_per_head"] for year in (2019, 2020, 2022, 2023)] == [
        14.7,
        15.5,
        15.5,
        14.7,
    ]
    assert result.row("rams", 2021)["ef_reference"] == "Trial of 2021"
    write(tmp_path / "g.csv", header, "rams;2022;;16;Another")
    assert "g.csv, line 2: found a factor for rams in 2022, as at f.csv, line 2" in refusal(compute, tmp_path)
