import pytest
from helpers import compute, refusal, write
from pytest import approx

ECUS = "year,category,headcount"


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
    assert found == approx([400_000, 150_000, 160_000, 220_000 + 140_000])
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
        (["2025,total,900000", "2025,poneys,200000"], "only one of ponies and donkeys"),
    ],
)
def test_ecus_that_cannot_be_right(tmp_path, rows, expected):
    message = refusal(compute, write(tmp_path / "ecus.csv", ECUS, *rows))
    assert expected in message
    assert "ecus.csv, line 2" in message
