"""The nation shared out to regions and départements."""

import dagster as dg
import pandas as pd

from assets._checks import checks_of
from assets._io_manager import stored
from assets._step import step
from assets.results import Stage
from methods.areas import sharing, totals
from methods.review import areas as areas_review
from methods.review import checks
from methods.review import local_editions as editions_review
from sources.bundled import local
from sources.intake import local_editions


@dg.asset(group_name="results", **stored("regional_emissions"))
@step
def regional_emissions(emissions: pd.DataFrame, statistics: pd.DataFrame, observations: pd.DataFrame) -> Stage:
    """The nation shared out to regions and départements, in the years that have local figures."""
    levels = sharing.share_out(emissions, statistics, observations)
    by_category = sharing.emission_tables(levels)
    farmland, editions = local.farmland(), local_editions.editions(observations)
    by_area = totals.total_tables(levels, farmland, editions)

    findings = editions_review.findings(editions, observations, emissions["year"].max())
    findings += areas_review.findings(levels, observations)
    for name, rows in by_category.items():
        findings += checks.areas_add_up(rows, emissions, name)
    return Stage(by_category | by_area | {"farmland": farmland, "local_editions": editions}, findings)


_checks = checks_of(regional_emissions, areas="Areas add up to the nation; a warning lists what had to be estimated.")
