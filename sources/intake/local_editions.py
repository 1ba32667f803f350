"""Which edition of Agreste counts for regions, and for départements, in each year. Two are never mixed.

An area's part of the nation is only right if every area was counted in the same way, so a year and level is taken
whole from one edition: the first, by the usual precedence, that lists every area and every code.
"""

from collections import defaultdict

import pandas as pd

from schemas import codes
from schemas.areas import LEVELS, LOCAL_EDITIONS
from schemas.inputs import FIGURE_KEY

YEAR_AND_LEVEL = ["year", "area_level"]
ROUNDING = 1  # head or hectolitre
TEXT_EXPORT = r"^0 .*"  # the editions of Agreste's text exports, which are one series in a file a year


def with_bundled(observations: pd.DataFrame, bundled: pd.DataFrame) -> pd.DataFrame:
    """Ranked `observations` followed by the `bundled` local figures, with `is_used` settled for every local row."""
    first_id = len(observations) + 1
    numbered = bundled.assign(observation_id=range(first_id, first_id + len(bundled)), is_used=True)
    figures = pd.concat([observations, numbered], ignore_index=True)
    if not _is_local(observations).any():
        return figures
    local = _with_series(figures[_is_local(figures)])
    chosen = local[_is_of_chosen_edition(local)]
    is_used = figures["is_used"].mask(_is_local(figures), figures.index.isin(_best(chosen).index))
    return figures.assign(is_used=is_used)


def editions(observations: pd.DataFrame) -> pd.DataFrame:
    """For each year and level that lists every area: the file that its herd comes from, and whether its edition is new.

    It is new if the level's previous year, however far back that is, is of another one.
    """
    is_herd = _is_local(observations) & (observations["dataset"] == "livestock")
    herd = _with_series(observations.loc[is_herd, [*FIGURE_KEY, "value", "origin", "edition", "file", "is_used"]])
    used = herd[herd["is_used"]]
    main = _main_files(used).merge(_years_with_every_area(used)).sort_values(["area_level", "year"])
    fitting = _triples(main) | _agreeing(herd[~herd["is_used"]], used)
    return LOCAL_EDITIONS.cast(main.assign(is_new_edition=_starts_an_edition(main, fitting)))


def _main_files(herd: pd.DataFrame) -> pd.DataFrame:
    """For each year and level, the file that gives the most figures."""
    figures_by_file = herd.groupby([*YEAR_AND_LEVEL, "origin", "series", "file"]).size()
    return figures_by_file.sort_values(kind="stable").reset_index().drop_duplicates(YEAR_AND_LEVEL, keep="last")


def _years_with_every_area(herd: pd.DataFrame) -> pd.DataFrame:
    listed = defaultdict(set)
    for year, level, area in _triples(herd, "area_code"):
        listed[year, level].add(area)
    needed = {level: set(codes.farming_areas(level)) for level in LEVELS}
    complete = [(year, level) for (year, level), areas in listed.items() if needed[level] <= areas]
    return pd.DataFrame(complete, columns=YEAR_AND_LEVEL)


def _starts_an_edition(years: pd.DataFrame, fitting: set[tuple[int, str, str]]) -> list[bool]:
    """For each of the ordered `years`: no series that gives its figures gives those of the level's previous year."""
    is_new = []
    previous: dict[str, set[str]] = {}
    for year, level in zip(years["year"], years["area_level"], strict=True):
        current = {series for *key, series in fitting if key == [year, level]}
        is_new.append(level in previous and current.isdisjoint(previous[level]))
        previous[level] = current
    return is_new


def _is_local(figures: pd.DataFrame) -> pd.Series:
    return figures["area_level"].isin(list(LEVELS))


def _with_series(figures: pd.DataFrame) -> pd.DataFrame:
    """`series` names an edition, all text exports counting as one. The greater text takes precedence."""
    editions_found = figures["edition"].drop_duplicates()
    series = editions_found.str.replace(TEXT_EXPORT, "0", regex=True).set_axis(editions_found)
    return figures.assign(series=figures["origin"] + " " + figures["edition"].map(series).astype("str"))


def _is_of_chosen_edition(local: pd.DataFrame) -> pd.Series:
    """True for the chosen edition, for the other sheets of its workbook, and for any file that gives its figures."""
    is_chosen = _is_among(local, "series", _chosen_series(local))
    of_chosen = is_chosen | _is_among(local, "file", _triples(local[is_chosen], "file"))
    return of_chosen | _is_among(local, "series", _agreeing(local[~of_chosen], _best(local[of_chosen])))


def _chosen_series(local: pd.DataFrame) -> set[tuple[int, str, str]]:
    """The first complete edition of each year and level; where none is complete, the first that has a herd."""
    herd = local[local["dataset"] == "livestock"]
    candidates = [
        (year, level, _is_complete(rows, str(level)), series)
        for (year, level, series), rows in herd.groupby([*YEAR_AND_LEVEL, "series"])[
            ["area_code", "item_code", "value"]
        ]
    ]
    best = {(year, level): series for year, level, _, series in sorted(candidates)}
    return {(year, level, series) for (year, level), series in best.items()}


def _is_complete(herd: pd.DataFrame, level: str) -> bool:
    """Every area is listed, and every code that is not a subtotal has figures. Single cells may be missing."""
    detailed_codes = codes.saa_codes().index[codes.saa_codes()["sum_of"].isna()].astype(str)
    has_areas = set(codes.farming_areas(level)) <= set(herd["area_code"].unique())
    has_codes = set(detailed_codes) <= set(herd.loc[herd["value"].notna(), "item_code"].unique())
    return has_areas and has_codes


def _agreeing(others: pd.DataFrame, reference: pd.DataFrame) -> set[tuple[int, str, str]]:
    """The years, levels and series of `others` that share figures with `reference`, and differ from it in none."""
    if others.empty:
        return set()
    pairs = others.merge(reference[[*FIGURE_KEY, "value"]], on=FIGURE_KEY, suffixes=("", "_of_reference"))
    gaps = (pairs["value"] - pairs["value_of_reference"]).abs()
    largest_gaps = pairs.assign(gap=gaps).groupby([*YEAR_AND_LEVEL, "series"])["gap"].max()
    return set(largest_gaps.index[largest_gaps <= ROUNDING])


def _best(figures: pd.DataFrame) -> pd.DataFrame:
    """One row for each figure: a filled cell before a missing one, then the user's, then the later edition."""
    preference = ["is_filled", "origin", "edition"]
    ordered = figures.assign(is_filled=figures["value"].notna()).sort_values(preference, kind="stable")
    return ordered.drop_duplicates(FIGURE_KEY, keep="last")


def _triples(figures: pd.DataFrame, column: str = "series") -> set[tuple[int, str, str]]:
    return set(figures[[*YEAR_AND_LEVEL, column]].drop_duplicates().itertuples(index=False, name=None))


def _is_among(figures: pd.DataFrame, column: str, wanted: set[tuple[int, str, str]]) -> pd.Series:
    keys = pd.MultiIndex.from_frame(figures[[*YEAR_AND_LEVEL, column]])
    return pd.Series(keys.isin(list(wanted)) if wanted else False, figures.index)
