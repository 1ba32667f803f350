"""Which figure counts when files overlap: the user's over the bundled, then the later edition.

Agreste over FAOSTAT is settled later, by the splice, which only fills what Agreste lacks.
"""

import numpy as np
import pandas as pd

from schemas import codes
from schemas.findings import Finding, InputError, spans
from schemas.inputs import FIGURE_KEY

RANK = ["origin", "edition"]  # as text, "user" sorts after "bundled"


def _groups(figures: pd.DataFrame, columns: list[str]) -> pd.Series:
    return figures.groupby(columns, sort=False).ngroup()


def without_repeats(figures: pd.DataFrame) -> pd.DataFrame:
    """One row per figure and rank. Two different figures of the same rank stop the run."""
    group = _groups(figures, [*FIGURE_KEY, *RANK])
    repeated = group.duplicated(keep=False)
    if not repeated.any():
        return figures
    rows, group = figures[repeated], group[repeated]
    # A file without flags writes 0 where its twin says "missing".
    said_missing = (rows["value"].isna() & rows["flag"].notna()).groupby(group).transform("any")
    values = rows["value"].mask(said_missing & (rows["value"] == 0) & rows["flag"].isna())
    differs = values.notna() & ~np.isclose(values, values.groupby(group).transform("first"), rtol=1e-12, atol=0)
    if differs.any():
        firsts = rows[values.notna()].groupby(group).head(1).set_axis(group[values.notna()].unique())
        raise InputError(
            *(_conflict(firsts.loc[group[index]], row) for index, row in rows[differs].head(100).iterrows())
        )
    preference = pd.DataFrame({"group": group, "blank": values.isna(), "bare": rows["flag"].isna()})
    winners = preference.sort_values(["blank", "bare"], kind="stable").drop_duplicates("group").index
    return figures[~repeated | figures.index.isin(winners)]


def _conflict(first: pd.Series, second: pd.Series) -> str:
    return (
        f"{second.file}, {second.place}: found {second.value:.12g} where {first.file}, {first.place} has "
        f"{first.value:.12g} ({first.publisher} {first.dataset}, area {first.area_code}, item {first.item_code}, "
        f"{first.year}); expected one figure, as both are of the same edition. Remove or correct one"
    )


def with_larger_areas(figures: pd.DataFrame) -> pd.DataFrame:
    """Add up regions, then the nation, where an edition of Agreste only gives their parts, and all of them."""
    same = ["dataset", "item_code", "measure", "year", *RANK]
    for level, larger in (("departement", "region"), ("region", "metropole")):
        areas = codes.metropolitan(level)
        parts = figures[(figures["area_level"] == level) & figures["area_code"].isin(areas.index)]
        if parts.empty:
            continue
        parents = areas["region_code"] if larger == "region" else pd.Series("METRO", areas.index)
        parts = parts.assign(
            area_level=larger,
            needed=parts["area_code"].isin(codes.farming_areas(level)),
            blank=parts["value"].isna(),
            area_code=parts["area_code"].map(parents),
        )
        given = pd.MultiIndex.from_frame(figures.loc[figures["area_level"] == larger, [*same, "area_code"]])
        parts = parts[~pd.MultiIndex.from_frame(parts[[*same, "area_code"]]).isin(given)]
        totals = parts.groupby([*same, "area_code"])[["value", "needed", "blank"]].transform("sum")
        expected = parts["area_code"].map(parents[codes.farming_areas(level)].value_counts())
        sums = parts.assign(value=totals["value"], place=f"sum of its {level}s", flag=None)
        sums = sums[(totals["needed"] == expected) & (totals["blank"] == 0)].drop_duplicates([*same, "area_code"])
        figures = pd.concat([figures, sums[figures.columns].astype(figures.dtypes)], ignore_index=True)
    return figures


def ranked(figures: pd.DataFrame) -> pd.DataFrame:
    """Mark the best figure of each key as used. A missing cell stays missing, and outranks nothing."""
    figures = figures.assign(filled=figures["value"].notna()).sort_values(
        [*FIGURE_KEY, "filled", *RANK], ascending=[True] * len(FIGURE_KEY) + [False] * 3, ignore_index=True
    )
    is_used = ~_groups(figures, FIGURE_KEY).duplicated()
    # Sheets differ in their detail, so a year of ECUS is taken whole from one edition.
    ecus = figures[(figures["publisher"] == "ecus") & figures["filled"]]
    rank = ecus["origin"] + ecus["edition"]
    is_used[rank.index[rank != rank.groupby(ecus["year"]).transform("max")]] = False
    return figures.drop(columns="filled").assign(observation_id=figures.index + 1, is_used=is_used)


def _national(observations: pd.DataFrame) -> pd.DataFrame:
    is_france = (observations["area_level"] == "country") & (observations["area_code"] == str(codes.FRANCE))
    return observations[(observations["area_level"] == "metropole") | is_france]


def overlaps(observations: pd.DataFrame) -> pd.DataFrame:
    national = _national(observations)
    used = national.loc[national["is_used"], [*FIGURE_KEY, "value", "file"]]
    pairs = national[~national["is_used"]].merge(
        used.rename(columns={"value": "used_value", "file": "used_file"}), on=FIGURE_KEY
    )
    pairs = pairs[pairs["used_value"].notna() & (pairs["value"] != pairs["used_value"])]
    return pairs.assign(difference_pct=100 * (pairs["used_value"] / pairs["value"].where(pairs["value"] > 0) - 1))


def overlap_findings(observations: pd.DataFrame, differing: pd.DataFrame) -> list[Finding]:
    findings = []
    agreste = differing[(differing["publisher"] == "agreste") & (differing["origin"] == "bundled")]
    if len(replaced := agreste[agreste["value"].notna()]):
        years, largest = spans(replaced["year"]), replaced["difference_pct"].abs().max()
        findings.append(
            Finding(
                "warning",
                "overlaps",
                f"Your files replace {len(replaced)} bundled Agreste figures of {years} with other values, by up to "
                f"{largest:.0f} %. If they are an older edition, the series has a break: see source_overlaps.",
                f"Les fichiers fournis remplacent {len(replaced)} valeurs Agreste livrées avec l'outil ({years}), avec "
                f"des écarts allant jusqu'à {largest:.0f} %. S'ils sont d'une édition "
                "antérieure, la série a une rupture.",
            )
        )
    national = observations[(observations["area_level"] == "metropole") & (observations["publisher"] == "agreste")]
    national = national[national["dataset"] != "equines"]
    for (dataset, year), rows in national.groupby(["dataset", "year"]):
        rank = rows["origin"] + rows["edition"]
        older = rows[rows["is_used"] & rows["value"].notna() & (rank != rank.max())]
        if len(older):
            file, items = rows.loc[rank == rank.max(), "file"].iloc[0], ", ".join(older["item_code"])
            findings.append(
                Finding(
                    "warning",
                    "overlaps",
                    f"{file} has no national {dataset} figure of {year} for: {items}. They are taken from "
                    f"{older['file'].iloc[0]}, so that year mixes editions.",
                    f"{file} : valeurs nationales de {year} manquantes, reprises de {older['file'].iloc[0]} ; "
                    "cette année mêle donc deux éditions.",
                )
            )
    return findings
