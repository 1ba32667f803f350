"""Figures typed for want of Agreste's. What is not typed keeps the proportions of the year before.

In a year that FAOSTAT covers, it keeps those of that year's own spliced herd.
"""

from dataclasses import dataclass
from datetime import date
from typing import Any

import pandas as pd

from methods import parameters
from methods.common.figure import Figure
from methods.herd import livestock, own_figures, saa, splice, subtotals
from methods.herd.own_figures import METROPOLE, Cell, Outcome, OwnFigure, OwnFigures, Values, cell_of
from methods.herd.subtotals import Herd, Share
from schemas._messages import as_str, fill, tr
from schemas._phrases import at
from schemas.findings import InputError
from schemas.own_figures import TYPED_FIGURES

P = parameters.values("own_figures")
WRONG_UNIT_RATIOS = {"livestock": P["wrong_unit_ratio_herd"], "milk": P["wrong_unit_ratio_milk"]}


class _IncompleteError(InputError):
    """The typed figures could stand beside another file: one with the year before, or with the other species."""


@dataclass(frozen=True)
class _TypedYear:
    year: int
    rows: dict[int, Any]  # the typed rows, by SAA code
    given: Herd  # their headcounts, and those that Agreste has
    pattern_year: int
    pattern: Herd  # the whole herd of that year
    has_faostat: bool  # if so, the splice supplies whatever lies under no typed subtotal

    @property
    def files(self) -> str:
        return "; ".join(dict.fromkeys(row.file for row in self.rows.values()))


def with_typed_years(observations: pd.DataFrame, sheet: pd.DataFrame) -> Outcome:
    """The observations with the typed figures that Agreste lacks and all that follow, and the `typed_figures` table."""
    rows = sheet[sheet["replaces"].isna()]
    if rows.empty:
        return Outcome(observations, TYPED_FIGURES.empty())
    values = own_figures.values_in_use(observations[observations["area_level"] == "metropole"])
    faostat = splice.releases(observations)
    faostat_years = splice.years_of(faostat)
    pattern_years = {*rows["year"], *(rows["year"] - 1)}
    spliced = _spliced_herds(pattern_years & faostat_years, values, faostat)
    last_agreste_year = max(cell.year for cell in values if cell.dataset == "livestock")
    judged = _with_outcomes(rows, values, faostat_years)

    figures: OwnFigures = {}
    references: dict[int, tuple[int, float]] = {}
    for year, of_year in judged[judged["outcome"] == "applied"].groupby("year"):
        typed_rows = list(of_year.itertuples())
        references |= {row.Index: _reference(row, _as_values(spliced) | values) for row in typed_rows}
        of_this_year = _figures_of_year(typed_rows, values, spliced)
        status = "provisional" if year >= last_agreste_year else None
        figures |= {cell: figure._replace(status=status) for cell, figure in of_this_year.items()}
        values |= {cell: figure.value for cell, figure in of_this_year.items()}

    compared = pd.DataFrame.from_dict(references, orient="index", columns=["reference_year", "reference_value"])
    return Outcome(own_figures.outranking(observations, figures), own_figures.described(judged.join(compared)))


def _spliced_herds(years: set[int], values: Values, faostat: list[splice.Release]) -> dict[int, Herd]:
    """The herd that each of `years` would have if nothing were typed."""
    agreste = {
        (cell.year, saa.series(cell.item_code)): Figure(head, "agreste", "")
        for cell, head in values.items()
        if cell.dataset == "livestock"
    }
    code_of_series = {saa.series(code): code for code in saa.counted_codes()}
    herds = {}
    for year in years:
        figures = livestock.herd_of_year(year, agreste, faostat)
        herds[year] = {code_of_series[series]: figure.value for (_, series), figure in figures.items()}
    return herds


def _as_values(herds: dict[int, Herd]) -> Values:
    return {_national_cell(year, code): head for year, herd in herds.items() for code, head in herd.items()}


def _national_cell(year: int, code: int) -> Cell:
    return Cell(year, *METROPOLE, "livestock", str(code))


def _with_outcomes(rows: pd.DataFrame, values: Values, faostat_years: set[int]) -> pd.DataFrame:
    publisher_values = pd.Series(
        [own_figures.value_of(values, cell_of(row)) for row in rows.itertuples()], rows.index, float
    )
    _refuse_half_corrections(rows[publisher_values.notna() & rows["reason"].notna()], publisher_values)
    agreste_years = {cell.year for cell in values if cell.dataset == "livestock"}
    typed_years = set(rows.loc[rows["dataset"] == "livestock", "year"])
    has_a_herd = rows["year"].isin(agreste_years | typed_years | faostat_years)
    outcomes = pd.Series("applied", rows.index)
    outcomes[~has_a_herd | (rows["year"] < livestock.FIRST_YEAR)] = "unused"
    outcomes[(rows["dataset"] == "milk") & ~_has_its_dairy_herd(rows, values)] = "unused"
    outcomes[publisher_values.notna()] = "superseded"
    return rows.assign(publisher_value=publisher_values, outcome=outcomes, source=rows["source"].fillna(rows["reason"]))


def _has_its_dairy_herd(rows: pd.DataFrame, values: Values) -> pd.Series:
    """A yield needs the herd of its own year, and not one that is spliced."""
    herds = {"cow": saa.DAIRY_COWS, "goat": saa.DAIRY_GOATS}
    typed = [(row.year, int(row.item_code)) for row in rows.itertuples() if row.dataset == "livestock"]
    last_agreste_year = max(cell.year for cell in values if cell.dataset == "livestock")

    def has_herd(row: Any) -> bool:
        code = herds.get(row.item_code)
        typed_codes = [typed_code for year, typed_code in typed if year == row.year]
        is_typed = any(code in subtotals.parts_of(typed_code) for typed_code in typed_codes)
        is_new_year = bool(typed_codes) and row.year > last_agreste_year
        return is_typed or is_new_year or code in own_figures.herd_of(values, row.year)

    return pd.Series([has_herd(row) for row in rows.itertuples()], rows.index)


def _refuse_half_corrections(rows: pd.DataFrame, publisher_values: pd.Series) -> None:
    problems = [
        tr(
            "{where}: found a reason and nothing under replaces; expected Agreste's figure there, {value:.0f}, for "
            "a correction",
            where=at(row.file, row.place),
            value=publisher_values[row.Index],
        )
        for row in rows.itertuples()
    ]
    if problems:
        raise InputError(*problems)


def _reference(row: Any, values: Values) -> tuple[int, float]:
    """The nearest year that has the same item, and its figure. One far from it is in the wrong unit."""
    cell = cell_of(row)
    years = sorted({other.year for other in values}, key=lambda year: (abs(year - cell.year), year))
    candidates = ((year, own_figures.value_of(values, cell._replace(year=year))) for year in years)
    year, usual = next((year, value) for year, value in candidates if value)
    if not _is_in_the_same_unit(row, usual):
        raise _wrong_unit(row, year, usual)
    return year, usual


def _is_in_the_same_unit(row: Any, usual: float) -> bool:
    ratio = WRONG_UNIT_RATIOS.get(row.dataset, WRONG_UNIT_RATIOS["livestock"])
    return bool(usual / ratio <= row.value <= usual * ratio)


def _wrong_unit(row: Any, year: int, usual: float) -> InputError:
    return InputError(
        tr(
            "{where}: found {value:,.10g} {unit}; expected a figure near {year}'s {usual:,.0f}. If it is in "
            "thousands or another unit, say so in a column `unit`",
            where=at(row.file, row.place),
            value=row.value,
            unit=tr("hectolitres") if row.dataset == "milk" else tr("head"),
            year=year,
            usual=usual,
        )
    )


def _figures_of_year(rows: list[Any], values: Values, spliced: dict[int, Herd]) -> OwnFigures:
    typed = {cell_of(row): _as_typed(row) for row in rows}
    by_code = {int(row.item_code): row for row in rows if row.dataset == "livestock"}
    if not by_code:
        return typed
    year = rows[0].year
    given = own_figures.herd_of(values, year) | {code: row.value for code, row in by_code.items()}
    pattern_year, pattern = _pattern(rows[0], values, spliced)
    return typed | _not_typed(_TypedYear(year, by_code, given, pattern_year, pattern, has_faostat=year in spliced))


def _as_typed(row: Any) -> OwnFigure:
    pattern = tr("{value:,.0f}, as typed, from {source}") if pd.notna(row.source) else tr("{value:,.0f}, as typed")
    return OwnFigure(row.value, "typed", as_str(fill(pattern, value=row.value, source=row.source)), row.file, row.place)


def _pattern(row: Any, values: Values, spliced: dict[int, Herd]) -> tuple[int, Herd]:
    """The year whose proportions are kept, and its herd: the row's own if the splice gives it, else the one before."""
    for year in (row.year, row.year - 1):
        herd = spliced.get(year, {}) | own_figures.herd_of(values, year)
        if saa.counted_codes().keys() <= herd.keys():
            return year, herd
    last_year = max(cell.year for cell in values if cell.dataset == "livestock")
    raise (_IncompleteError if row.year <= date.today().year + 1 else InputError)(
        tr(
            "{where}: found the year {year}, and no figures for {year_before}; expected a year that follows one with "
            "figures, such as {next_year}, whose proportions it keeps",
            where=at(row.file, row.place),
            year=row.year,
            year_before=row.year - 1,
            next_year=last_year + 1,
        )
    )


def _not_typed(typed: _TypedYear) -> OwnFigures:
    """Under a subtotal, a share of what it leaves over; elsewhere, the change of the species' known animals."""
    shares = _under_subtotals(typed)
    if not typed.has_faostat:
        _refuse_absent_species(typed)
        shares |= _beside_known_animals(typed, _known(typed, shares))
    known = _known(typed, shares)
    if subtotals.EWES in known and saa.DAIRY_EWES not in known:
        shares[saa.DAIRY_EWES] = subtotals.dairy_ewes(known[subtotals.EWES], typed.pattern)
    _refuse_more_dairy_ewes_than_ewes(typed, known)
    return {_national_cell(typed.year, code): _as_proportional(typed, code, share) for code, share in shares.items()}


def _known(typed: _TypedYear, shares: dict[int, Share]) -> Herd:
    return typed.given | {code: share.head for code, share in shares.items()}


def _under_subtotals(typed: _TypedYear) -> dict[int, Share]:
    try:
        return subtotals.share_out(typed.given, typed.pattern)
    except subtotals.DisagreementError as error:
        row = _typed_row_near(typed, error.code)
        raise InputError(
            tr(
                "{where}: found {error} in {year}; expected them to agree",
                where=at(row.file, row.place),
                error=error,
                year=typed.year,
            )
        ) from None


def _refuse_more_dairy_ewes_than_ewes(typed: _TypedYear, known: Herd) -> None:
    row = typed.rows.get(saa.DAIRY_EWES)
    if row and subtotals.EWES in known and row.value > known[subtotals.EWES]:
        raise InputError(
            tr(
                "{where}: found {value:,.0f} dairy ewes; expected no more than all ewes, {ewes:,.0f} in {year}",
                where=at(row.file, row.place),
                value=row.value,
                ewes=known[subtotals.EWES],
                year=typed.year,
            )
        )


def _refuse_absent_species(typed: _TypedYear) -> None:
    present = {subtotals.species_of(code) for code in typed.given}
    absent = [species for species in subtotals.SPECIES_TOTALS if species not in present]
    if absent:
        raise _IncompleteError(
            tr(
                "{files}: found no figure for {species} in {year}; expected at least the total of each species. Type "
                "the year before's if there is no other",
                files=typed.files,
                species=", ".join(absent),
                year=typed.year,
            )
        )


def _beside_known_animals(typed: _TypedYear, known: Herd) -> dict[int, Share]:
    shares = {}
    for total in subtotals.SPECIES_TOTALS.values():
        parts = subtotals.parts_of(total)
        guides = [part for part in parts if part in known] or [saa.DAIRY_EWES]
        head = sum(known[code] for code in guides)
        head_before = sum(typed.pattern[code] for code in guides)
        guide = tr("{heads:,.0f} (SAA {codes})", heads=head, codes="+".join(map(str, guides)))
        unknown = [part for part in parts if part not in known]
        for part in unknown:
            formula = subtotals._in_proportion(guide, typed.pattern[part], head_before)
            shares[part] = Share(head * typed.pattern[part] / head_before, guides[0], formula)
    return shares


def _as_proportional(typed: _TypedYear, code: int, share: Share) -> OwnFigure:
    row = _typed_row_near(typed, share.from_code)
    formula = as_str(tr("{formula}, the proportion of {year}", formula=share.formula, year=typed.pattern_year))
    return OwnFigure(share.head, "proportional", formula, row.file, row.place)


def _typed_row_near(typed: _TypedYear, code: int) -> Any:
    """The row to cite for a code: its own, else one of its species, else the year's first."""
    species = subtotals.species_of(code)
    of_species = [row for other, row in typed.rows.items() if subtotals.species_of(other) == species]
    return typed.rows.get(code) or [*of_species, *typed.rows.values()][0]
