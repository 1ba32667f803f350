"""A program written against an earlier release keeps working."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.slow
SURFACE, CALLS = (Path(__file__).with_name(name) for name in ("surface.py", "calls.py"))


@pytest.fixture(scope="module")
def listings(earlier, tmp_path_factory):
    path = tmp_path_factory.mktemp("surface") / "then.json"
    path.write_text(earlier.python(SURFACE))
    return json.loads(path.read_text()), json.loads(subprocess.check_output([sys.executable, SURFACE, path]))


def accepts_the_same_calls(before, after):
    """Each parameter keeps its name, its position and its default, and every new one has a default."""
    positional = [[name for name, kind, _ in found if kind.startswith("POSITIONAL")] for found in (before, after)]
    is_optional = {name: optional for name, _, optional in after}
    kept = all(name in is_optional and is_optional[name] >= optional for name, _, optional in before)
    added = is_optional.keys() - {name for name, _, _ in before}
    return kept and positional[1][: len(positional[0])] == positional[0] and all(is_optional[name] for name in added)


def test_every_function_class_and_constant_is_still_at_its_import_path(listings):
    then, now = (listing["python"] for listing in listings)
    assert {"methods.tier2:tier2", "sources.bundled:figures", "assets.inventory:emissions"} <= then.keys()
    assert sorted(then.keys() - now.keys()) == []


def test_every_function_and_class_takes_the_same_arguments_and_keeps_its_members(listings):
    then, now = (listing["python"] for listing in listings)
    both = then.keys() & now.keys()
    assert [
        name for name in both if not accepts_the_same_calls(then[name]["parameters"], now[name]["parameters"])
    ] == []
    assert [f"{name}.{lost}" for name in both for lost in set(then[name]["members"]) - set(now[name]["members"])] == []


def test_every_named_tuple_unpacks_into_the_same_items(listings):
    then, now = (listing["python"] for listing in listings)
    assert len(then["schemas.findings:Finding"]["items"]) == 4
    assert [name for name in then.keys() & now.keys() if then[name]["items"] != now[name]["items"]] == []


@pytest.mark.parametrize(
    ("kind", "example"),
    [("commands", "run --lang"), ("graph", "observations:subtotals"), ("columns", "emissions.ch4_t DOUBLE")],
)
def test_every_command_flag_asset_check_table_and_column_remains(listings, kind, example):
    then, now = (set(listing[kind]) for listing in listings)
    assert example in then
    assert sorted(then - now) == []


def test_every_function_returns_the_columns_that_it_did_for_the_same_arguments(earlier_run):
    lost = json.loads(subprocess.check_output([sys.executable, CALLS, "replay", earlier_run / "calls"]))
    assert {"methods.companions.slurry:slurry_methane", "methods.world.stocks:headcounts"} <= lost.keys()
    assert {name: columns for name, columns in lost.items() if columns} == {}
