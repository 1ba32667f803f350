"""What-if paths from the inventory."""

from assets.inputs import Observations
from assets.inventory import Emissions
from assets.results import Run, Stage
from assets.stage import stage
from methods import scenarios


@stage("results")
def scenario_emissions(run: Run, emissions: Emissions, observations: Observations) -> Stage:
    """The user's scenarios, with each lever's contribution."""
    forms = observations.forms
    return Stage(*scenarios.scenarios(emissions.emissions, forms.scenarios, forms.scenario_changes))
