"""How a scenario's changes act on the herd of its base year."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from methods.common.guards import Array
from methods.factors.dairy import DAIRY

Years = NDArray[np.int64]
HEIFERS_OF = {"dairy_cows": "dairy_replacement_heifers", "suckler_cows": "beef_replacement_heifers"}


class Change(NamedTuple):
    """One change of a scenario, for one category."""

    category_id: str
    by_year: int
    headcount_pct: float
    milk_yield_pct: float
    methane_pct: float
    adoption_pct: float
    move_pct: float
    move_to: str
    followed: tuple[str, ...] = ()  # the cows whose replacement heifers follow them through this change


class Herd(NamedTuple):
    """Arrays of years by categories: heads, kg of methane a head, and kg of milk a head."""

    categories: list[str]
    heads: Array
    factors: Array
    milk: Array

    @property
    def ch4_t(self) -> Array:
        return self.heads * self.factors / 1000

    def column(self, category_id: str) -> int:
        return self.categories.index(category_id)


def changed_herd(base: pd.DataFrame, changes: list[Change], years: Years, levers: Collection[str]) -> Herd:
    """The herd in each of `years` when only `levers` act. Changes multiply, and moves come after headcounts."""
    herd = _held(base, years)
    if "headcount" in levers:
        _change_headcounts(herd, changes, years)
    if "move" in levers:
        _move_animals(herd, changes, years)
    if "methane" in levers:
        _reduce_methane(herd, changes, years)
    if "milk_yield" in levers:
        _change_yields(herd, changes, years)
    return herd


def _held(base: pd.DataFrame, years: Years) -> Herd:
    def every_year(column: str) -> Array:
        return np.tile(base[column].to_numpy(float), (len(years), 1))

    categories = base["category_id"].tolist()
    return Herd(categories, every_year("headcount"), every_year("ef_kg_ch4_per_head"), every_year("milk_yield_kg"))


def _reached(pct: float, by_year: int, years: Years) -> Array:
    """The fraction reached in each year by a change that grows in a straight line until `by_year`, then holds."""
    progress = np.minimum((years - years[0]) / (by_year - years[0]), 1)
    return progress * pct / 100


def _change_headcounts(herd: Herd, changes: list[Change], years: Years) -> None:
    for change in changes:
        heads_before = herd.heads.copy()
        herd.heads[:, herd.column(change.category_id)] *= 1 + _reached(change.headcount_pct, change.by_year, years)
        _let_heifers_follow(herd, heads_before, change.followed)


def _move_animals(herd: Herd, changes: list[Change], years: Years) -> None:
    """Moves are made in the file's order. Moved animals take the factor of their new category."""
    for change in changes:
        if change.move_pct:
            heads_before = herd.heads.copy()
            origin = herd.column(change.category_id)
            moved = herd.heads[:, origin] * _reached(change.move_pct, change.by_year, years)
            herd.heads[:, origin] -= moved
            herd.heads[:, herd.column(change.move_to)] += moved
            _let_heifers_follow(herd, heads_before, change.followed)


def _let_heifers_follow(herd: Herd, heads_before: Array, followed: tuple[str, ...]) -> None:
    """Replacement heifers change in the proportion in which their cows just did."""
    for cows in followed:
        before, after = heads_before[:, herd.column(cows)], herd.heads[:, herd.column(cows)]
        proportion = np.divide(after, before, out=np.ones_like(after), where=before > 0)
        herd.heads[:, herd.column(HEIFERS_OF[cows])] *= proportion


def _reduce_methane(herd: Herd, changes: list[Change], years: Years) -> None:
    for change in changes:
        over_all_animals_pct = change.methane_pct * change.adoption_pct / 100
        herd.factors[:, herd.column(change.category_id)] *= 1 + _reached(over_all_animals_pct, change.by_year, years)


def _change_yields(herd: Herd, changes: list[Change], years: Years) -> None:
    """The equation acts as a ratio to the base year, so that a factor supplied by the user moves too."""
    for change in changes:
        herd.milk[:, herd.column(change.category_id)] *= 1 + _reached(change.milk_yield_pct, change.by_year, years)
    for category_id, dairy in DAIRY.items():
        by_equation = dairy.factor(herd.milk[:, herd.column(category_id)])
        herd.factors[:, herd.column(category_id)] *= by_equation / by_equation[0]
