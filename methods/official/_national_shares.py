"""The place of enteric methane in all France's methane, and in all its greenhouse gases."""

import pandas as pd

from methods import parameters
from methods.common.gases import gwp

_UNITS_PER_TONNE = {"kt CH4": 1e-3, "Mt CO2e (AR5)": gwp("AR5") * 1e-6}


def national_shares(emissions: pd.DataFrame) -> pd.DataFrame:
    """For each national total of a year that the series has. The GWP is that total's, whatever the run's."""
    ours_t = emissions.groupby("year", as_index=False)["ch4_t"].sum()
    rows = parameters.rows("france_national_totals").rename(columns={"reference": "source"}).merge(ours_t, on="year")
    return rows.assign(share_pct=100 * rows["ch4_t"] * rows["unit"].map(_UNITS_PER_TONNE) / rows["value"])
