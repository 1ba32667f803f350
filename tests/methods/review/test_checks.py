from helpers import METRO, compute, export, herd

from methods.inventory import tables
from methods.review import checks


def test_checks_notice_a_lost_category_and_a_wrong_total(bundled):
    assert "1990: no emissions for dairy_cows" in checks.complete_categories(bundled.emissions[1:])[0].message_en
    mirrored = tables.paper_tables(bundled.emissions)
    assert checks.check_totals(mirrored, bundled.emissions) == []
    assert "Table 1, 1990" in checks.check_totals(mirrored, bundled.emissions[1:])[0].message_en


def test_a_wrong_national_subtotal_is_an_error_and_a_jump_a_warning(tmp_path):
    result = compute(export(tmp_path / "typo.csv", 2025, {METRO: herd() | {1: 3_981_578}}))
    (error,) = [finding for finding in result.findings if finding.severity == "error"]
    assert "typo.csv, line 4: found 6,573,441 for subtotal 3" in error.message_en
    assert "2025: the headcount of dairy_cows jumps by +30 %" in result.said
