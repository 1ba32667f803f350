"""Checks on the statistics and on the inventory. Each returns its findings; an error stops the run."""

import pandas as pd

from methods import parameters
from schemas import codes
from schemas.columns import SPECIES_NAMES
from schemas.findings import Finding, spans

P = parameters.values("series")


def subtotals(observations: pd.DataFrame) -> list[Finding]:
    """Within each edition, Agreste's subtotals equal their parts: an error nationally, a warning locally."""
    rows = observations[(observations["dataset"] == "livestock") & (observations["area_level"] != "overseas")]
    key = ["origin", "edition", "area_level", "area_code", "year"]
    wide = rows.pivot(index=key, columns="item_code", values="value").rename(columns=int)
    wide = wide.reindex(columns=codes.saa_codes().index)
    findings, local = [], []
    for code, parts in codes.saa_codes()["sum_of"].dropna().items():
        sums = wide[list(codes.terms(parts))].sum(axis=1, skipna=False)
        wrong = sums[(sums - wide[code]).abs() > P["subtotal_tolerance"]]
        for index, total in wrong.items():
            if index[2] == "metropole":
                cell = rows[rows["item_code"] == str(code)].set_index(key).loc[index]
                message = (
                    f"{cell['file']}, {cell['place']}: found {cell['value']:,.0f} for subtotal {code} of metropolitan "
                    f"France in {index[4]}; expected {total:,.0f}, the sum of codes {parts}"
                )
                findings.append(Finding("error", "subtotals", message))
            elif index[2] != "france":
                local.append(index[4])
    negative = rows[rows["is_used"] & (rows["value"] < 0)]
    if local:
        en = f"{len(local)} local subtotals of Agreste differ from their parts ({spans(local)}); the parts are used."
        fr = (
            f"{len(local)} sous-totaux locaux d'Agreste diffèrent de leurs "
            f"composantes ({spans(local)}), qui sont retenues."
        )
        findings.append(Finding("warning", "subtotals", en, fr))
    if len(negative):
        where = f"{spans(negative['year'])}; {', '.join(sorted(negative['area_code'].unique()))}"
        en = f"{len(negative)} local headcounts of Agreste are negative ({where}); local keys are floored at zero."
        fr = (
            f"{len(negative)} effectifs locaux d'Agreste sont négatifs ({where}) ; "
            "les clés locales sont bornées à zéro."
        )
        findings.append(Finding("warning", "subtotals", en, fr))
    return findings


def complete_categories(emissions: pd.DataFrame) -> list[Finding]:
    expected = set(codes.categories().index)
    return [
        Finding("error", "categories", f"{year}: no emissions for {', '.join(sorted(lacking))}")
        for year, rows in emissions.groupby("year")
        if (lacking := expected - set(rows.loc[rows["ch4_t"].notna(), "category_id"]))
    ]


def jumps(emissions: pd.DataFrame) -> list[Finding]:
    """One warning for each species and year with an implausible change of headcount or factor."""
    earlier = emissions.assign(year=emissions["year"] + 1)
    pairs = emissions.merge(earlier, on=["year", "category_id", "species"], suffixes=("", "_before"))
    share = 100 * pairs["ch4_t_before"] / pairs.groupby("year")["ch4_t_before"].transform("sum")
    limit = (share >= P["large_category_pct"]).map({True: P["jump_large_pct"], False: P["jump_small_pct"]})
    by_species = pairs.groupby(["year", "species"])[["ch4_t", "ch4_t_before"]].transform("sum")
    species_jumps = (100 * (by_species["ch4_t"] / by_species["ch4_t_before"] - 1)).abs() > P["jump_large_pct"]
    findings = []
    for column, origin, french in (("headcount", "headcount", "effectif"), ("ef_kg_ch4_per_head", "ef", "facteur")):
        change = 100 * (pairs[column] / pairs[f"{column}_before"] - 1)
        is_jump = change.abs() > limit.mask(species_jumps, P["jump_large_pct"])
        for (year, species), rows in pairs.assign(change=change)[is_jump].groupby(["year", "species"]):
            row = rows.loc[(rows["ch4_t"] - rows["ch4_t_before"]).abs().idxmax()]
            others = f", with {len(rows) - 1} more of the {species}" if len(rows) > 1 else ""
            findings.append(
                Finding(
                    "warning",
                    "jumps",
                    f"{year}: the {'factor' if origin == 'ef' else column} of {row['category_id']} jumps by "
                    f"{row['change']:+.0f} % in a year{others}. Check {row[f'{origin}_file']}.",
                    f"{year}, {SPECIES_NAMES[species].fr.lower()} : variation inhabituelle de {row['change']:+.0f} % "
                    f"en un an ({french}, « {row['label_fr']} »).",
                )
            )
    return findings


def areas_add_up(local: pd.DataFrame, emissions: pd.DataFrame, level: str) -> list[Finding]:
    """Official local figures may miss the nation by the rounding of each area, and by no more."""
    sums = local.groupby(["year", "category_id"]).agg(ch4_t=("ch4_t", "sum"), areas=("ch4_t", "size"))
    pairs = sums.join(emissions.rename(columns={"ch4_t": "ch4_t_national"}).set_index(["year", "category_id"]))
    slack = 2 * P["local_tolerance"] * pairs["areas"] * pairs["ef_kg_ch4_per_head"] / 1000 + 1e-6
    wrong = pairs[(pairs["ch4_t"] - pairs["ch4_t_national"]).abs() > slack]
    return [
        Finding("error", "areas", f"{index}: {level} make {row.ch4_t:,.1f} t, the nation {row.ch4_t_national:,.1f} t")
        for index, row in wrong.iterrows()
    ]
