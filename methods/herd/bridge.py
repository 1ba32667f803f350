"""From the statistics to the headcounts of the paper's 53 categories, by the rules of `parameters/bridge.csv`."""

from dataclasses import replace

import pandas as pd

from methods import parameters
from methods.common import paper
from methods.common.figure import Figure, Figures, Key, derive, from_table
from schemas import codes
from schemas.findings import InputError

PAPER_YEAR = int(parameters.values("series")["paper_year"])


def headcounts(statistics: pd.DataFrame) -> pd.DataFrame:
    figures = from_table(statistics)
    years = [year for year, series in figures if series == "saa_1"]
    bridge = parameters.rows("bridge", "category_id", as_text=True)
    printed = paper.inputs()["headcount"]
    pools = printed.groupby([bridge["rule"], bridge["driver"]]).transform("sum")
    rules = [(name, row["rule"], row["driver"], printed[name], pools[name]) for name, row in bridge.iterrows()]
    found = {(year, rule[0]): _headcount(figures, year, *rule) for year in years for rule in rules}
    return pd.DataFrame(
        {"year": year, "category_id": name, "headcount": figure.value, **figure.provenance("headcount")}
        for (year, name), figure in found.items()
    )


def _driver(figures: Figures, year: int, expression: str) -> tuple[float, list[Key]]:
    signs = {(year, f"saa_{code}"): sign for code, sign in codes.terms(expression).items()}
    value = sum(sign * figures[key].value for key, sign in signs.items())
    if value < 0:
        files = figures[next(iter(signs))].file
        raise InputError(f"{files}: found {value:,.0f} for codes {expression} in {year}; expected zero or more")
    return value, list(signs)


def _headcount(figures: Figures, year: int, name: str, rule: str, driver: str, printed: float, pool: float) -> Figure:
    if rule == "ecus":
        key = (year, f"ecus_{name}")
        return derive(figures[key].value, rule, f"{figures[key].value:,.0f} (ECUS)", figures, [key])
    value, keys = _driver(figures, year, driver)
    stated = f"{value:,.0f} (SAA {driver})"
    if rule == "official":
        return derive(value, rule, stated, figures, keys)
    if rule == "split":
        share = f"{stated} × {printed:,.0f} / {pool:,.0f}, the paper's proportion"
        return derive(value * printed / pool, rule, share, figures, keys)
    base, base_keys = _driver(figures, PAPER_YEAR, driver)
    if base == 0:
        raise InputError(f"{figures[base_keys[0]].file}: found 0 for codes {driver} in {PAPER_YEAR}; expected animals")
    formula = f"{printed:,.0f} (the paper) × {stated} / {base:,.0f} (the same in {PAPER_YEAR})"
    figure = derive(printed * value / base, rule, formula, figures, keys)
    return replace(figure, inputs=tuple(dict.fromkeys([*keys, *base_keys])))
