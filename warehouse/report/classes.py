"""The classes of a map: round limits, a colour for each, and their legend."""

import math
from bisect import bisect_right
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from schemas._messages import tr
from schemas.findings import Text
from warehouse.report import colours, scales
from warehouse.report.parts import Key, cell

ROUND_STEPS = (1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10)
COVERED_PCT = 95  # of the areas; the end classes are open, so that a few tiny herds do not flatten the map


class Classes(NamedTuple):
    limits: list[float]  # one fewer than the colours
    colours: tuple[str, ...]

    def colour(self, value: float) -> str | None:
        """None for a missing value, which is not drawn as a low one."""
        return None if math.isnan(value) else self.colours[bisect_right(self.limits, value)]

    def keys(self) -> list[Key]:
        """The legend, from the lowest class."""
        decimals = scales.decimals(self.limits)
        written = [cell(limit, decimals, signed=self.limits[0] < 0) for limit in self.limits]
        between = [tr("{a} to {b}", a=low, b=high) for low, high in pairwise(written)]
        labels: list[Text] = [
            tr("under {n}", n=written[0]),
            *between,
            tr("{n} or more", n=written[-1]),
        ]
        return [Key(label, colour) for label, colour in zip(labels, self.colours, strict=True)]


def of_amounts(values: list[float]) -> Classes:
    """Classes that hold about as many areas each, with limits of two digits."""
    known = [value for value in values if value > 0] or [1]
    quantiles = np.quantile(known, np.linspace(0, 1, len(colours.LOW_TO_HIGH) + 1)[1:-1])
    limits = sorted({float(f"{quantile:.2g}") for quantile in quantiles})
    return Classes(limits, colours.LOW_TO_HIGH[: len(limits) + 1])


def of_changes(values: list[float]) -> Classes:
    """Equal steps on both sides of zero: blue for a fall, orange for a rise."""
    each_side = len(colours.FALL_TO_RISE) // 2
    step = _round_step(values, each_side)
    return Classes([step * position for position in range(1 - each_side, each_side)], colours.FALL_TO_RISE)


def _round_step(values: list[float], count: int) -> float:
    """The smallest round step with which `count` classes cover most of the values."""
    sizes = [abs(value) for value in values if value and not math.isnan(value)]
    if not sizes:
        return 1
    exact = float(np.percentile(sizes, COVERED_PCT)) / count
    power = 10.0 ** math.floor(math.log10(exact))
    return power * next(step for step in ROUND_STEPS if step >= min(exact / power, 10))
