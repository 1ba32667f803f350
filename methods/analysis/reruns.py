"""Runs the inventory again without the user's inputs, then with one more kind of them each time."""

from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

import pandas as pd

from methods.analysis import effects
from methods.factors import yearly
from methods.herd import bridge, corrections, own_figures, statistics, typed
from methods.inventory import emissions
from schemas import forms
from schemas.findings import InputError
from schemas.inputs import is_national
from schemas.own_figures import TOTAL_EFFECTS
from schemas.table import Tables

Ranking = Callable[[pd.DataFrame], pd.DataFrame]  # marks the figures that take precedence as `is_used`


class _Inputs(NamedTuple):
    """What one run of the inventory is given, its factors apart."""

    figures: pd.DataFrame  # of the publishers
    sheet: pd.DataFrame  # the form `headcounts`


def files_by_cause(observations: pd.DataFrame, filled: Tables) -> dict[str, list[str]]:
    """The names of the user's files behind each cause. `filled` are the forms."""
    supplied = observations[(observations["origin"] == "user") & ~own_figures.is_own(observations)]
    is_ecus = supplied["publisher"] == "ecus"
    sheet = filled[forms.HEADCOUNTS.name]
    rows = {
        "edition": [supplied[~is_ecus & is_national(supplied)]],
        "corrections": [sheet[sheet["replaces"].notna()]],
        "typed_figures": [sheet[sheet["replaces"].isna()], supplied[is_ecus]],
        "factors": [filled[forms.FACTORS.name], filled[forms.CALENDAR.name]],
    }
    return {cause: sorted({file for part in parts for file in part["file"]}) for cause, parts in rows.items()}


def total_effects(observations: pd.DataFrame, filled: Tables, final: pd.DataFrame, ranked: Ranking) -> pd.DataFrame:
    """The `total_effects` table, in tonnes of CH4. The last run is the one that gave the `final` emissions."""
    sheet = filled[forms.HEADCOUNTS.name]
    has_factors = len(filled[forms.FACTORS.name]) or len(filled[forms.CALENDAR.name])
    if not (has_factors or len(sheet) or (observations["origin"] == "user").any()):
        return TOTAL_EFFECTS.empty()
    runs = _runs(observations, sheet)
    causes = [*runs, *(["factors"] if has_factors else [])]
    if causes == ["bundled"]:
        return TOTAL_EFFECTS.empty()
    totals = {}
    for cause in causes[:-1]:
        with suppress(InputError):  # if no year of an input can be used alone, all of it is counted with the next one
            totals[cause] = _totals_before_mending(runs[cause], sheet, ranked)
    totals[causes[-1]] = effects.yearly_totals(final)
    return effects.total_effects(totals.pop("bundled"), totals)


def _runs(observations: pd.DataFrame, sheet: pd.DataFrame) -> dict[str, _Inputs]:
    """The bundled figures, then those with each kind of input that the user has, in the order of their causes."""
    published = _bearing_on_france(observations[~own_figures.is_own(observations)], sheet)
    is_users = published["origin"] == "user"
    is_typed = is_users & (published["publisher"] == "ecus")
    is_correction = sheet["replaces"].notna()
    nothing_typed = sheet.head(0)
    runs = {"bundled": _Inputs(published[~is_users], nothing_typed)}
    if (is_users & ~is_typed).any():
        runs["edition"] = _Inputs(published[~is_typed], nothing_typed)
    if is_correction.any():
        runs["corrections"] = _Inputs(published[~is_typed], sheet[is_correction])
    if is_typed.any() or not is_correction.all():
        runs["typed_figures"] = _Inputs(published, sheet)
    return runs


def _bearing_on_france(published: pd.DataFrame, sheet: pd.DataFrame) -> pd.DataFrame:
    """The national figures, and the local ones that a correction carries into them."""
    is_corrected_area = published["area_code"].isin(sheet["area_code"]) & published["year"].isin(sheet["year"])
    return published[is_national(published) | (is_corrected_area & (published["publisher"] == "agreste"))]


def _totals_before_mending(inputs: _Inputs, whole_sheet: pd.DataFrame, ranked: Ranking) -> pd.Series:
    """If the inputs need the rest of the sheet, the years of those rows are left out, and so counted with them."""
    with suppress(InputError):
        return _totals(inputs, ranked)
    figures, sheet = inputs
    mended_years = whole_sheet.drop(index=sheet.index)["year"]
    is_mended = (figures["origin"] == "user") & figures["year"].isin(mended_years)
    return _totals(_Inputs(figures[~is_mended], sheet[~sheet["year"].isin(mended_years)]), ranked)


def _totals(inputs: _Inputs, ranked: Ranking) -> pd.Series:
    """Tonnes of CH4 by year, with the paper's factors."""
    corrected = corrections.corrected(ranked(inputs.figures), inputs.sheet)
    completed = typed.with_typed_years(corrected.observations, inputs.sheet)
    national = statistics.national_statistics(completed.observations)
    rows = emissions.emissions(bridge.headcounts(national), yearly.yearly_factors(national, own=[]))
    return effects.yearly_totals(rows)
