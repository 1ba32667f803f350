import subprocess
import sys

import pandas as pd
import pytest

from schemas import codes
from schemas.findings import Text
from warehouse.edition import Edition
from warehouse.wording import cautions, changes, recalculated, result, status


def herd(**flagged):
    """A year of 1,000 t: dairy cows 500, 4 other cattle 100 each, 2 goats 40 each, 2 equines 10 each."""
    tonnes = {"dairy_cows": 500, "suckler_cows": 100, "steers": 100, "adult_bulls": 100, "two_year_bulls": 100}
    tonnes |= {"dairy_goats": 40, "bucks": 40, "racehorses": 10, "sport_horses": 10, "boars": 0.001}
    rows = pd.DataFrame({"year": 2022, "category_id": list(tonnes), "ch4_t": list(tonnes.values())})
    rows["species"] = rows["category_id"].map(codes.categories()["species"])
    return rows.assign(**{flag: rows["category_id"].isin(names.split()) for flag, names in flagged.items()})


EVERY = " ".join(herd()["category_id"])


@pytest.mark.parametrize(
    ("flagged", "sentence"),
    [
        ({"is_interpolated": "racehorses sport_horses"}, "Equines interpolated, 2 % of the total."),
        ({"is_carried_over": "dairy_goats"}, "Dairy goats carried over, 4 % of the total."),
        ({"is_spliced": "steers adult_bulls two_year_bulls"}, "Some cattle spliced, 30 % of the total."),
        ({"is_provisional": "boars"}, "Pigs provisional, under 1 % of the total."),
        ({"is_provisional": EVERY.replace("boars", "")}, "All but pigs provisional, over 99 % of the total."),
        ({"is_provisional": EVERY}, "All figures provisional."),
        (
            {"is_provisional": "bucks", "is_carried_over": "dairy_cows"},
            "Dairy cows carried over, 50 % of the total; bucks provisional, 4 % of the total.",
        ),
    ],
)
def test_a_status_says_what_it_bears_on(flagged, sentence):
    assert status.of_rows(herd(**flagged)).en == sentence


def test_a_year_without_flags_has_no_status():
    assert status.of_rows(herd(is_provisional="")) is None


def changed(stored, name, rows):
    return Edition(stored | {name: pd.DataFrame(rows)}, 2025, "en", "r")


def test_what_moved_follows_the_figures(stored):
    rows = stored["changes"].assign(change_t=0.0, headcount_effect_t=0.0, factor_effect_t=0.0)
    rows.loc[rows["category_id"] == "rams", changes.EFFECTS] = [-30_000, -45_000, 15_000]
    rows.loc[rows["category_id"] == "steers", changes.EFFECTS] = [10_000, 10_000, 0]
    edition = Edition(stored | {"changes": rows, "series": stored["series"].assign(ch4_t=980_000.0)}, 2025, "en", "r")
    assert changes.what_moved(edition, 2024).en == (
        "Since 2024: −20.0 kt (−2.0 %). Headcounts account for −35.0 kt and factors for +15.0 kt. "
        "The largest change is in sheep (−30.0 kt)."
    )


@pytest.mark.parametrize(("year", "compared"), [(1990, []), (1991, [1990]), (2025, [2024, 1990])])
def test_the_first_years_have_fewer_comparisons(stored, year, compared):
    edition = Edition(stored, year, "en", "r")
    assert changes.compared_years(edition) == compared
    assert [caption.en[:10] for _, caption in result.key_figures(edition)[2:]] == [f"since {y}" for y in compared]


def test_warnings_are_told_apart_by_weight(stored):
    rows = {
        "finding_id": [1, 2, 3, 4, 5],
        "severity": ["warning"] * 4 + ["notice"],
        "topic": ["factors", "world", "jumps", "coverage", "areas"],
        "message_en": ["leading", "abroad", "weighty", "routine", "notice"],
        "message_fr": ["en tête", "étranger", None, "routine", None],
        "weight_pct": [25, 9, 1, 0, 0],
        "is_leading": [True, False, False, False, False],
    }
    edition = changed(stored, "findings", rows)
    assert cautions.leading(edition) == [Text("leading", "en tête")]
    assert cautions.weighty(edition) == [Text("weighty", "weighty")]
    assert [text.en for text in cautions.national(edition)] == ["leading", "weighty", "routine"]


def test_recalculations_name_their_release_and_their_causes(stored):
    rows = pd.DataFrame(
        [
            (2023, "rams", 100, 110, 10, "headcount: a.csv"),
            (2024, "steers", 30_000, 10_000, -20_000, "factor: b.csv"),
            (2025, "rams", None, 120, None, "new year: a.csv"),
        ],
        columns=["year", "category_id", "previous_ch4_t", "latest_ch4_t", "difference_t", "cause"],
    )
    tables = {
        "recalculations": rows.assign(cause_fr=rows["cause"], label_en="", label_fr=""),
        "series": stored["series"].assign(ch4_t=980_000.0),
        "about": pd.DataFrame({"property": ["recalculated_against"], "value": ["2026-05-02_r003"]}),
    }
    edition = Edition(stored | tables, 2025, "en", "r")
    assert recalculated.title(edition).en == "Changes from release 2026-05-02_r003"
    assert [text.en for text in recalculated.sentences(edition)] == [
        "Years recalculated: 2023-2024. The total moves most in 2024: −20,000 t (−2.00 %).",
        "Causes, from the heaviest down:",
        "• 2024, factor: b.csv",
        "• 2023, headcount: a.csv",
        "• 2025, new year: a.csv",
    ]
    assert recalculated.by_year(edition)["previous_ch4_t"].fillna(-1).tolist() == [979_990, 1_000_000, -1]


def test_the_sentences_and_explain_load_neither_excel_nor_dagster():
    imports = (
        "import pkgutil, importlib, sys, warehouse.wording as w, pipeline.commands.explain\n"
        "for found in pkgutil.walk_packages(w.__path__, 'warehouse.wording.'): importlib.import_module(found.name)\n"
        "print(sorted({'openpyxl', 'dagster'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", imports], text=True).strip() == "[]"
