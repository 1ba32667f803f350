import pytest
from helpers import METRO, compute, export, herd, refusal, saa_workbook, value


def test_flags(bundled):
    assert set(bundled.emissions.query("is_provisional")["year"]) == {2025}
    assert set(bundled.emissions.query("is_spliced")["year"]) == set(range(1990, 2000))


@pytest.mark.parametrize("cell", ["", "nd", "s"])
def test_a_missing_headcount_is_never_zero(tmp_path, cell):
    message = refusal(compute, export(tmp_path / "new.csv", 2026, {METRO: herd() | {2: cell}}))
    assert "new.csv, line 3: found a missing cell" in message


def test_a_missing_cell_of_a_known_year_falls_back_with_a_warning(tmp_path):
    result = compute(export(tmp_path / "holed.csv", 2020, {METRO: herd(2020) | {2: "s"}}))
    assert result.row("suckler_cows", 2020)["headcount"] == 3_930_540
    assert "holed.csv has no national livestock figure of 2020 for: 2." in result.said
    assert value(result.observations, "missing_reason", file="holed.csv", item_code="2") == "secret"


def test_later_editions_win_whatever_their_names(tmp_path):
    export(tmp_path / "z.csv", 2024, {METRO: herd(2024, {1: 3_000_001})})
    saa_workbook(tmp_path / "y.xlsx", "30/03/2026", {2024: herd(2024, {1: 3_000_002})}, 2024)
    saa_workbook(tmp_path / "a.xlsx", "02/11/2026", {2024: herd(2024, {1: 3_000_003})})
    row = compute(tmp_path).row("dairy_cows", 2024)
    assert (row["headcount"], row["headcount_file"], row["is_provisional"]) == (3_000_003, "a.xlsx", False)


def test_the_same_figure_twice_is_harmless_and_two_figures_name_both_places(tmp_path):
    for name in ("a.csv", "b.csv"):
        export(tmp_path / name, 2024, {METRO: herd(2024)})
    assert compute(tmp_path).row("dairy_cows", 2024)["headcount"] == 3_072_881
    export(tmp_path / "b.csv", 2024, {METRO: herd(2024, {1: 3_000_000})})
    assert "b.csv, line 2: found 3000000 where a.csv, line 2 has 3072881" in refusal(compute, tmp_path)
