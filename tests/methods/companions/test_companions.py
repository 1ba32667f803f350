from pathlib import Path

import pytest
from helpers import refusal, value, write
from openpyxl import load_workbook
from pytest import approx

from methods import parameters
from methods.companions import activities, bilan_carbone, dairy_carbon, products, slurry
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
    assert per_m3["mcf"] == approx(per_m3["carbon"])
    assert value(rows, "organic_matter_g_per_kg", route="mcf") == approx(27.0 * 2.02, abs=0.05)
    assert value(rows, "note", route="mcf").startswith("Not independent of the carbon route")
    assert value(rows, "max_kg_ch4_per_m3", route="volume") == approx(9.581 * 16 / 12)
    assert rows["ch4_kg"].isna().all()


def test_a_users_slurry_gets_the_routes_that_it_has_data_for(tmp_path):
    path = write(tmp_path / "s.csv", "slurry,volume_m3,temperature_c", "cold,100,14.9", "warm,100,15")
    rows = slurry.slurry_methane(form(path, "slurry")).query("not is_reference and studies == 'international'")
    assert rows.set_index(["slurry", "route"])["ch4_kg"].to_dict() == approx(
        {("cold", "volume"): 207.8 * 4 / 3, ("cold", "volume_cold"): 34.9 * 4 / 3}
        | {("warm", "volume"): 207.8 * 4 / 3, ("warm", "volume_warm"): 241.8 * 4 / 3}
    )


def test_the_mcf_route_takes_the_users_organic_matter_then_carbon_then_dry_matter(tmp_path):
    header = "slurry,volume_m3,carbon_g_per_kg,dry_matter_g_per_kg,organic_matter_g_per_kg"
    path = write(tmp_path / "s.csv", header, "own,1,20,50,30", "carbon,1,20,50,", "dry,1,,58.5,")
    rows = slurry.slurry_methane(form(path, "slurry")).query("not is_reference and route == 'mcf'")
    assert list(rows["ch4_kg"]) == approx([30 * 0.3 * 0.67 * 0.39, 20 * 0.1187 * 16 / 12, 27 * 0.1187 * 16 / 12])
    assert list(rows["note"].str.contains("Not independent")) == [False, True, True]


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


@pytest.mark.parametrize(("lactose", "grams_of_lactose"), [(5.0, 50), (float("nan"), 48)])
def test_milk_carbon_from_its_composition(lactose, grams_of_lactose):
    flows = dairy_carbon.balance(period(fat_pct=4.5, protein_pct=3.4, lactose_pct=lactose))
    assert flows["milk_kg_c"].item() == approx(30 * (45 * 0.76 + 34 * 0.53 + grams_of_lactose * 0.421) / 1000)


def test_lactose_alone_is_refused_rather_than_ignored():
    assert "found lactose_pct without protein_pct" in refusal(dairy_carbon.balance, period(lactose_pct=5))


@pytest.mark.parametrize(("age", "growth_ufl"), [(25, 1.25), (60, 0)])
def test_a_young_cows_growth_goes_to_reserves_and_out_of_co2(age, growth_ufl):
    adult, young = (dairy_carbon.balance(cow).iloc[0] for cow in (period(), period(age_months=age)))
    stored = growth_ufl * 0.137
    assert young[["growth_kg_c", "reserves_kg_c"]].tolist() == approx([stored, stored])
    assert adult["co2_kg_c"] - young["co2_kg_c"] == approx(stored)


def test_a_ration_of_the_first_release_needs_none_of_the_optional_columns():
    flows = dairy_carbon.balance(period().drop(columns=list(dairy_carbon.OPTIONAL)))
    assert flows["milk_kg_c"].item() == approx(30 * 0.069)


def test_carbon_per_kg_of_milk():
    def year(**changes):
        return dairy_carbon.carbon_tables(period(system="mine", **changes))["dairy_carbon_balance"].iloc[-1]

    names = [f"{flow}_g_c_per_kg_milk" for flow in ("ingested", "milk", "methane")]
    assert year()[names].tolist() == approx([8800 / 30, 69, 295 / 30])
    assert year(milk_kg_per_day=0)[names].isna().all()


def test_the_examples_inputs_add_up_to_the_papers_milk_and_concentrate(tmp_path):
    """The rest of these rations is ours, so none of their results is a check against the paper."""
    rows = form(templates.write("ration", tmp_path), "ration")
    concentrate = rows["days"] * rows["dry_matter_kg_per_day"] * rows["concentrate_pct"] / 100
    assert list(concentrate.groupby(rows["system"]).sum()) == approx([600, 2300], rel=0.001)
    years = dairy_carbon.dairy_carbon(rows)[0]["dairy_carbon_balance"]
    assert list(years["milk_yield_kg"]) == approx([7300, 10_400] * 2, rel=0.001)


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


@pytest.mark.parametrize(
    ("product", "printed"),
    [
        ("milk", (0.058, 0.076, 0.195)),
        ("veal", (222 / 63.35, 289 / 63.35, 494 / 63.35)),
        ("beef", (3.01, 2.81, 6.19)),
        ("mean_beef", (1.90, 1.75, 3.68)),
        ("pork", (0.47, 0.37, 0.58)),
        ("chicken", (0.23, 0.15, 0.39)),
        ("eggs", (0.16, 0.18, 0.52)),
        ("mutton", (0.61, 2.43, 3.29)),
    ],
)
def test_the_computed_split_by_gas_is_near_the_guides(product, printed):
    row = products.product_footprints().set_index("product_id").loc[product]
    gases = [row[f"computed_{gas}_kg_ceq_per_kg"] for gas in ("co2", "n2o", "ch4")]
    assert gases == approx(printed, rel=0.05, abs=0.011)  # most are printed to two decimals
    assert sum(gases) == approx(row["computed_kg_ceq_per_kg"])


def test_a_product_that_the_guide_does_not_split_has_no_split():
    row = products.product_footprints().set_index("product_id").loc["yoghurt"]
    assert row.filter(regex="co2|n2o|ch4").isna().tolist() == [True] * 6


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
    assert list(activities.footprints(form(path, "activities"))["kg_ceq"]) == approx([1990, 42.5, 6.2])


def test_a_herd_is_an_activity():
    (row,) = activities.footprints(
        form(Path(__file__).parent / "cases" / "herd_activity.csv", "activities")
    ).itertuples()
    assert row.kg_ceq == approx(60 * (968 + 270 + 49), rel=0.001)
    assert (row.ch4_kg_ceq, row.n2o_kg_ceq, row.co2_kg_ceq) == approx((60 * 968, 60 * 270, 60 * 49), rel=0.001)
    assert "without feed" in row.note


@pytest.mark.parametrize(
    ("line", "kg_ceq"),
    [
        ("dairy_cow_feed,2,head", 2 * 344),
        ("Truie,1,tête", (3 + 43) * 25 * 12 / 44 + 0.294 * 298 * 12 / 44),
        ("grass_lamb,1,kg", 6.94),
        ("grass_lamb,1,head", 2.4 * 25 * 12 / 44 + 0.06 * 298 * 12 / 44),
        ("maize_silage,2,t", 2 * 15 * 1.25),
        ("maize_silage_dry_matter,1,t MS", 51 * 1.25),
        ("transport_within_france,2,t", 10 + 15),
        ("champagne_bottle,10,bouteilles", 10 * 2 * 0.3),
        ("milk_of_60_farms,1,t", 259),
    ],
)
def test_lines_worked_from_the_guide(tmp_path, line, kg_ceq):
    lines = form(write(tmp_path / "a.csv", "activity,quantity,unit", line), "activities")
    assert activities.footprints(lines)["kg_ceq"].item() == approx(kg_ceq)


def test_the_catalogues_gases_add_up_to_its_factors():
    rows = activities.catalogue().set_index("activity")
    gases = rows[["co2_kg_ceq_per_unit", "n2o_kg_ceq_per_unit", "ch4_kg_ceq_per_unit"]].dropna()
    assert list(gases.loc["wheat_per_hectare"]) == approx([454, 311, 0])
    assert gases.sum(axis=1).to_dict() == approx(rows.loc[gases.index, "kg_ceq_per_unit"].to_dict())
    assert "urea" not in gases.index


def test_the_workbook_says_how_far_the_examples_are_from_tier_2(default_run, warehouse):
    gaps = warehouse.sql("SELECT balance_kg_ch4_per_head / tier2_kg_ch4_per_head FROM dairy_carbon_balance").fetchall()
    (path,) = default_run.out.glob("excel/companions-*.xlsx")
    words = " ".join(" ".join(str(row[0]) for row in load_workbook(path)["Carbone de la vache"].values).split())
    assert (
        "très proche du Tier 2, dont les exemples s'écartent de {:+.0f} % et {:+.0f} %".format(
            *(100 * (ratio - 1) for (ratio,) in gaps)
        )
        in words
    )


@pytest.mark.parametrize(("row", "hint"), [("weat,1,t", "'wheat'"), ("urea,1,kg", "'kg N'"), ("wheat,1,ha", "'t'")])
def test_a_wrong_activity_or_unit_gets_a_suggestion(tmp_path, row, hint):
    message = refusal(
        activities.footprints, form(write(tmp_path / "a.csv", "activity,quantity,unit", row), "activities")
    )
    assert message.startswith("a.csv, line 2")
    assert f"did you mean {hint}" in message
