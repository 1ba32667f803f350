"""The line under a table or a chart that gives its scope, and the publishers and editions behind it."""

from collections.abc import Iterable
from typing import Any

from schemas._messages import Text, join, tr, tr_plural
from schemas._phrases import all_of
from schemas.columns import SPECIES_NAMES
from schemas.inventory import SUBJECTS
from warehouse.edition import Edition, once_per_edition, records
from warehouse.wording import official_choice

METROPOLITAN_FRANCE = tr("metropolitan France")
FIRST_YEAR_OF_THE_BUNDLED_WORKBOOK = 2010  # earlier years are from Agreste's text exports
_BUNDLED_SAA, _TEXT_EXPORTS = tr("Agreste, SAA 2026"), tr("Agreste, SAA (series of 2000-2020)")
_ECUS, _PAPER = tr("IFCE, ECUS"), tr("Vermorel et al. 2008")
_OUR_FILES = {  # by the start of the name
    "bundled/faostat": tr("FAO, FAOSTAT (March 2024)"),
    "bundled/ecus": _ECUS,
    "parameters/eurostat": tr("Eurostat, cattle survey"),
    "parameters/vermorel": _PAPER,
}


def of_our_file(file: str, year: int) -> Text | None:
    """The publisher and edition of a file that comes with the product. None for a user's file."""
    if file.startswith("bundled/saa"):
        return _BUNDLED_SAA if year >= FIRST_YEAR_OF_THE_BUNDLED_WORKBOOK else _TEXT_EXPORTS
    return next((name for start, name in _OUR_FILES.items() if file.startswith(start)), None)


@once_per_edition
def _of_the_users_files(edition: Edition) -> dict[str, Text]:
    """Files state no name of edition, so each is known by its last year."""
    figures = edition.tables["observations"]
    supplied = figures.loc[figures["origin"] == "user", ["file", "publisher", "edition"]].drop_duplicates("file")
    names = {}
    for file, publisher, rank in supplied.itertuples(index=False):
        is_workbook, *last_year = rank.split()[:2]
        if not last_year:
            names[file] = tr("figures typed or corrected by the compiler")
        elif publisher == "faostat":
            names[file] = tr("FAO, FAOSTAT (figures up to {year})", year=last_year[0])
        elif publisher == "agreste":
            workbook = tr("Agreste, SAA (figures up to {year})", year=last_year[0])
            names[file] = workbook if is_workbook == "1" else _TEXT_EXPORTS
        else:
            names[file] = _ECUS
    return names


def _cited(edition: Edition, files_and_years: Iterable[tuple[str, int]]) -> list[Text]:
    found = [
        of_our_file(file, year) or _of_the_users_files(edition).get(file)
        for files, year in dict.fromkeys(files_and_years)
        for file in files.split("; ")
    ]
    return sorted({name for name in found if name})


@once_per_edition
def _files_of_the_statistics(edition: Edition) -> list[Any]:
    rows = edition.tables["statistics"]
    rows = rows.assign(is_of_equines=rows["series"].str.startswith("ecus_"))
    return list(dict.fromkeys(records(rows, ["file", "year", "is_of_equines"])))


def scope_and_source(edition: Edition, *, since: int | None = None, also: Iterable[Text] = ()) -> Text:
    """For national figures of the edition's year, or of the years `since` an earlier one."""
    years = range(since or edition.year, edition.year + 1)
    publishers = _cited(
        edition, ((row.file, row.year) for row in _files_of_the_statistics(edition) if row.year in years)
    )
    return _line(METROPOLITAN_FRANCE, [*publishers, *also])


def of_table(edition: Edition, number: int) -> Text:
    """For one of tables 1 to 7. That of a species cites the statistics of that species alone."""
    rows = [row for row in _files_of_the_statistics(edition) if row.year == edition.year]
    if SUBJECTS[number] in SPECIES_NAMES:
        rows = [row for row in rows if row.is_of_equines == (SUBJECTS[number] == "equines")]
    return _line(METROPOLITAN_FRANCE, _cited(edition, ((row.file, row.year) for row in rows)))


def of_the_series(edition: Edition, also: Iterable[Text] = ()) -> Text:
    return scope_and_source(edition, since=edition.first_year, also=also)


def of_areas(edition: Edition, level: str, scope: Text = METROPOLITAN_FRANCE) -> Text:
    """For the figures of regions or départements, up to the edition's year."""
    rows = edition.tables["local_editions"]
    used = rows[(rows["area_level"] == level) & (rows["year"] <= edition.year)]
    return _line(scope, [*_cited(edition, records(used, ["file", "year"])), *([_ECUS] if level == "region" else [])])


def of_submissions(years: Iterable[int]) -> list[Text]:
    listed = sorted(set(years))
    cited = tr_plural(
        "Citepa, submission of {years}", "Citepa, submissions of {years}", len(listed), years=all_of(map(str, listed))
    )
    return [cited] if listed else []


def beside_every_submission(edition: Edition) -> Text:
    return of_the_series(edition, of_submissions(edition.tables["reported_total_gaps"]["submission"]))


def _line(scope: Text, publishers: list[Text]) -> Text:
    sources = join([*publishers, tr("calculations after Vermorel et al. 2008")], tr("; "))
    return tr("Scope: {scope}. Source: {sources}.", scope=scope, sources=sources)


def beside_the_official_series(edition: Edition) -> Text:
    gap = official_choice.headline_gap(edition)
    return of_the_series(edition, of_submissions([gap.submission] if gap else []))
