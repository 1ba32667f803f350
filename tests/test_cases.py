"""Small inputs with made-up figures that go wrong at a compiler's desk, each with what must come of it."""

import shutil
from pathlib import Path

import pandas as pd
import pytest
from helpers import compute, herd, refusal, value, write
from openpyxl import Workbook, load_workbook
from openpyxl.styles import Font
from pytest import approx

from methods.herd import subtotals
from methods.official import estimate
from methods.review import _slips, effects
from pipeline.commands import inspection, templates
from schemas.findings import InputError
from schemas.own_figures import CORRECTIONS
from sources.intake.collect import collect
from sources.intake.discovery import find_files
from sources.intake.recognise import read_file
from warehouse import export, releases

CASES = Path(__file__).parent / "cases"
SIX_TOTALS = (1, 2, 20, 35, 30, 26)
CORRECTION = "year,category,headcount,replaces,reason"


def read(name):
    return read_file(CASES / name, name, required=False)


def said(reading):
    return "\n".join(f"{finding.severity}: {finding.message_en}" for finding in reading.findings)


def inspected(path, capsys):
    inspection.inspect(path)
    return " ".join(capsys.readouterr().err.split())


def slips(statistics, year, codes):
    typed = pd.DataFrame({"series": [f"saa_{code}" for code in codes], "year": year, "value": 0, "outcome": "applied"})
    typed = typed.assign(label_en=typed["series"], label_fr="", file="a.csv", place="line 2")
    return _slips.findings(statistics, typed, CORRECTIONS.empty())


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("cattle_one_digit.csv", ["All cattle, 2026: 16,850,000 (cattle_one_digit.csv, line 4) is +4.5 %", "+1.1 %"]),
        ("cows_swapped.csv", ["line 2) is +19.1 %", "line 3) is −19.3 %"]),
    ],
)
def test_a_slip_leads_and_names_its_rows(name, expected):
    (leading,) = (finding for finding in compute(CASES / name).findings if finding.is_leading)
    assert [part for part in expected if part not in leading.message_en] == []


def test_a_remainder_is_judged_although_each_typed_figure_is_plausible(bundled):
    statistics = bundled.statistics.copy()
    is_2025, is_cows = statistics["year"] == 2025, statistics["series"].isin(["saa_1", "saa_2"])
    is_cattle = statistics["series"].isin(f"saa_{code}" for code in subtotals.parts_of(20))
    statistics.loc[is_2025 & is_cattle & ~is_cows, "value"] *= 1.07  # all cattle are then up by 2.5 %
    (finding,) = slips(statistics, 2025, SIX_TOTALS)
    assert "the rest is +5.8 % on the year before" in finding.message_en  # it had fallen by 1.1 %


def test_no_real_year_since_2001_raises_an_alarm_but_at_a_listed_break(bundled):
    alarms = {year: slips(bundled.statistics, year, SIX_TOTALS) for year in range(2001, 2026)}
    assert {(year, found._bearing.species) for year in alarms for found in alarms[year]} <= {(2020, "goats")}
    assert slips(bundled.statistics, 2000, SIX_TOTALS)  # the break in the count of cattle


def test_a_correct_typed_year_has_a_status_and_no_warning():
    result = compute(CASES / "typed_milk.csv")
    assert {finding._bearing.is_status for finding in result.findings if finding.severity == "warning"} == {True}
    assert estimate._own_factors(result.emissions, 2026) == {}


def test_a_correction_passes_the_guards_of_a_typed_figure(tmp_path, capsys):
    assert "line 2: found 11,750 head" in refusal(inspection.inspect, CASES / "correction_in_thousands.csv")
    one_digit = write(tmp_path / "a.csv", CORRECTION, "2025,pigs,13738082,11738082,erratum")
    assert "All pigs, 2025: 13,738,082 (a.csv, line 2) is +16." in inspected(one_digit, capsys)


def test_a_factor_that_ends_is_said_with_its_part_of_the_change():
    (finding,) = effects._ended_factors(compute(CASES / "factor_expired").emissions)
    assert "ends in 2025" in finding.message_en
    assert "−13,845 t" in finding.message_en  # 3,550,000 cows at 86.1 kg and not 90


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("thousands_heading.xlsx", "cell D2: found 'head'; expected the unit of the heading 'headcount (thousands)'"),
        ("french_excel/typed_beside.csv", "line 2: found '2900000' beside the line"),
        ("messages/curly_quotes.toml", "Replace curly quotes"),
        ("messages/decimal_comma.toml", "Write a decimal point"),
        ("messages/decimal_comma.csv", "read as a decimal mark"),
        ("messages/factor_for_a_species.csv", "This is a species"),
        ("messages/milk_deliveries.csv", "the final production of milk"),
        ("messages/year_2207.csv", "from 1900 to 2099"),
    ],
)
def test_a_refusal_names_its_cause(name, expected):
    assert expected in refusal(read, name)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("struck_row.xlsx", "warning: struck_row.xlsx, sheet headcounts, row 8: struck through"),
        ("scenario_fractions.toml", "-0.1 is read as -0.1 %. If you meant -10 %"),
        ("rows_deleted.csv", "notice: rows_deleted.csv: skipped"),
        ("other_model/sheet.xlsx", "skipped"),
        ("two_filings/FRAJ-CRT-2026-V1.0-2024.xlsx", "is assumed to include all overseas territories"),
    ],
)
def test_a_doubt_is_said_and_stops_nothing(name, expected):
    assert expected in said(read(name))


@pytest.mark.parametrize("content", [b"\xef\xbb\xbf\r\n", b";;;\r\n;;;\r\n"])
def test_an_emptied_sheet_is_skipped_in_a_folder_unlike_an_empty_download(tmp_path, content):
    (path := tmp_path / "a.csv").write_bytes(content)
    assert "skipped" in said(read_file(path, "effectifs.csv", required=False))
    path.write_bytes(b"")
    with pytest.raises(InputError, match="an empty file"):
        read_file(path, "effectifs.csv", required=False)


def test_a_struck_cell_is_seen_in_any_column(tmp_path):
    workbook = Workbook()
    for row in (["year", "category", "headcount"], [2026, "pigs", 11e6], [2026, "goats", 1.3e6]):
        workbook.active.append(row)
    workbook.active["C3"].font = Font(strike=True)
    workbook.save(tmp_path / "a.xlsx")
    assert "row 3: struck through" in said(read_file(tmp_path / "a.xlsx", "a.xlsx"))


@pytest.mark.parametrize("name", ["provisional_year_heading.csv", "messages/millions.csv"])
def test_a_heading_may_carry_a_mark_or_a_unit(name):
    assert value(read(name).forms["headcounts"][0], year=2026, item_code="20") == 15_850_000


def test_a_template_that_french_excel_saved_again_is_read():
    (figures,) = read("french_excel/resaved.csv").figures
    assert figures["value"].tolist() == [975_000, 950_000, 1_106_000, 1_051_000, 995_700]
    assert figures["flag"][1].endswith("second-hand; IFCE revised this period upwards in 2015")


def test_zeros_in_the_unused_option_replace_nothing():
    assert value(read("option_b_zero.xlsx").forms["reported"][0], "ch4_kt", livestock_class="dairy_cattle") == 480


def test_two_filings_are_named_once_and_stand_together_once_a_perimeter_is_stated(tmp_path):
    folder = shutil.copytree(CASES / "two_filings", tmp_path / "input")
    assert refusal(collect, find_files([folder])).count(".xlsx") == 2
    workbook = load_workbook(path := next(folder.glob("FRAJ*")))
    next(cell for cell in workbook.active[3] if cell.value == "France").value = "France (EU)"
    workbook.save(path)
    assert "assumed" not in said(read_file(path, path.name))
    assert set(collect(find_files([folder])).forms["submissions"].query("year == 2024")["perimeter"]) == {
        "eu",
        "all_overseas",
    }


@pytest.mark.slow
def test_our_exports_and_backups_are_skipped_in_a_folder_or_a_zip(default_run, tmp_path):
    export.export(releases.find(default_run.out).warehouse, tmp_path / "input/export", ["csv", "parquet"])
    for name in ("raw", "releases"):
        shutil.copytree(default_run.out / name, tmp_path / "input/backup" / name)
    shutil.make_archive(tmp_path / "input/old", "zip", tmp_path / "input/backup")
    readings = [read_file(file.path, file.name, required=False) for file in find_files([tmp_path / "input"])]
    assert {finding.severity for reading in readings for finding in reading.findings} == {"notice"}
    assert not any(reading.rows_kept for reading in readings)


def test_inspect_answers_in_labels_and_refuses_what_a_run_would(tmp_path, capsys):
    assert "Cow's milk, 2026: 238,000,000 hectolitres" in inspected(CASES / "typed_milk.csv", capsys)
    for row, expected in (("2062,dairy_cows,2900000", "found the year 2062"), ("2026,dairy_cows,2.9", "2.9 head")):
        with pytest.raises(InputError, match=expected):
            inspection.inspect(write(tmp_path / "a.csv", "year,category,headcount", row))
    alone = write(tmp_path / "a.csv", "year,category,headcount", "2026,pigs,11600000")
    assert "Warning: a.csv: found no figure for cattle" in inspected(alone, capsys)  # another file may have them


def test_the_headcounts_workbook_helps_whoever_types_and_reads_back_without_stored_results(tmp_path):
    path = templates.write("headcounts", tmp_path / "next year")
    workbook = load_workbook(path)
    sheet = workbook.active
    assert (path.name, sheet["A2"].value) == ("next year.xlsx", "Vaches laitières / Dairy cows")
    marked = [row for row in sheet.iter_rows(min_row=2) if row[1].value]
    assert [row[4].value for row in marked] == [herd()[code] for code in SIX_TOTALS]
    assert sheet["G4"].value == '=IF(AND(ISNUMBER(F4),N(E4)>0),F4/E4-1,"")'
    assert "G4>0.03" in sheet.conditional_formatting["G4"][0].formula[0]  # cattle: a rise of 1.1 %, and 2.5 points
    for row in marked:
        row[5].value = row[4].value
    workbook.save(path)
    reading = read_file(path, path.name)
    assert (said(reading), reading.rows_kept) == ("", 6)


@pytest.mark.slow
def test_prefilled_templates_start_from_the_users_release(tmp_path):
    import enteric

    write(tmp_path / "input/ecus.csv", "year,category,headcount,source", "2024,total,1000000,=revised")
    shutil.copy(CASES / "option_b_zero.xlsx", tmp_path / "input")
    enteric.run(tmp_path / "input", out := tmp_path / "output")
    ecus, reported = (templates.write(kind, tmp_path / kind, out=out) for kind in ("ecus", "reported"))
    assert value(read_file(ecus, "a").figures[0], year=2024) == 1_000_000
    assert all(cell.data_type != "f" for row in load_workbook(ecus).active for cell in row)
    rows = read_file(reported, "a").forms["reported"][0]
    assert value(rows, "ch4_kt", year=2024, livestock_class="dairy_cattle") == approx(480)
