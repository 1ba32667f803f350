"""Cattle, sheep, goats and pigs in every year, by SAA code: Agreste's figures, else spliced from FAOSTAT."""

import pandas as pd

from methods import parameters
from methods.common.figure import Figures
from methods.herd import make_up, saa, splice
from methods.herd.splice import Release
from schemas import codes
from schemas._messages import fill, tr
from schemas._phrases import at
from schemas.findings import InputError, Text

FIRST_YEAR = int(parameters.values("series")["first_year"])
# These follow their species only in a year for which no release of FAOSTAT has their own series.
_OWN_SERIES = {saa.DAIRY_EWES: "dairy_ewes", saa.DAIRY_GOATS: "dairy_goats"}


def herd(agreste: Figures, agreste_rows: pd.DataFrame, faostat: list[Release]) -> Figures:
    """Head of every code that is not a subtotal, in each year that has them all.

    A year that Agreste starts must be complete. One that FAOSTAT alone starts is left out if it is not.
    """
    counted = agreste_rows[agreste_rows["dataset"] == "livestock"]
    agreste_years = set(counted["year"].tolist())
    faostat_years = {year for year in splice.years_of(faostat) if year >= FIRST_YEAR}
    figures: Figures = {}
    problems = []
    for year in sorted(agreste_years | faostat_years):
        found = herd_of_year(year, agreste, faostat)
        lacking = [code for code in saa.counted_codes() if (year, saa.series(code)) not in found]
        if not lacking:
            figures |= found
        elif year in agreste_years:
            problems += [_missing_headcount(counted[counted["year"] == year], code) for code in lacking]
    if problems:
        raise InputError(*problems)
    return figures


def herd_of_year(year: int, agreste: Figures, faostat: list[Release]) -> Figures:
    """Head of the codes that Agreste or the splice gives for one year."""
    from_eurostat = make_up.other_cattle(year, agreste, faostat)
    figures = {}
    for code, faostat_series in saa.counted_codes().items():
        name = saa.series(code)
        key = (year, name)
        known = agreste.get(key) or from_eurostat.get(key)
        if not known and code in _OWN_SERIES:
            known = splice.splice(year, name, agreste, _OWN_SERIES[code], faostat)
        if figure := known or splice.splice(year, name, agreste, faostat_series, faostat):
            figures[key] = figure
    return figures


def _missing_headcount(rows_of_year: pd.DataFrame, code: int) -> Text:
    cells = rows_of_year[rows_of_year["item_code"] == str(code)]
    row = cells.iloc[0] if len(cells) else rows_of_year.iloc[0]
    if len(cells):
        pattern = tr(
            "{where}: found a missing cell ({reason}) for code {code} ({label}), metropolitan France, {year}; "
            "expected a headcount, as no other source has it"
        )
    else:
        pattern = tr(
            "{where}: found no row for code {code} ({label}), metropolitan France, {year}; expected a headcount, as "
            "no other source has it"
        )
    where = at(row["file"], row["place"] if len(cells) else None)
    label = codes.saa_codes().at[code, "label_fr"]  # as Agreste's files have it
    return fill(pattern, where=where, reason=row["missing_reason"], code=code, label=label, year=row["year"])
