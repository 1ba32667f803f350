"""The sheet for Agreste's figures, as users type it."""

import csv

import pytest
from helpers import book, compute, refusal, write
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.commands import templates
from schemas import codes
from schemas.findings import InputError
from sources.intake.recognise import read_file
from sources.sheets import items


def typed(path):
    (rows,) = read_file(path, path.name).forms["headcounts"]
    return rows[["year", "item_code", "value"]].values.tolist()


def said(path):
    return "\n".join(f.message_en for f in read_file(path, path.name).findings if f.severity == "warning")


def test_every_item_is_known_by_its_code_and_by_either_label():
    for code, entry in codes.saa_codes().iterrows():
        names = [str(code), f"{code:02}", f"saa_{code}", f"{code}.0", entry["label_fr"], entry["label_en"].upper()]
        for name in [*names, f"{code:02} - {entry['label_fr']}"]:
            assert items.item(name) == ("livestock", str(code)), name


@pytest.mark.parametrize("name", ["36", "0", "-1", "1.5", "02 - Vaches laitières", "milk", "cows", ""])
def test_what_is_no_item(name):
    assert items.item(name) is None


@pytest.mark.parametrize(
    "lines",
    [
        ["year,category,headcount", "2026,cattle,15850000", "2026,cow_milk,238000000"],
        ["Année;Catégorie;Effectif (milliers)", "2026;Bovins;15 850", "2026;Lait de vache;238 000"],
        ["category,2026", 'All cattle,"15,850,000"', "Cow's milk,238000000"],
        ["année;catégorie;effectif;unité", "2026;20;15,85;millions", "2026;lait de vache;23,8;milliards de litres"],
        ["year,category,headcount,unit", "2026,cattle,15850,1000 head", "2026,cow_milk,238000,1000 hl"],
    ],
)
def test_dialects(tmp_path, lines):
    assert typed(write(tmp_path / "a.csv", *lines)) == [[2026, "20", 15_850_000], [2026, "cow", 238_000_000]]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("2026,dairy_cow,1,", "did you mean 'dairy_cows'?"),
        ("2026,cattle,-1,", "a headcount of zero or more"),
        ("2026,cow_milk,1,tonnes", "expected hl or litres"),
        ("2026,cattle,1,hl", "expected head or thousands"),
        ("26,cattle,1,", "a year of four digits"),
    ],
)
def test_bad_cells(tmp_path, row, expected):
    message = refusal(typed, write(tmp_path / "a.csv", "year,category,headcount,unit", row))
    assert message.startswith("a.csv, line 2") and expected in message


def test_equines_and_livestock_share_a_sheet(tmp_path):
    path = write(tmp_path / "a.csv", "year,category,headcount", "2026,cattle,15850000", "2025,equines,990000")
    assert typed(path) == [[2026, "20", 15_850_000]]
    (figures,) = read_file(path, "a").figures
    assert figures[["publisher", "item_code", "value"]].values.tolist() == [["ecus", "total", 990_000]]


def test_a_misspelt_column_is_named(tmp_path):
    path = write(tmp_path / "a.csv", "year,category,headcount,replace", "2024,cattle,1,2")
    assert "the column 'replace' is not read; did you mean 'replaces'?" in said(path)


def test_a_table_of_years_without_animals_is_skipped(tmp_path):
    path = write(tmp_path / "a.csv", "Catégorie;2024;2025", "Salaires;10;11", "1;2;2", "Total;12;13")
    reading = read_file(path, "a", required=False)
    assert reading.rows_kept == 0 and "skipped" in reading.findings[0].message_en


@pytest.mark.parametrize("name", ["a.csv", "a.xlsx"])
def test_the_empty_template_changes_nothing_and_says_so(tmp_path, name):
    path = templates.write("headcounts", tmp_path / name)
    assert read_file(path, name).rows_kept == 0
    assert said(path).endswith("no figure is typed under headcount, so the sheet is not used")


def test_the_template_filled_with_its_own_comparison_repeats_the_latest_year(tmp_path, bundled):
    path = templates.write("headcounts", tmp_path)
    rows = list(csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines()))
    assert rows[0].items() >= {"year": "2026", "category": "dairy_cows", "compare_with_2025": "2981578"}.items()
    filled = [list((row | {"headcount": row["compare_with_2025"]}).values()) for row in rows]
    result = compute(book(tmp_path / "a.xlsx", {"typed": [list(rows[0]), *filled]}))
    assert list(result.emissions.query("year == 2026")["ch4_t"]) == pytest.approx(
        list(bundled.emissions.query("year == 2025")["ch4_t"])
    )
    assert "is not read" not in result.said


@settings(max_examples=40)
@given(
    heads=st.dictionaries(st.integers(1, 35), st.integers(0, 30_000_000), min_size=1, max_size=6),
    name_column=st.sampled_from(["code", "label_fr", "label_en"]),
    delimiter=st.sampled_from(",;\t"),
    grouping=st.sampled_from(["", " ", "\xa0", ","]),
    order=st.permutations(range(3)),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "cp1252", "utf-16"]),
)
def test_however_it_is_typed_and_saved(tmp_path, heads, name_column, delimiter, grouping, order, encoding):
    names = codes.saa_codes().assign(code=codes.saa_codes().index)[name_column]
    rows = [["Année", "Catégorie", "Effectif"]]
    rows += [[2026, names[code], f"{head:,}".replace(",", grouping)] for code, head in heads.items()]
    with (tmp_path / "a.csv").open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows([[row[at] for at in order] for row in rows])
    assert typed(tmp_path / "a.csv") == [[2026, str(code), head] for code, head in heads.items()]


@settings(max_examples=60)
@given(
    st.tuples(
        st.sampled_from(["2026", "2024", "", "26"]),
        st.sampled_from(["cattle", "total", "cow_milk", "7", "", "Vaches laitières"]),
        st.sampled_from(["5", "", "nd", "-1", "1,5", "12 %"]) | st.text("0123456789 .,", max_size=6),
        st.sampled_from(["", "4", "s", "x"]),
        st.sampled_from(["", "why", "=1+1"]),
    ).filter(lambda row: any(cell.strip() for cell in row))
)
def test_a_row_is_kept_refused_or_warned_of(tmp_path, row):
    header = "year;category;headcount;replaces;reason"
    path = write(tmp_path / "a.csv", header, "2026;pigs;11600000;;", ";".join(row))
    try:
        kept = read_file(path, "a.csv").rows_kept
    except InputError as error:
        assert str(error).startswith("a.csv, line 3")
    else:
        assert kept == 2 or "line 3" in said(path)
