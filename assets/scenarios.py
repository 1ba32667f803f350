"""What-if paths from the inventory."""

import dagster as dg
import pandas as pd

from assets._io_manager import stored
from assets._step import step
from assets.inputs import Observations
from assets.results import Stage
from methods.review import scenarios as review
from methods.scenarios import paths


@dg.asset(group_name="results", **stored("scenario_emissions"))
@step
def scenario_emissions(emissions: pd.DataFrame, observations: Observations) -> Stage:
    """The user's scenarios, with each lever's contribution."""
    forms = observations.forms
    projected = paths.project(emissions, forms.scenarios, forms.scenario_changes)
    levers = forms.scenario_changes.merge(forms.scenarios[["scenario", "heifers_follow_cows"]])
    return Stage(paths.tables(projected) | {"scenario_levers": levers}, review.findings(projected))
