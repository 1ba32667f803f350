"""Scenario files, in TOML."""

import hashlib
import json
import math
import re
import tomllib
from typing import Any

import pandas as pd

from schemas import codes
from schemas.columns import SPECIES_NAMES
from schemas.findings import InputError, printable, quoted, suggestion
from schemas.forms import SCENARIO_CHANGES, SCENARIOS
from sources.reading import Reading

TOP_KEYS = ("name", "base_year", "end_year", "change")
PERCENTAGES = {"headcount_pct": 0, "milk_yield_pct": 0, "methane_pct": 0, "adoption_pct": 100, "move_pct": 0}
CHANGE_KEYS = ("categories", "by_year", "move_to", *PERCENTAGES)
DAIRY = {"dairy_cows", "dairy_goats"}


def looks_like_one(start: str) -> bool:
    """TOML starts with `key =` or a table; one of a scenario's words tells it from other settings."""
    lines = [line.strip() for line in start.splitlines() if line.strip() and not line.lstrip().startswith("#")]
    if not lines or not re.match(r"(?!sep=)\w+\s*=|\[\[?\s*chang", lines[0]):
        return False
    return any(re.match(r"(name|base_year|by_year|categories)\s*=|\[\[?\s*chang", line) for line in lines)


class _Checker:
    def __init__(self, file: str) -> None:
        self.file = file
        self.problems: list[str] = []

    def refuse(self, place: str, found: Any, expected: str) -> None:
        shown = "nothing" if found is None else quoted(found)
        self.problems.append(f"{self.file}, {place}: found {shown}; expected {expected}")

    def keys(self, place: str, entries: dict[str, Any], known: tuple[str, ...]) -> None:
        for key in entries.keys() - set(known):
            self.refuse(place, key, f"a known key{suggestion(key, known)}")

    def year(self, place: str, value: Any, required: bool = False) -> None:
        if (required or value is not None) and not (type(value) is int and 1990 <= value <= 2100):
            self.refuse(place, value, "a year from 1990 to 2100")

    def categories(self, place: str, names: Any) -> list[str]:
        names = [names] if isinstance(names, str) else names
        if not (isinstance(names, list) and names and all(isinstance(name, str) for name in names)):
            self.refuse(place, names, "a list of categories or species")
            return []
        known = [*codes.categories().index, *SPECIES_NAMES]
        for name in set(names) - set(known):
            self.refuse(place, name, f"a category or species{suggestion(name, known)}")
        return [name for name, kind in codes.categories()["species"].items() if name in names or kind in names]

    def change(self, number: int, change: dict[str, Any]) -> list[dict[str, Any]]:
        place = f"change {number}"
        self.keys(place, change, CHANGE_KEYS)
        self.year(f"{place}, by_year", change.get("by_year"), required=True)
        categories = self.categories(f"{place}, categories", change.get("categories"))
        values = {key: change.get(key, default) for key, default in PERCENTAGES.items()}
        for key, value in values.items():
            column = SCENARIO_CHANGES[key]
            low, high = column.minimum or 0, column.maximum or 1000
            if type(value) not in (int, float) or math.isnan(value) or not low <= value <= high:
                self.refuse(f"{place}, {key}", value, f"a number from {low:g} to {high:g}")
        for key, needed in (("adoption_pct", "methane_pct"), ("move_to", "move_pct"), ("move_pct", "move_to")):
            if key in change and needed not in change:
                self.refuse(place, key, f"{needed} with it")
        if "milk_yield_pct" in change and categories and DAIRY.isdisjoint(categories):
            self.refuse(place, "milk_yield_pct", "dairy_cows or dairy_goats among the categories")
        target, species = change.get("move_to"), codes.categories()["species"]
        if target is not None and not (isinstance(target, str) and target in species):
            self.refuse(f"{place}, move_to", target, f"a category{suggestion(str(target), species.index)}")
        elif target and any(species[name] != species[target] for name in categories):
            self.refuse(f"{place}, move_to", target, "a category of the same species")
        shared = {"change": number, "by_year": change.get("by_year"), "move_to": target, "place": place, **values}
        return [{"category_id": name, **shared} for name in categories]


def read(file: str, text: str, reading: Reading) -> None:
    try:
        document = tomllib.loads(re.sub(r"\r\n?", "\n", text))
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{file}: not valid TOML: {error}") from error
    check = _Checker(file)
    check.keys("top level", document, TOP_KEYS)
    name, changes = document.get("name"), document.get("change", [])
    if not (isinstance(name, str) and name.strip()):
        check.refuse("name", name, "the scenario's name, in quotes")
    for key in ("base_year", "end_year"):
        check.year(key, document.get(key))
    if not (isinstance(changes, list) and all(isinstance(change, dict) for change in changes)):
        check.refuse("change", changes, "[[change]] tables, with double brackets")
        changes = []
    rows = [row for number, change in enumerate(changes, 1) for row in check.change(number, change)]
    if check.problems:
        raise InputError(*check.problems)
    origin = {"scenario": printable(" ".join(str(name).split())), "file": file}
    head = {key: document.get(key) for key in ("base_year", "end_year")} | origin | {"place": "name"}
    head["fingerprint"] = hashlib.sha256(json.dumps(document, sort_keys=True).encode()).hexdigest()[:12]
    reading.add_form(SCENARIOS.name, "a scenario", SCENARIOS.validate(pd.DataFrame([head])))
    reading.add_form(
        SCENARIO_CHANGES.name, "a scenario", SCENARIO_CHANGES.validate(pd.DataFrame(rows).assign(**origin))
    )
