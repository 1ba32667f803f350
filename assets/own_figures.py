"""The compiler's own figures, within the steps `observations` and `recalculations`."""

from contextlib import suppress
from typing import NamedTuple

import pandas as pd

from assets.results import Stage
from methods import parameters
from methods.analysis import effects
from methods.factors import yearly
from methods.herd import bridge, corrections, own_figures, statistics, typed
from methods.inventory import emissions
from methods.review import checks
from methods.review import effects as effects_review
from methods.review import examples as examples_review
from methods.review import own_figures as own_review
from schemas import forms
from schemas.findings import Finding, InputError
from schemas.own_figures import TOTAL_EFFECTS
from schemas.table import Tables
from sources.intake import precedence
from sources.intake.examples import example_rows


class _Inputs(NamedTuple):
    """What one run of the inventory is given, its factors apart."""

    figures: pd.DataFrame  # of the publishers
    sheet: pd.DataFrame  # the form `headcounts`


def applied(published: pd.DataFrame, sheet: pd.DataFrame) -> Stage:
    """The observations with the corrections and typed figures of the headcounts sheet, and what became of each."""
    corrected = corrections.corrected(published, sheet)
    completed = typed.with_typed_years(corrected.observations, sheet)
    observations = completed.observations
    tables = {"observations": observations, "corrections": corrected.rows, "typed_figures": completed.rows}
    findings = [
        *checks.subtotals(own_figures.as_published(observations)),
        *own_review.of_corrections(corrected.rows),
        *own_review.of_typed_figures(completed.rows, observations),
        *own_review.of_unused_equines(observations),
    ]
    return Stage(tables, findings)


def examples_left_in(filled: Tables) -> list[Finding]:
    """Warnings on the templates' examples among the rows of the `filled` forms."""
    used = {name: filled[name] for name in forms.FORMS if len(filled[name])}
    return [finding for name, rows in used.items() for finding in examples_review.left_in(rows, _examples_of(name))]


def _examples_of(form_name: str) -> pd.DataFrame:
    if form_name == forms.RATIONS.name:
        return forms.RATIONS.cast(parameters.rows("dairy_carbon_systems").assign(file="", place=""))
    return example_rows(form_name)


def last_net(observations: pd.DataFrame, filled: Tables, final: pd.DataFrame, recalculations: pd.DataFrame) -> Stage:
    """What the user's inputs and this release do to the totals of the `final` emissions. `filled` are the forms."""
    recalculated = effects.recalculated_totals(recalculations, final)
    findings = effects_review.of_recalculated_totals(recalculated)
    total_effects = _total_effects(observations, filled, final)
    if len(total_effects):
        findings += effects_review.of_total_effects(total_effects, _files_by_cause(observations, filled))
        findings += effects_review.factors_far_from_the_paper(final)
    return Stage({"total_effects": total_effects, "recalculated_totals": recalculated}, findings)


def _files_by_cause(observations: pd.DataFrame, filled: Tables) -> dict[str, list[str]]:
    supplied = observations[(observations["origin"] == "user") & ~own_figures.is_own(observations)]
    is_ecus = supplied["publisher"] == "ecus"
    sheet = filled[forms.HEADCOUNTS.name]
    rows = {
        "edition": [supplied[~is_ecus & precedence.is_national(supplied)]],
        "corrections": [sheet[sheet["replaces"].notna()]],
        "typed_figures": [sheet[sheet["replaces"].isna()], supplied[is_ecus]],
        "factors": [filled[forms.FACTORS.name], filled[forms.CALENDAR.name]],
    }
    return {cause: sorted({file for part in parts for file in part["file"]}) for cause, parts in rows.items()}


def _total_effects(observations: pd.DataFrame, filled: Tables, final: pd.DataFrame) -> pd.DataFrame:
    """Runs the inventory again without the user's inputs, then with one more kind of them each time."""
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
        # An input that cannot stand without the next one, which mends it, is counted with that one.
        with suppress(InputError):
            totals[cause] = _totals(runs[cause])
    totals[causes[-1]] = effects.yearly_totals(final)
    return effects.total_effects(totals.pop("bundled"), totals)


def _runs(observations: pd.DataFrame, sheet: pd.DataFrame) -> dict[str, _Inputs]:
    """The bundled figures, then those with each kind of input that the user has, in the order of their causes."""
    published = _bearing_on_france(observations[~own_figures.is_own(observations)], sheet)
    is_users = published["origin"] == "user"
    is_typed = is_users & (published["publisher"] == "ecus")
    is_correction = sheet["replaces"].notna()
    runs = {"bundled": _Inputs(published[~is_users], sheet[:0])}
    if (is_users & ~is_typed).any():
        runs["edition"] = _Inputs(published[~is_typed], sheet[:0])
    if is_correction.any():
        runs["corrections"] = _Inputs(published[~is_typed], sheet[is_correction])
    if is_typed.any() or not is_correction.all():
        runs["typed_figures"] = _Inputs(published, sheet)
    return runs


def _bearing_on_france(published: pd.DataFrame, sheet: pd.DataFrame) -> pd.DataFrame:
    """The national figures, and the local ones that a correction carries into them."""
    is_corrected_area = published["area_code"].isin(sheet["area_code"]) & published["year"].isin(sheet["year"])
    return published[precedence.is_national(published) | (is_corrected_area & (published["publisher"] == "agreste"))]


def _totals(inputs: _Inputs) -> pd.Series:
    """Tonnes of CH4 by year, with the paper's factors."""
    corrected = corrections.corrected(precedence.ranked(inputs.figures), inputs.sheet)
    completed = typed.with_typed_years(corrected.observations, inputs.sheet)
    national = statistics.national_statistics(completed.observations)
    rows = emissions.emissions(bridge.headcounts(national), yearly.yearly_factors(national, own=[]))
    return effects.yearly_totals(rows)
