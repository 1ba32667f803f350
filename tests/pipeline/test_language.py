import ctypes
import re
import sys
from types import SimpleNamespace

import pytest
from helpers import compute, enteric, write

from schemas._language import language
from schemas._messages import as_text
from schemas.findings import InputError
from sources.intake.recognise import read_file

TYPED = ["2026,dairy_cows,2950000", "2026,cattle,15850000", "2026,sheep,6400000", "2026,goats,1290000"]
ENGLISH = re.compile(r"\b(the|of|and|is|are|with|found|expected|line|Warning|Error|figures)\b")


@pytest.fixture
def variables(monkeypatch):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    return monkeypatch


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({}, "en"),
        ({"LANG": "fr_FR.UTF-8"}, "fr"),
        ({"LANG": "fr_FR.UTF-8", "LC_ALL": "C"}, "en"),
        ({"LANG": "en_GB.UTF-8", "LC_MESSAGES": "fr_BE"}, "fr"),
        ({"LANG": "fr_FR", "LANGUAGE": "en:fr"}, "en"),
        ({"LANGUAGE": "br:fr:en"}, "fr"),
        ({"LANG": "fry_NL"}, "en"),
    ],
)
def test_the_language_follows_gettexts_variables(variables, given, expected):
    variables.setattr(sys, "platform", "linux")
    for name, value in given.items():
        variables.setenv(name, value)
    assert language() == expected


@pytest.mark.parametrize(("display", "expected"), [(0x040C, "fr"), (0x0C0C, "fr"), (0x0407, "en")])
def test_on_windows_it_is_the_display_language_unless_a_variable_is_set(variables, display, expected):
    windows = SimpleNamespace(kernel32=SimpleNamespace(GetUserDefaultUILanguage=lambda: display))
    variables.setattr(ctypes, "windll", windows, raising=False)
    variables.setattr(sys, "platform", "win32")
    assert language() == expected
    variables.setenv("LANGUAGE", "en")
    assert language() == "en"


@pytest.mark.parametrize(
    ("lines", "french"),
    [
        (["year,category,headcount", "2026,pigs,abc"], "a.csv, ligne 2, colonne headcount : on trouve « abc » alors"),
        (["year,category,headcount", "2026,pgis,1"], "; vouliez-vous dire « pigs » ?"),
        (["year,category,headcount,unit", "2026,pigs,1,kg"], "il faut des têtes ou des milliers de têtes"),
        (
            ["year,category,headcount", "a stray sentence"],
            "a.csv, ligne 1 : l'en-tête n'est suivi d'aucune ligne. Il faut des chiffres",
        ),
        (["year,category,headcount", "2026,pigs,11750"], "11\xa0750 têtes, très loin du chiffre de 2025"),
        (["category_id,ef_kg_ch4_per_head,reference", "dairy_cows,-1,x"], "alors qu'il faut au moins 0"),
        (["category_id,ef_kg_ch4_per_head,reference", "cows,1,x"], "il faut une valeur connue de category_id"),
        (['name = "a"', "[[change]]", 'categories = "sheep"'], "changement 1, by_year : la valeur est absente"),
    ],
)
def test_bad_input_is_refused_in_french_too(tmp_path, lines, french):
    with pytest.raises(InputError) as caught:
        compute(write(tmp_path / "a.csv", *lines))
    assert french in as_text(caught.value).fr
    assert not ENGLISH.search(as_text(caught.value).fr)


def test_formulas_are_stored_in_french(tmp_path):
    typed = write(tmp_path / "a.csv", "year,category,headcount,source", *(f"{row},the survey" for row in TYPED))
    result = compute(typed, write(tmp_path / "b.csv", "year,category,headcount", "2026,pigs,11700000"))
    cows = result.statistics.set_index(["year", "series"]).loc[2026, "saa_1"]
    assert cows["formula_fr"] == "2\xa0950\xa0000, chiffre saisi (source : the survey)"
    ours = [*result.statistics["formula_fr"].dropna(), *result.emissions["headcount_formula_fr"]]
    ours += [*result.emissions["ef_formula_fr"], *(finding.message_fr for finding in result.findings)]
    assert [text for text in ours if ENGLISH.search(text.replace("the survey", ""))] == []


def test_a_sheet_may_use_the_french_headings_and_names_of_earlier_releases(tmp_path):
    """The readers take these words from the catalogue, so an edit of it must not refuse a user's file."""
    sheet = write(
        tmp_path / "a.csv",
        "Soumission;Périmètre;Année;Classe;CH₄ (kt/an);Population (milliers)",
        "2027;avec tout l'outre-mer;2025;Autres bovins;700;13000",
    )
    reading = read_file(sheet, "a.csv")
    row = reading.forms["reported"][0].iloc[0]
    assert (row["perimeter"], row["livestock_class"], row["year"]) == ("all_overseas", "non_dairy_cattle", 2025)
    assert reading.findings == []


@pytest.mark.slow
def test_a_typed_year_is_refused_then_summarised_in_french(tmp_path, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "fr")
    write(tmp_path / "input/2026.csv", "year,category,headcount", *TYPED, "2026,pigs,11 7OO 000")
    refused = enteric("run", cwd=tmp_path)
    assert refused.returncode == 2
    assert "Erreur : 2026.csv, ligne 6, colonne headcount : on trouve « 11 7OO 000 »" in refused.stderr

    write(tmp_path / "input/2026.csv", "year,category,headcount", *TYPED, "2026,pigs,11 700 000")
    mended = enteric("run", "--lang", "en", cwd=tmp_path)
    assert "Méthane entérique en France métropolitaine, 2026 (chiffres provisoires)" in mended.stdout
    assert not ENGLISH.search(mended.stdout)
    assert '<html lang="en"' in (tmp_path / "output/report/inventory-2026.html").read_text(encoding="utf-8")

    (tmp_path / "input/2026.csv").unlink()
    enteric("run", cwd=tmp_path)
    assert "53 chiffres ont changé" in enteric("diff", cwd=tmp_path).stdout
    in_french = enteric("diff", "--csv", cwd=tmp_path).stdout
    monkeypatch.setenv("LANGUAGE", "en")
    assert enteric("diff", "--csv", cwd=tmp_path).stdout == in_french
