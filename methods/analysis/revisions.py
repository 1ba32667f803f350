"""The revisions of the method that lie between two releases, from `parameters/revisions.csv`."""

import re
from typing import NamedTuple

import pandas as pd

from methods import parameters
from methods.common import paper
from methods.herd import saa
from schemas.findings import Text
from schemas.table import Tables


class Revision(NamedTuple):
    """A change of method, and the figures that it moves. `term` is `headcount` or `ef`."""

    version: str
    change: Text
    term: str
    categories: tuple[str, ...]
    first_year: float
    last_year: float

    def moves(self, term: str, year: int, category_id: str) -> bool:
        return term == self.term and self.first_year <= year <= self.last_year and category_id in self.categories


def between(one: Tables, other: Tables) -> list[Revision]:
    """The revisions that one release has and the other lacks. None are known without their `about` tables."""
    if "about" not in one or "about" not in other:
        return []
    older, newer = sorted((one, other), key=_product_version)
    revisions = []
    for row in parameters.rows("revisions").fillna({"first_year": 0, "last_year": float("inf")}).itertuples():
        is_between = _product_version(older) < _numbers(row.version) <= _product_version(newer)
        if is_between and (pd.isna(row.only_if) or CONDITIONS[row.only_if](older)):
            change, categories = Text(row.change, row.change_fr), paper.members(row.applies_to)
            revisions.append(Revision(row.version, change, row.term, categories, row.first_year, row.last_year))
    return revisions


def _numbers(version: str) -> tuple[int, ...]:
    return tuple(int(number) for number in re.findall(r"\d+", version)[:3])


def _product_version(release: Tables) -> tuple[int, ...]:
    properties = dict(zip(release["about"]["property"], release["about"]["value"], strict=True))
    return _numbers(properties["product_version"])


def _has_equines_by_type(release: Tables) -> bool:
    """Whether any year of ECUS had more than a total."""
    rows = release["statistics"]
    counted = rows[rows["series"].str.startswith(saa.EQUINE_PREFIX) & rows["method"].isin(["reported", "derived"])]
    return not counted["formula"].fillna("").str.contains("(total)", regex=False).all()


# What the column `only_if` may ask of the older release, for a revision that moves the figures of some inputs only.
CONDITIONS = {"equines_by_type": _has_equines_by_type}
