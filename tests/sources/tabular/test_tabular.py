"""The layer from bytes to tables: every form reads the same, and damage gives our own error."""

import csv
import gzip
import io
import re
import zipfile

import pytest
from helpers import FAOSTAT_HEADER, METRO, book, export_rows, faostat, figures, refusal
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from schemas.findings import InputError
from sources.tabular import decoding, limits

NUMBER_STYLES = [("", "."), ("", ","), (" ", ","), ("\xa0", ","), ("\u202f", ","), (",", "."), (".", ","), ("'", ".")]


def table(publisher, values):
    if publisher == "agreste":
        return export_rows("SAANR_6", 2020, {METRO: dict(enumerate(values, 1))})
    if publisher == "ecus":
        return [["Année", "Catégorie", "Effectif"], *([str(2000 + n), "ânes", v] for n, v in enumerate(values))]
    header = ["Code zone (M49)", "Zone", "Code Élément", "Code Produit (CPC)", "Année", "Unité", "Valeur"]
    return [header, *(["004", "Afghanistan", "5111", "02111", str(2000 + n), "Têtes", v] for n, v in enumerate(values))]


def zipped(content, name="inner"):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def timeless(workbook):
    """Without its timestamps, so that a seed always gives the same bytes."""
    stream = io.BytesIO()
    with zipfile.ZipFile(workbook) as source, zipfile.ZipFile(stream, "w") as target:
        for name in source.namelist():
            content = re.sub(rb"\d{4}-[\d-]+T[\d:]+Z", b"2026-01-01T00:00:00Z", source.read(name))
            target.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


@st.composite
def saved(draw, rows):
    """The bytes of a table, as someone might have saved it."""
    grouping, mark = draw(st.sampled_from(NUMBER_STYLES))
    decimals, typed, zeros = draw(st.sampled_from([0, 1])), draw(st.booleans()), draw(st.booleans())
    is_workbook = draw(st.integers(0, 3)) == 0

    def cell(value):
        if isinstance(value, str):
            return value.lstrip("0") if zeros else value
        return value if is_workbook and typed else f"{value:,.{decimals}f}".translate({44: grouping, 46: mark})

    respell = draw(st.sampled_from([str, str.upper, str.lower, " {} ".format]))
    order = draw(st.permutations(range(len(rows[0]))))
    body = [[cell(row[at]) for at in order] for row in rows[1:]]
    body.insert(draw(st.integers(0, len(body))), draw(st.sampled_from([[], [""] * len(order)])))
    above = draw(st.sampled_from([[], [["Cheptel, extraction"], []]]))
    below = draw(st.sampled_from([[], [[], ["Source : un service", "2026"]]]))
    rows = [*above, [respell(rows[0][at]) for at in order], *body, *below]
    if is_workbook:
        content = timeless(book(io.BytesIO(), {"Feuil1": rows}))
    else:
        delimiter, ending = draw(st.sampled_from(";,\t|")), draw(st.sampled_from(["\n", "\r\n", "\r"]))
        stream = io.StringIO(newline="")
        stream.write(draw(st.sampled_from(["", f"sep={delimiter}{ending}"])))
        quoting = draw(st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]))
        csv.writer(stream, delimiter=delimiter, lineterminator=ending, quoting=quoting).writerows(rows)
        legacy = [] if grouping == "\u202f" else ["cp1252", "mac_roman"]
        content = stream.getvalue().encode(
            draw(st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", *legacy]))
        )
    for pack in draw(st.lists(st.sampled_from([lambda data: gzip.compress(data, mtime=0), zipped]), max_size=2)):
        content = pack(content)
    return content


PUBLISHERS = st.sampled_from(["agreste", "faostat", "ecus"])
VALUES = st.lists(st.integers(0, 99_000_000), min_size=1, max_size=6)


@pytest.mark.slow
@given(PUBLISHERS, VALUES, st.data())
@settings(max_examples=200)
def test_any_mix_of_forms_reads_back_the_same(tmp_path, publisher, values, data):
    (tmp_path / "file").write_bytes(data.draw(saved(table(publisher, values))))
    rows = figures(tmp_path / "file")
    assert rows["value"].tolist() == values
    assert set(rows["publisher"]) == {publisher}


@pytest.mark.slow
@given(PUBLISHERS, st.data())
@settings(max_examples=300)
def test_damaged_bytes_give_our_own_error_or_valid_rows(tmp_path, publisher, data):
    content = bytearray(data.draw(saved(table(publisher, [1200, 34, 5_600_000]))))
    for _ in range(data.draw(st.integers(1, 3))):
        start = data.draw(st.integers(0, len(content)))
        content[start : start + data.draw(st.sampled_from([0, 1, 8, 10**6]))] = data.draw(st.binary(max_size=4))
    (tmp_path / "file").write_bytes(content)
    try:
        assert not (figures(tmp_path / "file")["value"] < 0).any()
    except InputError as error:
        assert str(error).startswith("file")


ROW = "68,France,976,Sheep,5111,Stocks,{},An,{},A\n"
CSV = f"{FAOSTAT_HEADER}\n{ROW.format(2019, 7100)}{ROW.format(2020, 7000)}".encode()


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (b"", "an empty file"),
        (b"<!DOCTYPE html><title>503</title>", "a web page"),
        (bytes(range(1, 9)) * 50, "binary data"),
        (CSV[:-5], "line 3: the file ends in the middle of a row"),
        (CSV.replace(b",France", b',"France', 1), "line 2: found broken quoting"),
        (gzip.compress(CSV, mtime=0)[:-12], "download it again"),
        (zipped(CSV)[:-30], "download it again"),
        (zipped(zipped(zipped(zipped(zipped(CSV))))), "nested more than 3 deep"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "cannot be read as a workbook"),
    ],
    ids=lambda case: case if isinstance(case, str) else "",
)
def test_broken_files(tmp_path, content, expected):
    (tmp_path / "a.xlsx").write_bytes(content)
    assert expected in refusal(figures, tmp_path / "a.xlsx")


def test_limits(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "EXPANSION_GRACE", 100_000)
    for pack in (zipped, gzip.compress):
        (tmp_path / "bomb").write_bytes(pack(CSV + b"\n" * 2_000_000))
        assert "unpacks to more than" in refusal(figures, tmp_path / "bomb")
    (tmp_path / "line").write_bytes(CSV + b"x" * 2 * limits.LINE_BYTES)
    assert "a line longer than" in refusal(figures, tmp_path / "line")
    monkeypatch.setattr(limits, "CELLS", 10)
    (tmp_path / "cells").write_bytes(CSV)
    assert "cells to keep" in refusal(figures, tmp_path / "cells")


def test_one_far_cell_is_refused_before_the_sheet_is_loaded(tmp_path):
    workbook = Workbook()
    workbook.active["A1"], workbook.active["XFD1048576"] = 1, 1
    workbook.save(tmp_path / "far.xlsx")
    assert "spans more than" in refusal(figures, tmp_path / "far.xlsx")


def test_members_are_never_written_to_disk(tmp_path):
    (tmp_path / "in").mkdir()
    (tmp_path / "in" / "a.zip").write_bytes(zipped(CSV, "../escaped.csv"))
    assert len(figures(tmp_path / "in" / "a.zip")) == 2
    assert [path.name for path in tmp_path.rglob("*.*")] == ["a.zip"]


def test_a_csv_opened_with_the_wrong_separator_and_saved_as_a_workbook(tmp_path):
    path = book(tmp_path / "a.xlsx", {"S": [[line] for line in CSV.decode().splitlines()]})
    assert figures(path)["value"].tolist() == [7100, 7000]


def test_a_typed_decimal_is_not_a_thousands_separator(tmp_path):
    path = book(tmp_path / "a.xlsx", {"S": [["category", 2024], ["racehorses", 1.234]]})
    assert figures(path)["value"].tolist() == [1.234]


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("name", ["Sheep", '"Sheep,\n5111"'])
def test_dropping_lines_before_parsing_loses_nothing(tmp_path, monkeypatch, ending, encoding, name):
    lines = ["Stocks 5111", FAOSTAT_HEADER]
    for year in range(1961, 2021):
        lines += [
            f"68,France,15,Wheat,5312,Area,{year},ha,5111,A",
            f"68,France,976,{name},5111,Stocks,{year},An,{year},A",
        ]
    (tmp_path / "a.csv").write_bytes(ending.join(lines).encode(encoding))
    monkeypatch.setattr(decoding, "BLOCK_BYTES", 500)
    assert figures(tmp_path / "a.csv")["value"].tolist() == list(range(1961, 2021))
    (tmp_path / "a.csv").write_bytes(ending.join([*lines, "68,France,15,Wheat,53"]).encode(encoding))
    assert "cut short" in refusal(figures, tmp_path / "a.csv")


def test_the_quick_path_keeps_line_numbers(tmp_path, monkeypatch):
    monkeypatch.setattr(decoding, "BLOCK_BYTES", 200)
    path = faostat(
        tmp_path / "a.csv", *[(68, 15, 5312, 2000, 1)] * 80, (68, 976, 5111, 2000, "x"), (68, 15, 5312, 2001, 1)
    )
    assert "line 82" in refusal(figures, path)
