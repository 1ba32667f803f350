"""Each scenario year by year, and what each lever contributes to it."""

from dataclasses import dataclass
from itertools import combinations
from math import factorial
from typing import Any

import numpy as np
import pandas as pd

from methods.common.guards import Array, extrapolations
from methods.scenarios.levers import HEIFERS_OF, Change, Herd, Years, changed_herd
from schemas._messages import tr
from schemas._phrases import at
from schemas.analysis import LEVERS, SCENARIO_EMISSIONS, SCENARIO_TOTALS
from schemas.findings import InputError, spans
from schemas.table import Tables

Levers = frozenset[str]
NO_LEVER: Levers = frozenset()
ALL_LEVERS: Levers = frozenset(LEVERS)
EVERY_CHOICE = [frozenset(chosen) for size in range(len(LEVERS) + 1) for chosen in combinations(LEVERS, size)]


@dataclass(frozen=True)
class Path:
    """One scenario, worked out."""

    name: str
    file: str
    years: Years
    base: pd.DataFrame  # the inventory's rows of the base year
    herd: Herd
    totals_t: dict[Levers, Array]  # methane in each year, for every choice of levers
    out_of_range: list[str]  # what the equations said of the yields that they were given
    idle_changes: list[int]  # positions in the file of the changes that pull no lever


def project(emissions: pd.DataFrame, scenarios: pd.DataFrame, changes: pd.DataFrame) -> list[Path]:
    """A path for each row of `scenarios`."""
    return [_path(one, changes[changes["scenario"] == one.scenario], emissions) for one in scenarios.itertuples()]


def tables(paths: list[Path]) -> Tables:
    """`scenario_emissions` and `scenario_totals`, in t a year."""
    return {
        SCENARIO_EMISSIONS.name: SCENARIO_EMISSIONS.stack(map(_by_category, paths)),
        SCENARIO_TOTALS.name: SCENARIO_TOTALS.stack(map(_totals, paths)),
    }


def _path(scenario: Any, rows: pd.DataFrame, emissions: pd.DataFrame) -> Path:
    base_year = _base_year(scenario, emissions["year"])
    years = np.arange(base_year, _end_year(scenario, rows, base_year) + 1, dtype=np.int64)
    base = emissions[emissions["year"] == base_year]
    changes = _changes(rows, heifers_follow_cows=getattr(scenario, "heifers_follow_cows", False))
    with extrapolations() as out_of_range:
        herds = {levers: changed_herd(base, changes, years, levers) for levers in EVERY_CHOICE}
    totals_t = {levers: herd.ch4_t.sum(axis=1) for levers, herd in herds.items()}
    return Path(scenario.scenario, scenario.file, years, base, herds[ALL_LEVERS], totals_t, out_of_range, _idle(rows))


def _changes(rows: pd.DataFrame, heifers_follow_cows: bool) -> list[Change]:
    """A change that names the heifers themselves, as one on all cattle does, must not act on them twice."""
    stated = [name for name in Change._fields if name != "followed"]
    changes = []
    for _, one_change in rows.groupby("change"):
        named = set(one_change["category_id"])
        followed = tuple(cows for cows, heifers in HEIFERS_OF.items() if heifers_follow_cows and heifers not in named)
        changes += [Change(*row)._replace(followed=followed) for row in one_change[stated].itertuples(index=False)]
    return changes


def _idle(rows: pd.DataFrame) -> list[int]:
    moves = (rows["move_pct"] != 0) & (rows["move_to"] != rows["category_id"])
    treats = (rows["methane_pct"] != 0) & (rows["adoption_pct"] != 0)
    acts = moves | treats | (rows["headcount_pct"] != 0) | (rows["milk_yield_pct"] != 0)
    return sorted(set(rows["change"].tolist()) - set(rows.loc[acts, "change"].tolist()))


def _base_year(scenario: Any, known: pd.Series) -> int:
    if pd.isna(scenario.base_year):
        return int(known.max())
    if scenario.base_year not in set(known):
        raise InputError(
            tr(
                "{file}, base_year: found {base_year}; expected one of {years}",
                file=scenario.file,
                base_year=scenario.base_year,
                years=spans(known),
            )
        )
    return int(scenario.base_year)


def _end_year(scenario: Any, changes: pd.DataFrame, base_year: int) -> int:
    too_early = changes[changes["by_year"] <= base_year]
    if len(too_early):
        first = too_early.iloc[0]
        raise InputError(
            tr(
                "{where}, by_year: found {by_year}; expected after {base_year}",
                where=at(first.file, first.place),
                by_year=first.by_year,
                base_year=base_year,
            )
        )
    if pd.isna(scenario.end_year):
        return int(max([base_year, *changes["by_year"]]))
    if scenario.end_year < base_year:
        raise InputError(
            tr(
                "{file}, end_year: found {end_year}; expected {base_year} or later",
                file=scenario.file,
                end_year=scenario.end_year,
                base_year=base_year,
            )
        )
    return int(scenario.end_year)


def _by_category(path: Path) -> pd.DataFrame:
    base_every_year = pd.concat([path.base] * len(path.years))
    return base_every_year.assign(
        scenario=path.name,
        year=np.repeat(path.years, len(path.base)),
        base_year=path.years[0],
        headcount=path.herd.heads.ravel(),
        ef_kg_ch4_per_head=path.herd.factors.ravel(),
        ch4_t=path.herd.ch4_t.ravel(),
        milk_yield_kg=path.herd.milk.ravel(),
    )


def _totals(path: Path) -> pd.DataFrame:
    cows = path.herd.column("dairy_cows")
    return pd.DataFrame(
        {
            "scenario": path.name,
            "year": path.years,
            "ch4_t": path.totals_t[ALL_LEVERS],
            "base_ch4_t": path.totals_t[NO_LEVER],
            "change_t": path.totals_t[ALL_LEVERS] - path.totals_t[NO_LEVER],
            "g_ch4_per_kg_milk": 1000 * path.herd.factors[:, cows] / path.herd.milk[:, cows],
            **{f"{lever}_effect_t": _contribution(lever, path.totals_t) for lever in LEVERS},
        }
    )


def _contribution(lever: str, totals_t: dict[Levers, Array]) -> Array:
    """The lever's Shapley value: its effect, averaged over every order in which the levers could be pulled."""
    weighted_effects = []
    for pulled_before in (levers for levers in totals_t if lever not in levers):
        effect = totals_t[pulled_before | {lever}] - totals_t[pulled_before]
        pulled_after = ALL_LEVERS - pulled_before - {lever}
        orders = factorial(len(pulled_before)) * factorial(len(pulled_after))
        weighted_effects.append(orders * effect)
    return np.sum(weighted_effects, axis=0) / factorial(len(LEVERS))
