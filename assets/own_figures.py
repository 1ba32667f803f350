"""The compiler's own figures, within the steps `observations` and `recalculations`."""

import pandas as pd

from assets.results import Stage
from methods import parameters
from methods.analysis import effects, reruns
from methods.herd import corrections, own_figures, typed
from methods.review import checks
from methods.review import effects as effects_review
from methods.review import examples as examples_review
from methods.review import own_figures as own_review
from schemas import forms
from schemas.findings import Finding
from schemas.table import Tables
from sources.intake import precedence
from sources.intake.examples import example_rows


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
    total_effects = reruns.total_effects(observations, filled, final, precedence.ranked)
    if len(total_effects):
        findings += effects_review.of_total_effects(total_effects, reruns.files_by_cause(observations, filled))
        findings += effects_review.factors_far_from_the_paper(final) + effects_review._ended_factors(final)
    return Stage({"total_effects": total_effects, "recalculated_totals": recalculated}, findings)
