"""The line under a table or a chart that gives its scope, and the publishers and editions behind it."""

from collections.abc import Iterable

from schemas._messages import Text, join, tr
from warehouse.edition import Edition, once_per_edition, records

METROPOLITAN_FRANCE = tr("metropolitan France")
FIRST_YEAR_OF_THE_BUNDLED_WORKBOOK = 2010  # earlier years are from Agreste's text exports
_BUNDLED_SAA, _TEXT_EXPORTS = tr("Agreste, SAA 2026"), tr("Agreste, SAA (series of 2000-2020)")
_ECUS, _PAPER = tr("IFCE, ECUS"), tr("Vermorel et al. 2008")
_OUR_FILES = {  # by the start of the name
    "bundled/faostat": tr("FAO, FAOSTAT (March 2024)"),
    "bundled/ecus": _ECUS,
    "parameters/eurostat": tr("Eurostat, December cattle survey"),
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
def _files_by_year(edition: Edition) -> list[tuple[str, int]]:
    return list(dict.fromkeys(records(edition.tables["statistics"], ["file", "year"])))


def scope_and_source(edition: Edition, *, since: int | None = None, also: Iterable[Text] = ()) -> Text:
    """For national figures of the edition's year, or of the years `since` an earlier one."""
    years = range(since or edition.year, edition.year + 1)
    publishers = _cited(edition, (pair for pair in _files_by_year(edition) if pair[1] in years))
    return _line(METROPOLITAN_FRANCE, [*publishers, *also])


def of_the_series(edition: Edition, also: Iterable[Text] = ()) -> Text:
    return scope_and_source(edition, since=edition.first_year, also=also)


def of_areas(edition: Edition, level: str, scope: Text = METROPOLITAN_FRANCE) -> Text:
    """For the figures of regions or départements, up to the edition's year."""
    rows = edition.tables["local_editions"]
    used = rows[(rows["area_level"] == level) & (rows["year"] <= edition.year)]
    return _line(scope, [*_cited(edition, records(used, ["file", "year"])), *([_ECUS] if level == "region" else [])])


def of_submission(year: int) -> Text:
    return tr("Citepa, submission of {year}", year=year)


def _line(scope: Text, publishers: list[Text]) -> Text:
    sources = join([*publishers, tr("calculations after Vermorel et al. 2008")], tr("; "))
    return tr("Scope: {scope}. Source: {sources}.", scope=scope, sources=sources)
