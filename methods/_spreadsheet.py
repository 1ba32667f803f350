"""One year of the national inventory as named cells, each an input or a formula with its result.

It reads the same parameter files as `herd/bridge.py` and `equations.py`, and a test holds it to their results.
"""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from functools import reduce

import pandas as pd

from methods import equations, parameters
from methods.common import paper
from methods.factors.dairy import DAIRY
from methods.herd import bridge, milk, saa
from schemas import codes, totals

_OPERATORS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}


@dataclass(frozen=True)
class Term:
    """Part of a formula, and its value. Arithmetic on terms writes the formula as it computes."""

    text: str
    value: float
    is_sum: bool = False

    def _with(self, sign: str, other: "Term | float") -> "Term":
        right = other if isinstance(other, Term) else number(other)
        is_sum = sign in "+-"
        value = _OPERATORS[sign](self.value, right.value) if right.value or sign != "/" else float("nan")
        left_text = self.text if is_sum else self._bracketed()
        right_text = right.text if sign == "+" else right._bracketed()
        return Term(f"{left_text}{sign}{right_text}", value, is_sum)

    def _bracketed(self) -> str:
        return f"({self.text})" if self.is_sum else self.text

    def __add__(self, other: "Term | float") -> "Term":
        return self._with("+", other)

    def __sub__(self, other: "Term | float") -> "Term":
        return self._with("-", other)

    def __mul__(self, other: "Term | float") -> "Term":
        return self._with("*", other)

    def __truediv__(self, other: "Term | float") -> "Term":
        """The divisor is a name, a number or a sum."""
        return self._with("/", other)


def number(value: float) -> Term:
    return Term(f"{value:.15g}", value)


def add_up(terms: Iterable[Term]) -> Term:
    return reduce(operator.add, terms)


class Cells:
    """By name. A cell without a formula is an input or a constant."""

    def __init__(self) -> None:
        self.rows: dict[str, tuple[str | None, float]] = {}

    def __getitem__(self, name: str) -> Term:
        return Term(name, self.rows[name][1])

    def __setitem__(self, name: str, content: Term | float) -> None:
        self.rows[name] = (f"={content.text}", content.value) if isinstance(content, Term) else (None, float(content))

    def sum_of_codes(self, expression: str, suffix: str = "") -> Term:
        """'32-33' gives saa_32-saa_33."""
        (first, _), *others = saa.signed_series(expression).items()
        total = self[first + suffix]
        for series, sign in others:
            total = total + self[series + suffix] if sign > 0 else total - self[series + suffix]
        return total


def named_cells(year: int, statistics: pd.DataFrame, emissions: pd.DataFrame, gwp: float) -> pd.DataFrame:
    """The `formula` and the `value` of each cell, by name. The user's corrections and factors are among the inputs."""
    figures = {when: rows.set_index("series")["value"] for when, rows in statistics.groupby("year")}
    published = emissions[emissions["year"] == year].set_index("category_id")
    cells = Cells()
    base = "" if year == paper.YEAR else f"_{paper.YEAR}"
    _add_statistics(cells, figures[paper.YEAR], base)
    _add_statistics(cells, figures[year], "")
    _add_equines(cells, published)
    _add_headcounts(cells, base)
    _add_factors(cells, published, figures[year])
    _add_methane(cells, gwp)
    return pd.DataFrame.from_dict(cells.rows, orient="index", columns=["formula", "value"])


def _add_statistics(cells: Cells, figures: pd.Series, suffix: str) -> None:
    for code in saa.counted_codes():
        cells[saa.series(code) + suffix] = figures[saa.series(code)]
    for code, parts in codes.saa_codes()["sum_of"].dropna().items():
        cells[saa.series(code) + suffix] = cells.sum_of_codes(parts, suffix)


def _add_equines(cells: Cells, published: pd.DataFrame) -> None:
    heads = published.loc[codes.categories_of("equines"), "headcount"]
    cells["equines_total"] = heads.sum()
    for category, share in (heads / heads.sum()).items():
        cells[f"share_{category}"] = share


def _add_headcounts(cells: Cells, base: str) -> None:
    """The rules of `parameters/bridge.csv`. `base` ends the names of the statistics of the paper's year."""

    def indexed(heads: Term, expression: str) -> Term:
        return heads * cells.sum_of_codes(expression) / cells.sum_of_codes(expression, base)

    def in_the_paper(group: list[bridge.Link]) -> Term:
        return add_up(cells[f"paper_{member.category_id}"] for member in group)

    links = bridge.links()
    for link in links:
        if link.rule in ("split", "indexed", "pooled"):
            cells[f"paper_{link.category_id}"] = link.printed
        if link.rule == "pooled":
            cells[f"moved_{link.category_id}"] = indexed(cells[f"paper_{link.category_id}"], link.pool_key)

    scale_of_pool = {}
    for position, pool in enumerate(bridge._pools(), 1):
        cells[f"pool_{position}"] = indexed(in_the_paper(pool), pool[0].driver)
        moved = add_up(cells[f"moved_{member.category_id}"] for member in pool)
        cells[f"pool_{position}_scale"] = cells[f"pool_{position}"] / moved
        scale_of_pool[pool[0].driver] = cells[f"pool_{position}_scale"]

    for link in links:
        category = link.category_id
        match link.rule:
            case "official":
                heads = cells.sum_of_codes(link.driver)
            case "split":
                siblings = [other for other in links if (other.rule, other.driver) == (link.rule, link.driver)]
                heads = cells.sum_of_codes(link.driver) * cells[f"paper_{category}"] / in_the_paper(siblings)
            case "indexed":
                heads = indexed(cells[f"paper_{category}"], link.driver)
            case "pooled":
                heads = cells[f"moved_{category}"] * scale_of_pool[link.driver]
            case "ecus":
                heads = cells["equines_total"] * cells[f"share_{category}"]
        cells[f"heads_{category}"] = heads


def _add_factors(cells: Cells, published: pd.DataFrame, figures: pd.Series) -> None:
    for category, factor in published["ef_kg_ch4_per_head"].items():
        cells[f"factor_{category}"] = factor
    for animal in milk.DAIRY_ANIMALS:
        _add_yield(cells, animal, figures)

    p, days_a_year = equations.P, equations.DAYS_PER_YEAR
    goat = parameters.rows("goats", "category_id").loc["dairy_goats"]
    from_milk_mcal = number(p["eq7_goat_milk"]) * cells["goat_yield_kg"] / days_a_year
    daily_mcal = from_milk_mcal + number(p["eq7_goat_weight"]) * goat["live_weight_kg"]
    by_equation = {
        "dairy_cows": number(p["eq4_intercept"]) + number(p["eq4_slope"]) * cells["cow_yield_kg"],
        "dairy_goats": daily_mcal * goat["days"] / equations.MCAL_PER_KG_METHANE,
    }
    for category, factor in by_equation.items():
        if published.at[category, "ef_rule"] == DAIRY[category].rule:
            cells[f"factor_{category}"] = factor


def _add_yield(cells: Cells, animal: milk.DairyAnimal, figures: pd.Series) -> None:
    """In a year without milk, the yield is the inventory's estimate until someone types the milk."""
    production, name = saa.milk_series(animal.name), saa.yield_series(animal.name)
    cells[production] = figures.get(production, float("nan"))
    measured = cells[production] * milk.MILK_KG_PER_HL / cells[animal.herd_series]
    if production in figures:
        cells[name] = measured
    else:
        cells[name] = Term(f"IF(ISNUMBER({production}),{measured.text},{figures[name]:.15g})", figures[name])


def _add_methane(cells: Cells, gwp: float) -> None:
    for category in codes.categories().index:
        cells[f"ch4_{category}"] = cells[f"heads_{category}"] * cells[f"factor_{category}"] / 1000
    for row_id in sorted(totals.rows().index, key=_depth):
        for measure in ("heads", "ch4"):
            cells[f"{measure}_{row_id}"] = add_up(cells[f"{measure}_{part}"] for part in totals.parts(row_id))
        cells[f"factor_{row_id}"] = number(1000) * cells[f"ch4_{row_id}"] / cells[f"heads_{row_id}"]
    cells["gwp_ch4"] = gwp
    cells["total_ch4_t"] = cells[f"ch4_{totals.ALL_LIVESTOCK}"]
    cells["total_co2e_t"] = cells["total_ch4_t"] * cells["gwp_ch4"]


def _depth(row_id: str) -> int:
    """A total is deeper than any of its parts."""
    return 1 + max(map(_depth, totals.parts(row_id)), default=0)
