"""What-if paths from the inventory."""

from assets.stage import Run, Stage, stage
from methods import scenarios


@stage("results")
def scenario_emissions(run: Run, emissions: Stage, observations: Stage) -> Stage:
    """The user's scenarios, with each lever's contribution."""
    forms = observations["forms"]
    return Stage(*scenarios.scenarios(emissions["emissions"], forms["scenarios"], forms["scenario_changes"]))
