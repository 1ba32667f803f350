"""The world tables and workbook, from files or from made-up observations."""

from functools import cache
from pathlib import Path

import pandas as pd

from assets.manifest import findings_table
from methods.world.inventory import world
from schemas.catalog import WAREHOUSE, validate
from schemas.forms import GROWTH
from schemas.inputs import ABOUT, FINDINGS, READINGS
from sources import bundled
from sources.intake import precedence
from sources.intake.recognise import read_file
from warehouse.edition import Edition
from warehouse.excel import world_book

CASES = Path(__file__).parent / "methods" / "world" / "cases"
BRAZIL, FRANCE, INDIA, KENYA, SOUTH_SUDAN, WORLD = 21, 68, 100, 114, 277, 5000


def computed(observations, growth=None):
    found, findings = world(observations, GROWTH.empty() if growth is None else growth, "AR5")
    return validate(found) | {"said": " ".join(finding.message_en for finding in findings), "warnings": findings}


@cache
def bundled_france():
    figures = bundled.figures()
    return figures[figures["publisher"] == "faostat"]


def tables(*paths):
    """As the assets do, without the bundled figures of Agreste."""
    readings = [read_file(file, file.name) for path in paths for file in sorted(path.glob("*")) or [path]]
    figures = READINGS.stack([bundled_france(), *(frame for reading in readings for frame in reading.figures)])
    growth = GROWTH.stack(frame for reading in readings for frame in reading.forms.get("growth", ()))
    found = computed(precedence.ranked(precedence.without_repeats(figures)), growth)
    warnings = [f.message_en for reading in readings for f in reading.findings if f.severity == "warning"]
    return found | {"read": " ".join(warnings)}


def observed(*rows):
    """The bundled France, and rows of dataset, area, item, year and heads. Item 882 is milk animals."""
    given = pd.DataFrame(rows, columns=["dataset", "area_code", "item_code", "year", "value"])
    given = given.astype({"year": "int64", "value": float}).assign(
        publisher="faostat",
        origin="user",
        measure=["milk_animals" if item == 882 else "headcount" for item in given["item_code"]],
        status=["projection" if year in (2030, 2050) else None for year in given["year"]],
        edition="0 2022",
        file="a.csv",
    )
    return pd.concat([given, bundled_france()], ignore_index=True)


def heads(found, name="world_emissions"):
    return found[name].set_index(["area_code", "item_code", "year"])["headcount"].to_dict()


def total(found, year, area=WORLD, name="world_totals"):
    """The row of all animals."""
    return found[name].set_index(["area_code", "item_code", "year"]).loc[area, 1755, year]


def sheets(found, language="en", year=2025):
    """The text of each sheet of the workbook, with one space between cells."""
    findings = findings_table(found["warnings"])
    about = pd.DataFrame({"property": ["product_version", "gwp_set"], "value": ["0", "AR5"]})
    series = pd.DataFrame(
        {"year": [year], "scope": "total", "gwp_set": "AR5", "gwp": 28}, columns=WAREHOUSE["series"].names
    )
    others = {"findings": FINDINGS.cast(findings), "about": ABOUT.cast(about), "series": series}
    book = world_book.world(Edition(found | others, year, language, "r1"))
    texts = {sheet.title: " ".join(str(cell) for row in sheet.values for cell in row if cell) for sheet in book}
    return {name: " ".join(text.split()) for name, text in texts.items()}
