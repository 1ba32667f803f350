from helpers import METRO, compute, export, herd, refusal, value, write
from pytest import approx

from methods.inventory import tables
from methods.review import checks


def test_checks_notice_a_lost_category_and_a_wrong_total(bundled):
    assert "1990: no emissions for dairy_cows" in checks.complete_categories(bundled.emissions[1:])[0].message_en
    mirrored = tables.paper_tables(bundled.emissions)
    assert checks.check_totals(mirrored, bundled.emissions) == []
    assert "Table 1, 1990" in checks.check_totals(mirrored, bundled.emissions[1:])[0].message_en


def test_a_wrong_national_subtotal_is_an_error_and_a_jump_a_warning(tmp_path):
    (error,) = refusal(compute, export(tmp_path / "typo.csv", 2025, {METRO: herd() | {1: 3_981_578}})).splitlines()
    assert "typo.csv, line 4: found 6,573,441 for subtotal 3" in error
    result = compute(export(tmp_path / "typo.csv", 2025, {METRO: herd(2025, {1: 3_981_578})}))
    assert "2025: the headcount of dairy_cows jumps by +30 %" in result.said


def test_a_veal_factor_joins_cattle_but_not_the_last_totals_of_table_1(tmp_path, bundled):
    header = "category_id,first_year,last_year,ef_kg_ch4_per_head,reference"
    fed = compute(write(tmp_path / "veal.csv", header, "veal_calves,2025,2025,2.0,solid feed"))
    before, after = tables.paper_tables(bundled.emissions), tables.paper_tables(fed.emissions)
    assert checks.check_totals(after, fed.emissions) == []

    def gain_t(number, row_id):
        return value(after[number], "ch4_t", year=2025, row_id=row_id) - value(
            before[number], "ch4_t", year=2025, row_id=row_id
        )

    veal_t = 1_748_000 * herd(2025)[16] / 779_912 * 2 / 1000
    assert [gain_t(6, "total_cattle"), gain_t(6, "total_livestock")] == approx([veal_t, veal_t])
    assert after[1]["ch4_t"].tail(2).tolist() == approx(before[1]["ch4_t"].tail(2).tolist())
    assert "Table 6, 2025" in checks.check_totals(before, fed.emissions)[0].message_en
    assert "the factor of veal_calves jumps from 0 to 2.0 in a year" in fed.said
