"""Which figure counts when files overlap: the user's over the bundled, then the later edition.

Agreste over FAOSTAT is settled later, by the splice, which only fills what Agreste lacks.
"""

import numpy as np
import pandas as pd

from schemas import codes
from schemas._messages import tr
from schemas._phrases import at
from schemas.findings import InputError, Text
from schemas.inputs import FIGURE_KEY, is_national

RANK = ["origin", "edition"]  # as text, "user" sorts after "bundled"
_CONFLICTS_SHOWN = 3  # for each pair of files
_SAME_SUM = ["dataset", "item_code", "measure", "year", *RANK, "area_code"]


def _group_numbers(figures: pd.DataFrame, columns: list[str]) -> pd.Series:
    return figures.groupby(columns, sort=False).ngroup()


def rank_of(figures: pd.DataFrame) -> pd.Series:
    """A text for each figure: of two figures, that with the greater text takes precedence."""
    return figures["origin"] + figures["edition"]


def without_repeats(figures: pd.DataFrame) -> pd.DataFrame:
    """One row per figure and rank. Two different figures of the same rank stop the run."""
    groups = _group_numbers(figures, [*FIGURE_KEY, *RANK])
    is_repeated = groups.duplicated(keep=False)
    if not is_repeated.any():
        return figures
    repeats = figures[is_repeated].assign(group=groups)
    values = _stated_values(repeats)
    _refuse_conflicts(repeats[values.notna()])
    most_informative = _most_informative(repeats, values)
    return figures[~is_repeated | figures.index.isin(most_informative)]


def _stated_values(repeats: pd.DataFrame) -> pd.Series:
    """A file without flags writes 0 where its twin says "missing": that 0 is no figure."""
    says_missing = repeats["value"].isna() & repeats["flag"].notna()
    twin_says_missing = says_missing.groupby(repeats["group"]).transform("any")
    is_bare_zero = (repeats["value"] == 0) & repeats["flag"].isna()
    return repeats["value"].mask(twin_says_missing & is_bare_zero)


def _refuse_conflicts(repeats: pd.DataFrame) -> None:
    firsts = repeats.drop_duplicates("group").set_index("group")
    agrees = np.isclose(repeats["value"], repeats["group"].map(firsts["value"]), rtol=1e-12, atol=0)
    conflicting = repeats[~agrees]
    first_files = conflicting["group"].map(firsts["file"]).rename("first_file")
    problems = []
    for (first_file, file), rows in conflicting.groupby([first_files, "file"]):
        problems += [_conflict(firsts.loc[row["group"]], row) for _, row in rows.head(_CONFLICTS_SHOWN).iterrows()]
        if len(rows) > _CONFLICTS_SHOWN:
            problems.append(_many_conflicts(first_file, file, len(rows)))
    if problems:
        raise InputError(*problems)


def _many_conflicts(first_file: str, file: str, count: int) -> Text:
    if file == first_file:
        return tr("{file}: {count:,} figures in all stand twice with different values", file=file, count=count)
    return tr(
        "{file}: {count:,} figures in all differ from {other}, and nothing tells which is later. Keep one file",
        file=file,
        count=count,
        other=first_file,
    )


def _conflict(first: pd.Series, second: pd.Series) -> Text:
    return tr(
        "{where}: found {value:.12g} where {other_place} has {other_value:.12g} ({publisher} {dataset}, area {area}, "
        "item {item}, {year}); expected one figure, as both are of the same edition. Remove or correct "
        "one",
        where=at(second.file, second.place),
        value=second.value,
        other_place=at(first.file, first.place),
        other_value=first.value,
        publisher=first.publisher,
        dataset=first.dataset,
        area=first.area_code,
        item=first.item_code,
        year=first.year,
    )


def _most_informative(repeats: pd.DataFrame, values: pd.Series) -> pd.Index:
    """One row of each group: that with a value, then that with a flag, then the first."""
    lacks = pd.DataFrame({"group": repeats["group"], "value": values.isna(), "flag": repeats["flag"].isna()})
    return lacks.sort_values(["value", "flag"], kind="stable").drop_duplicates("group").index


def with_larger_areas(figures: pd.DataFrame) -> pd.DataFrame:
    """Add up regions, then the nation, where an edition of Agreste only gives their parts, and all of them."""
    with_regions = _with_sums(figures, "departement", "region")
    return _with_sums(with_regions, "region", "metropole")


def _with_sums(figures: pd.DataFrame, level: str, larger_level: str) -> pd.DataFrame:
    areas = codes.metropolitan(level)
    local = figures[(figures["area_level"] == level) & figures["area_code"].isin(areas.index)]
    if local.empty:
        return figures
    parents = areas["region_code"] if larger_level == "region" else pd.Series("METRO", areas.index)
    parts = local.assign(
        area_level=larger_level,
        area_code=local["area_code"].map(parents),
        is_needed=local["area_code"].isin(codes.farming_areas(level)),
        is_blank=local["value"].isna(),
    )
    given = figures[figures["area_level"] == larger_level]
    is_given = pd.MultiIndex.from_frame(parts[_SAME_SUM]).isin(pd.MultiIndex.from_frame(given[_SAME_SUM]))
    needed_counts = parents[codes.farming_areas(level)].value_counts()
    sums = _complete_sums(parts[~is_given], needed_counts).assign(place=f"sum of its {level}s", flag=None)
    return pd.concat([figures, sums[figures.columns].astype(figures.dtypes)], ignore_index=True)


def _complete_sums(parts: pd.DataFrame, needed_counts: pd.Series) -> pd.DataFrame:
    """One row for each sum that has all the parts that its area needs, and no blank among them."""
    totals = parts.groupby(_SAME_SUM)[["value", "is_needed", "is_blank"]].transform("sum")
    has_every_part = totals["is_needed"] == parts["area_code"].map(needed_counts)
    has_no_blank = totals["is_blank"] == 0
    return parts.assign(value=totals["value"])[has_every_part & has_no_blank].drop_duplicates(_SAME_SUM)


def ranked(figures: pd.DataFrame) -> pd.DataFrame:
    """The figures, numbered, with the best of each key marked as used. A missing cell outranks nothing."""
    best_first = figures.assign(is_filled=figures["value"].notna()).sort_values(
        [*FIGURE_KEY, "is_filled", *RANK], ascending=[True] * len(FIGURE_KEY) + [False] * 3, ignore_index=True
    )
    is_best = ~_group_numbers(best_first, FIGURE_KEY).duplicated()
    is_used = is_best & ~best_first.index.isin(_outranked_ecus(best_first))
    return best_first.drop(columns="is_filled").assign(observation_id=best_first.index + 1, is_used=is_used)


def _outranked_ecus(figures: pd.DataFrame) -> pd.Index:
    """Sheets differ in their detail, so a year of ECUS is taken whole from one edition."""
    ecus = figures[(figures["publisher"] == "ecus") & figures["value"].notna()]
    ranks = rank_of(ecus)
    return ecus.index[ranks != ranks.groupby(ecus["year"]).transform("max")]


def overlaps(observations: pd.DataFrame) -> pd.DataFrame:
    """The outranked national figures that differ from those used, with the difference in per cent."""
    national = observations[is_national(observations)]
    used = national.loc[national["is_used"] & national["value"].notna(), [*FIGURE_KEY, "value", "file"]]
    outranked = national[~national["is_used"]]
    pairs = outranked.merge(used.rename(columns={"value": "used_value", "file": "used_file"}), on=FIGURE_KEY)
    differing = pairs[pairs["value"] != pairs["used_value"]]
    ratio = differing["used_value"] / differing["value"].where(differing["value"] > 0)
    return differing.assign(difference_pct=100 * (ratio - 1))
