"""The two categories whose factor follows their milk yield."""

from collections.abc import Callable
from typing import NamedTuple

from numpy.typing import ArrayLike

from methods import equations
from methods.common.guards import Array


class Dairy(NamedTuple):
    """`factor` gives kg CH4 a head from kg of milk a head, both in a year, and `formula` writes that out."""

    animal: str
    rule: str
    factor: Callable[[ArrayLike], Array]
    formula: Callable[[float], str]


DAIRY = {
    "dairy_cows": Dairy("cow", "equation_4", equations.equation_4, equations.cow_formula),
    "dairy_goats": Dairy("goat", "equation_7", equations.goat_factor, equations.goat_formula),
}
