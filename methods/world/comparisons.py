"""Our emissions beside those of other sets of factors, and beside FAO's own."""

import pandas as pd

from methods import tier1
from methods.common.gases import gwp
from methods.world.stocks import KEY
from methods.world.totals import KG_PER_KT
from schemas import codes
from schemas.columns import GWP_SETS
from schemas.world import WORLD_FAO_COMPARISON

FAO_RESULTS = ["ch4_kt", "co2e_kt"]
GWP_TOLERANCE = 0.05  # FAO rounds its figures, so their ratio is not exactly a GWP


def under_each_set(emissions: pd.DataFrame) -> pd.DataFrame:
    """Kt of methane of each row under each set of factors, with the IPCC's widest uncertainty."""
    rows = tier1.factors().merge(emissions[[*KEY, "headcount"]], on=["area_code", "item_code"])
    methane = rows["headcount"] * rows["ef_kg_ch4_per_head"] / KG_PER_KT
    spread = rows["uncertainty_max_pct"] / 100
    return rows.assign(ch4_kt=methane, low_ch4_kt=methane * (1 - spread), high_ch4_kt=methane * (1 + spread))


def beside_fao(given: pd.DataFrame, ours: list[pd.DataFrame]) -> pd.DataFrame:
    """Each of FAO's own results among the `given` figures beside ours, in kt of methane and of CO2e."""
    theirs = given[given["measure"].isin(FAO_RESULTS) & given["item_code"].isin(codes.tier1_items())]
    if theirs.empty:
        return pd.DataFrame(columns=WORLD_FAO_COMPARISON.names)
    by_measure = theirs.pivot(index=[*KEY, "is_projection"], columns="measure", values="value")
    rows = by_measure.reindex(columns=FAO_RESULTS).add_prefix("fao_").reset_index()
    rows = rows.merge(pd.concat(ours)[[*KEY, "ch4_kt"]], "left", on=KEY)
    gwp_set = _implied_gwp_set(rows)
    return rows.assign(
        difference_ch4_kt=rows["ch4_kt"] - rows["fao_ch4_kt"],
        co2e_kt=rows["ch4_kt"] * (gwp(gwp_set) if gwp_set else float("nan")),
        gwp_set=gwp_set,
    )


def _implied_gwp_set(rows: pd.DataFrame) -> str | None:
    """FAO's files do not name their GWP, so it is read off their own two columns."""
    both = rows.dropna(subset=["fao_ch4_kt", "fao_co2e_kt"])
    methane = both["fao_ch4_kt"].sum()
    if methane == 0:
        return None
    ratio = both["fao_co2e_kt"].sum() / methane
    return next((name for name in GWP_SETS if abs(gwp(name) - ratio) < GWP_TOLERANCE), None)
