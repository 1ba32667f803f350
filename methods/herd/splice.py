"""Fills what Agreste lacks from FAOSTAT, scaled by their mean ratio over the nearest shared years."""

from collections.abc import Mapping
from dataclasses import dataclass
from statistics import fmean

import pandas as pd

from methods import parameters
from methods.common.figure import Figure, Figures, joined
from methods.herd import faostat_corrections
from methods.herd.faostat_corrections import Correction
from methods.herd.own_figures import IS_TYPED
from schemas import codes, fao
from schemas._messages import as_str, join, tr
from schemas.findings import Text

SPLICE_YEARS = int(parameters.values("series")["splice_years"])
KG_PER_TONNE = 1000

# FAO's item codes.
CATTLE, COW_MILK, SHEEP, GOATS, PIGS = "866", "882", "976", "1016", "1034"
SERIES_OF_ITEM = {
    (CATTLE, "headcount"): "cattle",
    (COW_MILK, "milk_animals"): "dairy_cows",
    (COW_MILK, "milk_t"): "milk_t",
    (SHEEP, "headcount"): "sheep",
    (GOATS, "headcount"): "goats",
    (PIGS, "headcount"): "pigs",
    (str(fao._EWE_MILK), "milk_animals"): "dairy_ewes",
    (str(fao._GOAT_MILK), "milk_animals"): "dairy_goats",
    (str(fao._GOAT_MILK), "milk_t"): "goat_milk_t",
}

_SERIES_NAMES = {
    "cattle": tr("cattle"),
    "dairy_cows": tr("dairy cows"),
    "other_cattle": tr("other cattle"),
    "cow_yield": tr("cow yield"),
    "goat_yield": tr("goat yield"),
    "dairy_ewes": tr("dairy ewes"),
    "dairy_goats": tr("dairy goats"),
    "sheep": tr("sheep"),
    "goats": tr("goats"),
    "pigs": tr("pigs"),
}

ByYear = dict[int, float]


@dataclass(frozen=True)
class Release:
    """France's series in one edition of FAOSTAT, by name and year."""

    series: dict[str, ByYear]
    file: str
    provisional_years: frozenset[int]
    corrections: tuple[Correction, ...] = ()  # those of ours that `series` includes


@dataclass(frozen=True)
class Ratio:
    """The mean ratio of Agreste to another series, and the years over which it is taken."""

    value: float
    years: list[int]

    def __str__(self) -> str:
        years = ", ".join(map(str, self.years))
        return as_str(tr("{ratio:.6f}, the mean ratio of Agreste to it in {years}", ratio=self.value, years=years))


def releases(observations: pd.DataFrame) -> list[Release]:
    """France in each edition of FAOSTAT, with our corrections, in their order of precedence."""
    is_france = (observations["dataset"] == "QCL") & (observations["area_code"] == str(codes.FRANCE))
    is_measured = (observations["value"] > 0) & (observations["status"] != "projection")
    editions = observations[is_france & is_measured].groupby(["origin", "edition"])
    return [_release(rows) for _, rows in reversed(list(editions))]


def _release(rows: pd.DataFrame) -> Release:
    series: dict[str, ByYear] = {name: {} for name in SERIES_OF_ITEM.values()}
    for item, measure, year, value in rows[["item_code", "measure", "year", "value"]].to_numpy().tolist():
        if name := SERIES_OF_ITEM.get((item, measure)):
            series[name].setdefault(year, value)
    series["cow_yield"] = _milk_yield(series["milk_t"], series["dairy_cows"])  # a corrected herd keeps FAOSTAT's yield
    series["goat_yield"] = _milk_yield(series["goat_milk_t"], series["dairy_goats"])
    applied = faostat_corrections.applicable(series)
    for correction in applied:
        series[correction.series][correction.year] = correction.value
    series["other_cattle"] = _other_cattle(series["cattle"], series["dairy_cows"])
    provisional_years = frozenset(rows.loc[rows["status"] == "provisional", "year"])
    return Release(series, joined(rows["file"].unique()), provisional_years, applied)


def _other_cattle(cattle: ByYear, dairy_cows: ByYear) -> ByYear:
    return {year: cattle[year] - cows for year, cows in dairy_cows.items() if cattle.get(year, 0) > cows}


def _milk_yield(milk_t: ByYear, females: ByYear) -> ByYear:
    return {year: KG_PER_TONNE * milk_t[year] / heads for year, heads in females.items() if year in milk_t}


def mean_ratio(year: int, name: str, agreste: Figures, other: Mapping[int, float]) -> Ratio | None:
    """Agreste's series `name` over `other`, in the shared years nearest to `year`. None if they share too few."""
    shared_years = [shared for shared in other if _is_agrestes(agreste.get((shared, name)))]
    if len(shared_years) < SPLICE_YEARS:
        return None
    by_distance = sorted(shared_years, key=lambda shared: (abs(shared - year), shared))
    nearest = sorted(by_distance[:SPLICE_YEARS])
    return Ratio(fmean([agreste[shared, name].value / other[shared] for shared in nearest]), nearest)


def _is_agrestes(figure: Figure | None) -> bool:
    """A typed figure stands for its own year, and sets the level of no other."""
    return figure is not None and IS_TYPED not in figure.flags


def splice(year: int, name: str, agreste: Figures, faostat_series: str, ranked: list[Release]) -> Figure | None:
    """Series `name` in `year`, in Agreste's unit, from the best release that has the year and enough shared years."""
    for release in ranked:
        values = release.series.get(faostat_series, {})
        ratio = mean_ratio(year, name, agreste, values) if year in values else None
        if ratio:
            return _spliced(year, name, faostat_series, release, ratio)
    return None


def _spliced(year: int, name: str, faostat_series: str, release: Release, ratio: Ratio) -> Figure:
    faostat_value = release.series[faostat_series][year]
    scaled = tr(
        "FAOSTAT's {series} {value:,.0f} × {ratio}",
        series=_SERIES_NAMES[faostat_series],
        value=faostat_value,
        ratio=str(ratio),
    )
    formula = as_str(join([scaled, *_corrections_behind(year, faostat_series, release)], ". "))
    flags = {"is_spliced", "is_provisional"} if year in release.provisional_years else {"is_spliced"}
    return Figure(
        value=faostat_value * ratio.value,
        source="faostat",
        file=release.file,
        method="spliced",
        formula=formula,
        inputs=tuple((shared, name) for shared in ratio.years),
        flags=frozenset(flags),
    )


def _corrections_behind(year: int, faostat_series: str, release: Release) -> list[Text]:
    """The end of a formula that rests on a corrected figure. Other cattle rest on the dairy cows and on all cattle."""
    sentences = []
    for correction in release.corrections:
        if correction.year != year:
            continue
        change = {"before": correction.replaces, "after": correction.value}
        if correction.series == faostat_series:
            sentences.append(tr("The figure is corrected from {before:,.0f} to {after:,.0f}", **change))
            sentences.append(Text(f"{correction.note} ({correction.reference})", correction.note_fr))
        elif faostat_series == "other_cattle" and correction.series in ("cattle", "dairy_cows"):
            animals = _SERIES_NAMES[correction.series]
            sentences.append(
                tr("FAOSTAT's {animals} are corrected from {before:,.0f} to {after:,.0f}", animals=animals, **change)
            )
    return sentences


def years_of(faostat: list[Release]) -> set[int]:
    """The years for which any release has any figure."""
    return {year for release in faostat for values in release.series.values() for year in values}
