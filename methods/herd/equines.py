"""The 18 equine categories in every year, from whatever detail the ECUS sheet has."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

import pandas as pd

from methods import parameters
from methods.common import paper
from methods.common.figure import Figure, Figures, carried_over, derive
from methods.herd import saa
from methods.herd.ecus_year import TOTAL, EcusYear, categories, ecus_year, paper_herd
from schemas._messages import as_str, fill, tr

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
    """A year with only a total takes its mix from the years that have one. The paper gives that of its own year."""
    figures: Figures = {}
    for sheet in sheets:
        figures |= _in_own_mix(sheet)
    years_with_mix = {sheet.year for sheet in sheets if sheet.has_detail} | {paper.YEAR}
    for sheet in sheets:
        neighbours = _neighbours(sheet.year, years_with_mix)
        if sheet.year not in years_with_mix and any((year, saa.ALL_EQUINES) in figures for year in neighbours):
            figures |= _in_mix_of(neighbours, sheet, figures)
    return figures


def _in_own_mix(sheet: EcusYear) -> Figures:
    """The sheet's detail, and the paper's proportions below it. A year with detail also gets its total."""
    figures = {(sheet.year, saa.equine_series(name)): figure for name, figure in categories(sheet).items()}
    if sheet.has_detail:
        heads = sum(figure.value for figure in figures.values())
        total = Figure(heads, "ecus", sheet.file, "derived", as_str(tr("the sum of the 18 categories")), sheet.place)
        figures[sheet.year, saa.ALL_EQUINES] = total
    return figures


def _in_mix_of(neighbours: list[int], sheet: EcusYear, counted: Figures) -> Figures:
    """The sheet's total, shared out as in one other year, or on the straight line between two."""
    total = sheet.given[TOTAL]
    detailed_years = [year for year in neighbours if (year, saa.ALL_EQUINES) in counted]
    if len(neighbours) == 1:
        pattern = tr("{total:,.0f} (total) × {share:.4f} %, its share in {first}")
    else:
        pattern = tr("{total:,.0f} (total) × {share:.4f} %, its share between {first} and {last}")
    figures = {}
    for category in paper_herd():
        name = saa.equine_series(category)
        share = _on_line(sheet.year, {year: _share(counted, year, category) for year in neighbours})
        formula = as_str(fill(pattern, total=total, share=100 * share, first=neighbours[0], last=neighbours[-1]))
        inputs = tuple((year, series) for year in detailed_years for series in (name, saa.ALL_EQUINES))
        figures[sheet.year, name] = Figure(total * share, "ecus", sheet.file, "derived", formula, sheet.place, inputs)
    return figures


def _share(counted: Figures, year: int, category: str) -> float:
    """The category's part of the herd in a year with detail, or else in the paper."""
    if (year, saa.ALL_EQUINES) in counted:
        return counted[year, saa.equine_series(category)].value / counted[year, saa.ALL_EQUINES].value
    return paper_herd()[category] / sum(paper_herd().values())


def _on_line(year: int, known: dict[int, float]) -> float:
    """The value in `year` on the straight line between two known years. A single one is held."""
    before, after = min(known), max(known)
    if before == after:
        return known[before]
    return known[before] + (known[after] - known[before]) * (year - before) / (after - before)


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
    heads = _on_line(year, {before: first, after: last})
    formula = tr(
        "straight line from {first:,.0f} in {before} to {last:,.0f} in {after}",
        first=first,
        before=before,
        last=last,
        after=after,
    )
    return derive(heads, "interpolated", formula, counted, keys)
