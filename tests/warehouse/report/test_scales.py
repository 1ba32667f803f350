import pytest
from hypothesis import given, seed
from hypothesis import strategies as st

from warehouse.report import scales

KILOTONNES = st.integers(-3_000_000, 3_000_000).map(lambda tonnes: tonnes / 1000)


@pytest.mark.parametrize(
    ("lowest", "highest", "ticks"),
    [(0, 1809, [0, 500, 1000, 1500, 2000]), (-0.26, 0.1, [-0.3, -0.2, -0.1, 0, 0.1]), (0, 0, [0, 0.25, 0.5, 0.75, 1])],
)
def test_ticks_are_round(lowest, highest, ticks):
    assert scales.Values(lowest, highest, most_ticks=5).ticks() == ticks


@seed(1)
@given(KILOTONNES, KILOTONNES)
def test_a_scale_holds_its_values_within_a_few_ticks(one, other):
    scale = scales.Values(*sorted((one, other)), most_ticks=5)
    assert 2 <= len(scale.ticks()) <= 5
    assert scale.contains(one) and scale.contains(other)


def test_a_value_and_a_year_fall_where_they_belong():
    assert scales.Values(0, 1809, most_ticks=5).project(500, 400, 0) == 300
    assert scales.Slots([2020, 2021]).project(2021, 0, 100) == 75
