"""The results of a default run, on Agreste's real local figures."""

import pytest
from helpers import value
from pytest import approx

from methods.areas import sharing, totals
from methods.review import areas as review
from methods.review import checks
from schemas.catalog import validate
from sources.bundled import local
from sources.intake import local_editions

LEVELS = ["regional", "departmental"]
SMALLEST_HERD = 1000  # a ratio says little of the few animals of a city


@pytest.fixture(scope="module")
def levels(bundled):
    return sharing.share_out(bundled.emissions, bundled.statistics, bundled.observations)


@pytest.fixture(scope="module")
def tables(bundled, levels):
    editions = local_editions.editions(bundled.observations)
    return validate(sharing.emission_tables(levels) | totals.total_tables(levels, local.farmland(), editions))


def heads(rows):
    return rows.pivot(index=["year", "area_code"], columns="category_id", values="headcount")


@pytest.mark.parametrize(("level", "first_year", "count"), [("regional", 2010, 13), ("departmental", 2021, 95)])
def test_every_metropolitan_area_is_there_and_they_add_up(bundled, tables, level, first_year, count):
    rows = tables[f"{level}_emissions"]
    assert rows.groupby("year")["area_code"].nunique().to_dict() == dict.fromkeys(range(first_year, 2026), count)
    assert set(rows.loc[rows["category_id"] != "steers", "headcount_rule"]) == {"official", "shared"}
    assert checks.areas_add_up(rows, bundled.emissions, level) == []


def test_a_default_run_has_no_warning_about_areas(bundled, levels):
    assert {finding.severity for finding in review.findings(levels, bundled.observations)} == {"notice"}


def test_overseas_regions_are_kept_as_observations_only(bundled, tables):
    mayotte = bundled.observations.query("area_level == 'region' and area_code == '06' and item_code == '20'")
    assert value(mayotte, "missing_reason", year=2015) == "not_surveyed"
    assert value(mayotte, year=2016) > 0
    assert not tables["regional_emissions"]["area_code"].str.startswith("0").any()


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize(
    ("young", "mothers", "fewest", "most"),
    [  # The paper has about 0.2 ewe lambs a ewe, 0.3 young does a goat, and 0.8 to 1 heifers (0-3 years) a cow.
        ("suckler_ewe_lambs", "suckler_ewes", 0.1, 0.5),
        ("dairy_ewe_lambs", "dairy_ewes", 0.1, 0.5),
        ("young_does", "dairy_goats", 0.1, 0.6),
        ("dairy_replacement_heifers", "dairy_cows", 0.4, 2),
        ("beef_replacement_heifers", "suckler_cows", 0.4, 2),
        ("exported_male_weanlings", "suckler_cows", 0.1, 0.5),
        ("adult_bulls", "suckler_cows", 0.02, 0.1),
    ],
)
def test_young_stock_is_plausible_in_every_area(tables, level, young, mothers, fewest, most):
    herds = heads(tables[f"{level}_emissions"])
    large = herds[herds[mothers] >= SMALLEST_HERD]
    assert (large[young] / large[mothers]).between(fewest, most).all()
    assert (herds.loc[herds[mothers] < SMALLEST_HERD, young] < max(most, 1) * SMALLEST_HERD).all()


@pytest.mark.parametrize("level", LEVELS)
@pytest.mark.parametrize(("category", "lowest", "highest"), [("dairy_cows", 90, 163.5), ("dairy_goats", 11.2, 18.9)])
def test_dairy_factors_stay_within_those_of_the_bounds(tables, level, category, lowest, highest):
    herds = tables[f"{level}_emissions"].query("category_id == @category and headcount > 0")
    assert (herds["ef_kg_ch4_per_head"] / herds["ef_scale"]).between(lowest - 0.01, highest + 0.01).all()
    assert herds["ef_scale"].between(0.9, 1.1).all()


def test_a_herd_near_a_bound_does_not_jump(tables):
    cows = tables["regional_emissions"].query("category_id == 'dairy_cows' and headcount > 0")
    assert value(cows, "ef_rule", year=2021, area_code="93") == "bounded_yield"
    assert value(cows, "ef_kg_ch4_per_head", year=2021, area_code="93") == approx(55.7 + 0.0098 * 3500, abs=0.01)
    factors = cows.pivot(index="year", columns="area_code", values="ef_kg_ch4_per_head")
    assert factors.pct_change().abs().max(axis=None) < 0.15


def test_totals_per_hectare_and_over_time(tables):
    brittany = tables["regional_emissions"].query("area_code == '53'").groupby("year")["ch4_t"].sum()
    total = tables["regional_totals"].set_index(["area_code", "year"]).loc["53"]
    hectares = 429_544 + 376_652 + 441_221 + 363_073
    assert total.at[2025, "kg_ch4_per_ha"] == approx(1000 * brittany[2025] / hectares)
    assert total.at[2025, "trend_pct"] == approx(100 * (brittany[2025] / brittany[2010] - 1))
    assert total.at[2012, "farmland_year"] == 2024
    assert not total["crosses_editions"].any()
    unrated = tables["departmental_totals"].query("kg_ch4_per_ha.isna()")
    assert set(unrated["area_name"]) == {"Hauts-de-Seine"}  # it has 3 ha


def test_a_year_without_milk_is_named(bundled):
    figures = bundled.observations
    without_milk = figures[(figures["dataset"] != "milk") | (figures["year"] != 2020)]
    levels = sharing.share_out(bundled.emissions, bundled.statistics, without_milk)
    cows = next(finding for finding in review.findings(levels, without_milk) if finding.severity == "warning")
    assert cows.message_en.startswith("Dairy cows, regions, 2020: of 12 yields, 0 brought to a bound and 12 taken from")


def test_steers_are_shared_by_the_males_over_2_years_who_are_not_breeding_bulls(bundled, tables):
    found = heads(tables["regional_emissions"]).loc[2025]
    herd = bundled.observations.query("area_level == 'region' and year == 2025 and dataset == 'livestock' and is_used")
    males = herd[herd["item_code"].isin(["7", "8"])].groupby("area_code")["value"].sum()[found.index]
    key = (males - found["adult_bulls"] - found["young_breeding_bulls"]).clip(lower=0)
    assert found["steers"].tolist() == approx((key / key.sum() * bundled.row("steers", 2025)["headcount"]).tolist())
