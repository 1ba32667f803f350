"""What is said of regions and départements."""

import pandas as pd

from schemas import codes
from schemas._messages import tr
from schemas._phrases import all_of, lowered
from schemas.areas import LEVELS
from schemas.findings import Text, spans
from schemas.wording import figure
from warehouse.edition import Edition, records

EMISSIONS = {"region": "regional_emissions", "departement": "departmental_emissions"}
TOTALS = {"region": "regional_totals", "departement": "departmental_totals"}
LARGEST_NAMED = 3
NOT_ESTIMATED = tr("not estimated")
SHARED_OUT = tr(
    "Local figures share the national total out by Agreste's local statistics, and have no range of their own. "
    "Overseas France is outside every total."
)
WITHOUT_EQUINES = tr("Départements leave out equines, which are counted by region only.")
MAP_CREDITS = [
    (
        tr("Local figures"),
        tr(
            "Agreste, SAA, Licence Ouverte. The bundled local figures and hectares are the 2026 edition, transcribed "
            "by a model from a third party's conversion. The herds add up to the nation; the hectares are unchecked."
        ),
    ),
    (
        tr("Boundaries"),
        tr("IGN (Admin Express 2018) and Insee, Licence Ouverte, converted by Grégoire David and simplified."),
    ),
]


def local_year(edition: Edition, level: str) -> int | None:
    """The edition's year, else the last earlier one with figures at this level; None if there is none."""
    years = edition.tables[TOTALS[level]]["year"]
    earlier = years[years <= edition.year]
    return int(earlier.max()) if len(earlier) else None


def in_brief(edition: Edition) -> list[Text]:
    """The regions that emit most, and most per hectare; or that the year has no local figures."""
    year = local_year(edition, "region")
    if year is None:
        return [tr("There are no local figures for {y}.", y=edition.year)]
    regions = edition.of_year(TOTALS["region"], year)
    largest = regions.nlargest(LARGEST_NAMED, "ch4_t")
    densest = records(regions.nlargest(1, "kg_ch4_per_ha"))[0]
    sentence = tr(
        "In {year}, the largest regions, {names}, make {share} % of the total. Methane per hectare of farmland is "
        "highest in {densest} ({kg} kg).",
        year=year,
        names=all_of(largest["area_name"]),
        share=figure(largest["share_pct"].sum()),
        densest=densest.area_name,
        kg=figure(densest.kg_ch4_per_ha),
    )
    return [*_earlier_year(edition, "region", year), sentence]


def caveats(edition: Edition, level: str) -> list[Text]:
    """What a reader of one level's figures must know. Empty if the level has none."""
    year = local_year(edition, level)
    if year is None:
        return []
    totals = edition.of_year(TOTALS[level], year)
    return [
        *_earlier_year(edition, level, year),
        *_changes_of_edition(edition, level),
        *([WITHOUT_EQUINES] if level == "departement" else []),
        *(_no_departements_yet(edition) if level == "region" else []),
        *_missing_areas(totals, level),
        *_farmland_year(totals, year),
        SHARED_OUT,
    ]


def caveats_of_one_area(edition: Edition, level: str) -> list[Text]:
    """The caveats that bear on one area's own series."""
    return [*_changes_of_edition(edition, level), *([WITHOUT_EQUINES] if level == "departement" else []), SHARED_OUT]


def _name(level: str) -> Text:
    return lowered(LEVELS[level])


def _earlier_year(edition: Edition, level: str, year: int) -> list[Text]:
    if year == edition.year:
        return []
    sentence = tr(
        "The {level} have no figures for {wanted}; these are for {year}.",
        level=_name(level),
        wanted=edition.year,
        year=year,
    )
    return [sentence]


def _no_departements_yet(edition: Edition) -> list[Text]:
    years = edition.tables[TOTALS["departement"]]["year"]
    if years.empty or years.min() <= edition.year:
        return []
    return [tr("The départements' figures start in {y}.", y=years.min())]


def _changes_of_edition(edition: Edition, level: str) -> list[Text]:
    rows = edition.tables["local_editions"]
    years = rows.loc[(rows["area_level"] == level) & rows["is_new_edition"], "year"]
    if years.empty:
        return []
    sentence = tr(
        "The statistics of {level} change edition in {years}: a change over time may hold a break there.",
        level=_name(level),
        years=spans(years),
    )
    return [sentence]


def _missing_areas(totals: pd.DataFrame, level: str) -> list[Text]:
    missing = codes.metropolitan(level)["area_name"].drop(totals["area_code"].tolist())
    if missing.empty:
        return []
    names = all_of(missing)
    return [tr("Without figures, which is not zero: {n}.", n=names)]


def _farmland_year(totals: pd.DataFrame, year: int) -> list[Text]:
    farmland_year = totals["farmland_year"].iloc[0]
    if farmland_year == year:
        return []
    return [tr("Hectares are those of {y}.", y=farmland_year)]
