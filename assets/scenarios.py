"""What-if paths from the inventory."""

from assets.inputs import Observations
from assets.inventory import Emissions
from assets.results import Run, Stage
from assets.stage import stage
from methods.review import scenarios as review
from methods.scenarios import paths


@stage("results")
def scenario_emissions(run: Run, emissions: Emissions, observations: Observations) -> Stage:
    """The user's scenarios, with each lever's contribution."""
    forms = observations.forms
    projected = paths.project(emissions.emissions, forms.scenarios, forms.scenario_changes)
    return Stage(paths.tables(projected), review.findings(projected))
