"""What is set beside the inventory, and never added to it."""

import dagster as dg
import pandas as pd

import methods.analysis.uncertainty
from assets._io_manager import stored
from assets._step import step
from assets.inputs import Observations
from assets.results import Stage
from methods.analysis import _trend_variants, cross_checks, reporting
from methods.herd.statistics import animals_present
from methods.official._national_shares import national_shares
from methods.official.additional_information import additional_information
from methods.official.tables import beside_submissions
from methods.review import official


@dg.asset(group_name="results", **stored("comparison"))
@step
def comparison(emissions: pd.DataFrame, statistics: pd.DataFrame, observations: Observations) -> Stage:
    """Our figures beside France's submissions, Tier 1, Tier 2 and the paper's equations; UNFCCC table 3.A."""
    forms = observations.forms
    present = animals_present(statistics, emissions["year"])
    tables = {
        "comparison": cross_checks.comparison(emissions, present, forms.reported),
        **beside_submissions(emissions, present, forms.submissions),
        "national_shares": national_shares(emissions),
        "derived_factors": cross_checks.derived_factors(),
        "weekly_dairy_check": cross_checks.weekly_dairy_check(),
        "dairy_cross_check": cross_checks.dairy_cross_check(emissions),
        "crt_table_3a": reporting.crt_table_3a(emissions, present),
        "crt_table_3a_additional": additional_information(emissions, present),
    }
    return Stage(tables, official.review(tables, forms.reported, forms.submissions))


@dg.asset(group_name="results", **stored("uncertainty"))
@step
def uncertainty(emissions: pd.DataFrame) -> Stage:
    """Level and trend by IPCC approaches 1 and 2, what contributes most, and the key categories."""
    ranges = methods.analysis.uncertainty.uncertainty(emissions)
    return Stage(ranges | {"key_categories": reporting.key_categories(emissions)})


@dg.asset(group_name="results", **stored("trend_variants"))
@step
def trend_variants(statistics: pd.DataFrame, headcounts: pd.DataFrame, factors: pd.DataFrame) -> pd.DataFrame:
    """The total of every year without the break of 2000, with heavier animals, and with both."""
    return _trend_variants.trend_variants(statistics, headcounts, factors)
