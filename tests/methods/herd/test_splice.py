from helpers import compute, faostat
from pytest import approx


def test_splice_uses_the_five_nearest_shared_years(bundled):
    ratios = [843_689 / 842_439, 845_487 / 838_873, 855_976 / 841_746, 864_701 / 844_618, 864_146 / 837_976]
    row = bundled.row("dairy_goats", 1990)
    assert row["headcount"] == approx(874_130 * sum(ratios) / 5)
    assert (row["headcount_source"], row["is_spliced"], row["is_carried_over"]) == ("faostat", True, False)


def france(years, scale=1):
    stocks = {866: 16e6, 976: 6e6, 1016: 1e6, 1034: 12e6}
    rows = [
        (68, item, 5111, year, heads * (scale if year > 2025 else 1))
        for year in years
        for item, heads in stocks.items()
    ]
    return rows + [(68, 882, 5318, year, 3e6 * (scale if year > 2025 else 1)) for year in years]


def test_faostat_extends_the_series_but_never_outranks_agreste(tmp_path):
    result = compute(faostat(tmp_path / "fao.csv", *france(range(2021, 2027), scale=0.9)))
    assert result.row("dairy_cows", 2025)["headcount"] == 2_981_578
    mean = (3_321_276 + 3_230_474 + 3_163_745 + 3_072_881 + 2_981_578) / 5
    assert result.row("dairy_cows", 2026)["headcount"] == approx(0.9 * mean)
    assert result.row("dairy_cows", 1995)["headcount_file"] == "bundled/faostat_france.csv"


def test_a_faostat_file_too_short_to_splice_changes_nothing(tmp_path, bundled):
    result = compute(faostat(tmp_path / "fao.csv", *france([1995, 2025, 2026])))
    assert result.emissions.equals(bundled.emissions)
    assert "FAOSTAT's 2026 is left out" in result.said
