"""Headcounts in 2030 and 2050, by the rule of FAO's method note."""

from typing import Any

import numpy as np
import pandas as pd

from methods import parameters
from methods.world.countries import counted_once
from methods.world.stocks import KEY
from schemas import codes
from schemas._messages import tr
from schemas._phrases import at
from schemas.findings import InputError, Text

P = parameters.values("faostat")
HORIZONS = [int(P["first_horizon"]), int(P["second_horizon"])]
BASE_YEARS = range(int(P["baseline_first"]), int(P["baseline_last"]) + 1)
PAIR = ["area_code", "item_code"]
GrowthLines = dict[tuple[int, int, int], Any]  # the lines of the growth sheet, by country, item and year


def project(observed: pd.DataFrame, by_fao: pd.DataFrame, growth: pd.DataFrame) -> pd.DataFrame:
    """Heads in 2030 and 2050: FAO's own projection; else the 2005-2007 mean times a rate; else the latest, held.

    With neither rates nor FAO's projections there is nothing to project. Former countries are left out.
    """
    from_fao = by_fao.assign(projection_rule="fao_projection")
    if growth.empty and by_fao.empty:
        return from_fao
    still_exists = observed["area_code"].map(codes.fao_areas()["last_year"]).isna()
    ours = _grown_or_held(observed[still_exists], _multipliers(growth))
    best = pd.concat([from_fao, ours], ignore_index=True).drop_duplicates(KEY)
    return counted_once(best).sort_values(KEY)


def _grown_or_held(observed: pd.DataFrame, rates: pd.DataFrame) -> pd.DataFrame:
    latest = observed.sort_values("year").drop_duplicates(PAIR, keep="last").drop(columns="year")
    rows = latest.join(_baselines(observed), on=PAIR)
    rows = rows.merge(_horizons_ahead(observed["year"]), how="cross")
    rows = rows.merge(rates, "left", on=KEY)
    grown = rows["baseline"] * rows["multiplier"]
    why_held = np.where(rows["multiplier"].isna(), "held", "held_no_baseline")
    return rows.assign(
        headcount=grown.fillna(rows["headcount"]),
        projection_rule=rows["rate_rule"].where(grown.notna(), why_held),
        file=rows["rate_file"].where(grown.notna(), rows["file"]),
    )


def _baselines(observed: pd.DataFrame) -> pd.Series:
    """The mean headcount of the base years, for the countries and items that have them all."""
    heads = observed[observed["year"].isin(BASE_YEARS)].groupby(PAIR)["headcount"]
    is_complete = heads.size() == len(BASE_YEARS)
    return heads.mean()[is_complete].rename("baseline")


def _horizons_ahead(observed_years: pd.Series) -> pd.DataFrame:
    ahead = [year for year in HORIZONS if not (observed_years >= year).any()]
    return pd.DataFrame({"year": ahead}, dtype="int64")


def _multipliers(growth: pd.DataFrame) -> pd.DataFrame:
    """What the baseline is multiplied by, for each line of the user's file."""
    lines = {(int(line.country), int(line.item), line.year): line for line in growth.itertuples()}
    _refuse_bad_lines(lines)
    found = []
    for key, line in lines.items():
        if pd.isna(line.neighbour):
            found.append((*key, _multiplier(line), "own_rate", line.file))
        else:
            found.append((*key, _multiplier(_neighbour(line, lines)), "neighbour_rate", line.file))
    rates = pd.DataFrame(found, columns=[*KEY, "multiplier", "rate_rule", "rate_file"])
    return rates.astype(dict.fromkeys(KEY, "int64") | {"multiplier": float})


def _multiplier(line: Any) -> float:
    if pd.notna(line.growth_pct):
        return 1 + line.growth_pct / 100
    years_of_growth = line.year - np.mean(BASE_YEARS)
    return (1 + line.annual_growth_pct / 100) ** years_of_growth


def _neighbour(line: Any, lines: GrowthLines) -> Any:
    """The neighbour's line for the same item and year, or None."""
    return lines.get((int(line.neighbour), int(line.item), line.year))


def _refuse_bad_lines(lines: GrowthLines) -> None:
    problems = []
    for line in lines.values():
        if problem := _problem(line, lines):
            problems.append(tr("{where}: {problem}", where=at(line.file, line.place), problem=problem))
    if problems:
        raise InputError(*problems)


def _problem(line: Any, lines: GrowthLines) -> Text | None:
    if line.year not in HORIZONS:
        return tr(
            "found the year {year}; expected {first} or {second}", year=line.year, first=HORIZONS[0], second=HORIZONS[1]
        )
    if sum(map(pd.notna, (line.growth_pct, line.annual_growth_pct, line.neighbour))) != 1:
        return tr("expected exactly one of growth_pct, annual_growth_pct and neighbour")
    if pd.notna(line.neighbour):
        neighbour = _neighbour(line, lines)
        if neighbour is None or pd.notna(neighbour.neighbour):
            return tr("found a neighbour with no rate of its own for this item and year; expected one")
    return None
