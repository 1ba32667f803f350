"""From the statistics to the headcounts of the paper's 53 categories, by the rules of `parameters/bridge.csv`."""

from collections import defaultdict
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import pandas as pd

from methods import parameters
from methods.common import paper
from methods.common.figure import Figure, Figures, derive, from_table
from methods.herd import saa
from schemas.findings import InputError

PAPER_YEAR = paper.YEAR


class Link(NamedTuple):
    """One row of the bridge. Its `driver` is a sum of SAA codes, or a type of ECUS."""

    category_id: str
    rule: str
    driver: str
    printed: float  # the paper's headcount
    printed_of_driver: float  # the same for all the categories that share its rule and its driver


@cache
def links() -> list[Link]:
    """The bridge, in the paper's order."""
    rows = parameters.rows("bridge", "category_id", as_text=True)
    printed = paper.inputs()["headcount"].to_dict()
    rules = list(zip(rows.index, rows["rule"], rows["driver"], strict=True))
    of_driver: dict[tuple[str, str], float] = defaultdict(float)
    for category, rule, driver in rules:
        of_driver[rule, driver] += printed[category]
    return [Link(name, rule, driver, printed[name], of_driver[rule, driver]) for name, rule, driver in rules]


def headcounts(statistics: pd.DataFrame) -> pd.DataFrame:
    """Head of each category in each year, with the rule and the statistics that give it."""
    figures = from_table(statistics)
    in_paper_year = _drivers(figures, PAPER_YEAR)
    rows = []
    for year in saa.years_of(statistics):
        in_year = _drivers(figures, year)
        for link in links():
            if link.rule == "ecus":
                figure = _from_ecus(figures, year, link)
            elif link.rule == "official":
                figure = in_year[link.driver]
            elif link.rule == "split":
                figure = _split(link, in_year[link.driver])
            else:
                figure = _indexed(link, in_year[link.driver], in_paper_year[link.driver])
            identity = {"year": year, "category_id": link.category_id, "headcount": figure.value}
            rows.append(identity | figure.provenance("headcount"))
    return pd.DataFrame(rows)


def _drivers(figures: Figures, year: int) -> dict[str, Figure]:
    """Every sum of SAA codes that the bridge uses, in one year."""
    expressions = dict.fromkeys(link.driver for link in links() if link.rule != "ecus")
    return {expression: _sum_of_codes(figures, year, expression) for expression in expressions}


def _sum_of_codes(figures: Figures, year: int, expression: str) -> Figure:
    signs = {(year, series): sign for series, sign in saa.signed_series(expression).items()}
    heads = sum(sign * figures[key].value for key, sign in signs.items())
    total = derive(heads, "official", f"{heads:,.0f} (SAA {expression})", figures, signs)
    if heads < 0:
        raise InputError(f"{total.file}: found {heads:,.0f} for codes {expression} in {year}; expected zero or more")
    return total


def _from_ecus(figures: Figures, year: int, link: Link) -> Figure:
    key = (year, saa.equine_series(link.category_id))
    heads = figures[key].value
    return derive(heads, "ecus", f"{heads:,.0f} (ECUS)", figures, [key])


def _split(link: Link, driver: Figure) -> Figure:
    """The category's part of a statistic, in the paper's proportions."""
    heads = driver.value * link.printed / link.printed_of_driver
    formula = f"{driver.formula} × {link.printed:,.0f} / {link.printed_of_driver:,.0f}, the paper's proportion"
    return replace(driver, value=heads, method="split", formula=formula)


def _indexed(link: Link, driver: Figure, base: Figure) -> Figure:
    """The paper's headcount, moved as its driver has moved since the paper's year."""
    if base.value == 0:
        raise InputError(f"{base.file}: found 0 for codes {link.driver} in {PAPER_YEAR}; expected animals")
    heads = link.printed * driver.value / base.value
    formula = f"{link.printed:,.0f} (the paper) × {driver.formula} / {base.value:,.0f} (the same in {PAPER_YEAR})"
    inputs = tuple(dict.fromkeys(driver.inputs + base.inputs))
    return replace(driver, value=heads, method="indexed", formula=formula, inputs=inputs)
