import pytest
from helpers import compute, refusal, value, write
from pytest import approx

ECUS = "year,category,headcount"
BY_TYPE_2010 = ["2010,selle,400000", "2010,poneys,220000", "2010,course,180000", "2010,trait,80000", "2010,ânes,70000"]


def equines(result, year, prefix=""):
    rows = result.emissions.query("year == @year and species == 'equines'")
    return rows.loc[rows["category_id"].str.startswith(prefix), "headcount"].sum()


def test_years_between_and_outside_those_of_ecus(bundled):
    assert bundled.row("racehorses", 2012)["is_interpolated"]
    assert equines(bundled, 2012) == approx((950_000 + 1_106_000) / 2)
    assert (equines(bundled, 1990), equines(bundled, 2025)) == approx((975_000, 995_700))


def test_ecus_merged_types_are_split_as_in_2010(tmp_path):
    rows = ["2024,selle et poneys,620000", "2024,course,150000", "2024,trait et ânes,300000"]
    result = compute(write(tmp_path / "ecus.csv", ECUS, *rows))
    found = [equines(result, 2024, prefix) for prefix in ("sport", "rac", "draught", "pony")]
    assert found == approx([620_000, 150_000, 160_000, 140_000])
    assert result.row("racehorses", 2024)["headcount"] == approx(150_000 * 16 / 136)


def test_ecus_detail_is_kept_and_the_rest_of_the_total_shared(tmp_path):
    result = compute(write(tmp_path / "ecus.csv", ECUS, "2025,total,1000000", "2025,sport_horses,404000"))
    assert result.row("sport_horses", 2025)["headcount"] == 404_000
    assert result.row("racehorses", 2025)["headcount"] == approx(596_000 * 16 / (977 - 381))


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["2025,selle,500000"], "no figure that covers draught_nursing_mares"),
        (["2025,total,995"], "found 995 equines"),
        (["2025,total,900000", "2025,selle,950000"], "expected them to agree"),
        (["2025,selle,500000", "2025,course,150000", "2025,trait et ânes,150000"], "only one of saddle horses and"),
    ],
)
def test_ecus_that_cannot_be_right(tmp_path, rows, expected):
    message = refusal(compute, write(tmp_path / "ecus.csv", ECUS, *rows))
    assert expected in message
    assert "ecus.csv, line 2" in message


def test_a_year_by_type_among_totals_gives_one_continuous_series(tmp_path, bundled):
    result = compute(write(tmp_path / "ecus.csv", ECUS, *BY_TYPE_2010))  # Annuaire ECUS 2011
    donkeys = [equines(result, year, "pony") for year in (2007, 2010, 2014)]
    assert donkeys == approx([975_000 * 75 / 977, 70_000, 1_106_000 * 70 / 950])
    assert equines(result, 2010, "sport") == approx(620_000)
    assert [finding for finding in result.findings if finding.topic == "jumps"] == []
    by_type, by_total = (
        r.emissions.query("species == 'equines'").groupby("year")["ch4_t"].sum() for r in (result, bundled)
    )
    assert by_type.tolist() == approx(by_total.tolist(), rel=0.03)
    assert by_type[2007] == by_total[2007]


def test_a_total_between_two_mixes_takes_the_straight_line_between_them(tmp_path):
    rows = ["2024,selle et poneys,600000", "2024,course,250000", "2024,trait et ânes,150000"]
    result = compute(write(tmp_path / "ecus.csv", ECUS, *rows))
    racing_share = 136 / 977 + (0.25 - 136 / 977) * (2014 - 2007) / (2024 - 2007)
    assert equines(result, 2014, "rac") == approx(1_106_000 * racing_share)
    assert equines(result, 2014) == approx(1_106_000)
    assert "its share between 2007 and 2024" in value(result.statistics, "formula", year=2014, series="ecus_racehorses")


@pytest.mark.parametrize(
    ("rows", "sport"),
    [
        (["2025,total,1000000", "2025,poneys,200000"], 200_000 + 800_000 * (613 * 40 / 62) / (977 - 613 * 22 / 62)),
        (["2025,total,1000000", "2025,selle,400000"], 400_000 + 600_000 * (613 * 22 / 62) / (977 - 613 * 40 / 62)),
        (["2025,total,1000000", "2025,selle,400000", "2025,course,150000", "2025,trait et ânes,150000"], 700_000),
        (["2025,total,1000000", "2025,selle,610000", "2025,pony_and_donkey_foals,20000"], 610_000),
    ],
)
def test_saddle_horses_or_ponies_alone_are_completed_from_the_total(tmp_path, rows, sport):
    result = compute(write(tmp_path / "ecus.csv", ECUS, *rows))
    assert (equines(result, 2025, "sport"), equines(result, 2025)) == approx((sport, 1_000_000))
