"""Faults in a workbook of Agreste's that are easy to overlook."""

from helpers import METRO, compute, export, herd, refusal, saa_workbook
from openpyxl import load_workbook

from sources.intake.recognise import read_file


def test_an_empty_last_year_is_said(tmp_path):
    workbook = load_workbook(path := saa_workbook(tmp_path / "a.xlsx", "30/03/2026", {2025: herd()}))
    heading = next(cell for row in workbook["EFA"] for cell in row if cell.value == "EFF_2025")
    heading.offset(column=1).value = "EFF_2026"
    workbook.save(path)
    assert "the column of 2026 is empty" in read_file(path, "a.xlsx").findings[0].message_en


def test_a_wrong_national_subtotal_names_the_area_and_the_cell_that_it_comes_from(tmp_path):
    wrong = herd() | {1: herd()[1] - 137_000}
    finistere = {1: -999, 2: 30_000, 3: 166_001}
    export(tmp_path / "a.csv", 2025, {METRO: wrong, ("METRO", "NR53", "29"): finistere})
    assert "In Finistère, that subtotal is 166,001" in refusal(compute, tmp_path)
    assert "its parts are -999 (line " in refusal(compute, tmp_path)
