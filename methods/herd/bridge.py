"""From the statistics to the headcounts of the paper's 53 categories, by the rules of `parameters/bridge.csv`."""

from collections import defaultdict
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import pandas as pd

from methods import parameters
from methods.common import paper
from methods.common.figure import Figure, Figures, derive, from_table, joined
from methods.herd import saa
from schemas._messages import as_str, fill, tr
from schemas.findings import InputError

PAPER_YEAR = paper.YEAR
# Statistics that are not Agreste's own, the least certain first. A sum of codes is named after the first that it holds.
UNOFFICIAL_METHODS = ("spliced", "proportional", "typed", "corrected")

_UNOFFICIAL_SUMS = {
    "spliced": tr("{heads:,.0f} (SAA {codes}, spliced)"),
    "proportional": tr("{heads:,.0f} (SAA {codes}, proportional)"),
    "typed": tr("{heads:,.0f} (SAA {codes}, typed)"),
    "corrected": tr("{heads:,.0f} (SAA {codes}, corrected)"),
}

Sums = dict[str, Figure]  # sums of SAA codes in one year, by their expression


class Link(NamedTuple):
    """One row of the bridge. Its `driver` is a sum of SAA codes, or a type of ECUS.

    Categories of the rule `pooled` share their driver, and each has its own sum of codes as `pool_key`.
    """

    category_id: str
    rule: str
    driver: str
    pool_key: str
    printed: float  # the paper's headcount
    printed_of_driver: float  # the same for all the categories that share its rule and its driver


@cache
def links() -> list[Link]:
    """The bridge, in the paper's order."""
    rows = parameters.rows("bridge", as_text=True).fillna({"pool_key": ""})
    rows["printed"] = rows["category_id"].map(paper.inputs()["headcount"])
    rows["printed_of_driver"] = rows.groupby(["rule", "driver"])["printed"].transform("sum")
    return [Link(**row) for row in rows.to_dict("records")]


@cache
def _pools() -> list[list[Link]]:
    by_driver = defaultdict(list)
    for link in links():
        if link.rule == "pooled":
            by_driver[link.driver].append(link)
    return list(by_driver.values())


def headcounts(statistics: pd.DataFrame) -> pd.DataFrame:
    """Head of each category in each year, with the rule and the statistics that give it."""
    figures = from_table(statistics)
    in_paper_year = _sums(figures, PAPER_YEAR)
    rows = []
    for year in saa.years_of(statistics):
        for category, figure in _categories(figures, year, in_paper_year).items():
            identity = {"year": year, "category_id": category, "headcount": figure.value}
            rows.append(identity | figure.provenance("headcount"))
    return pd.DataFrame(rows)


def _categories(figures: Figures, year: int, in_paper_year: Sums) -> dict[str, Figure]:
    in_year = _sums(figures, year)
    pooled: dict[str, Figure] = {}
    for pool in _pools():
        pooled |= _share_pool(pool, in_year, in_paper_year)
    found = {}
    for link in links():
        match link.rule:
            case "official":
                figure = in_year[link.driver]
            case "split":
                figure = _split(link, in_year[link.driver])
            case "indexed":
                figure = _indexed(link.printed, link.driver, in_year, in_paper_year)
            case "pooled":
                figure = pooled[link.category_id]
            case "ecus":
                figure = _from_ecus(figures, year, link)
            case _:
                raise ValueError(f"parameters/bridge.csv: {link.category_id} has the unknown rule {link.rule!r}")
        found[link.category_id] = figure
    return found


def _sums(figures: Figures, year: int) -> Sums:
    """Every sum of SAA codes that the bridge uses."""
    drivers = [link.driver for link in links() if link.rule != "ecus"]
    pool_keys = [link.pool_key for link in links() if link.pool_key]
    return {expression: _sum_of_codes(figures, year, expression) for expression in dict.fromkeys(drivers + pool_keys)}


def _sum_of_codes(figures: Figures, year: int, expression: str) -> Figure:
    """The sum is `official` only if Agreste reports every term of it."""
    signs = {(year, series): sign for series, sign in saa.signed_series(expression).items()}
    heads = sum(sign * figures[key].value for key, sign in signs.items())
    total = derive(heads, "official", tr("{heads:,.0f} (SAA {codes})", heads=heads, codes=expression), figures, signs)
    if heads < 0:
        raise InputError(
            tr(
                "{file}: found {heads:,.0f} for codes {codes} in {year}; expected zero or more",
                file=total.file,
                heads=heads,
                codes=expression,
                year=year,
            )
        )
    source_of_method = {figures[key].method: figures[key].source for key in signs}
    for method in UNOFFICIAL_METHODS:
        if method in source_of_method:
            formula = as_str(fill(_UNOFFICIAL_SUMS[method], heads=heads, codes=expression))
            return replace(total, method=method, source=source_of_method[method], formula=formula)
    return total


def _from_ecus(figures: Figures, year: int, link: Link) -> Figure:
    key = (year, saa.equine_series(link.category_id))
    heads = figures[key].value
    return derive(heads, "ecus", tr("{heads:,.0f} (ECUS)", heads=heads), figures, [key])


def _split(link: Link, driver: Figure) -> Figure:
    """The category's part of a statistic, in the paper's proportions."""
    heads = driver.value * link.printed / link.printed_of_driver
    formula = tr(
        "{heads} × {part:,.0f} / {whole:,.0f}, the paper's proportion",
        heads=driver.formula,
        part=link.printed,
        whole=link.printed_of_driver,
    )
    return replace(driver, value=heads, method="split", formula=as_str(formula))


def _indexed(printed: float, expression: str, in_year: Sums, in_paper_year: Sums) -> Figure:
    """A headcount of the paper, moved as a sum of codes has moved since the paper's year."""
    driver, base = in_year[expression], in_paper_year[expression]
    if base.value == 0:
        raise InputError(
            tr(
                "{file}: found 0 for codes {codes} in {year}; expected animals",
                file=base.file,
                codes=expression,
                year=PAPER_YEAR,
            )
        )
    heads = printed * driver.value / base.value
    formula = tr(
        "{printed:,.0f} (the paper) × {heads} / {base:,.0f} (the same in {year})",
        printed=printed,
        heads=driver.formula,
        base=base.value,
        year=PAPER_YEAR,
    )
    inputs = tuple(dict.fromkeys(driver.inputs + base.inputs))
    return replace(driver, value=heads, method="indexed", formula=as_str(formula), inputs=inputs)


def _share_pool(pool: list[Link], in_year: Sums, in_paper_year: Sums) -> dict[str, Figure]:
    """The pool is indexed as a whole. Each category moves by its own key, then all are scaled to the pool."""
    whole = _indexed(pool[0].printed_of_driver, pool[0].driver, in_year, in_paper_year)
    moved = {link.category_id: _indexed(link.printed, link.pool_key, in_year, in_paper_year) for link in pool}
    moved_heads = sum(figure.value for figure in moved.values())
    if moved_heads == 0 and whole.value > 0:
        keys = ", ".join(dict.fromkeys(link.pool_key for link in pool))
        year, _ = whole.inputs[0]
        raise InputError(
            tr(
                "{file}: found 0 for each of the codes {codes} in {year}; expected animals",
                file=whole.file,
                codes=keys,
                year=year,
            )
        )
    scale = whole.value / moved_heads if moved_heads else 1.0
    whole = _resting_on(whole, list(moved.values()))
    return {category: _scaled_to_pool(figure, scale, whole) for category, figure in moved.items()}


def _resting_on(figure: Figure, others: list[Figure]) -> Figure:
    """`figure`, with the inputs, files and flags of `others` added to its own."""
    parts = [figure, *others]
    inputs = tuple(dict.fromkeys(key for part in parts for key in part.inputs))
    flags = frozenset(flag for part in parts for flag in part.flags)
    return replace(figure, inputs=inputs, flags=flags, file=joined(part.file for part in parts))


def _scaled_to_pool(moved: Figure, scale: float, whole: Figure) -> Figure:
    formula = tr(
        "{heads} × {scale:.6f}, so that its pool makes {pool:,.0f} = {formula}",
        heads=moved.formula,
        scale=scale,
        pool=whole.value,
        formula=whole.formula,
    )
    inputs = tuple(dict.fromkeys(moved.inputs + whole.inputs))
    return replace(whole, value=moved.value * scale, method="pooled", formula=as_str(formula), inputs=inputs)
