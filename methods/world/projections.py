"""Headcounts in 2030 and 2050, by the rule of FAO's method note."""

import numpy as np
import pandas as pd

from methods import parameters
from methods.world.stocks import KEY
from schemas import codes
from schemas.findings import InputError

P = parameters.values("faostat")
HORIZONS = [int(P["first_horizon"]), int(P["second_horizon"])]
PAIR = ["area_code", "item_code"]


def _multipliers(growth: pd.DataFrame) -> pd.DataFrame:
    """What the baseline is multiplied by, for each row of the user's file."""
    rows = {(int(row.country), int(row.item), row.year): row for row in growth.itertuples()}
    found, problems = [], []
    for key, row in rows.items():
        where, source = f"{row.file}, {row.place}", row
        if row.year not in HORIZONS:
            problems.append(f"{where}: found the year {row.year}; expected {HORIZONS[0]} or {HORIZONS[1]}")
        elif sum(map(pd.notna, (row.growth_pct, row.annual_growth_pct, row.neighbour))) != 1:
            problems.append(f"{where}: expected exactly one of growth_pct, annual_growth_pct and neighbour")
        elif pd.notna(row.neighbour) and (
            (source := rows.get((int(row.neighbour), *key[1:]))) is None or pd.notna(source.neighbour)
        ):
            problems.append(f"{where}: found a neighbour with no rate of its own for this item and year; expected one")
        else:
            years = row.year - (P["baseline_first"] + P["baseline_last"]) / 2
            yearly = (1 + source.annual_growth_pct / 100) ** years
            multiplier = 1 + source.growth_pct / 100 if pd.notna(source.growth_pct) else yearly
            found.append((*key, multiplier, "own_rate" if source is row else "neighbour_rate", row.file))
    if problems:
        raise InputError(*problems)
    rates = pd.DataFrame(found, columns=[*KEY, "multiplier", "rate_rule", "rate_file"])
    return rates.astype(dict.fromkeys(KEY, "int64") | {"multiplier": float})


def project(observed: pd.DataFrame, by_fao: pd.DataFrame, growth: pd.DataFrame) -> pd.DataFrame:
    """FAO's own projection; else the 2005-2007 mean times a rate; else the latest value, held.

    With neither rates nor FAO's projections there is nothing to project. Former countries are left out.
    """
    rates = _multipliers(growth)
    by_fao = by_fao.assign(projection_rule="fao_projection")
    if rates.empty and by_fao.empty:
        return by_fao
    observed = observed[observed["area_code"].map(codes.fao_areas()["last_year"]).isna()]
    window = observed[observed["year"].between(P["baseline_first"], P["baseline_last"])].groupby(PAIR)["headcount"]
    baseline = window.mean()[window.size() == P["baseline_last"] - P["baseline_first"] + 1].rename("baseline")
    latest = observed.sort_values("year").drop_duplicates(PAIR, keep="last").drop(columns="year")
    horizons = pd.DataFrame(
        {"year": [year for year in HORIZONS if not (observed["year"] >= year).any()]}, dtype="int64"
    )
    rows = latest.join(baseline, on=PAIR).merge(horizons, how="cross").merge(rates, "left", on=KEY)
    grown = rows["baseline"] * rows["multiplier"]
    held = np.where(rows["multiplier"].isna(), "held", "held_no_baseline")
    rows = rows.assign(
        headcount=grown.fillna(rows["headcount"]),
        projection_rule=rows["rate_rule"].where(grown.notna(), held),
        file=rows["rate_file"].where(grown.notna(), rows["file"]),
    )
    return pd.concat([by_fao, rows]).drop_duplicates(KEY).sort_values(KEY)
