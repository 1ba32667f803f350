"""Shares the nation out to regions, and each region to its départements, by Agreste's local figures."""

import numpy as np
import pandas as pd

from methods import parameters
from methods.areas import local_figures
from methods.areas.local_figures import Grid
from methods.common.guards import extrapolations
from methods.factors.yearly import DAIRY
from methods.inventory.emissions import FLAGS
from schemas import codes
from schemas.areas import DEPARTMENTAL_EMISSIONS, REGIONAL_EMISSIONS
from schemas.findings import Finding, spans
from schemas.table import Tables

P = parameters.values("series")
WITHIN = ["year", "parent", "category_id"]


def local_emissions(
    emissions: pd.DataFrame, statistics: pd.DataFrame, observations: pd.DataFrame
) -> tuple[Tables, list[Finding]]:
    tables = {table.name: table.empty() for table in (REGIONAL_EMISSIONS, DEPARTMENTAL_EMISSIONS)}
    observations = observations[observations["area_level"].isin(["region", "departement"])]
    if not (observations["dataset"] == "livestock").any():
        message = (
            "No regions or départements: add Agreste's SAA workbook, or its text exports SAANR_6 (livestock), "
            "SAANR_12 (milk) and SAANR_7 (equines), to the inputs."
        )
        return tables, [Finding("notice", "areas", message)]

    herd = statistics[statistics["series"].str.startswith("saa_")]
    larger = local_figures.wide(herd.assign(area_code="METRO", item_code=herd["series"].str.removeprefix("saa_")))
    above = emissions.assign(area_code="METRO", ef_rule="national_yield")
    findings: list[Finding] = []
    for level, name in zip(local_figures.PARENT, tables, strict=True):
        grid, found = local_figures.livestock(observations, level, larger)
        findings += found
        if grid.values.empty:
            break
        keys = _keys(grid)
        if level == "region":
            equines, found = _equine_keys(observations, sorted(keys["year"].unique()))
            keys, findings = pd.concat([keys, *equines], ignore_index=True), findings + found
        rows = _share_out(keys.assign(parent=local_figures.parents(level, pd.Index(keys["area_code"]))), above)
        rows = _dairy_factors(rows, local_figures.wide(local_figures.used(observations, "milk", level)))
        order = rows["category_id"].map({name: at for at, name in enumerate(codes.categories().index)})
        rows = rows.assign(order=order).sort_values(["year", "area_code", "order"])
        tables[name] = rows.join(codes.french_areas(level), on="area_code")
        larger, above = grid.values, rows
        findings += _yield_findings(rows, level)
    return tables, findings


def _keys(grid: Grid) -> pd.DataFrame:
    """For each category that Agreste counts locally, every area's key."""
    bridge = parameters.rows("bridge", "category_id", as_text=True).dropna(subset="local_key")
    parts = []
    for name, row in bridge.iterrows():
        signs = pd.Series(codes.terms(row["local_key"])).rename(str)
        key = (grid.values[signs.index] * signs).sum(axis=1)
        usual = "official" if row["rule"] == "official" else "shared"
        rule = np.select([grid.filled[signs.index].any(axis=1), key < 0], ["remainder", "floored"], usual)
        part = {"key": key.clip(lower=0), "headcount_rule": rule, "headcount_file": grid.files}
        parts.append(pd.DataFrame(part).assign(category_id=name, is_official=usual == "official"))
    return pd.concat(parts).reset_index()


def _equine_keys(observations: pd.DataFrame, years: list[int]) -> tuple[list[pd.DataFrame], list[Finding]]:
    rows = local_figures.equine_keys(observations, years)
    if rows.empty:
        en = "Regions leave equines out: add Agreste's equine table (SAANR_7, or the workbook's EQU sheet)."
        fr = "Les régions ne comprennent pas les équins, faute de la table équine d'Agreste."
        return [], [Finding("warning", "areas", en, fr)]
    keys = rows[["year", "area_code"]].assign(
        key=rows["value"].clip(lower=0),
        headcount_rule=np.where(rows["year"] == rows["key_year"], "shared", "other_year"),
        headcount_file=rows["file"],
        is_official=False,
    )
    return [keys.assign(category_id=name) for name in codes.categories_of("equines")], []


def _share_out(keys: pd.DataFrame, above: pd.DataFrame) -> pd.DataFrame:
    """Official figures stay as they are when they add up to the larger area; otherwise each gets its part of it."""
    inherited = ["species", "headcount", "ef_kg_ch4_per_head", "ch4_t", "milk_yield_kg", "ef_rule", *FLAGS]
    larger = above.set_index(["year", "area_code", "category_id"])[inherited]
    rows = keys.join(larger, on=WITHIN, how="inner").reset_index(drop=True)
    groups = rows.groupby(WITHIN)["key"]
    total, areas = groups.transform("sum"), groups.transform("size")
    as_it_is = rows["is_official"] & ((total - rows["headcount"]).abs() <= P["local_tolerance"] * areas)
    share = (rows["key"] / total).where(total > 0, 1 / areas)
    rule = rows["headcount_rule"].mask((rows["headcount_rule"] == "official") & ~as_it_is, "scaled")
    return rows.assign(headcount=rows["key"].where(as_it_is, rows["headcount"] * share), headcount_rule=rule)


def _dairy_factors(rows: pd.DataFrame, milk_hl: pd.DataFrame) -> pd.DataFrame:
    """Local yield where it is plausible, else the larger area's; then one scale so that the areas add up."""
    inherited = rows["ef_rule"].replace("local_yield", "regional_yield")
    rows = rows.assign(ef_rule=inherited.where(rows["category_id"].isin(list(DAIRY)), "national"), ef_scale=1.0)
    for name, dairy in DAIRY.items():
        herd = rows[rows["category_id"] == name]
        milk = milk_hl.reindex(index=pd.MultiIndex.from_frame(herd[["year", "area_code"]]), columns=[dairy.animal])
        local = milk[dairy.animal].to_numpy() * P["milk_kg_per_hl"] / herd["key"].where(herd["key"] > 0)
        plausible = local.between(P[f"local_{dairy.animal}_yield_min"], P[f"local_{dairy.animal}_yield_max"])
        plausible &= herd["headcount_rule"] != "remainder"
        used = local.where(plausible, herd["milk_yield_kg"])
        with extrapolations():  # a yield out of range here is the nation's, which has its own warning
            factor = dairy.factor(used)
        unscaled = (herd["headcount"] * factor / 1000).groupby([herd["year"], herd["parent"]]).transform("sum")
        scale = (herd["ch4_t"] / unscaled).where(unscaled > 0, 1.0)
        rows.loc[herd.index, ["milk_yield_kg", "ef_scale", "ef_kg_ch4_per_head"]] = np.column_stack(
            [used, scale, factor * scale]
        )
        rows.loc[herd.index[plausible], "ef_rule"] = "local_yield"
    return rows.assign(ch4_t=rows["headcount"] * rows["ef_kg_ch4_per_head"] / 1000)


def _yield_findings(rows: pd.DataFrame, level: str) -> list[Finding]:
    cows = rows[(rows["category_id"] == "dairy_cows") & (rows["headcount"] > 0)]
    borrowed = cows[cows["ef_rule"] != "local_yield"]
    scaled = rows.loc[rows["headcount_rule"] == "scaled", "year"]
    english, french = local_figures.NAMES[level]
    findings = []
    if len(borrowed):
        count = f"{len(borrowed)}/{len(cows)}"
        en = f"For {count} {english} and years, cow's milk is missing or implausible; the larger area's yield is used."
        fr = (
            f"Pour {count} couples année-territoire ({french}), le lait de vache manque ou est aberrant ; "
            "le rendement de la zone englobante est retenu."
        )
        findings.append(Finding("warning", "areas", en, fr))
    if len(scaled):
        en = f"{spans(scaled)}: {len(scaled)} official figures of {english} are scaled to add up to the larger area."
        fr = f"{spans(scaled)} : {len(scaled)} effectifs officiels ({french}) sont recalés sur la zone englobante."
        findings.append(Finding("warning", "areas", en, fr))
    return findings
