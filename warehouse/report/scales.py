"""Where a value or a year falls along an axis. Leather's own scales compute in decimals, which is slow."""

import math
from collections.abc import Sequence

import leather

ROUND_STEPS = (1, 2, 2.5, 5, 10)


class Values(leather.Linear):
    """Covers `lowest` to `highest`, from one round tick to another, with at most `most_ticks` (3 or more)."""

    def __init__(self, lowest: float, highest: float, most_ticks: int) -> None:
        if lowest == highest:
            highest = lowest + 1
        step = _round_step(lowest, highest, most_ticks)
        self.round_values = [round(step * multiple, 10) for multiple in _multiples(lowest, highest, step)]

    def ticks(self) -> list[float]:
        return self.round_values

    def contains(self, value: float) -> bool:
        return self.round_values[0] <= value <= self.round_values[-1]

    def project(self, value: float, start: float, end: float) -> float:
        first, last = self.round_values[0], self.round_values[-1]
        return start + (end - start) * (value - first) / (last - first)


class Slots(leather.Ordinal):
    """Years or names, each in the middle of an equal slot."""

    def __init__(self, labels: Sequence[int | str]) -> None:
        super().__init__(labels)
        self.middles = {label: (position + 0.5) / len(labels) for position, label in enumerate(labels)}

    def project(self, value: int | str, start: float, end: float) -> float:
        return start + (end - start) * self.middles[value]


def decimals(values: Sequence[float]) -> int:
    """How many decimals it takes to write all these round values."""
    return max(len(f"{value:.6f}".rstrip("0").partition(".")[2]) for value in values)


def _multiples(lowest: float, highest: float, step: float) -> range:
    return range(math.floor(lowest / step), math.ceil(highest / step) + 1)


def _round_step(lowest: float, highest: float, most_ticks: int) -> float:
    """The smallest one that needs no more than `most_ticks`."""
    power = 10.0 ** math.floor(math.log10((highest - lowest) / most_ticks))
    steps = (power * tens * step for tens in (1, 10) for step in ROUND_STEPS)
    return next(step for step in steps if len(_multiples(lowest, highest, step)) <= most_ticks)
