"""The nation shared out to regions and départements."""

from assets.inputs import Observations
from assets.inventory import Emissions, Statistics
from assets.results import Run, Stage
from assets.stage import stage
from methods.areas import sharing
from methods.review import areas as review
from methods.review import checks


@stage("results", checks={"areas": "Areas add up to the nation; a warning lists what had to be estimated."})
def regional_emissions(run: Run, emissions: Emissions, statistics: Statistics, observations: Observations) -> Stage:
    """The nation shared out to regions and départements, in the years whose files have them."""
    national = emissions.emissions
    levels = sharing.share_out(national, statistics.statistics, observations.observations)
    local = sharing.emission_tables(levels)
    findings = review.findings(levels, observations.observations)
    for name, rows in local.items():
        findings += checks.areas_add_up(rows, national, name)
    return Stage(local, findings)
