"""What is set beside the inventory, and never added to it."""

import methods.analysis.uncertainty
from assets.inputs import Observations
from assets.inventory import Emissions, Statistics
from assets.results import Run, Stage
from assets.stage import stage
from methods.analysis import cross_checks, reporting
from methods.herd.statistics import animals_present


@stage("results")
def comparison(run: Run, emissions: Emissions, statistics: Statistics, observations: Observations) -> Stage:
    """Our figures beside France's reports, Tier 1, Tier 2 and the paper's equations; UNFCCC table 3.A."""
    rows = emissions.emissions
    present = animals_present(statistics.statistics, rows["year"])
    return Stage(
        {
            "comparison": cross_checks.comparison(rows, present, observations.forms.reported),
            "derived_factors": cross_checks.derived_factors(),
            "weekly_dairy_check": cross_checks.weekly_dairy_check(),
            "dairy_cross_check": cross_checks.dairy_cross_check(rows),
            "crt_table_3a": reporting.crt_table_3a(rows, present),
        }
    )


@stage("results")
def uncertainty(run: Run, emissions: Emissions) -> Stage:
    """Level and trend by IPCC approaches 1 and 2, what contributes most, and the key categories."""
    rows = emissions.emissions
    return Stage(methods.analysis.uncertainty.uncertainty(rows) | {"key_categories": reporting.key_categories(rows)})
