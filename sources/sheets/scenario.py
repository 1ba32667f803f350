"""Scenario files, in TOML."""

import hashlib
import json
import re
import tomllib
from typing import Any

import pandas as pd

from schemas import codes
from schemas._messages import as_str, fill, join, tr
from schemas._phrases import at
from schemas.columns import SPECIES_NAMES
from schemas.findings import InputError, Text, printable, quoted, suggestion
from schemas.forms import SCENARIO_CHANGES, SCENARIOS
from sources.reading import Reading

TOP_KEYS = ("name", "base_year", "end_year", "heifers_follow_cows", "change")
PERCENTAGES = {"headcount_pct": 0, "milk_yield_pct": 0, "methane_pct": 0, "adoption_pct": 100, "move_pct": 0}
CHANGE_KEYS = ("categories", "by_year", "move_to", *PERCENTAGES)
DAIRY = {"dairy_cows", "dairy_goats"}
FIRST_YEAR, LAST_YEAR = 1990, 2100
LARGEST_PCT = 1000
NEEDS = {"adoption_pct": "methane_pct", "move_to": "move_pct", "move_pct": "move_to"}
TOML_START = re.compile(r"(?!sep=)\w+\s*=|\[\[?\s*chang")
SCENARIO_WORD = re.compile(r"(name|base_year|by_year|categories)\s*=|\[\[?\s*chang")

Entries = dict[str, Any]


def looks_like_one(start: str) -> bool:
    """TOML starts with `key =` or a table; one of a scenario's words tells it from other settings."""
    stripped = (line.strip() for line in start.splitlines())
    lines = [line for line in stripped if line and not line.startswith("#")]
    if not lines or not TOML_START.match(lines[0]):
        return False
    return any(SCENARIO_WORD.match(line) for line in lines)


def read(file: str, text: str, reading: Reading) -> None:
    """Adds the scenario and its changes to `reading`, or raises one InputError with every problem."""
    _read_document(file, _parsed(file, text), reading)


def _read_document(file: str, document: Entries, reading: Reading) -> None:
    _Checker(file).document(document)
    _warn_of_fractions(file, document, reading)
    origin = {"scenario": printable(" ".join(document["name"].split())), "file": file}
    scenario = pd.DataFrame([_scenario_row(document) | origin])
    changes = pd.DataFrame(_change_rows(document)).assign(**origin)
    reading.add_form(SCENARIOS.name, as_str(tr("a scenario")), SCENARIOS.validate(scenario))
    reading.add_form(SCENARIO_CHANGES.name, as_str(tr("a scenario")), SCENARIO_CHANGES.validate(changes))


def _parsed(file: str, text: str) -> Entries:
    try:
        return tomllib.loads(re.sub(r"\r\n?", "\n", text))
    except tomllib.TOMLDecodeError as error:
        problem = tr("{file}: not valid TOML: {error}", file=file, error=error)
        raise InputError(join([problem, *_likely_causes(text)], ". ")) from error


def _likely_causes(text: str) -> list[Text]:
    """What a word processor, or French habit, does to a file."""
    causes = {
        r"[=\[,]\s*[“”«‘’]": tr('Replace curly quotes with straight ones ("), in a plain text editor'),
        r"=\s*[-+]?\d+,\d": tr("Write a decimal point, not a comma: -10.5"),
        r"=\s*[-+]?[\d.]+\s*%": tr("Write the number without its per cent sign"),
        r"=\s*[−–]": tr("Write the minus sign as a plain hyphen (-)"),
    }
    settings = re.sub("#.*", "", text)
    return [advice for pattern, advice in causes.items() if re.search(pattern, settings)]


def _warn_of_fractions(file: str, document: Entries, reading: Reading) -> None:
    pattern = tr("{where}: {value:g} is read as {value:g} %. If you meant {meant:g} %, write {meant:g}")
    for number, change in enumerate(document.get("change", []), 1):
        for key in PERCENTAGES:
            value = change.get(key, 0)
            if 0 < abs(value) < 1 or (key == "adoption_pct" and value == 1):
                reading.warn(fill(pattern, where=at(file, f"change {number}, {key}"), value=value, meant=100 * value))


def _scenario_row(document: Entries) -> Entries:
    content = json.dumps(document, sort_keys=True).encode()
    return {
        "base_year": document.get("base_year"),
        "end_year": document.get("end_year"),
        "heifers_follow_cows": document.get("heifers_follow_cows", False),
        "place": "name",
        "fingerprint": hashlib.sha256(content).hexdigest()[:12],
    }


def _change_rows(document: Entries) -> list[Entries]:
    """A row for each change and each category that it bears on."""
    rows = []
    for number, change in enumerate(document.get("change", []), 1):
        percentages = {key: change.get(key, default) for key, default in PERCENTAGES.items()}
        shared = {"change": number, "place": f"change {number}", "by_year": change["by_year"], **percentages}
        shared["move_to"] = change.get("move_to")
        rows += [{"category_id": name, **shared} for name in _categories(_listed(change["categories"]))]
    return rows


def _listed(names: Any) -> Any:
    """One name may stand without its brackets."""
    return [names] if isinstance(names, str) else names


def _categories(names: list[str]) -> list[str]:
    """The categories that `names` mean, a species standing for all of its own."""
    return [name for name, species in codes.categories()["species"].items() if name in names or species in names]


class _Checker:
    """Gathers every problem of a file, so that the user can mend them all at once."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.problems: list[Text] = []

    def refuse(self, place: str, found: Any, expected: Text) -> None:
        if found is None:
            pattern = tr("{where}: found nothing; expected {expected}")
        else:
            pattern = tr("{where}: found {found}; expected {expected}")
        self.problems.append(fill(pattern, where=at(self.file, place), found=quoted(found), expected=expected))

    def document(self, document: Entries) -> None:
        self.keys("top level", document, TOP_KEYS)
        self.name(document.get("name"))
        self.year("base_year", document.get("base_year"))
        self.year("end_year", document.get("end_year"))
        self.switch("heifers_follow_cows", document.get("heifers_follow_cows", False))
        self.changes(document.get("change", []))
        if self.problems:
            raise InputError(*self.problems)

    def keys(self, place: str, entries: Entries, known: tuple[str, ...]) -> None:
        for key in entries:
            if key in TOP_KEYS and key not in known:
                self.refuse(place, key, tr("it at the top of the file, before the first [[change]]"))
            elif key not in known:
                self.refuse(place, key, tr("a known key{hint}", hint=suggestion(key, known)))

    def name(self, name: Any) -> None:
        if not (isinstance(name, str) and name.strip()):
            self.refuse("name", name, tr("the scenario's name, in quotes"))

    def year(self, place: str, value: Any, required: bool = False) -> None:
        if value is None and not required:
            return
        if type(value) is not int or not FIRST_YEAR <= value <= LAST_YEAR:
            self.refuse(
                place, value, tr("a year from {first_year} to {last_year}", first_year=FIRST_YEAR, last_year=LAST_YEAR)
            )

    def switch(self, place: str, value: Any) -> None:
        if not isinstance(value, bool):
            self.refuse(place, value, tr("true or false, without quotes"))

    def changes(self, changes: Any) -> None:
        if not (isinstance(changes, list) and all(isinstance(change, dict) for change in changes)):
            self.refuse("change", changes, tr("[[change]] tables, with double brackets"))
            return
        for number, change in enumerate(changes, 1):
            self.change(f"change {number}", change)

    def change(self, place: str, change: Entries) -> None:
        self.keys(place, change, CHANGE_KEYS)
        self.year(f"{place}, by_year", change.get("by_year"), required=True)
        categories = self.categories(f"{place}, categories", _listed(change.get("categories")))
        for key, default in PERCENTAGES.items():
            self.percentage(place, key, change.get(key, default))
        for key, needed in NEEDS.items():
            if key in change and needed not in change:
                self.refuse(place, key, tr("{needed} with it", needed=needed))
        if "milk_yield_pct" in change and categories and DAIRY.isdisjoint(categories):
            self.refuse(place, "milk_yield_pct", tr("dairy_cows or dairy_goats among the categories"))
        if "move_to" in change:
            self.destination(f"{place}, move_to", change["move_to"], categories)

    def categories(self, place: str, names: Any) -> list[str]:
        if not (isinstance(names, list) and names and all(isinstance(name, str) for name in names)):
            self.refuse(place, names, tr("a list of categories or species"))
            return []
        known = [*codes.categories().index, *SPECIES_NAMES]
        for name in dict.fromkeys(names):
            if name not in known:
                self.refuse(place, name, tr("a category or species{hint}", hint=suggestion(name, known)))
        return _categories(names)

    def percentage(self, place: str, key: str, value: Any) -> None:
        low = SCENARIO_CHANGES[key].minimum or 0
        high = SCENARIO_CHANGES[key].maximum or LARGEST_PCT
        if isinstance(value, str):
            self.refuse(
                f"{place}, {key}", value, tr("a number from {low:g} to {high:g}, without quotes", low=low, high=high)
            )
        elif type(value) not in (int, float) or not low <= value <= high:
            self.refuse(f"{place}, {key}", value, tr("a number from {low:g} to {high:g}", low=low, high=high))

    def destination(self, place: str, target: Any, categories: list[str]) -> None:
        species = codes.categories()["species"]
        if not (isinstance(target, str) and target in species):
            self.refuse(place, target, tr("a category{hint}", hint=suggestion(str(target), species.index)))
        elif any(species[name] != species[target] for name in categories):
            self.refuse(place, target, tr("a category of the same species"))
