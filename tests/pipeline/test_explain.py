import re
import shutil
from pathlib import Path

import duckdb
import pytest
from helpers import refusal

from pipeline.commands.explain import explain
from pipeline.commands.subjects import find_row
from schemas import codes, totals
from warehouse import database
from warehouse.wording import chain


@pytest.fixture(scope="module")
def path(default_run):
    return default_run.out / database.FILE


@pytest.fixture(scope="module")
def tables(path):
    return database.read(path, chain.NEEDS)


def explained(path, *arguments, **options):
    return "\n".join(explain(path, *arguments, **options))


def number(text):
    return float(text.replace(",", "").replace("−", "-"))


@pytest.mark.parametrize(
    ("typed", "row_id"),
    [
        ("dairy_cows", "dairy_cows"),
        ("Dairy cows", "dairy_cows"),
        ("VACHES LAITIERES", "dairy_cows"),
        ("boeufs de 40 mois", "steers"),
        ("cattle", "total_cattle"),
        ("Équins", "total_equines"),
        ("porcins", "total_pigs"),
        ("Total Vaches", "total_cows"),
        ("All breeding bulls", "total_breeding_bulls"),
        ("other_ruminant_cattle", "other_ruminant_cattle"),
        ("total", "total_livestock"),
    ],
)
def test_a_row_is_found_by_any_of_its_names(tables, typed, row_id):
    assert find_row(typed, tables) == row_id


def test_every_printed_label_finds_its_own_row(tables):
    for number_of_table in range(1, 8):
        rows = tables[f"table_{number_of_table}"].drop_duplicates("row_id")
        for row in rows.itertuples():
            assert {find_row(row.label_fr, tables), find_row(row.label_en, tables)} == {row.row_id}


@pytest.mark.parametrize(
    ("typed", "hint"),
    [("brebis", "'dairy_ewes' or 'suckler_ewes'"), ("catle", "'total_cattle'"), ("", "enteric query")],
)
def test_an_unknown_name_gets_a_hint(tables, typed, hint):
    assert hint in refusal(find_row, typed, tables)


def test_all_livestock_is_every_category_once():
    assert sorted(totals.categories(totals.ALL_LIVESTOCK)) == sorted(codes.categories().index)


def test_a_total_shows_its_parts_and_what_moved_them(path, tables):
    text = explained(path, "total", 2024)
    sums = tables["emissions"].groupby(["year", "species"])["ch4_t"].sum()
    by_species, before = sums[2024].to_dict(), sums[2023].sum()
    parts = {name: number(tonnes) for name, tonnes in re.findall(r"  All (\w+): ([\d,]+) t, ", text)}
    assert parts == pytest.approx(by_species, abs=0.5)

    since_2023 = text[text.index("Change from 2023") : text.index("Change from 1990")]
    whole, *movers, in_all = map(number, re.findall(r": ([+−]?[\d,.]+) t", since_2023))
    assert [whole, sum(movers), in_all] == pytest.approx([sum(by_species.values()) - before] * 3, abs=3)
    assert "  Dairy cows: " in since_2023


def test_a_spliced_figure_is_not_called_official(path):
    assert "Rule: Official figure" in explained(path, "dairy_cows", 2024)
    for category in ("dairy_cows", "suckler_cows", "sows"):
        text = explained(path, category, 1995)
        assert "spliced" in text
        assert "official" not in text.lower()


def test_the_base_year_has_nothing_to_compare_with(path):
    assert explained(path, "cattle", 1990).endswith("The series has no 1989 to compare with.")


def lines(steps):
    return [line for step in steps for line in (step.text.fr, *lines(step.below))]


@pytest.mark.parametrize("year", [1990, 1995, 2007, 2012, 2025])
def test_every_row_is_explained_in_french(tables, year):
    chains = chain.Chains(tables, year)
    english = r"\b(the|of|and|its|in|to|by|as|from|with|for|cows?|cattle|head|line|column|year|share|nan|None)\b"
    said = {line for row_id in chains.labels for line in lines(chains.of(row_id))}
    assert len(chains.labels) == len(codes.categories()) + len(totals.rows())
    assert sorted(line for line in said if re.search(english, line)) == []


def test_a_change_says_when_it_crosses_a_break(path):
    before, since_1990 = explained(path, "steers", 2001).split("Change from 1990")
    assert "break" not in before
    assert "break in the statistics between 1999 and 2000" in since_1990
    assert "break" not in explained(path, "steers", 1999)
    assert "break" not in explained(path, "pigs", 2001)


def test_an_area_is_explained_from_its_own_rows(path):
    rows = database.read(path, ["departmental_emissions"])["departmental_emissions"]
    by_year = rows[rows["area_code"] == "29"].groupby("year")["ch4_t"].sum()
    text = explained(path, "total", 2024, area="finistere")
    assert "Finistère (département 29), 2024" in text
    assert f"Result: {by_year[2024]:,.0f} t" in text
    assert "All equines: not estimated" in text
    changes = {int(year): number(tonnes) for year, tonnes in re.findall(r"Change from (\d+): (\S+) t", text)}
    assert changes == pytest.approx({year: by_year[2024] - by_year[year] for year in (2023, 2021)}, abs=0.5)


def test_an_area_without_the_figure_is_refused(path):
    assert "regions only" in refusal(list, explain(path, "equines", 2024, "Finistère"))
    assert "years with them: 2010-2025" in refusal(list, explain(path, "total", 2005, "Bretagne"))
    assert "did you mean" in refusal(list, explain(path, "total", 2024, "Bretagn"))


def test_an_areas_change_says_when_it_crosses_editions(path, tmp_path):
    copy = shutil.copy(path, tmp_path)
    with duckdb.connect(copy) as connection:
        connection.execute("UPDATE local_editions SET is_new_edition = (year = 2020 AND area_level = 'region')")
    before, since_2010 = explained(Path(copy), "cattle", 2024, area="Bretagne").split("Change from 2010")
    assert "edition" not in before
    assert "change edition in 2020" in since_2010
