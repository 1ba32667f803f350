import pandas as pd
import pytest

from schemas.columns import words
from schemas.table import amount, integer, table, text

HERDS = table(
    "herds",
    "One herd.",
    "year",
    integer("year", "", minimum=1900, maximum=2200),
    amount("headcount", "head", ""),
    amount("milk", "kg", "", nullable=True),
    integer("rank", "", nullable=True, minimum=1),
    text("species", "", nullable=True, choices=words("cattle", "goats")),
)
SOUND = {"year": [2007, 2008], "headcount": [0, 2], "milk": [None, 1], "rank": [None, 1], "species": [None, "goats"]}


def test_missing_values_pass_where_they_are_allowed():
    assert HERDS.validate(pd.DataFrame(SOUND))["milk"].isna().tolist() == [True, False]


@pytest.mark.parametrize(
    ("broken", "expected"),
    [
        ({"year": [2007, 2007]}, "no other row with this key"),
        ({"year": [2007, 2201]}, "at most 2200"),
        ({"headcount": [1, None]}, "a value"),
        ({"headcount": [1, -1]}, "at least 0"),
        ({"milk": [None, float("inf")]}, "a finite number"),
        ({"rank": [None, 0]}, "at least 1"),
        ({"species": [None, "yaks"]}, "one of cattle, goats"),
        ({name: [] for name in SOUND}, "at least one row"),
    ],
)
def test_each_rule_refuses_a_frame_and_is_named(broken, expected):
    with pytest.raises(ValueError, match=expected):
        HERDS.validate(pd.DataFrame(SOUND | broken))
