"""Agreste's local figures as complete grids of areas by codes, with a record of the cells that were filled."""

from dataclasses import dataclass

import pandas as pd

from schemas import codes
from schemas.findings import Finding, spans

PARENT = {"region": "metropole", "departement": "region"}
NAMES = {"region": ("regions", "régions"), "departement": ("départements", "départements")}


@dataclass(frozen=True)
class Grid:
    """Frames indexed by year and area, with a column for each SAA code."""

    values: pd.DataFrame
    filled: pd.DataFrame
    files: pd.Series


def parents(level: str, areas: pd.Index) -> pd.Index:
    return (
        areas.map(codes.french_areas(level)["region_code"]) if level == "departement" else areas.map(lambda _: "METRO")
    )


def used(observations: pd.DataFrame, dataset: str, level: str) -> pd.DataFrame:
    rows = observations[observations["is_used"] & (observations["dataset"] == dataset)]
    rows = rows[(rows["area_level"] == level) & (rows["publisher"] == "agreste")]
    return rows if level == "metropole" else rows[rows["area_code"].isin(codes.metropolitan(level).index)]


def wide(rows: pd.DataFrame) -> pd.DataFrame:
    return rows.pivot(index=["year", "area_code"], columns="item_code", values="value")


def livestock(observations: pd.DataFrame, level: str, larger: pd.DataFrame) -> tuple[Grid, list[Finding]]:
    """The years in which every area is listed. `larger` holds the same codes for the areas above.

    A missing or secret cell gets what the larger area leaves over, shared equally among such cells.
    """
    rows = used(observations, "livestock", level)
    grid = wide(rows).reindex(columns=larger.columns)
    listed = rows.groupby("year")["area_code"].agg(set)
    lacking = {year: set(codes.farming_areas(level)) - areas for year, areas in listed.items()}
    usable = [year for year in listed.index if not lacking[year] and year in larger.index.get_level_values("year")]
    findings = []
    if dropped := sorted(set(listed.index) - set(usable)):
        names = ", ".join(sorted(set().union(*(lacking[year] for year in dropped)))[:12]) or "the areas above them"
        en = f"{spans(dropped)}: no result for {NAMES[level][0]}, as the files do not list them all (missing: {names})."
        fr = f"{spans(dropped)} : pas de résultat pour les {NAMES[level][1]}, les fichiers étant incomplets."
        findings.append(Finding("warning", "areas", en, fr))

    grid = grid[grid.index.get_level_values("year").isin(usable)]
    above = [grid.index.get_level_values("year"), parents(level, grid.index.get_level_values("area_code"))]
    filled = grid.isna()
    left = larger.reindex(pd.MultiIndex.from_arrays(above)).to_numpy() - grid.groupby(above).transform("sum")
    grid = grid.fillna((left / filled.groupby(above).transform("sum")).clip(lower=0))
    if count := int(filled.to_numpy().sum()):
        years = spans(filled.index.get_level_values("year")[filled.any(axis=1)])
        en = f"{years}: {count} missing or secret cells of {NAMES[level][0]} are estimated by difference."
        fr = f"{years} : {count} valeurs manquantes ou secrètes ({NAMES[level][1]}) sont estimées par différence."
        findings.append(Finding("warning", "areas", en, fr))
    return Grid(grid, filled, rows.groupby(["year", "area_code"])["file"].first().reindex(grid.index)), findings


def equine_keys(observations: pd.DataFrame, years: list[int]) -> pd.DataFrame:
    """Each region's equines in each of `years`: Agreste's total, else those on farms, of the nearest year."""
    rows = used(observations, "equines", "region")
    rows = rows[(rows["item_code"] == "5") & (rows["measure"] != "headcount_off_farms")].dropna(subset="value")
    complete = rows[rows.groupby(["year", "measure"])["value"].transform("size") == len(codes.farming_areas("region"))]
    complete = complete[complete["measure"] == complete.groupby("year")["measure"].transform("min")]
    known = complete["year"].unique()
    nearest = {year: min(known, key=lambda other: (abs(other - year), other)) for year in years if len(known)}
    pairs = pd.DataFrame({"year": list(nearest), "key_year": list(nearest.values())}, dtype="int64")
    return pairs.merge(complete.rename(columns={"year": "key_year"}), on="key_year")
