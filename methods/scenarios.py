"""What-if paths from one year of the inventory. The base year is held, so only the levers move the total."""

from itertools import combinations
from math import factorial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from methods.common.guards import Array, extrapolations
from methods.factors.yearly import DAIRY
from schemas.analysis import LEVERS, SCENARIO_EMISSIONS, SCENARIO_TOTALS
from schemas.findings import Finding, InputError, spans
from schemas.table import Tables


class _Herd(NamedTuple):
    """Arrays of years by categories."""

    heads: Array
    factors: Array
    milk: Array

    @property
    def ch4_t(self) -> Array:
        return self.heads * self.factors / 1000


def _herd(base: pd.DataFrame, changes: list[Any], years: Array, levers: frozenset[str]) -> _Herd:
    """Changes multiply. Moves come after headcounts, in the file's order; moved animals take their new factor."""
    column = {name: position for position, name in enumerate(base["category_id"])}
    heads, factors, milk = (
        np.tile(base[name].to_numpy(float), (len(years), 1))
        for name in ("headcount", "ef_kg_ch4_per_head", "milk_yield_kg")
    )

    def step(lever: str, change: Any, pct: float) -> Array:
        return np.minimum((years - years[0]) / (change.by_year - years[0]), 1) * pct / 100 * (lever in levers)

    for change in changes:
        at = column[change.category_id]
        heads[:, at] *= 1 + step("headcount", change, change.headcount_pct)
        milk[:, at] *= 1 + step("milk_yield", change, change.milk_yield_pct)
        factors[:, at] *= 1 + step("methane", change, change.methane_pct * change.adoption_pct / 100)
    for change in (change for change in changes if change.move_pct):
        moved = heads[:, column[change.category_id]] * step("move", change, change.move_pct)
        heads[:, column[change.category_id]] -= moved
        heads[:, column[change.move_to]] += moved
    for name, dairy in DAIRY.items():  # as a ratio, so that a factor supplied by the user moves too
        by_yield = dairy.factor(milk[:, column[name]])
        factors[:, column[name]] *= by_yield / by_yield[0]
    return _Herd(heads, factors, milk)


def _contributions(totals: dict[frozenset[str], Array]) -> dict[str, Array]:
    """Shapley values: each lever's effect, averaged over every order in which the levers could be pulled."""
    count = len(LEVERS)
    return {
        f"{lever}_effect_t": np.sum(
            [
                factorial(len(others)) * factorial(count - len(others) - 1) * (totals[others | {lever}] - total)
                for others, total in totals.items()
                if lever not in others
            ],
            axis=0,
        )
        / factorial(count)
        for lever in LEVERS
    }


def _years(scenario: Any, changes: pd.DataFrame, known: pd.Series) -> Array:
    base_year = known.max() if pd.isna(scenario.base_year) else scenario.base_year
    if base_year not in set(known):
        raise InputError(f"{scenario.file}, base_year: found {base_year}; expected one of {spans(known)}")
    for change in changes[changes["by_year"] <= base_year].head(1).itertuples():
        raise InputError(f"{change.file}, {change.place}, by_year: found {change.by_year}; expected after {base_year}")
    end_year = max([base_year, *changes["by_year"]]) if pd.isna(scenario.end_year) else scenario.end_year
    if end_year < base_year:
        raise InputError(f"{scenario.file}, end_year: found {end_year}; expected {base_year} or later")
    return np.arange(base_year, end_year + 1)


def scenarios(emissions: pd.DataFrame, heads: pd.DataFrame, changes: pd.DataFrame) -> tuple[Tables, list[Finding]]:
    details, summaries, findings = [], [], []
    for scenario in heads.itertuples():
        own = changes[changes["scenario"] == scenario.scenario]
        years = _years(scenario, own, emissions["year"])
        base = emissions[emissions["year"] == years[0]]
        subsets = [frozenset(chosen) for size in range(len(LEVERS) + 1) for chosen in combinations(LEVERS, size)]
        with extrapolations() as messages:
            herds = {levers: _herd(base, list(own.itertuples()), years, levers) for levers in subsets}
        french = f"Scénario « {scenario.scenario} » : un rendement laitier sort du domaine de validité de l'équation."
        findings += [Finding("warning", "scenarios", f"{scenario.file}: {message}.", french) for message in messages]

        herd, totals = herds[subsets[-1]], {levers: herd.ch4_t.sum(axis=1) for levers, herd in herds.items()}
        details.append(
            pd.concat([base] * len(years)).assign(
                scenario=scenario.scenario,
                year=np.repeat(years, len(base)),
                base_year=years[0],
                headcount=herd.heads.ravel(),
                ef_kg_ch4_per_head=herd.factors.ravel(),
                ch4_t=herd.ch4_t.ravel(),
                milk_yield_kg=herd.milk.ravel(),
            )
        )
        cows = list(base["category_id"]).index("dairy_cows")
        summaries.append(
            pd.DataFrame(
                {
                    "scenario": scenario.scenario,
                    "year": years,
                    "ch4_t": totals[subsets[-1]],
                    "base_ch4_t": totals[subsets[0]],
                    "change_t": totals[subsets[-1]] - totals[subsets[0]],
                    "g_ch4_per_kg_milk": 1000 * herd.factors[:, cows] / herd.milk[:, cows],
                    **_contributions(totals),
                }
            )
        )
    tables = {
        "scenario_emissions": SCENARIO_EMISSIONS.stack(details),
        "scenario_totals": SCENARIO_TOTALS.stack(summaries),
    }
    return tables, findings
