"""IPCC approach 2: each source of error is drawn from a normal law, and multiplies the emissions that it bears on."""

import numpy as np
from numpy.typing import NDArray

from methods.common.guards import Array

TAIL = 0.025  # share of the draws left out at each end of the interval

Mask = NDArray[np.bool_]


class Simulation:
    """The errors marked `is_factor` are drawn once for all years. The others are drawn afresh, from the year's seed."""

    def __init__(self, spread: Array, is_factor: Mask, draws: int, seed: int) -> None:
        """`spread` is each source's standard deviation, as a share of the value."""
        self._seed = seed
        self._is_activity = ~is_factor
        self._spread = spread[:, None]
        self._lasting = np.random.default_rng(seed).standard_normal((len(spread), draws))

    def emissions(self, year: int, ch4_t: Array, exposure: Mask, scales: Array | None = None) -> Array:
        """Simulated emissions in t, scopes by draws.

        `ch4_t` is scopes by categories. `exposure` is categories by sources: whether the source bears on the category.
        `scales` multiply each source's error in this year.
        """
        ratios = self._ratios_of(year, scales)
        groups = _sharing_their_errors(exposure)
        group_ch4_t = np.array([ch4_t[:, members].sum(axis=1) for members in groups])
        group_ratios = np.array([_combined(ratios, exposure[members[0]]) for members in groups])
        return np.einsum("gs,gd->sd", group_ch4_t, group_ratios)  # the sum over groups of emissions × ratio

    def _ratios_of(self, year: int, scales: Array | None) -> Array:
        """Sources by draws: the true value over ours."""
        fresh = np.random.default_rng([self._seed, year]).standard_normal(self._lasting.shape)
        deviates = np.where(self._is_activity[:, None], fresh, self._lasting)
        return _ratios(deviates, self._spread if scales is None else self._spread * scales[:, None])


def _ratios(deviates: Array, spread: Array) -> Array:
    """Neither a headcount nor a factor can be negative."""
    return np.maximum(1 + deviates * spread, 0)


def _sharing_their_errors(exposure: Mask) -> list[list[int]]:
    """Positions of the categories, grouped so that those with the same sources of error are simulated as one."""
    groups: dict[bytes, list[int]] = {}
    for category, sources in enumerate(exposure):
        groups.setdefault(sources.tobytes(), []).append(category)
    return list(groups.values())


def _combined(ratios: Array, bears: Mask) -> Array:
    product = np.ones_like(ratios[0])
    for source in np.flatnonzero(bears):
        product *= ratios[source]
    return product


def interval(draws: Array) -> tuple[Array, Array]:
    """The low and the high end of the 95 % interval of each row of draws, in their unit."""
    ordered = np.sort(draws, axis=1)  # quicker than np.percentile
    left_out = round(TAIL * (ordered.shape[1] - 1))
    return ordered[:, left_out], ordered[:, -1 - left_out]
