from helpers import METRO, compute, export, herd, value
from pytest import approx

from methods.areas import regions
from methods.review import checks
from schemas import codes
from schemas.catalog import validate

DEPARTEMENTS = codes.metropolitan("departement").loc[codes.farming_areas("departement"), "region_code"]
EACH = {code: round(heads / len(DEPARTEMENTS)) for code, heads in herd().items()}


def local(tmp_path, cells=None, yields=None, without=()):
    """A year in which the départements are all alike, but for `cells` and `yields`."""

    def areas(of_one):
        found = {("METRO", f"NR{region}", insee): of_one(insee) for insee, region in DEPARTEMENTS.items()}
        return {area: values for area, values in found.items() if area[2] not in without}

    sizes = {("METRO", f"NR{region}", "..."): count for region, count in DEPARTEMENTS.value_counts().items()}
    larger = {
        area: {c: n * count for c, n in EACH.items()} for area, count in (sizes | {METRO: len(DEPARTEMENTS)}).items()
    }
    export(tmp_path / "herd.csv", 2025, larger | areas(lambda insee: EACH | (cells or {}).get(insee, {})))
    milk = areas(lambda insee: {1: round((yields or {}).get(insee, 8000) * EACH[1] / 103)})
    export(tmp_path / "milk.csv", 2025, milk, "SAANR_12", 5)
    result = compute(tmp_path)
    tables, findings = regions.local_emissions(result.emissions, result.statistics, result.observations)
    for name, rows in validate(tables).items():
        assert checks.areas_add_up(rows, result.emissions, name) == []
    rows = tables["departmental_emissions"].query("year == 2025")
    return rows.set_index(["area_code", "category_id"]), " ".join(f.message_en for f in findings), result


def test_keys_yields_and_awkward_cells(tmp_path):
    cells = {"29": {2: "s", 16: -5, 4: EACH[4] + EACH[4] + EACH[10]}}
    rows, said, result = local(tmp_path, cells, {"29": 10_000, "35": 57_908, "56": 0})
    assert rows.loc[("29", "dairy_cows"), ["headcount", "headcount_rule"]].tolist() == [EACH[1], "official"]
    assert rows.loc[("29", "suckler_cows"), ["headcount", "headcount_rule"]].tolist() == [EACH[2], "remainder"]
    assert rows.loc[("29", "veal_calves"), ["headcount", "headcount_rule"]].tolist() == [0, "floored"]
    heifers, cows = (rows.xs(name, level="category_id") for name in ("dairy_replacement_heifers", "dairy_cows"))
    assert heifers.at["29", "headcount"] == approx(2 * heifers.at["22", "headcount"])
    ratio = cows.at["29", "ef_kg_ch4_per_head"] / cows.at["22", "ef_kg_ch4_per_head"]
    assert ratio == approx((55.7 + 98) / (55.7 + 78.4), rel=1e-5)
    assert cows.loc["35", ["milk_yield_kg", "ef_rule"]].tolist() == [11_000, "bounded_yield"]
    assert cows.loc["56", ["milk_yield_kg", "ef_rule"]].tolist() == [11_000, "regional_yield"]  # Brittany's is bounded
    assert cows["ch4_t"].sum() == approx(value(result.emissions, "ch4_t", year=2025, category_id="dairy_cows"))
    assert "2025: the regions' edition has no equine table" in said


def test_official_figures_that_miss_the_region_are_scaled_and_flagged(tmp_path):
    rows, said, _ = local(tmp_path, {"29": {2: 5 * EACH[2]}})
    assert rows.loc[("29", "suckler_cows"), ["headcount", "headcount_rule"]].tolist() == [
        approx(2.5 * EACH[2]),
        "scaled",
    ]
    assert "are scaled" in said


def test_a_partial_file_does_not_get_the_whole_nation(tmp_path):
    export(tmp_path / "herd.csv", 2005, {("METRO", "NR53", "..."): EACH})
    result = compute(tmp_path)
    tables, findings = regions.local_emissions(result.emissions, result.statistics, result.observations)
    assert tables["regional_emissions"]["year"].min() == 2010
    assert "2005: no result for regions" in findings[0].message_en


def test_ewe_lambs_go_with_the_ewes_of_their_kind(tmp_path):
    rows, _, _ = local(tmp_path, {"29": {33: EACH[32]}, "22": {33: 0}, "35": {33: EACH[32] // 2}})
    dairy, suckler = (rows.xs(f"{kind}_ewe_lambs", level="category_id")["headcount"] for kind in ("dairy", "suckler"))
    assert (suckler["29"], dairy["22"]) == (0, 0)
    assert dairy["29"] == approx(2 * dairy["35"], rel=1e-4)


def test_without_local_figures_it_says_which_files_would_do(bundled):
    national = bundled.observations.query("area_level == 'metropole'")
    tables, (finding,) = regions.local_emissions(bundled.emissions, bundled.statistics, national)
    assert tables["regional_emissions"].empty
    assert "SAANR_6" in finding.message_en


def test_without_any_equine_table_regions_leave_equines_out(bundled):
    observations = bundled.observations.query("dataset != 'equines'")
    tables, findings = regions.local_emissions(bundled.emissions, bundled.statistics, observations)
    assert "equines" not in set(tables["regional_emissions"]["species"])
    assert "Regions leave equines out" in findings[0].message_en
