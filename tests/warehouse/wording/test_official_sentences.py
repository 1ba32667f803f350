import re

import pandas as pd
import pytest
from helpers import compute, write
from official_helpers import REPORTED, beside, crt_workbook
from pytest import approx

from warehouse.edition import Edition
from warehouse.excel import layout, official_pages
from warehouse.wording import official


def edition_of(tables, year):
    series = pd.DataFrame({"year": [year], "scope": "total", "gwp_set": "AR5", "gwp": 28.0})
    edition = Edition(tables, year, "en", "test")
    edition.tables["series"] = series
    return edition


def english(sentences):
    return "\n".join(sentence.en for sentence in sentences)


def cells(page, language="en"):
    return [list(row) for row in layout.workbook([page], language).active.iter_rows(values_only=True)]


@pytest.fixture(scope="module")
def tables(bundled):
    return beside(bundled)[0]


def test_the_answer_names_classes_causes_and_kilotonnes(tables):
    said = english(official.gap_explained(edition_of(tables, 2018)))
    assert "submission of 2026, with the EU's overseas regions, 1,440 kt (40.3 Mt)" in said
    assert re.search(r"• Dairy cows, −68\.\d kt from the factor: 124\.8 kg a head here, 144\.1 in the submission", said)
    assert re.search(r"• Sheep, −2[12]\.\d kt from the factor: 9\.9 kg a head here, 12\.9", said)
    assert "kt are left unexplained by headcounts and factors in 2018" in said
    assert "workbook" not in said


def test_a_year_without_classes_says_which_year_explains_it(tables):
    edition = edition_of(tables, 2025)
    brief = english(official.gap_in_brief(edition))
    assert brief.startswith("For 2024, ")
    assert "1,305 kt (36.5 Mt)" in brief
    assert (
        "in 2021, the nearest year that we have by class in that submission: the methane per head of dairy cows"
        in brief
    )
    assert "only its workbook of 2024 would explain" in english(official.gap_explained(edition))
    gap_kt = tables["reported_total_gaps"].query("submission == 2026 and year == 2021")["gap_kt"].item()
    assert official.gap_causes(edition)["effect_kt"].sum() == approx(gap_kt)


def test_the_sentences_follow_a_users_sheep_factors(tmp_path):
    factors = write(tmp_path / "f.csv", "category,ef_kg_ch4_per_head,reference", "suckler_ewes,30,Made up")
    said = english(official.gap_explained(edition_of(beside(compute(factors))[0], 2018)))
    assert re.search(r"• Sheep, \+\d+\.\d kt from the factor: (1[4-9]|2\d)\.\d kg a head here, 12\.9", said)


def test_what_france_revised(tables):
    said = english(official.revisions(edition_of(tables, 2025)))
    assert "submissions of 2023 and 2026, France revised its total for 2018 by +64.9 kt" in said
    assert "from 123.0 to 144.1 kg a head, and their gross energy intake from 306 to 345 MJ a day" in said
    assert "The perimeters differ" in said


def test_the_estimate_says_that_it_is_not_official(tables):
    said = english(official.early_estimate(edition_of(tables, 2025))[:2])
    assert "is not official, and cannot foresee a change of method" in said
    assert official.early_estimate(edition_of(tables, 2024)) == []


def test_next_years_submission_takes_over(bundled, tmp_path):
    edition = edition_of(beside(bundled, crt_workbook(tmp_path / "b.xlsx"))[0], 2025)
    said = english(official.gap_explained(edition))
    assert said.startswith("For 2025, ")
    assert "submission of 2027" in said
    assert "• Horses, +" in said
    assert official.early_estimate(edition) == []


def test_a_workbook_of_the_other_perimeter_explains_its_year(bundled, tmp_path):
    workbook = crt_workbook(tmp_path / "b.xlsx", year=2024, submission="FRA-CRT-2026-V0.3")
    said = english(official.gap_explained(edition_of(beside(bundled, workbook)[0], 2025)))
    assert "submission of 2026, with all overseas territories" in said
    assert "kt in 2024. It is made of:" in said
    assert "would explain" not in said


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("2027,,2025,,,1300", "submission of 2027, perimeter not stated, 1,300 kt"),
        ("2026,,2024,sheep,6500,85", "in 2021, the nearest year that we have by class"),
        ("2027,,2024,sheep,6500,85", "For 2024, "),
    ],
)
def test_a_partial_submission_is_named_as_such(bundled, tmp_path, line, expected):
    edition = edition_of(beside(bundled, write(tmp_path / "r.csv", REPORTED, line))[0], 2025)
    assert expected in english(official.gap_in_brief(edition))
    assert cells(official_pages.verification(edition), "fr")[2][0].startswith("Pour 202")


def test_the_sheets_of_a_release_without_these_tables(tables):
    edition = edition_of({name: tables[name] for name in ("comparison", "crt_table_3a")}, 2025)
    assert "Submission of 2026 (kt)" in str(cells(official_pages.verification(edition))).replace("\\xa0", " ")
    assert "Dairy cattle" in str(cells(official_pages.crt(edition)))


def test_table_3a_has_the_forms_rows_and_no_cell_left_unsaid(tables):
    rows = cells(official_pages.crt(edition_of(tables, 2024)))
    start = next(at for at, row in enumerate(rows) if row[0] == "3.A.1")
    form = rows[start : start + 23]
    assert [row[0] for row in form[:19]] == [
        *("3.A.1", None, "3.A.1.a", "3.A.1.b", "3.A.2", "3.A.2.a", None, "3.A.3", "3.A.3.a", None, "3.A.4"),
        *(f"3.A.4.{letter}" for letter in "abcdefgh"),
    ]
    assert form[2][1:5] == ["Dairy cattle", approx(3072.881), "NA", "NA"]
    assert all(row[2] is not None and row[6] is not None for row in form if row[1] != "Option A:")
    indicators = {row[0]: row[1:] for row in rows[start + 23 :]}
    for name in ("Weight", "Feeding situation", "Milk yield", "Work", "Pregnant", "Digestibility of feed"):
        assert None not in indicators[name][1:]
