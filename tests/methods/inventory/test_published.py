import pandas as pd
import pytest
from helpers import value

from methods.common import paper
from methods.inventory import published
from methods.review import checks
from schemas.catalog import validate


@pytest.fixture(scope="module")
def edition():
    return validate(published.edition())


def test_total_and_shape(edition):
    assert round(edition["published.table_6"]["ch4_t"].iloc[-1]) == 1_411_026
    assert [len(edition[f"published.table_{n}"]) for n in range(1, 8)] == [24, 10, 5, 21, 6, 20, 7]
    assert sum((~edition[f"published.table_{n}"]["is_total"]).sum() for n in range(1, 6)) == 53


def test_a_row_is_headcount_times_factor_and_not_the_printed_emissions(edition):
    assert value(edition["published.table_2"], "ch4_t", row_id="dairy_ewe_lambs") == pytest.approx(360 * 7.6)


def test_veal_calves_are_out_of_tables_1_and_7_and_in_table_6(edition):
    assert value(edition["published.table_1"], "headcount_thousands", row_id="total_ruminant_cattle") == 18_766
    assert value(edition["published.table_6"], "headcount_thousands", row_id="total_cattle") == 20_514
    other = value(edition["published.table_7"], "ef_kg_ch4_per_head", row_id="other_ruminant_cattle")
    assert other == pytest.approx(55.5, abs=0.05)


def test_every_printed_cell_is_reconciled_and_only_the_known_ones_are_misprints(edition):
    cells = edition["published.reconciliation"]
    assert len(cells) == 86 * 4 + 7 * 2
    misprints = cells[cells["verdict"] == "misprint"]
    assert set(zip(misprints["table_number"], misprints["row_id"], misprints["printed"], strict=True)) == {
        (2, "dairy_ewe_lambs", 2895),
        (2, "dairy_ewe_lambs", 3.3),
        (2, "grass_lambs", 0.2),
        (6, "total_replacement_heifers", 19.2),
        (6, "total_young_and_two_year_bulls", 66_847),
        (6, "total_young_and_two_year_bulls", 49.4),
        (6, "total_equines", 1.5),
        (6, "total_livestock", 27.3),
    }
    assert checks.check_misprints(cells) == []


def test_a_new_misprint_is_found_from_the_precision_alone(monkeypatch):
    rows = paper.printed().copy()
    rows.loc[(rows["table"] == 3) & (rows["row_id"] == "bucks"), "ch4_t"] = "483"  # 35.5 × 13.55 is 481
    monkeypatch.setattr(paper, "printed", lambda: rows)
    (finding,) = checks.check_misprints(published.edition()["published.reconciliation"])
    assert "bucks" in finding.message_en


def test_the_tier1_column_gives_the_gap_that_the_paper_states(edition):
    heads = pd.concat(edition[f"published.table_{n}"] for n in range(1, 6)).set_index("row_id")["headcount_thousands"]
    tier1 = edition["published.table_7"].set_index("row_id")["tier1_ef_kg_ch4_per_head"]
    total = sum(factor * heads[list(paper.members(row))].sum() for row, factor in tier1.items())
    assert 1_411_353 / total == pytest.approx(1.034, abs=0.001)


def test_the_comparison_with_tier1_is_published(edition):
    rows = edition["published.tier1_comparison"]
    assert value(rows, "tier1_ch4_t", row_id="dairy_cows") == 3_799 * 109
    total = rows[rows["is_total"]].iloc[0]
    assert (total["ch4_t"], total["tier1_ch4_t"]) == pytest.approx((1_411_026, 1_364_861), abs=1)
    assert round(total["gap_pct"], 1) == 3.4
