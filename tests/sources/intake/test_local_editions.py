import pytest
from helpers import export, value

from methods.review import local_editions as review
from schemas import codes
from sources.bundled import local
from sources.intake import local_editions
from sources.intake.collect import collect
from sources.intake.discovery import find_files

BUNDLED = "bundled/saa_regions.csv"


@pytest.fixture(scope="module")
def regions_of_2015():
    """The bundled herd of each region, as `export` takes it."""
    rows = local.figures().query("area_level == 'region' and dataset == 'livestock' and year == 2015")
    return {
        ("METRO", f"NR{code}", "..."): dict(zip(herd["item_code"].astype(int), herd["value"].astype(int), strict=True))
        for code, herd in rows.groupby("area_code")
        if code in codes.metropolitan("region").index
    }


def doubled(areas):
    return {area: {code: 2 * heads for code, heads in herd.items()} for area, herd in areas.items()}


def read(folder):
    """The used regional figures of 2015, the table of editions, and what is said of them."""
    observations = collect(find_files([folder])).tables["observations"]
    editions = local_editions.editions(observations)
    said = " ".join(finding.message_en for finding in review.findings(editions, observations, 2025))
    return observations.query("is_used and area_level == 'region' and year == 2015"), editions, said


def test_a_year_is_taken_whole_from_the_users_edition(tmp_path, regions_of_2015):
    areas = doubled(regions_of_2015)
    areas["METRO", "NR53", "..."][2] = "s"
    export(tmp_path / "herd.csv", 2015, areas)
    used, editions, said = read(tmp_path)
    assert set(used["file"]) == {"herd.csv"}  # not even the bundled milk, or the cell that is secret here
    assert value(used, "missing_reason", area_code="53", item_code="2") == "secret"
    assert list(editions.loc[editions["is_new_edition"], "year"]) == [2015, 2016]
    assert f"The regions change edition in 2016, from herd.csv to {BUNDLED}" in said


def test_text_exports_of_following_years_are_one_edition(tmp_path, regions_of_2015):
    for year in (2015, 2016):
        export(tmp_path / f"{year}.csv", year, doubled(regions_of_2015))
    _, editions, _ = read(tmp_path)
    assert list(editions.loc[editions["is_new_edition"], "year"]) == [2015, 2017]


def test_a_file_with_the_bundled_figures_is_no_other_edition(tmp_path, regions_of_2015):
    export(tmp_path / "herd.csv", 2015, regions_of_2015)
    used, editions, said = read(tmp_path)
    assert set(used.query("dataset == 'milk'")["file"]) == {BUNDLED}
    assert value(editions, "file", area_level="region", year=2015) == "herd.csv"
    assert said == ""


@pytest.mark.parametrize("part", ["one region", "one code", "milk alone"])
def test_part_of_another_edition_is_not_used_and_the_run_says_so(tmp_path, regions_of_2015, part):
    areas = doubled(regions_of_2015)
    if part == "one region":
        export(tmp_path / "part.csv", 2015, dict([areas.popitem()]))
    else:
        table = ("SAANR_6", 1) if part == "one code" else ("SAANR_12", 5)
        export(tmp_path / "part.csv", 2015, {area: {1: herd[1]} for area, herd in areas.items()}, *table)
    used, editions, said = read(tmp_path)
    assert set(used["file"]) == {BUNDLED}
    assert not editions["is_new_edition"].any()
    assert "part.csv: the figures of regions for 2015 are not used" in said


def test_a_national_year_without_local_figures_is_named(bundled):
    editions = local_editions.editions(bundled.observations)
    regions, _ = review.findings(editions, bundled.observations, 2026)
    assert "The regions stop in 2025, before the nation (2026)" in regions.message_en


def test_a_change_of_edition_is_found_across_years_without_figures(tmp_path, regions_of_2015):
    export(tmp_path / "herd.csv", 2005, regions_of_2015)
    _, editions, said = read(tmp_path)
    assert list(editions.loc[editions["is_new_edition"], "year"]) == [2010]
    assert f"The regions change edition in 2010, from herd.csv to {BUNDLED}" in said


def test_a_year_that_gives_no_result_is_no_change_of_edition(tmp_path, regions_of_2015):
    export(tmp_path / "part.csv", 2009, dict([next(iter(regions_of_2015.items()))]))
    _, editions, said = read(tmp_path)
    assert editions["year"].min() == 2010
    assert said == ""
