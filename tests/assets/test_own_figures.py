"""The last net, and the templates' examples. Herds and factors of 2024 and 2025 are Agreste's and the paper's."""

import pandas as pd
import pytest
from helpers import METRO, compute, export, herd, saa_workbook, value, write
from pytest import approx

from assets import own_figures
from methods.analysis import reruns
from pipeline.commands import templates
from schemas.findings import Finding, by_weight
from schemas.inventory import RECALCULATIONS
from sources.intake.collect import collect
from sources.intake.discovery import find_files

FACTORS = "category_id,first_year,last_year,ef_kg_ch4_per_head,reference"
TYPED = "year,category,headcount,replaces,reason"
SUCKLER_COWS_2024, SUCKLER_KG = 3_641_360, 86.1


def net(*paths):
    result = compute(*paths)
    found = own_figures.last_net(result.observations, result.forms, result.emissions, RECALCULATIONS.empty())
    found.validate()
    found.totals = result.emissions.groupby("year")["ch4_t"].sum()
    found.leading = [finding.message_en for finding in found.findings if finding.is_leading]
    return found


def total(result, year, species=None):
    rows = result.emissions[result.emissions["year"] == year]
    return rows.loc[rows["species"] == species, "ch4_t"].sum() if species else rows["ch4_t"].sum()


def test_the_bundled_figures_alone_are_not_computed_again(bundled, monkeypatch):
    monkeypatch.delattr(reruns, "_totals")
    found = own_figures.last_net(bundled.observations, bundled.forms, bundled.emissions, RECALCULATIONS.empty())
    assert found.findings == [] and found["total_effects"].empty


def test_a_small_effect_is_stated_and_does_not_lead(tmp_path, bundled):
    found = net(write(tmp_path / "a.csv", FACTORS, "suckler_cows,2024,2024,87.1,measured"))
    finding, ended = found.findings
    assert "ends in 2024" in ended.message_en
    pct = 100 * 3641.36 / total(bundled, 2024)
    assert finding.message_en == f"The compiler's factors (a.csv) move the total of 2024 by +3,641 t (+{pct:.2f} %)."
    assert finding.weight_pct == approx(pct) and not finding.is_leading


def test_a_factor_that_lost_a_digit_leads_twice(tmp_path):
    found = net(write(tmp_path / "a.csv", FACTORS, "suckler_cows,2023,2024,8.61,measured"))
    assert value(found["total_effects"], "effect_t", year=2024) == approx(
        SUCKLER_COWS_2024 * (8.61 - SUCKLER_KG) / 1000
    )
    assert found.leading[0].startswith("The compiler's factors") and found.leading[0].endswith(
        "Years moved: 2023-2024."
    )
    assert "the factor of 8.61 kg (a.csv) is under half the paper's 86.10 kg" in found.leading[1]


def test_a_far_factor_leads_however_little_it_weighs(tmp_path):
    (message,) = net(write(tmp_path / "a.csv", FACTORS, "bucks,2024,2024,40,measured")).leading
    assert message.startswith("Bucks, 2024: the factor of 40.00 kg (a.csv) is over twice")


def with_sheep(year, scale):
    return herd(year, {code: herd(year)[code] * scale for code in (31, 32, 33, 34)})


def test_each_cause_has_its_own_effect_and_small_ones_lead_together(tmp_path, bundled):
    found = net(
        export(tmp_path / "saa.csv", 2024, {METRO: with_sheep(2024, 1.2)}),
        write(tmp_path / "errata.csv", TYPED, f"2024,sheep,{6_492_925 * 1.3:.1f},7791510,An erratum"),
        write(tmp_path / "factors.csv", FACTORS, "suckler_cows,2024,2024,89.1,measured"),
    )
    sheep_t = total(bundled, 2024, "sheep")
    expected = {"edition": 0.2 * sheep_t, "corrections": 0.1 * sheep_t, "factors": 3 * SUCKLER_COWS_2024 / 1000}
    effects = found["total_effects"].query("year == 2024").set_index("cause")["effect_t"]
    assert effects.to_dict() == approx(expected)
    assert effects.sum() == approx(found.totals[2024] - total(bundled, 2024))
    (message,) = found.leading
    assert message.startswith(
        f"Together, the compiler's inputs move the total of 2024 by +{sum(expected.values()):,.0f} t"
    )


def test_a_new_edition_that_moves_a_total_leads_and_an_ordinary_new_year_does_not(tmp_path, bundled):
    (message,) = net(export(tmp_path / "a.csv", 2024, {METRO: with_sheep(2024, 0.5)})).leading
    assert f"the inputs (a.csv) move the total of 2024 by −{total(bundled, 2024, 'sheep') / 2:,.0f} t" in message
    assert net(export(tmp_path / "b.csv", 2026, {METRO: with_sheep(2025, 0.5)})).leading == []


def test_a_publishers_new_year_leads_if_it_is_implausible(tmp_path, bundled):
    (message,) = net(export(tmp_path / "a.csv", 2026, {METRO: with_sheep(2025, 3)})).leading
    assert f"which is +{2 * total(bundled, 2025, 'sheep'):,.0f} t" in message


def test_a_publishers_rounding_is_no_warning(tmp_path):
    assert net(export(tmp_path / "a.csv", 2024, {METRO: herd(2024, {2: SUCKLER_COWS_2024 + 1})})).findings == []


def test_a_typed_year_is_set_against_the_year_before(tmp_path, bundled):
    rows = [f"2026,{code},{with_sheep(2025, 1.5)[code]},," for code in (20, 26, 30, 35)]
    found = net(write(tmp_path / "a.csv", TYPED, *rows))
    (row,) = found["total_effects"].itertuples()
    assert (row.year, row.cause, row.is_new_year) == (2026, "typed_figures", True)
    assert row.effect_t == approx(total(bundled, 2025, "sheep") / 2)
    assert f"which is +{row.effect_t:,.0f} t" in found.leading[0]


def test_a_half_filled_year_does_not_pass_a_publishers_revisions_to_the_typed_figures(tmp_path, bundled):
    only_cattle = {code: head if code <= 20 else None for code, head in herd(2025).items()}
    years = {2024: with_sheep(2024, 1.5), 2025: herd(2025), 2026: only_cattle}
    found = net(
        saa_workbook(tmp_path / "saa.xlsx", "15/11/2026", years, provisional=2026),
        write(tmp_path / "typed.csv", TYPED, *(f"2026,{code},{herd(2025)[code]},," for code in (26, 30, 35))),
    )
    effects = found["total_effects"].set_index(["year", "cause"])["effect_t"].to_dict()
    assert effects == approx({(2024, "edition"): total(bundled, 2024, "sheep") / 2, (2026, "typed_figures"): 0})
    assert "(saa.xlsx) move the total of 2024" in found.leading[0]


def test_an_ecus_sheet_counts_as_typed_figures(tmp_path, bundled):
    found = net(write(tmp_path / "a.csv", "year,category,headcount", "2025,total,1991400"))
    equines_t = total(bundled, 2025, "equines")
    assert value(found["total_effects"], "effect_t", year=2025, cause="typed_figures") == approx(equines_t)


def test_a_file_that_only_stands_once_corrected_is_counted_with_its_correction(tmp_path):
    found = net(
        export(tmp_path / "saa.csv", 2024, {METRO: herd(2024, {28: 0})}),
        write(tmp_path / "errata.csv", TYPED, "2024,28,922384,0,The cell is blank"),
    )
    assert found["total_effects"].empty


@pytest.mark.parametrize(("share", "leads"), [(0.019, False), (0.021, True)])
def test_a_move_since_the_release_before_leads_beyond_two_per_cent(bundled, share, leads):
    difference_t = total(bundled, 2020) * share / (1 + share)
    rows = pd.DataFrame({"year": [2020, 2020, 2025], "difference_t": [difference_t / 2, difference_t / 2, None]})
    found = own_figures.last_net(bundled.observations, bundled.forms, bundled.emissions, rows)
    assert value(found["recalculated_totals"], "difference_pct", year=2020) == approx(100 * share)
    assert [finding.is_leading for finding in found.findings] == [True] * leads


def test_warnings_are_ordered_by_what_they_weigh():
    notice, routine = Finding("notice", "a", "notice"), Finding("warning", "a", "routine")
    heavy = routine._replace(message_en="heavy", weight_pct=1.5)
    leading = routine._replace(message_en="leading", weight_pct=0.1, is_leading=True)
    assert tuple(leading) == ("warning", "a", "leading", None)
    assert by_weight([notice, routine, heavy, routine, leading]) == [leading, heavy, routine, notice]


def examples_in(path):
    return [finding.message_en for finding in own_figures.examples_left_in(collect(find_files([path])).forms)]


@pytest.mark.parametrize("kind", ["factors", "calendar", "growth", "slurry", "ration", "activities", "scenario"])
def test_no_templates_example_is_used_in_silence(tmp_path, kind):
    (message,) = examples_in(templates.write(kind, tmp_path / ("a.toml" if kind == "scenario" else "a.xlsx")))
    assert "still holds the template's example" in message


def test_only_the_examples_that_are_left_are_named(tmp_path):
    path = templates.write("factors", tmp_path)
    header, example = path.read_text(encoding="utf-8-sig").splitlines()[:2]
    write(path, header, "rams,2025,2025,15,measured", example, example.replace("bucks", "boars"))
    left, marked = examples_in(path)
    assert left.startswith("factors.csv (line 3) still holds")
    assert marked.startswith("factors.csv (line 4) has a row that is used, but still marked")
    assert examples_in(write(path, header, example.partition('"')[0] + "our own source")) == []


def test_a_sheet_that_is_set_aside_is_named(tmp_path):
    for name in ("a.csv", "b.csv"):
        write(tmp_path / name, "activity,quantity,unit", "soybean_meal,9,t")
    write(
        tmp_path / "old.csv", "year,category,headcount", "2024,total,990000", "1980,total,900000", "1985,total,900000"
    )
    write(tmp_path / "new.csv", "year,category,headcount", "2024,total,991000", "2025,total,980000")
    said = compute(tmp_path).said
    assert "b.csv: it repeats another sheet of activities" in said
    assert "old.csv: its equines of 2024 are not used" in said
    assert "old.csv: its equines of 1980 are not used, as they are before" in said
