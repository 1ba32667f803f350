"""Warnings on the years that the national statistics cover, and on the gaps that had to be filled."""

from collections.abc import Iterable

import pandas as pd

from methods.factors.dairy import DAIRY
from methods.herd import livestock, saa, splice
from methods.review import weights
from schemas._messages import fill, tr
from schemas.findings import Finding, Text, spans
from schemas.wording import warning

TOPIC = "coverage"
CARRIED_OVER = {  # by the start of the series' name
    saa.yield_series("cow"): tr("{years}: no figure for cow's milk; the last known yield is carried over."),
    saa.yield_series("goat"): tr("{years}: no figure for goat's milk; the last known yield is carried over."),
    saa.EQUINE_PREFIX: tr("{years}: no ECUS figure; the last known equine herd is carried over."),
}


def findings(statistics: pd.DataFrame, observations: pd.DataFrame) -> list[Finding]:
    """Every warning on the `statistics` table and on the observations that it leaves out."""
    herd = statistics[statistics["series"].str.startswith(saa.HERD_PREFIX)]
    years = set(herd["year"].tolist())
    supplied = observations.loc[observations["origin"] == "user", ["dataset", "area_level", "year"]]
    return [
        *_faostat_years_left_out(observations, years),
        *(finding._as_status() for finding in _provisional_years(herd) + _carried_forward(statistics)),
        *_of_equines(_missing_equines(observations)),
        *_holes_in_agreste(herd),
        *_gaps(years),
        *_local_figures_only(supplied),
        *_years_without_livestock(supplied, max(years)),
    ]


def _about(years: Iterable[int], pattern: Text, weight_pct: float = 0.0, **values: object) -> list[Finding]:
    """One warning about these {years}, or none if there are none."""
    listed = list(years)
    return [warning(TOPIC, fill(pattern, years=spans(listed), **values), weight_pct)._about(listed)] if listed else []


def _of_equines(found: list[Finding]) -> list[Finding]:
    return [finding._about(species="equines") for finding in found]


def _faostat_years_left_out(observations: pd.DataFrame, years: set[int]) -> list[Finding]:
    unused_years = sorted(
        year for year in splice.years_of(splice.releases(observations)) - years if year >= livestock.FIRST_YEAR
    )
    pattern = tr(
        "FAOSTAT's {year} is left out: one release must give cattle, milk animals, sheep, goats and pigs for that "
        "year and for {needed} years that Agreste covers."
    )
    return [found for year in unused_years for found in _about([year], pattern, year=year, needed=splice.SPLICE_YEARS)]


def _provisional_years(herd: pd.DataFrame) -> list[Finding]:
    message = tr("{years}: the statistics are provisional.")
    return _about(herd.loc[herd["is_provisional"], "year"], message)


def _carried_forward(statistics: pd.DataFrame) -> list[Finding]:
    """Figures held after the last known year. Those held before the first are part of the method."""
    held = statistics.loc[statistics["method"] == "carried_over", ["year", "series", "inputs"]].to_numpy().tolist()
    forward = [(year, series) for year, series, origin in held if int(origin.partition(":")[0]) < year]
    found = []
    for prefix, message in CARRIED_OVER.items():
        years = [year for year, series in forward if series.startswith(prefix)]
        held_over = _about(years, message, _weight_of_holding(statistics, prefix, years))
        found += _of_equines(held_over) if prefix == saa.EQUINE_PREFIX else held_over
    return found


def _weight_of_holding(statistics: pd.DataFrame, name: str, held_years: list[int]) -> float:
    """What a held yield misses if it had kept its last yearly change. The equine herd's is too small to weigh."""
    category = next((category for category, dairy in DAIRY.items() if saa.yield_series(dairy.animal) == name), None)
    if category is None or not held_years:
        return 0.0
    is_known = (statistics["series"] == name) & (statistics["method"] != "carried_over")
    known_kg = statistics.loc[is_known & (statistics["year"] < max(held_years)), "value"].tail(2).tolist()
    return len(held_years) * weights.of_yield_gap(category, known_kg[0], known_kg[-1])


def _missing_equines(observations: pd.DataFrame) -> list[Finding]:
    blank = observations.loc[(observations["publisher"] == "ecus") & observations["value"].isna(), ["year", "file"]]
    message = tr("{years}: {files} has missing headcounts, which are not used.")
    return _about(blank["year"], message, files=", ".join(blank["file"].unique()))


def _holes_in_agreste(herd: pd.DataFrame) -> list[Finding]:
    first_reported_year = herd.loc[herd["method"] == "reported", "year"].min()
    is_hole = (herd["method"] == "spliced") & (herd["year"] > first_reported_year)
    message = tr("{years}: Agreste lacks headcounts, which are spliced from FAOSTAT.")
    return _about(herd.loc[is_hole, "year"], message, weights.of_splice(herd.loc[is_hole, "series"]))


def _gaps(years: set[int]) -> list[Finding]:
    message = tr("{years}: no headcounts; the series has a gap.")
    return _about(set(range(min(years), max(years))) - years, message)


def _local_figures_only(supplied: pd.DataFrame) -> list[Finding]:
    herds = supplied[supplied["dataset"] == "livestock"]
    national_years = herds.loc[herds["area_level"] == "metropole", "year"].unique()
    message = tr(
        "{years}: your livestock files have no figures for metropolitan France, so they do not give the national herd."
    )
    return _about(set(herds["year"].unique()) - set(national_years), message)


def _years_without_livestock(supplied: pd.DataFrame, last_year: int) -> list[Finding]:
    is_beyond = supplied["dataset"].isin(["milk", "equines"]) & (supplied["year"] > last_year)
    message = tr("{years}: milk or equine figures without livestock headcounts do not extend the series.")
    return _about(supplied.loc[is_beyond, "year"].unique(), message)
