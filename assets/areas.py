"""The nation shared out to regions and départements."""

from assets.inputs import Observations
from assets.inventory import Emissions, Statistics
from assets.results import Run, Stage
from assets.stage import stage
from methods.areas import sharing, totals
from methods.review import areas as areas_review
from methods.review import checks
from methods.review import local_editions as editions_review
from sources.bundled import local
from sources.intake import local_editions


@stage("results", checks={"areas": "Areas add up to the nation; a warning lists what had to be estimated."})
def regional_emissions(run: Run, emissions: Emissions, statistics: Statistics, observations: Observations) -> Stage:
    """The nation shared out to regions and départements, in the years that have local figures."""
    national, figures = emissions.emissions, observations.observations
    levels = sharing.share_out(national, statistics.statistics, figures)
    by_category = sharing.emission_tables(levels)
    farmland, editions = local.farmland(), local_editions.editions(figures)
    by_area = totals.total_tables(levels, farmland, editions)

    findings = editions_review.findings(editions, figures, national["year"].max())
    findings += areas_review.findings(levels, figures)
    for name, rows in by_category.items():
        findings += checks.areas_add_up(rows, national, name)
    return Stage(by_category | by_area | {"farmland": farmland, "local_editions": editions}, findings)
