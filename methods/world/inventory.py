"""Every world table, from the FAOSTAT files given or, without any, from the bundled France."""

import pandas as pd

from methods import tier1
from methods.common.gases import gwp
from methods.world import projections, stocks, totals
from methods.world.stocks import KEY
from schemas import codes
from schemas.columns import GWP_SETS
from schemas.findings import Finding, spans
from schemas.table import Tables


def _with_emissions(rows: pd.DataFrame) -> pd.DataFrame:
    factors = tier1.factors()
    fao = factors[factors["factor_set"] == "fao"].set_index(KEY[:2])["ef_kg_ch4_per_head"]
    rows = rows[rows["headcount"].notna()].join(fao, on=KEY[:2])
    return rows.assign(ch4_kt=rows["headcount"] * rows["ef_kg_ch4_per_head"] / 1e6)


def _labelled(rows: pd.DataFrame, gwp_set: str) -> pd.DataFrame:
    areas = pd.concat([codes.fao_areas()["area"], codes.fao_groups()["label_en"]])
    rows = rows.assign(area=rows["area_code"].map(areas), item=rows["item_code"].map(codes.fao_items()["label_en"]))
    if "ch4_kt" in rows and "gwp_set" not in rows:
        return rows.assign(co2e_kt=rows["ch4_kt"] * gwp(gwp_set), gwp_set=gwp_set)
    return rows


def world(observations: pd.DataFrame, growth: pd.DataFrame, gwp_set: str) -> tuple[Tables, list[Finding]]:
    given = stocks.faostat_rows(observations, "user")
    bundled = stocks.headcounts(stocks.faostat_rows(observations, "bundled"))
    has_stocks = given["measure"].isin(["headcount", "milk_animals"]).any()
    herd = stocks.headcounts(given) if has_stocks else bundled
    observed = herd[~herd["is_projection"]]
    emissions, gaps = _with_emissions(observed), stocks.gaps(observed)
    counted = herd[herd["headcount"].notna()]
    projected = _with_emissions(
        projections.project(counted[~counted["is_projection"]], counted[counted["is_projection"]], growth)
    )
    by_country, by_group = totals.totals(emissions, gaps)
    tables = {
        "world_emissions": emissions,
        "world_gaps": gaps,
        "world_country_totals": by_country,
        "world_totals": by_group,
        "world_projections": projected,
        "world_fao_comparison": _beside_fao(given, pd.concat([emissions, projected])),
    }
    tables = {name: _labelled(rows, gwp_set) for name, rows in tables.items()} | {
        "world_france": totals.france(by_country, _with_emissions(bundled), not has_stocks),
        "tier1_factors": tier1.factors(),
        "world_factor_comparison": _under_each_set(emissions),
    }
    return tables, _findings(tables, growth, bool(has_stocks))


def _under_each_set(emissions: pd.DataFrame) -> pd.DataFrame:
    rows = tier1.factors().merge(emissions[[*KEY, "headcount"]], on=KEY[:2])
    methane, spread = rows["headcount"] * rows["ef_kg_ch4_per_head"] / 1e6, rows["uncertainty_max_pct"] / 100
    return rows.assign(ch4_kt=methane, low_ch4_kt=methane * (1 - spread), high_ch4_kt=methane * (1 + spread))


def _beside_fao(given: pd.DataFrame, ours: pd.DataFrame) -> pd.DataFrame:
    """FAO's files do not name their GWP, so it is read off their own two columns."""
    theirs = given[given["measure"].isin(["ch4_kt", "co2e_kt"]) & given["item_code"].isin(codes.tier1_items())]
    rows = theirs.pivot(index=[*KEY, "is_projection"], columns="measure", values="value")
    rows = rows.reindex(columns=["ch4_kt", "co2e_kt"]).add_prefix("fao_").reset_index()
    rows = rows.merge(ours[[*KEY, "ch4_kt"]], "left", on=KEY)
    both = rows.dropna(subset=["fao_ch4_kt", "fao_co2e_kt"])
    ratio = both["fao_co2e_kt"].sum() / both["fao_ch4_kt"].sum() if both["fao_ch4_kt"].sum() else 0
    name = next((name for name in GWP_SETS if abs(gwp(name) - ratio) < 0.05), None)
    return rows.assign(
        difference_ch4_kt=rows["ch4_kt"] - rows["fao_ch4_kt"],
        co2e_kt=rows["ch4_kt"] * (gwp(name) if name else float("nan")),
        gwp_set=name,
    )


def _findings(tables: Tables, growth: pd.DataFrame, has_stocks: bool) -> list[Finding]:
    findings = []

    def warn(en: str, fr: str) -> None:
        findings.append(Finding("warning", "world", f"World: {en}", f"Monde : {fr}"))

    gaps, emissions, projected = tables["world_gaps"], tables["world_emissions"], tables["world_projections"]
    if has_stocks and (unsplit := int((gaps["reason"] == "no_milk_animals").sum()) // 2):
        warn(
            f"cattle are left out of {unsplit} country-years that have no milk animals (item 882, element 5318), "
            "as the dairy split is unknown. See world_gaps.",
            f"les bovins manquent pour {unsplit} couples pays-année, faute du nombre de vaches laitières.",
        )
    if (doubled := totals.overlap(emissions)).any():
        years = spans(emissions.loc[doubled > 0, "year"])
        warn(
            f"in {years}, FAO lists French overseas départements beside a France that includes them; "
            "world_totals gives the overlap.",
            f"en {years}, la FAO compte les départements d'outre-mer à la fois seuls et dans la France.",
        )
    applied = int(projected["projection_rule"].isin(["own_rate", "neighbour_rate"]).sum())
    if applied < len(growth):
        warn(
            f"{len(growth) - applied} growth rates are not used: FAO's own projection comes first, "
            "or the files lack the stocks of 2005 to 2007.",
            f"{len(growth) - applied} taux de croissance ne sont pas utilisés (projection de la FAO disponible, "
            "ou effectifs de 2005 à 2007 absents).",
        )
    return findings
