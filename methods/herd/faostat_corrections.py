"""Our corrections to FAOSTAT. Each expects the publisher's figure, and lapses where a release has another."""

from collections.abc import Mapping
from functools import cache
from typing import NamedTuple

from methods import parameters

FILE = "parameters/faostat_corrections.csv"


class Correction(NamedTuple):
    """`replaces` and `value` are in head. `series` is FAOSTAT's."""

    year: int
    series: str
    replaces: float
    value: float
    note: str
    note_fr: str
    reference: str


@cache
def listed() -> list[Correction]:
    """Every correction, whether or not it applies."""
    rows = parameters.rows("faostat_corrections")[list(Correction._fields)]
    return [Correction(**row) for row in rows.to_dict("records")]


def applicable(series: Mapping[str, Mapping[int, float]]) -> tuple[Correction, ...]:
    """The corrections whose expected figure is the one in a release's `series`."""
    return tuple(
        correction for correction in listed() if series[correction.series].get(correction.year) == correction.replaces
    )
