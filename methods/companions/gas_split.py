"""Bilan Carbone's split of a carbon equivalent into CO2, N2O and CH4, where the guide prints one."""

import pandas as pd

from methods import parameters
from schemas.companions import GASES


def printed() -> pd.DataFrame:
    """Kg C-eq of each gas as printed, by name; the parameter file says per what."""
    rows = parameters.rows("bilan_carbone_gases", "name")
    return pd.DataFrame({gas: rows[f"{gas}_kg_ceq"] for gas in GASES})


def printed_per_kg() -> pd.DataFrame:
    """The rows of `printed` that are for a kg of product."""
    return printed()[parameters.rows("bilan_carbone_gases", "name")["per"] == "kg"]


def shared_out(totals: pd.Series, names: pd.Series) -> pd.DataFrame:
    """Each total split by gas in the proportions printed for its name, so that rounded parts add up; else null."""
    parts = printed()
    shares = parts.div(parts.sum(axis=1), axis=0)
    return shares.reindex(names).set_axis(totals.index).mul(totals, axis=0)
