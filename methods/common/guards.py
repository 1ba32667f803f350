"""Refuses impossible arguments by name, and warns outside the range on which an equation was fitted."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[np.float64]


class ImpossibleValueError(ValueError):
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
            found = "no value" if np.isnan(value) else f"{value:g}"
            raise ImpossibleValueError(f"{name}: found {found}; expected {_bounds(low, high, above)}")
    return array


def _bounds(low: float, high: float, above: bool) -> str:
    lower = f"more than {low:g}" if above else f"at least {low:g}"
    return f"{lower} and at most {high:g}" if np.isfinite(high) else lower


def warn_outside(equation: str, name: str, values: Array, low: float, high: float) -> None:
    """Gives an ExtrapolationWarning for the first of `values` that lies outside `low` to `high`."""
    outside = values[(values < low) | (values > high)]
    if outside.size:
        message = f"{name} = {outside.flat[0]:.5g} is outside the range of {equation} ({low:g} to {high:g})"
        warnings.warn(message, ExtrapolationWarning, stacklevel=4)


@contextmanager
def extrapolations() -> Iterator[list[str]]:
    """Collects the range warnings of a block instead of printing them. The list is filled on leaving it."""
    messages: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ExtrapolationWarning)
        yield messages
    messages += dict.fromkeys(str(item.message) for item in caught if item.category is ExtrapolationWarning)
