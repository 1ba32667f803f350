"""The categories and the GWP sets, as tables of the warehouse."""

import pandas as pd

from methods.common.gases import gwp
from schemas import codes
from schemas.columns import GWP_SETS
from schemas.table import Tables


def lists() -> Tables:
    return {
        "categories": codes.categories().reset_index(),
        "gwp": pd.DataFrame({"gwp_set": list(GWP_SETS), "ch4": map(gwp, GWP_SETS)}),
    }
