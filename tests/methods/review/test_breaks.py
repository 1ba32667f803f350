import pytest
from pytest import approx

from methods import parameters
from methods.inventory import breaks, emissions
from methods.review.breaks import unlisted_breaks
from pipeline.commands.explain import explain
from schemas import codes
from schemas.breaks import SERIES_BREAKS, break_caveat
from sources import bundled as shipped


@pytest.fixture(scope="module")
def series(bundled):
    return emissions.series(bundled.emissions, "AR5")


@pytest.fixture(scope="module")
def known(series):
    return SERIES_BREAKS.validate(breaks.known_breaks(series))


def scaled(bundled, species, from_year, ratio):
    rows = bundled.emissions.copy()
    rows.loc[(rows["species"] == species) & (rows["year"] >= from_year), "ch4_t"] *= ratio
    return emissions.series(rows, "AR5")


def test_the_check_finds_the_break_of_2000_unless_it_is_listed(series, known):
    (finding,) = unlisted_breaks(series, known[known["year"] != 2000])
    assert finding.message_en.startswith("2000: methane moves unlike the years around it: cattle +")
    assert "total +" in finding.message_en
    assert unlisted_breaks(series, known) == []


def test_every_listed_break_is_one_that_the_check_finds(series, known):
    found = [int(finding.message_en[:4]) for finding in unlisted_breaks(series, SERIES_BREAKS.empty())]
    assert found == sorted(set(known["year"]))


@pytest.mark.parametrize(
    ("species", "year", "ratio"), [("cattle", 2025, 1.05), ("cattle", 2012, 0.95), ("sheep", 2025, 0.93)]
)
def test_a_new_step_is_found_in_any_year(bundled, known, species, year, ratio):
    (finding,) = unlisted_breaks(scaled(bundled, species, year, ratio), known)
    assert finding.message_en.startswith(f"{year}: methane moves unlike the years around it: {species} ")


def test_a_steady_fall_is_no_break_and_a_step_weighs_its_share_of_the_total(bundled):
    known = SERIES_BREAKS.empty()
    rows = bundled.emissions.assign(ch4_t=0.94 ** (bundled.emissions["year"] - 1990))
    assert unlisted_breaks(emissions.series(rows, "AR5"), known) == []
    rows["ch4_t"] = 1.0
    rows.loc[(rows["year"] == 2025) & (rows["species"] == "pigs"), "ch4_t"] = 1.1
    (finding,) = unlisted_breaks(emissions.series(rows, "AR5"), known)
    assert finding.weight_pct == approx(100 * 0.5 / 53.5)  # five categories of pigs gain 0.1 t each


@pytest.mark.parametrize(
    ("from_year", "year", "scope", "is_crossed"),
    [
        (1990, 2025, "total", True),
        (1999, 2000, "cattle", True),
        (2025, 1990, "cattle", True),
        (1990, 1999, "total", False),
        (2000, 2025, "total", False),
        (1990, 2025, "sheep", False),
    ],
)
def test_the_caveat_goes_with_the_trends_that_cross_the_break(known, from_year, year, scope, is_crossed):
    caveat = break_caveat(known, from_year, year, scope)
    assert (caveat is not None) == is_crossed
    if is_crossed:
        assert "between 1999 and 2000" in caveat.en
        assert "entre 1999 et 2000" in caveat.fr
        assert "Eurostat" in caveat.fr
        assert "Eurostat" not in break_caveat(known, from_year, year, scope, brief=True).fr


def test_the_notes_quote_the_publishers_figures():
    def rise_pct(heads, year, decimals):
        return f"{100 * (heads[year] / heads[year - 1] - 1):.{decimals}f}"

    faostat = codes.read_list(shipped.FOLDER / "faostat_france.csv", index_col="year")
    agreste = codes.read_list(shipped.FOLDER / "saa_metropole_headcounts.csv", index_col="saa_code")
    eurostat = parameters.rows("eurostat_france_cattle_thousands", "animals").drop(columns="label").rename(columns=int)
    reported = codes.read_list(shipped.FOLDER / "france_reported_by_species.csv")
    reported_cattle = reported.query("submission == 2020 and livestock_class.str.endswith('cattle')")
    notes = parameters.rows("breaks", "year")["note"]

    for cattle in (faostat["cattle"], reported_cattle.groupby("year")["population_thousands"].sum()):
        assert f"rise {rise_pct(cattle, 2000, 1)} % that year in FAOSTAT and in France's reports" in notes[2000]
    assert f"fall {rise_pct(eurostat.loc['A2000'], 2000, 1).removeprefix('-')} % in Eurostat" in notes[2000]
    goats = agreste.drop(columns="label_fr").rename(columns=int).loc[30]
    assert f"rise {rise_pct(goats, 2020, 0)} % that year in Agreste" in notes[2020]
    assert f"{rise_pct(faostat['goats'], 2020, 0)} % in FAOSTAT" in notes[2020]


@pytest.mark.parametrize("ratio", [1.05, 0.94])
def test_a_listed_break_hides_no_further_step_in_its_year(bundled, known, ratio):
    (finding,) = unlisted_breaks(scaled(bundled, "cattle", 2000, ratio), known)
    assert finding.message_en.startswith("2000: methane moves unlike the years around it: cattle ")
    assert "with its known break, +4.8 % is expected" in finding.message_en


@pytest.mark.parametrize(
    ("row", "year", "words", "is_named"),
    [
        ("beef_replacement_heifers", 2008, "182,000 heifers", True),
        ("beef_replacement_heifers", 2007, "182,000 heifers", False),
        ("dairy_slaughter_heifers", 2025, "175,000 fewer dairy heifers", True),
        ("dairy_cows", 2025, "heifers", False),
        ("equines", 2012, "IFCE's revision", True),
        ("equines", 2010, "IFCE's revision", False),
    ],
)
def test_explain_names_a_step_in_a_category_where_a_change_crosses_it(default_run, row, year, words, is_named):
    assert (words in "\n".join(explain(default_run.out / "inventory.duckdb", row, year))) == is_named
