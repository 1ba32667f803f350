"""The sheets that users fill in, as one table for each form."""

import pandas as pd

from schemas import forms
from schemas._messages import fill, join, tr
from schemas._phrases import all_of, at
from schemas.findings import Finding, InputError
from schemas.table import Table, Tables
from schemas.wording import warning
from sources.intake._files import Contents
from sources.reading import Reading
from sources.unfccc import submissions

_WHERE_TYPED = ["file", "place"]
_AS_TYPED = {"item_code": "category", "area_code": "area", "area_level": None, "dataset": None, "replaces": None}


def filled_in(contents: Contents) -> tuple[Tables, list[Finding]]:
    """The rows of each form, by its name. A file that belongs to no publisher is refused here."""
    contents.refuse_problems_of(None)
    filled = {name: _merged(form, contents.readings) for name, form in forms.FORMS.items()}
    filled |= submissions.with_bundled(filled[forms.REPORTED.name], contents.bundled_reports)
    return filled, _activities_counted_once(contents.readings, filled[forms.ACTIVITIES.name])


def _merged(form: Table, readings: list[Reading]) -> pd.DataFrame:
    """The rows of every file of one form. A copy of a file is harmless; two files that disagree are not."""
    sheets = [sheet for reading in readings for sheet in reading.forms.get(form.name, [])]
    rows = form.stack(_without_copies(sheets))
    if rows.empty or not form.key:
        return rows
    distinct = rows.drop_duplicates(rows.columns.drop(_WHERE_TYPED))
    _refuse_clashes(distinct, list(form.key))
    return distinct.reset_index(drop=True)


def _without_copies(sheets: list[pd.DataFrame]) -> list[pd.DataFrame]:
    kept: list[pd.DataFrame] = []
    for sheet in sheets:
        content = sheet.drop(columns=_WHERE_TYPED)
        if not any(content.equals(other.drop(columns=_WHERE_TYPED)) for other in kept):
            kept.append(sheet)
    return kept


def _activities_counted_once(readings: list[Reading], kept: pd.DataFrame) -> list[Finding]:
    """Activities add up, so a second file with the same ones may be meant as more of them."""
    sheets = [sheet for reading in readings for sheet in reading.forms.get(forms.ACTIVITIES.name, [])]
    kept_places = set(zip(kept["file"], kept["place"], strict=True))
    copies = [sheet["file"].iloc[0] for sheet in sheets if tuple(sheet[_WHERE_TYPED].iloc[0]) not in kept_places]
    pattern = tr("{file}: it repeats another sheet of activities, which are counted once")
    return [warning("reading", fill(pattern, file=file)) for file in copies]


def _refuse_clashes(rows: pd.DataFrame, key: list[str]) -> None:
    """Between files, each is named once, with its first such row."""
    clashes = rows[rows.duplicated(key, keep=False)]
    if clashes.empty:
        return
    named = clashes.drop_duplicates("file") if clashes["file"].nunique() > 1 else clashes
    places = all_of(map(at, named["file"], named["place"]))
    names = ", ".join(filter(None, (_AS_TYPED.get(name, name) for name in key)))
    problem = tr(
        "{places}: found the same {names} with different figures; expected it once", places=places, names=names
    )
    advice = tr("If they cover different perimeters, state each: in a filing, write France (EU) as the Party")
    raise InputError(join([problem, advice], ". ") if "perimeter" in key else problem)
