"""The 18 equine categories in every year, from whatever detail the ECUS sheet has."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import pandas as pd

from methods import parameters
from methods.common.figure import Figure, Figures, carried_over, derive
from methods.herd import saa
from methods.herd.ecus_year import EcusYear, categories, ecus_year, paper_herd

P = parameters.values("series")


def herd(observations: pd.DataFrame, years: Sequence[int]) -> Figures:
    """Head of each category: in ECUS's years, on the straight line between them, and held outside them."""
    sheets = _sheets(observations)
    counted = _counted_years(sheets)
    return counted | _other_years(counted, [sheet.year for sheet in sheets], years)


def _sheets(observations: pd.DataFrame) -> list[EcusYear]:
    is_counted = (observations["publisher"] == "ecus") & observations["is_used"] & observations["value"].notna()
    return [ecus_year(rows) for _, rows in observations[is_counted].groupby("year")]


def _counted_years(sheets: list[EcusYear]) -> Figures:
    figures = {}
    for sheet in sheets:
        for category, figure in categories(sheet).items():
            figures[sheet.year, saa.equine_series(category)] = figure
    return figures


def _other_years(counted: Figures, counted_years: list[int], years: Sequence[int]) -> Figures:
    figures = {}
    for year in years:
        if year not in counted_years:
            neighbours = _neighbours(year, counted_years)
            for name in map(saa.equine_series, paper_herd()):
                figures[year, name] = _from_neighbours(counted, name, year, neighbours)
    return figures


def _neighbours(year: int, known_years: Iterable[int]) -> list[int]:
    """The nearest known year on each side of `year`: two of them, or one."""
    ordered = sorted(known_years)
    before = [known for known in ordered if known < year]
    after = [known for known in ordered if known > year]
    return before[-1:] + after[:1]


def _from_neighbours(counted: Figures, name: str, year: int, neighbours: list[int]) -> Figure:
    keys = [(neighbour, name) for neighbour in neighbours]
    if len(neighbours) == 1:
        return replace(carried_over(counted, keys[0]), place=counted[keys[0]].place)
    before, after = neighbours
    first, last = (counted[key].value for key in keys)
    heads = first + (last - first) * (year - before) / (after - before)
    formula = f"straight line from {first:,.0f} in {before} to {last:,.0f} in {after}"
    return derive(heads, "interpolated", formula, counted, keys)
