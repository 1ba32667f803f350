"""Every table that sets us beside France's submissions."""

import pandas as pd

from methods.official import gaps
from methods.official.estimate import official_estimate
from methods.official.revisions import reported_revisions
from schemas.table import Tables


def beside_submissions(emissions: pd.DataFrame, present: pd.DataFrame, submissions: pd.DataFrame) -> Tables:
    """The gaps by class and in total, France's own revisions, and the early estimate; all in kt."""
    class_gaps = gaps.reported_gaps(emissions, present, submissions)
    totals = gaps.reported_totals(submissions)
    return {
        "reported_gaps": class_gaps,
        "reported_total_gaps": gaps.total_gaps(emissions, totals, class_gaps),
        "reported_revisions": reported_revisions(submissions, totals),
        "official_estimate": official_estimate(emissions, totals),
    }
