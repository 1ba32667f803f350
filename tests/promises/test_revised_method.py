"""Between release 1.0.0 and today's, on the same inputs, every figure that differs names a revision of the method."""

import pandas as pd
import pytest
from helpers import METRO, compute, export, herd, value, write

from methods.analysis.recalculation import recalculations
from methods.inventory import published

pytestmark = pytest.mark.slow
SAVE = """
import pickle, sys
from pathlib import Path
sys.path.insert(0, "tests")
from helpers import compute
from methods import published
result = compute(Path(sys.argv[1]))
tables = {"emissions": result.emissions, "statistics": result.statistics, **published.edition()}
Path(sys.argv[2]).write_bytes(pickle.dumps(tables))
"""
BY_TYPE = ["2010,selle,400000", "2010,poneys,220000", "2010,course,180000", "2010,trait,80000", "2010,ânes,70000"]


def about(version):
    return {"about": pd.DataFrame({"property": ["product_version"], "value": [version]})}


@pytest.fixture(scope="module")
def releases(first_release, tmp_path_factory):
    folder = tmp_path_factory.mktemp("revised")
    write(folder / "in" / "ecus.csv", "year,category,headcount", *BY_TYPE)
    export(folder / "in" / "2002.csv", 2002, {METRO: herd(2002, {16: 900_000})})
    first_release.python("-c", SAVE, folder / "in", folder / "then.pickle")
    now = compute(folder / "in")
    latest = {"emissions": now.emissions, "statistics": now.statistics}
    return pd.read_pickle(folder / "then.pickle") | about("1.0.0"), latest | about("1.2.0")


def test_the_method_is_the_only_cause(releases):
    rows = recalculations(*releases)
    assert rows["cause"].str.match(r"(headcount|factor): method revised in 1\.[12]\.0 \(").all()
    assert "1.2.0" in value(rows, "cause", year=1990, category_id="dairy_ewes")
    assert "Eurostat" in value(rows, "cause", year=1995, category_id="veal_calves")
    assert "ponies" in value(rows, "cause", year=2019, category_id="sport_horses")
    assert set(rows["species"]) == {"cattle", "equines", "sheep", "goats"}


def test_the_published_edition_is_unchanged(releases):
    then, now = releases[0], published.edition()
    names = [name for name in then if name.startswith("published.")]
    assert len(names) == 8
    for name in names:
        pd.testing.assert_frame_equal(now[name][then[name].columns], then[name], rtol=1e-12)
