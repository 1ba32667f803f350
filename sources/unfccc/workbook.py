"""Reads France's enteric methane from one year's workbook of a submission, as rows of the `reported` sheet."""

from collections.abc import Iterable
from typing import NamedTuple

import pandas as pd

from schemas._messages import as_str, join, tr
from schemas._phrases import at, lowered, place_in_words
from schemas.findings import InputError, Text, printable, quoted
from schemas.forms import REPORTED
from schemas.official import CLASSES, TOTAL
from schemas.wording import figure
from sources.reading import Reading
from sources.tabular.words import fold
from sources.unfccc.form import YEAR, Cell, Sheet, Title

LAYOUT = as_str(tr("UNFCCC table 3.A, reported"))
_SHEETS = ("table3 as1", "table3 a")  # folded; of the CRF, and of the CRT
_FRANCE = {"france", "fra", "frk"}
_PERIMETER_WORDS = {  # in the Party's or the submission's name
    "eu": {"frk", "kp", "eu", "ue"},
    "metropolitan": {"metropolitan", "metropolitaine", "metropole"},
    "all_overseas": {"overseas", "outre"},
}
_FIRST_CRT = 2024  # before it, a filing without a mark is known to cover all overseas territories

_CLASS_LABELS = {
    "dairy_cattle": ("dairy cattle", "mature dairy cattle"),  # the form's options A and B
    "non_dairy_cattle": ("non dairy cattle",),
    "sheep": ("sheep",),
    "swine": ("swine",),
    "goats": ("goats",),
    "horses": ("horses",),
    "mules_and_asses": ("mules and asses",),
}
_PARTS_OF_THE_TOTAL = ("cattle", "sheep", "swine", "other livestock")
_LABELS = {*_PARTS_OF_THE_TOTAL, *(label for labels in _CLASS_LABELS.values() for label in labels)}
_FACTOR_TOLERANCE = 0.01  # between the emissions and population × implied factor


class _Line(NamedTuple):
    ch4_kt: float
    place: str
    population_thousands: float | None = None
    gross_energy_mj_per_day: float | None = None
    ym_pct: float | None = None
    kg_per_head: float | None = None


def sheet_of(names: Iterable[str]) -> str | None:
    """The name of the sheet of enteric fermentation, if these are the sheets of a submission."""
    return next((name for name in names if fold(name) in _SHEETS), None)


def read(file: str, sheet_name: str, rows: list[list[str]], reading: Reading) -> None:
    """Adds the classes and the total, in thousands of animals and kt. Another Party's workbook gets a notice."""
    sheet = Sheet(file, sheet_name, rows)
    title = sheet.title()
    year = _year_in(sheet, title.year, tr("the year of the inventory"))
    if not title.party.text:
        raise InputError(sheet.problem(title.party, tr("the name of the Party")))
    if not _FRANCE & set(fold(title.party.text).split()):
        reading.notice(
            tr(
                "{file}: skipped; it is the UNFCCC submission of {party}, not France's",
                file=file,
                party=quoted(title.party.text),
            )
        )
        return
    submission = _year_in(sheet, title.submission, tr("the name of the submission, with its year"))

    lines = _lines(sheet)
    figures = _classes(lines) | _total(lines)
    if not figures:
        raise InputError(
            tr(
                "{file}, sheet {sheet}: found no emissions; expected France's, in kt",
                file=file,
                sheet=printable(sheet_name),
            )
        )
    _warn_of_what_lacks(file, figures, reading)
    _warn_of_contradictions(file, figures, reading)

    found = pd.DataFrame([{"livestock_class": name, **line._asdict()} for name, line in figures.items()])
    perimeter = _stated_perimeter(title)
    if perimeter is None and submission >= _FIRST_CRT:
        reading.warn(
            tr(
                "{where}: the perimeter is not stated, and is assumed to include all overseas territories. To state "
                "it, write France (EU), France (all overseas) or France (metropolitan) in that cell",
                where=at(file, sheet.place(title.party)),
            )
        )
    edition = {"series": f"submission_{submission}", "perimeter": perimeter or "all_overseas", "year": year}
    reading.add_form(REPORTED.name, LAYOUT, _checked(found.assign(file=file, **edition)))


def _year_in(sheet: Sheet, cell: Cell, expected: Text) -> int:
    match = YEAR.search(cell.text)
    if not match:
        raise InputError(sheet.problem(cell, expected))
    return int(match[0])


def _stated_perimeter(title: Title) -> str | None:
    """France submits twice: with all its overseas territories, and with those that are in the EU."""
    words = fold(f"{title.party.text} {title.submission.text}").split()
    return next((name for name, marks in _PERIMETER_WORDS.items() if marks.intersection(words)), None)


def _lines(sheet: Sheet) -> dict[str, _Line]:
    """By label. Sheep and swine stand several times: the first is their total, and the others its parts."""
    lines: dict[str, _Line] = {}
    problems: list[str] = []
    for label, cells in sheet.lines():
        if label not in _LABELS or label in lines:
            continue
        try:
            values = {measure: sheet.number(cell) for measure, cell in cells.items()}
        except InputError as error:
            problems += error.problems
            continue
        if (ch4_kt := values.pop("ch4_kt")) is not None:
            lines[label] = _Line(ch4_kt, sheet.place(cells["ch4_kt"]), **values)
    if problems:
        raise InputError(*problems)
    return lines


def _classes(lines: dict[str, _Line]) -> dict[str, _Line]:
    """Of the form's two options, the one that is not used may be filled with zeros."""
    given = {name: [lines[label] for label in labels if label in lines] for name, labels in _CLASS_LABELS.items()}
    classes = {name: max(options, key=lambda line: line.ch4_kt) for name, options in given.items() if options}
    has_other_cattle = "non_dairy_cattle" in classes and classes["non_dairy_cattle"].ch4_kt > 0
    if not has_other_cattle and "dairy_cattle" in classes and "cattle" in lines:
        classes["non_dairy_cattle"] = _less(lines["cattle"], classes["dairy_cattle"])
    return classes


def _less(whole: _Line, part: _Line) -> _Line:
    if whole.population_thousands is None or part.population_thousands is None:
        return _Line(whole.ch4_kt - part.ch4_kt, whole.place)
    return _Line(whole.ch4_kt - part.ch4_kt, whole.place, whole.population_thousands - part.population_thousands)


def _total(lines: dict[str, _Line]) -> dict[str, _Line]:
    """The table has no total of its own. Without one of its four parts there is none."""
    if not all(label in lines for label in _PARTS_OF_THE_TOTAL):
        return {}
    total_kt = sum(lines[label].ch4_kt for label in _PARTS_OF_THE_TOTAL)
    return {TOTAL: _Line(total_kt, f"{lines['cattle'].place} and below")}


def _warn_of_what_lacks(file: str, figures: dict[str, _Line], reading: Reading) -> None:
    lacking = [CLASSES[name] for name in _CLASS_LABELS if name not in figures]
    if lacking:
        classes = join(map(lowered, lacking), ", ")
        reading.warn(tr("{file}: table 3.A gives no emissions for {classes}", file=file, classes=classes))
    elif TOTAL not in figures:
        reading.warn(
            tr("{file}: table 3.A lacks the sum of cattle or of other livestock; we add up its classes", file=file)
        )


def _warn_of_contradictions(file: str, figures: dict[str, _Line], reading: Reading) -> None:
    for line in figures.values():
        if line.population_thousands is None or line.kg_per_head is None:
            continue
        product_kt = line.population_thousands * line.kg_per_head / 1000
        if abs(product_kt - line.ch4_kt) > _FACTOR_TOLERANCE * line.ch4_kt:
            message = tr(
                "{file}, {place}: {found} kt, where the population and the implied factor give {product}",
                file=file,
                place=place_in_words(line.place),
                found=figure(line.ch4_kt, 3),
                product=figure(product_kt, 3),
            )
            reading.warn(message)


def _checked(found: pd.DataFrame) -> pd.DataFrame:
    rows = REPORTED.cast(found)
    problems = [
        tr(
            "{file}, row of {place}: found {found} as {column}; expected {expected}",
            file=rows.at[failure.index, "file"],
            place=place_in_words(rows.at[failure.index, "place"]),
            found=failure.failure_case,
            column=failure.column,
            expected=failure.check,
        )
        for failure in REPORTED.failures(rows).itertuples()
    ]
    if problems:
        raise InputError(*problems)
    return rows
