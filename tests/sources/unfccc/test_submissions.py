import zipfile

import pytest
from helpers import book, refusal, write
from official_helpers import REPORTED, crt_rows, crt_workbook, merged, rows_of
from pytest import approx

from pipeline.commands import templates
from sources.intake.recognise import read_file
from sources.tabular.workbook import Book
from sources.unfccc import submissions


def kilotonnes(rows):
    return dict(zip(rows["livestock_class"], rows["ch4_kt"], strict=True))


def test_frances_real_workbook(samples):
    rows = rows_of(samples / "unfccc/FRA_2023_2018_13042023_110646.xlsx")
    assert set(zip(rows["series"], rows["perimeter"], rows["year"], strict=True)) == {
        ("submission_2023", "all_overseas", 2018)
    }
    assert kilotonnes(rows)["dairy_cattle"] == approx(437.417, abs=0.0005)
    published = submissions.bundled_classes().query("series == 'submission_2023'")
    assert kilotonnes(rows) == approx(kilotonnes(published) | {"total": 1374.6}, rel=1e-4)
    assert rows.at[0, "place"] == "sheet Table3.As1, cell F11"


def test_another_partys_real_workbook_is_skipped(samples):
    path = next((samples / "unfccc").glob("ITA-*"))
    reading = read_file(path, "italy.xlsx")
    assert reading.forms == {}
    assert [(finding.severity, finding.message_en) for finding in reading.findings] == [
        ("notice", "italy.xlsx: skipped; it is the UNFCCC submission of 'Italy', not France's")
    ]


def test_todays_real_form_would_be_read_if_it_were_frances(samples, monkeypatch):
    rows = Book.rows

    def as_france(*where):
        return [["France" if cell == "Italy" else cell for cell in row] for row in rows(*where)]

    monkeypatch.setattr(Book, "rows", as_france)
    found = rows_of(next((samples / "unfccc").glob("ITA-*"))).set_index("livestock_class")
    assert (set(found["series"]), set(found["year"]), len(found)) == ({"submission_2025"}, {2023}, 8)
    assert found.at["horses", "ch4_kt"] == approx(found.at["horses", "population_thousands"] * 18 / 1000)  # Tier 1


def test_a_zip_of_years_is_read_one_sheet_a_workbook(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "fra.zip", "w") as archive:
        for year in (2024, 2025):
            archive.write(crt_workbook(tmp_path / "book.xlsx", year=year), f"{year}/any name.xlsx")
    opened, rows = [], Book.rows
    monkeypatch.setattr(Book, "rows", lambda book, sheet: opened.append(sheet) or rows(book, sheet))
    monkeypatch.delattr(Book, "tables")
    found = rows_of(tmp_path / "fra.zip")
    assert opened == ["Table3.A"] * 2
    assert (set(found["series"]), set(found["perimeter"])) == ({"submission_2027"}, {"eu"})
    assert kilotonnes(found.query("year == 2024")) == {
        **{"dairy_cattle": 450, "non_dairy_cattle": 720, "sheep": 90, "swine": 9},
        **{"goats": 20, "horses": 10.5, "mules_and_asses": 0.5, "total": 1300.5},
    }


@pytest.mark.parametrize(
    ("submission", "party", "perimeter"),
    [("FRA-CRT-2027-V1.0", "France", "all_overseas"), ("Submission 2027 v2", "FRANCE (KP)", "eu")],
)
def test_the_perimeter(tmp_path, submission, party, perimeter):
    assert set(rows_of(crt_workbook(tmp_path / "b.xlsx", submission=submission, party=party))["perimeter"]) == {
        perimeter
    }


def test_option_b_gives_other_cattle_by_difference(tmp_path):
    option_b = {"3.A.1.a. Dairy cattle": None, "3.A.1.b. Non-dairy cattle": None, "Mature dairy cattle": (3100, 460)}
    rows = rows_of(crt_workbook(tmp_path / "b.xlsx", changes=option_b)).set_index("livestock_class")
    assert rows.loc["non_dairy_cattle", ["population_thousands", "ch4_kt"]].tolist() == [12_900, 710]


def test_a_notation_key_is_missing_and_not_zero(tmp_path):
    path = crt_workbook(
        tmp_path / "b.xlsx", changes={"3.A.3.    Swine": (12_000, "NE, C"), "3.A.4.d. Goats": ("C", 20)}
    )
    rows = rows_of(path).set_index("livestock_class")
    assert not {"swine", "total"} & set(rows.index)
    assert rows["population_thousands"].isna()["goats"]
    assert "gives no emissions for pigs" in read_file(path, "b.xlsx").findings[0].message_en


def test_emissions_that_contradict_their_row_warn(tmp_path):
    rows = crt_rows()
    rows[9][5] = 120  # 3,000 thousand cows at 120 kg
    reading = read_file(book(tmp_path / "b.xlsx", {"Table3.A": rows}), "b.xlsx")
    assert "cell G10: 450.000 kt, where the population and the implied factor give 360.000" in reading.findings[0][2]


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"changes": {"3.A.4.d. Goats": (1300, "see NID")}}, "sheet Table3.A, cell G18: found 'see NID'"),
        ({"changes": {"3.A.4.d. Goats": (1300, "#REF!")}}, "cell G18: found '#REF!'"),
        ({"changes": {"3.A.4.d. Goats": (-1, 20)}}, "cell C18: found '-1'"),
        ({"changes": {"3.A.4.d. Goats": (1_300_000, 20)}}, "as population_thousands; expected at most"),
        ({"year": "Base year"}, "cell G1: found 'Base year'; expected the year"),
        ({"submission": "draft"}, "cell G2: found 'draft'"),
        ({"party": ""}, "cell G3: found an empty cell; expected the name of the Party"),
    ],
)
def test_a_bad_workbook_names_its_cell(tmp_path, options, expected):
    assert expected in refusal(rows_of, crt_workbook(tmp_path / "b.xlsx", **options))


def test_a_blank_row_and_a_remark_in_the_title_are_passed_over(tmp_path):
    rows = crt_rows()
    rows[0].append("Checked")
    rows.insert(2, [])
    assert set(rows_of(book(tmp_path / "b.xlsx", {"Table3.A": rows}))["year"]) == {2025}


def test_another_unit_is_refused(tmp_path):
    rows = crt_rows()
    rows[6][6] = "(t)"
    assert "found no cell with the heading 'kt'" in refusal(rows_of, book(tmp_path / "b.xlsx", {"Table3.A": rows}))


def test_totals_alone_replace_the_bundled_series(tmp_path):
    found = merged(write(tmp_path / "r.csv", "series,year,ch4_kt", "submission_2026,2024,1300"))["reported"]
    assert found.query("series == 'submission_2026'")[["perimeter", "ch4_kt"]].to_numpy().tolist() == [["eu", 1300]]


def test_a_workbook_replaces_its_own_year_only(tmp_path):
    found = merged(crt_workbook(tmp_path / "b.xlsx", year=2020, submission="FRK-CRT-2026-V1"))["submissions"]
    latest = found.query("submission == 2026")
    assert set(latest.query("year == 2020")["file"]) == {"b.xlsx"}
    assert latest["year"].nunique() == 35


def test_another_perimeter_replaces_nothing(tmp_path):
    found = merged(crt_workbook(tmp_path / "b.xlsx", year=2020, submission="FRA-CRT-2026-V1"))["reported"]
    totals = found.query("year == 2020").set_index("series")["ch4_kt"]
    assert totals.to_dict() == {"submission_2026": 1393.0, "submission_2026_all_overseas": 1300.5}


@pytest.mark.parametrize("name", ["template.csv", "template.xlsx"])
def test_the_template_changes_nothing(tmp_path, name):
    key = ["submission", "year", "livestock_class"]
    before, after = (
        found["submissions"].drop(columns=["file", "place"]).sort_values(key, ignore_index=True)
        for found in (merged(), merged(templates.write("reported", tmp_path / name)))
    )
    assert after.equals(before)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["2027,,2025,,,36.5"], "line 2, column ch4_kt: found 36.5; expected at least 100"),
        (["citepa,,2025,sheep,6500,90"], "line 2: found a class in the series 'citepa'"),
        (["2025,,2027,,,1300"], "found the year 2027; expected one before the submission of 2025"),
        (["2027,,2025,shep,6500,90"], "did you mean 'sheep'"),
        (["2027,,2025,goats,,20", "2027,,2025,goats_and_equines,,30"], "expected them together or apart"),
        (["2026,,2024,,,1300", "submission_2026,eu,2024,total,,1310"], "line 2 and r.csv, line 3: found the same"),
    ],
)
def test_a_bad_typed_sheet(tmp_path, lines, expected):
    assert expected in refusal(merged, write(tmp_path / "r.csv", REPORTED, *lines))
