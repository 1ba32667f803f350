from statistics import fmean

import pytest
from helpers import METRO, compute, export, faostat, herd, value
from pytest import approx

from methods.herd import make_up
from methods.herd.faostat_corrections import listed
from methods.review import faostat_corrections
from schemas import codes
from sources import bundled as shipped

OTHER_CATTLE = [f"saa_{code}" for code in (2, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 16, 17, 18)]


def statistic(result, series, year, column="value"):
    return value(result.statistics, column, series=series, year=year)


def status(result):
    return faostat_corrections.statuses(result.statistics, result.observations)["status"].item()


def faostat_release(path, dairy_cows_1990):
    """The bundled release as a user's file, with another figure for 1990."""
    rows = codes.read_list(shipped.FOLDER / "faostat_france.csv", index_col="year")
    rows.loc[1990, "dairy_cows"] = dairy_cows_1990
    items = {"cattle": (866, 5111), "dairy_cows": (882, 5318), "cow_milk_t": (882, 5510)}
    return faostat(
        path, *((68, *item, year, rows.at[year, name]) for name, item in items.items() for year in rows.index)
    )


def test_the_cows_of_1990(bundled):
    assert bundled.row("dairy_cows", 1990)["headcount"] == approx(5_331_000, abs=1000)
    assert bundled.row("suckler_cows", 1990)["headcount"] == approx(3_555_000, abs=1000)


def test_the_correction_is_its_stated_calculation_and_keeps_the_yield_and_all_cattle(bundled):
    (correction,) = listed()
    assert correction.value == round(5_024_233 * 5_271 / 4_968)
    cattle = sum(statistic(bundled, series, 1990) for series in ("saa_1", *OTHER_CATTLE))
    assert cattle == approx(21_394_000, rel=1e-4)
    yields = statistic(bundled, "cow_yield_kg", 1990) / statistic(bundled, "cow_yield_kg", 1991)
    assert yields == approx((26_135_590 / 5_533_610) / (23_702_111 / 5_024_233))
    assert "corrected from 5,533,610 to 5,330,663" in statistic(bundled, "saa_1", 1990, "formula")
    assert status(bundled) == "applied"


def test_other_cattle_have_eurostats_make_up_and_faostats_level(bundled):
    assert sorted(make_up.eurostat_classes()) == sorted(OTHER_CATTLE)
    assert sum(statistic(bundled, series, 1995) for series in OTHER_CATTLE) == approx(20_540_297 - 4_516_234, rel=1e-4)

    def spliced(code, in_1995, from_2000):
        return in_1995 * fmean(herd(year)[code] / thousands for year, thousands in enumerate(from_2000, 2000))

    cows = spliced(2, 4061.5, [4214.13, 4218.39, 4095, 4018, 4002])
    males = spliced(13, 1317.8, [1081.79, 1111.33, 1002, 950, 951])
    assert statistic(bundled, "saa_2", 1995) / statistic(bundled, "saa_13", 1995) == approx(cows / males)


@pytest.mark.parametrize(
    ("given", "used", "fate"), [(5_533_610, 5_330_663, "applied"), (5_300_000, 5_300_000, "lapsed")]
)
def test_the_correction_holds_only_for_the_figure_that_it_expects(tmp_path, given, used, fate):
    result = compute(faostat_release(tmp_path / "fao.csv", given))
    assert result.row("dairy_cows", 1990)["headcount"] == approx(used, rel=1e-4)
    assert status(result) == fate
    assert ("1990: fao.csv does not have the 5,533,610 dairy cows" in result.said) == (fate == "lapsed")


def test_agreste_outranks_the_correction_and_eurostat(tmp_path):
    cows = {1: 5_300_000, 2: 3_700_000}
    result = compute(export(tmp_path / "1990.csv", 1990, {METRO: cows}))
    assert [result.row(name, 1990)["headcount"] for name in ("dairy_cows", "suckler_cows")] == list(cows.values())
    assert status(result) == "unused"
