"""The ECUS sheet, as users type it."""

import pytest
from helpers import compute, figures, refusal, write

from pipeline.commands import templates
from sources.intake.recognise import read_file


@pytest.mark.parametrize(
    "lines",
    [
        ["year,category,headcount", "2024,draught,80500", "2025,draught,79000"],
        ["Année;Catégorie;Effectif (milliers)", "2024;Trait;80,5", "2025;chevaux de trait;79"],
        ["Équidés, en milliers de têtes", "", "Catégorie;2024;2025;Source", "trait;80,5;79;IFCE"],
        ["category,2024 (thousands),2025", "draught,80.5,79000"],
        ["category,2023,2024,2025", 'draught,,"80,500","79,000"'],
    ],
)
def test_ecus_sheets(tmp_path, lines):
    rows = figures(write(tmp_path / "a.csv", *lines))
    assert rows[["item_code", "year", "value"]].values.tolist() == [
        ["draught", 2024, 80_500],
        ["draught", 2025, 79_000],
    ]


@pytest.mark.parametrize("name", ["ecus.csv", "ecus.xlsx"])
def test_the_ecus_template_holds_the_bundled_figures(tmp_path, bundled, name):
    result = compute(templates.write("ecus", tmp_path / name))
    assert result.emissions["ch4_t"].equals(bundled.emissions["ch4_t"])
    assert result.row("racehorses", 2024)["headcount_file"] == name
    assert "already exists" in refusal(templates.write, "ecus", tmp_path / name)


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["year,category,headcount", "2024,zebras,5"], "column category: found 'zebras'"),
        (["year,category,heads counted", "2024,total,5"], "a column for headcount"),
        (["year,category,headcount,effectif", "2024,total,5,6"], "a second column for headcount"),
        (["year\tcategory\theadcount (thousands)", "2024\ttotal\t1,051"], "not ambiguous"),
    ],
)
def test_bad_cells(tmp_path, lines, expected):
    message = refusal(figures, write(tmp_path / "a.csv", *lines))
    assert message.startswith("a.csv, line ")
    assert expected in message


def test_names_that_look_like_notes_are_data_in_a_typed_sheet(tmp_path):
    rows = figures(write(tmp_path / "a.csv", "catégorie;année;effectif", "Total équins;2024;990000", "Source : IFCE"))
    assert rows[["item_code", "value"]].values.tolist() == [["total", 990_000]]
    path = write(tmp_path / "b.csv", "slurry;volume_m3", "Champ nord;500", "#2;1", "Total;501", "* estimé")
    assert read_file(path, "b").forms["slurry"][0]["slurry"].tolist() == ["Champ nord", "#2"]
