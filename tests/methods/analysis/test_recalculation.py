import pandas as pd
import pytest
from helpers import METRO, compute, export, herd, value, write

from methods.analysis.recalculation import recalculations

ECUS = ["year,category,headcount", "2010,selle et poneys,620000"]
POOLS = "method revised in 1.1.0 (heifers and males shared out by type)"


def release(result, version="1.1.0", **files):
    return {
        "emissions": result.emissions,
        "statistics": result.statistics,
        "about": pd.DataFrame({"property": ["product_version"], "value": [version]}),
        "input_files": pd.DataFrame(files.items(), columns=["file", "sha256"]),
    }


@pytest.fixture(scope="module")
def earlier(bundled):
    """The bundled figures under an earlier method, which had other heifers and other cows in 1990."""
    tables = release(bundled, "1.0.0")
    rows, figures = bundled.emissions.copy(), bundled.statistics.copy()
    rows.loc[rows["category_id"] == "dairy_replacement_heifers", ["headcount", "ch4_t"]] *= 1.1
    rows.loc[(rows["category_id"] == "dairy_cows") & (rows["year"] == 1990), ["headcount", "ch4_t"]] *= 1.04
    figures.loc[(figures["series"] == "saa_1") & (figures["year"] == 1990), "value"] *= 1.04
    return tables | {"emissions": rows, "statistics": figures}


def cause(rows, category, year, column="cause"):
    return value(rows, column, category_id=category, year=year)


def test_a_revision_is_named_in_either_direction_and_no_unchanged_file_is(earlier, bundled):
    for rows in (recalculations(earlier, release(bundled)), recalculations(release(bundled), earlier)):
        assert cause(rows, "dairy_cows", 1990) == "headcount: method revised in 1.1.0 (dairy cows of 1990 corrected)"
        assert cause(rows, "dairy_replacement_heifers", 2024) == f"headcount: {POOLS}"
        assert "méthode révisée dans enteric-inventory 1.1.0" in cause(rows, "dairy_cows", 1990, "cause_fr")


def test_a_file_and_a_revision_are_both_named(tmp_path, earlier):
    result = compute(export(tmp_path / "new.csv", 2024, {METRO: herd(2024, {10: 900_000, 24: 9_000})}))
    rows = recalculations(earlier, release(result, **{"new.csv": "a"}))
    assert cause(rows, "dairy_replacement_heifers", 2024) == f"headcount: {POOLS}; new.csv"
    assert cause(rows, "dairy_replacement_heifers", 2023) == f"headcount: {POOLS}"
    assert cause(rows, "boars", 2024) == "headcount: new.csv"


def test_a_revision_that_both_releases_have_is_not_named(earlier, bundled):
    both_later = earlier | {"about": release(bundled, "1.1.0")["about"]}
    rows = recalculations(both_later, release(bundled, "1.10.0"))
    assert cause(rows, "dairy_replacement_heifers", 2024) == "headcount: method or parameters"


def test_a_file_is_traced_through_the_make_up_of_the_1990s_and_through_a_pool(tmp_path, bundled):
    result = compute(export(tmp_path / "2002.csv", 2002, {METRO: herd(2002, {16: 900_000})}))
    assert set(recalculations(release(bundled), release(result))["cause"]) == {"headcount: 2002.csv"}
    result = compute(export(tmp_path / "2020.csv", 2020, {METRO: herd(2020, {2: 3_800_000})}))
    assert cause(recalculations(release(bundled), release(result)), "steers", 2020) == "headcount: 2020.csv"


def test_a_sheet_by_type_is_the_cause_in_the_years_that_take_its_mix(tmp_path, bundled):
    first = compute(write(tmp_path / "a" / "ecus.csv", *ECUS, "2010,course,180000", "2010,trait et ânes,150000"))
    second = compute(write(tmp_path / "b" / "ecus.csv", *ECUS, "2010,course,190000", "2010,trait et ânes,150000"))
    rows = recalculations(release(first), release(second))
    assert cause(rows, "sport_horses", 2014) == "headcount: ecus.csv"
    rows = recalculations(release(bundled, "1.0.0"), release(first))
    assert set(rows["cause"]) == {"headcount: ecus.csv"}  # totals alone gave the same figures under both methods
