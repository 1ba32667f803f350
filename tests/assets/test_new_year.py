from datetime import date

import pandas as pd
import pytest

from assets import new_year
from assets.results import Stage
from pipeline import cli
from schemas.findings import OutputError


def ending_in(year, is_provisional):
    """The tables of a run whose bundled figures end in a provisional 2025."""
    bundled = {"origin": "bundled", "publisher": "agreste", "year": [2025], "status": "provisional"}
    emissions = {"year": [1990, year], "is_provisional": [False, is_provisional]}
    return {"observations": pd.DataFrame(bundled), "emissions": pd.DataFrame(emissions)}


def test_a_new_year_passes(tmp_path):
    assert new_year.check(tmp_path, ending_in(2026, True)) == []
    assert new_year.reminder(tmp_path, ending_in(2026, True)) == []


@pytest.mark.parametrize("later", [(2025, False), (2026, True)], ids=["final", "a new year"])
def test_the_warning_stays_until_later_figures_arrive(tmp_path, later):
    (finding,) = new_year.check(tmp_path, ending_in(2025, True))
    assert "brought no new year: the inventory ends in 2025. Look for a later edition" in finding.message_en
    assert "still end in 2025" in new_year.reminder(tmp_path, ending_in(2025, True))[0].message_en
    assert new_year.reminder(tmp_path, ending_in(*later)) == []
    assert not list(tmp_path.iterdir())


def test_a_year_that_became_final_is_progress(tmp_path):
    assert new_year.check(tmp_path, ending_in(2025, False)) == []
    assert new_year.reminder(tmp_path, ending_in(2025, False)) == []


def test_a_typed_year_is_not_called_final_and_hides_no_stall(tmp_path):
    typed = ending_in(2025, True) | {
        "typed_figures": pd.DataFrame({"year": [2100], "outcome": "applied", "unit": "head"})
    }
    typed["emissions"].loc[2] = [2100, True]
    assert new_year.check(tmp_path, typed) == []
    new_year._move_the_measure(tmp_path, typed)
    (finding,) = new_year.check(tmp_path, typed)
    assert (
        "ends in 2100. That year is typed, and provisional: Agreste's figures end in 2025. Look" in finding.message_en
    )


def test_a_year_that_a_monthly_look_brought_counts_at_the_yearly_refresh(tmp_path, monkeypatch):
    new_year._fix_the_measure(tmp_path, ending_in(2026, True))
    monkeypatch.setattr("warehouse.releases.latest_whole", lambda _: pytest.fail("the look's release is no measure"))
    assert new_year._not_checked(tmp_path) == ["new_year"]
    assert new_year.check(tmp_path, ending_in(2026, True)) == []
    new_year._move_the_measure(tmp_path, ending_in(2026, True))
    assert new_year._not_checked(tmp_path) == []
    assert len(new_year.check(tmp_path, ending_in(2026, True))) == 1


def test_an_inventory_that_is_up_to_date_is_not_reminded(tmp_path):
    last_year = date.today().year - 1
    tables = ending_in(last_year, False)
    tables["observations"] = tables["observations"].assign(year=last_year, status="final")
    assert len(new_year.check(tmp_path, tables)) == 1
    assert new_year.reminder(tmp_path, tables) == []


def test_the_command_line_fails_only_when_it_was_told_to_expect_a_year(tmp_path, monkeypatch):
    stalled, asked = Stage(findings=new_year.check(tmp_path, ending_in(2025, True))), []
    monkeypatch.setattr("pipeline.runner.run", lambda fields, *_: asked.append(fields["expect_new_year"]) or stalled)
    monkeypatch.setattr("pipeline.terminal.summary.run_summary", lambda *_: None)
    cli.run(out=tmp_path)
    with pytest.raises(OutputError, match="brought no new year"):
        cli.run(out=tmp_path, expect_new_year=True)
    assert asked == [False, True]


def test_the_last_release_is_the_measure(default_run, tmp_path):
    (tmp_path / "releases").symlink_to(default_run.out / "releases")
    no_bundled_figures = {"observations": None}
    assert new_year.check(tmp_path, ending_in(2026, True) | no_bundled_figures) == []
    assert len(new_year.check(tmp_path, ending_in(2025, True) | no_bundled_figures)) == 1
