import pytest
from helpers import refusal, value, write
from pytest import approx

from methods import parameters
from methods.companions import bilan_carbone, dairy_carbon, products, slurry
from pipeline.commands import templates
from schemas import forms
from schemas.companions import FLOWS
from sources.intake.recognise import read_file


def form(path, name):
    (rows,) = read_file(path, path.name).forms[name]
    return rows


def test_slurry_reference_values_and_no_total():
    rows = slurry.slurry_methane(forms.SLURRIES.empty()).query(
        "slurry == 'international' and studies == 'international'"
    )
    per_m3 = rows.set_index("route")["kg_ch4_per_m3"]
    assert per_m3["volume"] == approx(2.77, abs=0.005)
    assert per_m3["carbon"] == approx(27.0 * 0.1187 * 16 / 12)
    assert per_m3["mcf"] == approx(58.5 * 0.7 * 0.3 * 0.67 * 0.39)
    assert value(rows, "max_kg_ch4_per_m3", route="volume") == approx(9.581 * 16 / 12)
    assert rows["ch4_kg"].isna().all()


def test_a_users_slurry_gets_the_routes_that_it_has_data_for(tmp_path):
    path = write(tmp_path / "s.csv", "slurry,volume_m3,temperature_c", "cold,100,14.9", "warm,100,15")
    rows = slurry.slurry_methane(form(path, "slurry")).query("not is_reference and studies == 'international'")
    assert rows.set_index(["slurry", "route"])["ch4_kg"].to_dict() == approx(
        {("cold", "volume"): 207.8 * 4 / 3, ("cold", "volume_cold"): 34.9 * 4 / 3}
        | {("warm", "volume"): 207.8 * 4 / 3, ("warm", "volume_warm"): 241.8 * 4 / 3}
    )


def period(**changes):
    cow = {
        "days": 1,
        "forage": "maize",
        "dry_matter_kg_per_day": 20,
        "concentrate_pct": 30,
        "carbon_g_per_kg": 440,
        "milk_kg_per_day": 30,
        "indigestible_om_g_per_kg": 250,
        "pdie_g_per_kg": 86.5,
        "pdia_g_per_kg": 40,
        "fat_pct": 4,
        "urea_n_g_per_day": 100,
        "other_urine_n_g_per_day": 50,
        "ufl_balance_per_day": 0,
        "gestation_pct": 1,
        "file": "r.csv",
        "place": "line 2",
    }
    return parameters.rows("dairy_carbon_systems").head(1).assign(**cow | changes)


def test_one_day_of_a_cow_worked_by_hand():
    faeces = 0.56 * (0.18 * 5 + 0.015 * 30 - 0.00013 * 900 + 0.29 * 20 - 1.5)
    outputs = [2.07, faeces, 0.0425 + 0.048, 0.295, 0, 0.05]  # 10 kg of fermentable matter
    flows = dairy_carbon.balance(period())[[column.name for column in FLOWS]].iloc[0]
    assert list(flows) == approx([8.8, *outputs, 8.8 - sum(outputs)])


def test_55_litres_of_methane_hold_the_papers_carbon():
    tables, _ = dairy_carbon.dairy_carbon(period(system="mine", days=365))
    litres_per_kg = (
        value(tables["dairy_carbon_balance"], "balance_kg_ch4_per_head", system="mine") / 0.714 * 1000 / 3650
    )
    assert litres_per_kg == approx(55, abs=0.15)


def test_an_impossible_balance_is_refused():
    assert "r.csv, line 2: found more carbon leaving" in refusal(dairy_carbon.balance, period(milk_kg_per_day=90))


def test_the_examples_hold_the_papers_quantities(tmp_path):
    rows = form(templates.write("ration", tmp_path), "ration")
    concentrate = rows["days"] * rows["dry_matter_kg_per_day"] * rows["concentrate_pct"] / 100
    assert list(concentrate.groupby(rows["system"]).sum()) == approx([600, 2300], rel=0.001)
    years = dairy_carbon.dairy_carbon(rows)[0]["dairy_carbon_balance"]
    assert list(years["milk_yield_kg"]) == approx([7300, 10_400] * 2, rel=0.001)
    assert years["milk_share_pct"].round().between(18, 20).all()


def test_footprints_are_within_3_percent_of_the_guide():
    rows = products.product_footprints().set_index("product_id")
    printed = {
        "milk": 0.329,
        "cull_cow": 4.80,
        "veal": 15.9,
        "beef": 12.01,
        "mean_beef": 7.33,
        "pork": 1.41,
        "chicken": 0.77,
    }
    printed |= {"eggs": 0.87, "hard_cheese": 3.77, "butter": 2.7, "milk_lamb": 8.47, "grass_lamb": 6.94, "mutton": 6.33}
    assert rows.loc[list(printed), "computed_kg_ceq_per_kg"].to_dict() == approx(printed, rel=0.03)
    assert list(rows.loc[["milk", "chicken"], "other_reading_kg_ceq_per_kg"]) == approx([0.247, 0.725], abs=0.001)


def test_the_herd_starts_from_the_parts_and_covers_every_animal(bundled):
    tables = bilan_carbone.herd(bundled.statistics, bundled.emissions)
    rows = tables["bilan_carbone_herd"].query("year == 2024").set_index("series")
    assert rows.at["saa_1", "ceq_t"] == approx(3072.881 * (968 + 270 + 49 + 344), rel=0.001)
    assert rows.loc[["saa_21"], "ceq_t"].isna().all()
    total = tables["bilan_carbone_totals"].query("year == 2024 and scope == 'total'").iloc[0]
    assert total["headcount"] == approx(16_363_933 + 11_803_126 + 1_330_666 + 6_492_925 + 995_700)
    assert total["high_co2e_t"] == approx(1.5 * total["ceq_t"] * 44 / 12)


def test_activities(tmp_path):
    path = write(tmp_path / "a.csv", "activité;quantité;unité", "Urée;2;t N", "wheat;500;kg", "mean_meal;10;repas")
    assert list(bilan_carbone.footprints(form(path, "activities"))["kg_ceq"]) == approx([1990, 42.5, 6.2])


@pytest.mark.parametrize(("row", "hint"), [("weat,1,t", "'wheat'"), ("urea,1,kg", "'kg N'"), ("wheat,1,ha", "'t'")])
def test_a_wrong_activity_or_unit_gets_a_suggestion(tmp_path, row, hint):
    message = refusal(
        bilan_carbone.footprints, form(write(tmp_path / "a.csv", "activity,quantity,unit", row), "activities")
    )
    assert message.startswith("a.csv, line 2")
    assert f"did you mean {hint}" in message
