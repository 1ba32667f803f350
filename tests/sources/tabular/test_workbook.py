"""A workbook is read as its user sees it, whatever its format and whichever library opens it."""

import io
import struct
import zipfile
from pathlib import Path

import pytest
from helpers import book, compute, figures, refusal, write
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from sources.intake.recognise import read_file
from sources.tabular import containers, engines
from sources.tabular.workbook import Book

CASES = Path(__file__).parents[1] / "cases"
FORMATS = ["xlsx", "xls", "ods"]
FACTORS = ["category_id", "first_year", "last_year", "ef_kg_ch4_per_head", "reference"]
CALENDAR = ["category_id", "period", "days", "ration", "energy_per_day", "energy_unit", "ym_pct"]
ERRORS = ["#REF!", "#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#VALUE!"]


def read(path):
    return read_file(path, path.name)


def warnings(reading):
    return [finding.message_en for finding in reading.findings if finding.severity == "warning"]


def sheet(path, rows, formats=None, merges=()):
    workbook = Workbook()
    for row in rows:
        workbook.active.append(row)
    for cell, number_format in (formats or {}).items():
        workbook.active[cell].number_format = number_format
    for cells in merges:
        workbook.active.merge_cells(cells)
    workbook.save(path)
    return path


def rewritten(path, old, new):
    """The same workbook, with a piece of its XML as another program would have written it."""
    with zipfile.ZipFile(io.BytesIO(path.read_bytes())) as source, zipfile.ZipFile(path, "w") as target:
        contents = {name: source.read(name) for name in source.namelist()}
        assert any(old in content for content in contents.values())
        for name, content in contents.items():
            target.writestr(name, content.replace(old, new))
    return path


def refuse_everything(_stream):
    raise ValueError("Cannot detect file format")


@pytest.fixture(params=["calamine", "openpyxl"])
def either_library(request, monkeypatch):
    if request.param == "openpyxl":
        monkeypatch.setattr(engines, "CalamineWorkbook", type("Refusing", (), {"from_filelike": refuse_everything}))


def test_a_cell_shown_as_12_per_cent_is_a_ym_of_12():
    factor = compute(CASES / "percent_cell.xlsx").row("suckler_cows", 2025)["ef_kg_ch4_per_head"]
    assert factor == pytest.approx(75.01, abs=0.005)


def test_an_error_is_not_an_empty_year(either_library):
    assert "error_cell.xlsx, sheet Sheet, cell B2: found '#REF!'" in refusal(read, CASES / "error_cell.xlsx")


def test_a_hidden_draft_is_skipped_with_a_warning(either_library):
    reading = read(CASES / "hidden_sheet.xlsx")
    (factors,) = reading.forms["factors"]
    assert factors[["category_id", "ef_kg_ch4_per_head"]].values.tolist() == [["bucks", 13.65]]
    assert warnings(reading) == ["hidden_sheet.xlsx: hidden sheet skipped: draft. Unhide it to have it read"]


def test_a_workbook_that_only_openpyxl_opens():
    assert figures(CASES / "zip_times_differ.xlsx")[["year", "value"]].values.tolist() == [[2025, 990_000]]


@pytest.mark.parametrize("suffix", FORMATS)
def test_each_format_is_read_as_it_is_seen(suffix):
    reading = read(CASES / "libreoffice" / f"as_seen.{suffix}")
    assert list(reading.forms) == ["calendar"]
    assert reading.forms["calendar"][0][["category_id", "days", "ym_pct"]].values.tolist() == [
        ["suckler_cows", 165, 12],
        ["suckler_cows", 200, 7],
        ["bucks", 365, 9],
    ]
    hidden_sheet, hidden_row = warnings(reading)
    assert "hidden sheet skipped: draft" in hidden_sheet
    assert "sheet calendar, row 4: hidden, but read" in hidden_row


@pytest.mark.parametrize("suffix", FORMATS)
def test_each_format_names_its_errors(suffix):
    message = refusal(read, CASES / "libreoffice" / f"errors.{suffix}")
    assert "sheet factors, cell B2: found '#DIV/0!'" in message
    assert "sheet factors, cell C2: found '#N/A'" in message


def test_an_ods_formula_that_was_never_computed(tmp_path):
    path = tmp_path / "a.ods"
    path.write_bytes((CASES / "libreoffice" / "as_seen.ods").read_bytes())
    stored = b' office:value-type="float" office:value="165" calcext:value-type="float"><text:p>165</text:p>'
    assert "cell C2: found a formula with no stored result" in refusal(read, rewritten(path, stored, b">"))


@given(
    tenths=st.integers(1, 1000),
    shown=st.sampled_from(["0%", "0.00%", "0.0\\ %", "[Blue]0.0%;[Red]-0.0%", "General", '0.0" %"', "0.0\\%", "text"]),
    space=st.sampled_from(["", " ", "\xa0", "\u202f"]),
    mark=st.sampled_from(".,"),
)
@settings(max_examples=25)
def test_a_percentage_is_what_its_cell_shows(tmp_path, tenths, shown, space, mark):
    seen = tenths / 10
    is_scaled = shown in ("0%", "0.00%", "0.0\\ %", "[Blue]0.0%;[Red]-0.0%")
    stored = f"{seen}{space}%".replace(".", mark) if shown == "text" else tenths / 1000 if is_scaled else seen
    rows = [CALENDAR, ["bucks", "year", 365, "measured", 1, "UFL", stored]]
    path = sheet(tmp_path / "a.xlsx", rows, {"G2": "@" if shown == "text" else shown})
    assert read(path).forms["calendar"][0]["ym_pct"].tolist() == [seen]


def test_a_percentage_saved_as_csv_and_one_where_none_belongs(tmp_path):
    path = write(tmp_path / "a.csv", ";".join(CALENDAR), "bucks;year;365;measured;1;UFL;6,50%")
    assert read(path).forms["calendar"][0]["ym_pct"].tolist() == [6.5]
    path = sheet(tmp_path / "a.xlsx", [FACTORS, ["bucks", 2025, 2025, 0.9, "Example"]], {"D2": "0%"})
    assert "cell D2: found '90%'; expected a number that is not a percentage" in refusal(read, path)


@given(
    row=st.integers(0, 2),
    column=st.integers(0, len(FACTORS) - 1),
    broken=st.sampled_from([*ERRORS, "=1+1", "=Other!A1"]),
)
@settings(max_examples=40)
def test_a_broken_cell_of_a_typed_sheet_is_always_named(tmp_path, row, column, broken):
    rows = [list(FACTORS), ["bucks", 2020, 2021, 13, "Example"], ["bucks", None, None, 14, "Example"]]
    rows[row][column] = broken
    message = refusal(read, sheet(tmp_path / "a.xlsx", rows))
    found = "a formula with no stored result" if broken.startswith("=") else repr(broken)
    lacks_a_needed_heading = row == 0 and FACTORS[column] not in ("first_year", "last_year")
    expected = (
        f"no {FACTORS[column]} column" if lacks_a_needed_heading else f"{'ABCDE'[column]}{row + 1}: found {found}"
    )
    assert expected in message


def test_formulas_as_other_programs_store_them(tmp_path, either_library):
    def stored(cell):
        path = sheet(tmp_path / "a.xlsx", [FACTORS, ["bucks", "=X1", 2025, 13, "Example"]])
        with zipfile.ZipFile(path) as archive:
            xml = archive.read("xl/worksheets/sheet1.xml")
        start = xml.index(b'<c r="B2"')
        return rewritten(path, xml[start : xml.index(b"</c>", start)], cell)

    def first_year(cell):
        return read(stored(cell)).forms["factors"][0]["first_year"]

    assert first_year(b'<c r="B2"><f>X1</f><v>2020</v>').tolist() == [2020]
    assert first_year(b'<c r="B2" t="str"><f>""</f><v></v>').isna().all()
    assert "B2: found a formula with no stored result" in refusal(read, stored(b'<c r="B2"><f>X1</f><v>0</v>'))
    assert "B2: found '#SPILL!'" in refusal(read, stored(b'<c r="B2" t="e"><f>X1</f><v>#SPILL!</v>'))


def test_a_row_of_errors_is_no_note_and_no_blank_row(tmp_path):
    rows = [["year", "category", "headcount"], [2024, "total", 990_000]]
    assert "cell A3: found '#REF!'" in refusal(read, sheet(tmp_path / "a.xlsx", [*rows, ["#REF!"]]))
    assert "cell C3: found a formula" in refusal(read, sheet(tmp_path / "a.xlsx", [*rows, ["=A2+1", "=B2", "=C2"]]))


def test_an_error_only_matters_where_we_need_the_cell(tmp_path):
    header = ["LIB_REG2", "LIB_SAA", "LAIT_2025", "Commentaire"]
    deliveries = ["002 - FRANCE (Hors DROM)", "01 - Livraisons", "#REF!"]
    production = ["002 - FRANCE (Hors DROM)", "05 - Production finale", 235_000_000, "#N/A"]
    path = book(tmp_path / "a.xlsx", {"LAI": [header, deliveries, production]})
    assert figures(path)["value"].tolist() == [235_000_000]
    production[2] = "=C2*2"
    path = book(tmp_path / "a.xlsx", {"LAI": [header, deliveries, production]})
    assert "sheet LAI, cell C3: found a formula with no stored result" in refusal(figures, path)


def test_a_merged_year_holds_for_each_cell_and_a_merged_figure_is_refused(tmp_path):
    rows = [FACTORS, ["bucks", 2025, None, 13, "Example"], ["dairy_cows", None, None, 120, None]]
    (factors,) = read(sheet(tmp_path / "a.xlsx", rows, merges=["B2:C3", "E2:E3"])).forms["factors"]
    assert factors[["first_year", "last_year", "reference"]].values.tolist() == [[2025, 2025, "Example"]] * 2
    rows = [["year", "category", "headcount"], [2025, "selle", 680_000], [2025, "poneys"]]
    assert "C3: found a number merged over" in refusal(read, sheet(tmp_path / "a.xlsx", rows, merges=["C2:C3"]))


def test_openpyxl_is_not_led_astray_by_the_declared_size(tmp_path, either_library):
    path = sheet(tmp_path / "a.xlsx", [[], ["year", "category", "headcount"], [2025, "total", 990_000]])
    reading = read(rewritten(path, b'<dimension ref="A2:C3"', b'<dimension ref="A1"'))
    assert reading.figures[0][["value", "place"]].values.tolist() == [[990_000, "sheet Sheet, cell C3"]]


def test_only_the_sheet_that_is_asked_for_is_parsed(tmp_path):
    path = rewritten(book(tmp_path / "a.xlsx", {"good": [[1, 2]], "bad": [[77]]}), b"<v>77</v>", b"<v>77</wrong>")
    (member,) = containers.members(path, "a.xlsx", lambda _: None)
    assert Book(member).rows("good") == [["1", "2"]]


@pytest.mark.parametrize(("flags", "method", "expected"), [(1, 8, "an encrypted zip"), (0, 9, "Deflate64")])
def test_a_zip_that_we_cannot_open_is_called_what_it_is(tmp_path, flags, method, expected):
    with zipfile.ZipFile(tmp_path / "a.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("a.csv", "year,category,headcount\n2025,total,990000\n")
    content = bytearray((tmp_path / "a.zip").read_bytes())
    for offset in (6, content.index(b"PK\x01\x02") + 8):
        struct.pack_into("<HH", content, offset, flags, method)
    (tmp_path / "a.zip").write_bytes(content)
    message = refusal(read, tmp_path / "a.zip")
    assert expected in message
    assert "download" not in message


def test_other_files_in_the_container_of_an_xls(tmp_path):
    def with_stream(name):
        (tmp_path / "a").write_bytes(b"\xd0\xcf\x11\xe0" + bytes(600) + f"{name}\0".encode("utf-16-le"))
        return tmp_path / "a"

    assert "encrypted with a password" in refusal(read, with_stream("EncryptedPackage"))
    assert "it is a document" in read(with_stream("WordDocument")).findings[0].message_en
