"""One complete set of national figures for each year: Agreste, then FAOSTAT spliced to it, and ECUS."""

from typing import Any

import pandas as pd

from methods import parameters
from methods.common.figure import Figure, Figures
from methods.herd import equines, livestock, milk, own_figures, saa, splice
from methods.review import coverage, faostat_corrections
from schemas import codes
from schemas._messages import as_text
from schemas.findings import Finding

P = parameters.values("series")
DAIRY_HERDS = {animal.name: animal.herd_series for animal in milk.DAIRY_ANIMALS}
IPCC_CLASS_NAMES = {"dairy_cows": "dairy_cattle", "pigs": "swine"}  # where they differ from FAOSTAT's series


def national_statistics(observations: pd.DataFrame) -> pd.DataFrame:
    """The `statistics` table: headcounts in head, milk in hectolitres and yields in kg a head, for every year."""
    agreste_rows = _national_agreste_rows(observations)
    agreste = _reported_figures(agreste_rows)
    faostat = splice.releases(observations)
    figures = livestock.herd(agreste, agreste_rows, faostat)
    years = sorted({year for year, _ in figures})
    for animal in milk.DAIRY_ANIMALS:
        figures |= milk.production(agreste, years, animal)
        figures |= milk.milk_yields(agreste, faostat, years, animal)
    figures |= equines.herd(observations, years)
    return _as_table(figures)


def national(observations: pd.DataFrame) -> tuple[pd.DataFrame, list[Finding]]:
    """The `statistics` table, and the warnings on what it covers."""
    statistics = national_statistics(observations)
    corrections = faostat_corrections.statuses(statistics, observations)
    return statistics, coverage.findings(statistics, observations) + faostat_corrections.lapsed(corrections)


def _national_agreste_rows(observations: pd.DataFrame) -> pd.DataFrame:
    """Livestock and milk of metropolitan France. Agreste's equines are too few to be used."""
    is_national = (observations["publisher"] == "agreste") & (observations["area_level"] == "metropole")
    is_in_series = (observations["dataset"] != "equines") & (observations["year"] >= livestock.FIRST_YEAR)
    return observations[is_national & is_in_series & observations["is_used"]]


def _reported_figures(rows: pd.DataFrame) -> Figures:
    is_own = own_figures.is_own(rows)
    latest_year = rows.loc[(rows["dataset"] == "livestock") & ~is_own, "year"].max()
    figures = {}
    for row in rows.assign(is_own=is_own).dropna(subset="value").itertuples():
        name = saa.series(row.item_code) if row.dataset == "livestock" else saa.milk_series(row.item_code)
        flags = frozenset({"is_provisional"} if _is_provisional(row, latest_year) else ())
        if row.is_own:
            figures[row.year, name] = own_figures.as_figure(row, flags)
        else:
            figures[row.year, name] = Figure(row.value, "agreste", row.file, place=row.place, flags=flags)
    return figures


def _is_provisional(row: Any, latest_year: int) -> bool:
    """The latest year is provisional unless its file says that it is final."""
    if row.year >= latest_year:
        return row.status != "final"
    return row.status == "provisional"


def _as_table(figures: Figures) -> pd.DataFrame:
    rows: list[dict[str, Any]] = []
    for (year, series), figure in figures.items():
        label, unit = saa.label_and_unit(series)
        identity = {"year": year, "series": series, "label_en": label, "unit": unit}
        worded = {"inputs": figure.listed_inputs(), "formula_fr": figure.formula and as_text(figure.formula).fr}
        rows.append(identity | vars(figure) | worded | figure.quality())
    return pd.DataFrame(sorted(rows, key=lambda row: row["year"]))


def animals_present(statistics: pd.DataFrame, years: pd.Series) -> pd.DataFrame:
    """Head, by year and IPCC class. We read the paper's "ponies and donkeys" as donkeys, so they count as asses."""
    class_of_series = _ipcc_classes()
    by_series = statistics.pivot(index="series", columns="year", values="value")
    counted = by_series.loc[list(class_of_series), years.unique()]
    return counted.groupby(class_of_series).sum().T


def _ipcc_classes() -> dict[str, str]:
    classes = {}
    for code, faostat_series in saa.counted_codes().items():
        if code != saa.DAIRY_EWES:
            classes[saa.series(code)] = IPCC_CLASS_NAMES.get(faostat_series, faostat_series)
    for category in codes.categories_of("equines"):
        classes[saa.equine_series(category)] = "mules_and_asses" if category.startswith("pony") else "horses"
    return classes
