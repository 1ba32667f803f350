"""Refuses impossible arguments by name, and warns outside the range on which an equation was fitted."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import ArrayLike, NDArray

from schemas._messages import WordedError, as_str, fill, tr
from schemas._phrases import all_of
from schemas.findings import Text

Array = NDArray[np.float64]


class ImpossibleValueError(WordedError, ValueError):
    """An argument that no animal could have. The message names it."""


class ExtrapolationWarning(UserWarning):
    """An argument that is possible, but outside the range of its equation."""


def checked(name: str, values: ArrayLike, low: float = 0, high: float = np.inf, *, above: bool = False) -> Array:
    """`values` as floats from `low` (or strictly `above` it) to `high`."""
    array = np.asarray(values, dtype=np.float64)
    extremes = (array.min(), array.max()) if array.size else ()
    for value in extremes:
        is_high_enough = value > low if above else value >= low
        if not (np.isfinite(value) and is_high_enough and value <= high):
            found = tr("no value") if np.isnan(value) else tr("{value:g}", value=value)
            raise ImpossibleValueError(
                tr("{name}: found {found}; expected {bounds}", name=name, found=found, bounds=_bounds(low, high, above))
            )
    return array


def _bounds(low: float, high: float, above: bool) -> Text:
    lower = tr("more than {low:g}", low=low) if above else tr("at least {low:g}", low=low)
    return all_of([lower, tr("at most {high:g}", high=high)]) if np.isfinite(high) else lower


def warn_outside(equation: str, name: str, values: Array, low: float, high: float) -> None:
    """Gives an ExtrapolationWarning for the first of `values` that lies outside `low` to `high`."""
    outside = values[(values < low) | (values > high)]
    if outside.size:
        pattern = tr("{name} = {value:.5g} is outside the range of {equation} ({low:g} to {high:g})")
        message = fill(pattern, name=name, value=outside.flat[0], equation=equation, low=low, high=high)
        warnings.warn(as_str(message), ExtrapolationWarning, stacklevel=4)


@contextmanager
def extrapolations() -> Iterator[list[str]]:
    """Collects the range warnings of a block instead of printing them. The list is filled on leaving it."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ExtrapolationWarning)
        yield messages
    messages += dict.fromkeys(str(item.message) for item in caught if item.category is ExtrapolationWarning)
