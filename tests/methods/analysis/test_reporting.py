from math import hypot
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from helpers import value
from pytest import approx

from methods.analysis import reporting, uncertainty
from methods.herd import statistics
from schemas.analysis import CRT_VALUES


@pytest.fixture(scope="module")
def found(bundled):
    return uncertainty.uncertainty(bundled.emissions)


def test_approach_1_gives_the_ipccs_example():
    base, latest, activity, factor = (
        pd.read_csv(Path(__file__).parents[2] / "published/ipcc_uncertainty_worked_example.csv").to_numpy().T
    )
    assert uncertainty.level_pct(latest, np.hypot(activity, factor), latest.sum()) == approx(15.9, abs=0.05)
    assert uncertainty.trend_points(base, latest, factor, activity, (base.sum(), latest.sum())) == approx(
        18.7, abs=0.05
    )


def test_categories_that_share_an_error_do_not_average_it_out(found):
    assert value(found["uncertainty"], "uncertainty_pct", year=2024, scope="pigs", approach=1) == approx(
        hypot(30, 5, 1.7 * 3)
    )  # 1.7 decades of drift


def test_a_factors_error_cancels_in_the_trend(found):
    rows = found["trend_uncertainty"].query("year == 2024 and scope == 'pigs'")
    ratio = 1 + rows["trend_pct"].iloc[0] / 100
    halves = (rows["high_trend_pct"] - rows["low_trend_pct"]) / 2
    assert list(halves) == approx([ratio * hypot(5, 5, 5, 3.4 * 3)] * 2, rel=0.04)  # two counts, the splice, the drift


def test_the_approaches_agree_and_the_draws_are_seeded(found, bundled):
    wide = found["uncertainty"].pivot(index=["year", "scope"], columns="approach", values="uncertainty_pct")
    assert list(wide[2]) == approx(list(wide[1]), rel=0.05)
    shorter = uncertainty.uncertainty(bundled.emissions.query("year < 1993"))["uncertainty"]
    assert shorter.equals(found["uncertainty"].query("year < 1993"))
    assert list(found["uncertainty_sources"].groupby("year")["variance_share_pct"].sum()) == approx([100] * 36)


def test_key_categories_worked_by_hand():
    rows = pd.DataFrame(
        {"year": [1990] * 3 + [2000] * 3, "category_id": list("abc") * 2, "ch4_t": [50, 40, 10, 180, 16, 4]}
    )
    found = reporting.key_categories(rows).query("year == 2000")
    assert found["share_pct"].tolist() == approx([90, 8, 2, 50, 40, 10])  # the trend: |180 − 100|, |16 − 80|, |4 − 20|
    assert found["is_key"].tolist() == [True, True, False, True, True, True]


def test_table_3a(bundled):
    table = reporting.crt_table_3a(
        bundled.emissions, statistics.animals_present(bundled.statistics, bundled.emissions["year"])
    )
    totals = bundled.emissions.groupby("year")["ch4_t"].sum() / 1000
    assert list(table[~table["is_total"]].groupby("year")["ch4_kt"].sum()) == approx(list(totals))
    rows = table.query("year == 2024").set_index("crt_code")
    counted = rows.loc[~rows["is_total"], "population_thousands"].sum()
    assert counted == approx(rows.loc[["3.A.1", "3.A.2", "3.A.3", "3.A.4"], "population_thousands"].sum())
    present = rows.loc[["3.A.1", "3.A.1.b", "3.A.2", "3.A.3"], "population_thousands"]
    assert list(present) == approx([16_363.933, 16_363.933 - 3_072.881, 6_492.925, 11_803.126])
    assert rows.loc[["3.A.4.a", "3.A.4.g"], "ch4_kt_key"].tolist() == ["NE", "NE"]
    for column in CRT_VALUES:
        assert (table[column.name].isna() == table[f"{column.name}_key"].notna()).all()
        assert (table[column.name] != 0).all()
