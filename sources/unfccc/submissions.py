"""Puts the user's reported figures, typed or read from workbooks, in the place of the bundled ones."""

import re

import numpy as np
import pandas as pd

from schemas._messages import tr
from schemas._phrases import all_of, at
from schemas.codes import read_list
from schemas.findings import InputError, quoted
from schemas.forms import REPORTED
from schemas.official import GOAT_AND_EQUINE_CLASSES, GOATS_AND_EQUINES, PERIMETERS, SUBMISSIONS, TOTAL
from schemas.table import Tables
from sources import bundled

BY_CLASS_FILE = "france_reported_by_species.csv"
BUNDLED_PERIMETERS = {2020: "all_overseas", 2023: "all_overseas", 2026: "eu"}
LOWEST_TOTAL_KT = 100  # under it, the figure is a class's, or is in Mt
ROUNDING = 1e-4  # two copies of one figure may differ by this share

_SUBMISSION_NAME = re.compile(r"(?:(?:submission|soumission)[ _-]*)?((?:19|20)[0-9]{2})", re.IGNORECASE)
_EDITION = ["submission", "perimeter"]
_FIGURE = [*_EDITION, "year", "livestock_class"]


def with_bundled(own: pd.DataFrame, bundled_totals: pd.DataFrame) -> Tables:
    """`reported`, the yearly totals of every series, and `submissions`, France's figures by class; both in kt.

    A submission given as totals alone replaces the bundled totals of its perimeter. One that has classes replaces the
    figures that it gives.
    """
    shipped = _identified(pd.concat([bundled_totals, bundled_classes()], ignore_index=True))
    rows = _with_own(shipped, _identified(own)) if len(own) else shipped
    return {
        "reported": REPORTED.cast(rows[rows["livestock_class"] == TOTAL]).reset_index(drop=True),
        "submissions": SUBMISSIONS.cast(rows[rows["submission"].notna()]).reset_index(drop=True),
    }


def bundled_classes() -> pd.DataFrame:
    """The bundled figures by class, as rows of the `reported` sheet."""
    rows = read_list(bundled.FOLDER / BY_CLASS_FILE)
    rows["series"] = "submission_" + rows["submission"].astype(str)
    rows["place"] = [f"line {number}" for number in range(2, len(rows) + 2)]
    return REPORTED.cast(rows.assign(file=f"bundled/{BY_CLASS_FILE}"))


def template() -> pd.DataFrame:
    """The latest bundled submission, as a `reported` sheet to start from."""
    return _template(REPORTED.empty())


def _template(own: pd.DataFrame) -> pd.DataFrame:
    rows = with_bundled(own, bundled.reported())["submissions"]
    rows = rows.assign(series="submission_" + rows["submission"].astype(str))
    latest = rows[rows["submission"] == rows["submission"].max()].sort_values("year", kind="stable")
    figures = ["ch4_kt", "population_thousands", "gross_energy_mj_per_day"]
    return latest[["series", "perimeter", "year", "livestock_class", *figures]]


def _identified(rows: pd.DataFrame) -> pd.DataFrame:
    """With the year of the submission that each series names, if any, and with no perimeter or class left empty."""
    submission = rows["series"].map({name: _submission_year(name) for name in rows["series"].unique()}).astype("Int64")
    usual_perimeter = submission.astype(float).map(BUNDLED_PERIMETERS).astype("str").fillna("unstated")
    return rows.assign(
        submission=submission,
        perimeter=rows["perimeter"].fillna(usual_perimeter),
        livestock_class=rows["livestock_class"].fillna(TOTAL),
    )


def _submission_year(series: str) -> int | None:
    match = _SUBMISSION_NAME.fullmatch(series)
    return int(match[1]) if match else None


def _with_own(shipped: pd.DataFrame, own: pd.DataFrame) -> pd.DataFrame:
    _refuse_impossible_rows(own)
    is_submission = own["submission"].notna()
    named = own.assign(series=own["series"].mask(is_submission, "submission_" + own["submission"].astype("str")))
    distinct = _without_repeats(named)
    _refuse_overlapping_classes(distinct)
    kept = shipped[~_is_replaced(shipped, distinct)]
    return _with_one_series_a_perimeter(pd.concat([kept, distinct], ignore_index=True))


def _refuse_impossible_rows(own: pd.DataFrame) -> None:
    problems = []
    for row in own.itertuples():
        where = at(row.file, row.place)
        if row.livestock_class == TOTAL and row.ch4_kt < LOWEST_TOTAL_KT:
            problems.append(
                tr(
                    "{where}, column ch4_kt: found {ch4_kt:g}; expected at least {lowest} for France's total in kt "
                    "of methane, or a livestock_class",
                    where=where,
                    ch4_kt=row.ch4_kt,
                    lowest=LOWEST_TOTAL_KT,
                )
            )
        if pd.isna(row.submission):
            if row.livestock_class != TOTAL:
                problems.append(
                    tr(
                        "{where}: found a class in the series {series}; expected the series to name a submission by "
                        "its year, as submission_2027 does",
                        where=where,
                        series=quoted(row.series),
                    )
                )
        elif row.year >= row.submission:
            problems.append(
                tr(
                    "{where}: found the year {year}; expected one before the submission of {submission}",
                    where=where,
                    year=row.year,
                    submission=row.submission,
                )
            )
    if problems:
        raise InputError(*problems)


def _without_repeats(own: pd.DataFrame) -> pd.DataFrame:
    """A figure that is both typed and read from a workbook must agree; the fuller row stays."""
    key = ["series", "perimeter", "year", "livestock_class"]
    problems = []
    for _, copies in own[own.duplicated(key, keep=False)].groupby(key):
        ranges = copies[["ch4_kt", "population_thousands"]].agg(["min", "max"])
        if not np.allclose(ranges.loc["min"], ranges.loc["max"], rtol=ROUNDING, equal_nan=True):
            places = all_of(map(at, copies["file"], copies["place"]))
            problems.append(
                tr(
                    "{places}: found the same {names} with different figures; expected it once",
                    places=places,
                    names=", ".join(key),
                )
            )
    if problems:
        raise InputError(*problems)
    fullest_first = own.isna().sum(axis=1).sort_values(kind="stable").index
    return own.loc[fullest_first].drop_duplicates(key).sort_index()


def _refuse_overlapping_classes(own: pd.DataFrame) -> None:
    together = own[own["livestock_class"] == GOATS_AND_EQUINES]
    apart = own[own["livestock_class"].isin(GOAT_AND_EQUINE_CLASSES)]
    overlaps = together.merge(apart, on=[*_EDITION, "year"], suffixes=("", "_apart"))
    if len(overlaps):
        raise InputError(
            *(
                tr(
                    "{where}: found {together} for {year}, and {apart} at {other_place}; expected them "
                    "together or apart, not both",
                    where=at(row.file, row.place),
                    together=GOATS_AND_EQUINES,
                    year=row.year,
                    apart=row.livestock_class_apart,
                    other_place=at(row.file_apart, row.place_apart),
                )
                for row in overlaps.itertuples()
            )
        )


def _is_replaced(shipped: pd.DataFrame, own: pd.DataFrame) -> pd.Series:
    given = own[own["submission"].notna()]
    has_classes = _is_among(given, given[given["livestock_class"] != TOTAL], _EDITION)
    in_replaced_series = _is_among(shipped, given[~has_classes], [*_EDITION, "livestock_class"])

    given_together = given[given["livestock_class"] == GOATS_AND_EQUINES]
    given_apart = given[given["livestock_class"].isin(GOAT_AND_EQUINE_CLASSES)]
    counted_otherwise = [
        given_apart.assign(livestock_class=GOATS_AND_EQUINES),
        *(given_together.assign(livestock_class=name) for name in GOAT_AND_EQUINE_CLASSES),
    ]
    return in_replaced_series | _is_among(shipped, pd.concat([given, *counted_otherwise]), _FIGURE)


def _is_among(rows: pd.DataFrame, others: pd.DataFrame, key: list[str]) -> pd.Series:
    known = set(others[key].itertuples(index=False, name=None))
    return pd.Series([found in known for found in rows[key].itertuples(index=False, name=None)], rows.index, bool)


def _with_one_series_a_perimeter(rows: pd.DataFrame) -> pd.DataFrame:
    """Of a series with several perimeters, the bundled one, else the nearest to ours, keeps the plain name."""
    is_bundled_perimeter = rows["perimeter"] == rows["submission"].astype(float).map(BUNDLED_PERIMETERS).astype("str")
    rank = rows["perimeter"].map(list(PERIMETERS).index).mask(is_bundled_perimeter, -1)
    keeps_its_name = rank == rank.groupby(rows["series"]).transform("min")
    return rows.assign(series=rows["series"].where(keeps_its_name, rows["series"] + "_" + rows["perimeter"]))
