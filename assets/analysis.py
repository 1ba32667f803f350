"""What is set beside the inventory, and never added to it."""

import methods.analysis.uncertainty
from assets.inputs import Observations
from assets.inventory import Emissions, Statistics
from assets.results import Run, Stage
from assets.stage import stage
from methods.analysis import cross_checks, reporting
from methods.herd.statistics import animals_present
from methods.official.additional_information import additional_information
from methods.official.tables import beside_submissions
from methods.review import official


@stage("results")
def comparison(run: Run, emissions: Emissions, statistics: Statistics, observations: Observations) -> Stage:
    """Our figures beside France's submissions, Tier 1, Tier 2 and the paper's equations; UNFCCC table 3.A."""
    rows, forms = emissions.emissions, observations.forms
    present = animals_present(statistics.statistics, rows["year"])
    tables = {
        "comparison": cross_checks.comparison(rows, present, forms.reported),
        **beside_submissions(rows, present, forms.submissions),
        "derived_factors": cross_checks.derived_factors(),
        "weekly_dairy_check": cross_checks.weekly_dairy_check(),
        "dairy_cross_check": cross_checks.dairy_cross_check(rows),
        "crt_table_3a": reporting.crt_table_3a(rows, present),
        "crt_table_3a_additional": additional_information(rows),
    }
    return Stage(tables, official.review(tables, forms.reported, forms.submissions))


@stage("results")
def uncertainty(run: Run, emissions: Emissions) -> Stage:
    """Level and trend by IPCC approaches 1 and 2, what contributes most, and the key categories."""
    rows = emissions.emissions
    return Stage(methods.analysis.uncertainty.uncertainty(rows) | {"key_categories": reporting.key_categories(rows)})
