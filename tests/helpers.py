"""Small input files, written in the publishers' layouts, and ways to run the product."""

import subprocess
import sys
from types import SimpleNamespace

import pytest
from openpyxl import Workbook

from assets import own_figures
from methods.factors import yearly as factors
from methods.herd import bridge, statistics
from methods.inventory import emissions
from methods.review import checks
from schemas import codes
from schemas.catalog import validate
from schemas.findings import InputError
from schemas.inputs import FIGURE_KEY, READINGS
from sources import bundled
from sources.intake import precedence
from sources.intake.collect import collect
from sources.intake.discovery import find_files
from sources.intake.recognise import read_file

ENTERIC = [sys.executable, "-m", "pipeline"]
METRO = ("METRO", "...", "...")
FAOSTAT_HEADER = "Area Code,Area,Item Code,Item,Element Code,Element,Year,Unit,Value,Flag"


def enteric(*arguments, cwd=None):
    return subprocess.run([*ENTERIC, *map(str, arguments)], capture_output=True, encoding="utf-8", cwd=cwd, timeout=300)


def write(path, *lines):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


def herd(year=2025, changes=None):
    """A bundled year of SAA codes, with some changed and the subtotals redone."""
    values = codes.read_list(bundled.FOLDER / "saa_metropole_headcounts.csv", index_col="saa_code")[str(year)].to_dict()
    values |= changes or {}
    for code, parts in codes.saa_codes()["sum_of"].dropna().items():
        values[code] = sum(values[part] for part in codes.terms(parts))
    return values


def export_rows(table, year, areas, indicator=1):
    """`areas` maps (FRDOM, REGION, DEP) to values by code."""
    header = ["NOM", "ANNREF", "FRDOM", "REGION", "DEP", f"{table}_MOD_DIM3", f"{table}_MOD_DIM4", "VALEUR", "QUALITE"]
    return [header] + [
        [table, str(year), *area, f"{code:03}", f"{indicator:03}", value, "OUI"]
        for area, values in areas.items()
        for code, value in values.items()
    ]


def export(path, year, areas, table="SAANR_6", indicator=1):
    return write(path, *(";".join(map(str, row)) for row in export_rows(table, year, areas, indicator)))


def book(path, sheets):
    workbook = Workbook()
    workbook.remove(workbook.active)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(path)
    return path


def saa_workbook(path, cut_off, years, provisional=None):
    """`years` maps each year to the metropolitan herd."""
    title = f"données arrêtées au {cut_off}" + (
        f", données {provisional} provisoires" if provisional else ", définitives"
    )
    rows = [
        ["Effectifs du bétail"],
        ["Unité : tête"],
        [title],
        [],
        ["LIB_REG2", "LIB_SAA", *(f"EFF_{y}" for y in years)],
    ]
    rows += [
        ["002 - FRANCE (Hors DROM)", f"{code:02} - {label}", *(values[code] for values in years.values())]
        for code, label in codes.saa_codes()["label_fr"].items()
    ]
    return book(path, {"EFA": rows})


def faostat(path, *rows):
    """Rows of area, item, element, year, value and, optionally, flag."""
    units = {5510: "t", 72254: "kt", 72314: "kt"}
    lines = (
        f"{area},,{item},,{element},,{year},{units.get(element, 'An')},{value},{''.join(flag) or 'A'}"
        for area, item, element, year, value, *flag in rows
    )
    return write(path, FAOSTAT_HEADER, *lines)


def figures(path):
    """What `enteric inspect` prints."""
    rows = READINGS.validate(precedence.without_repeats(READINGS.stack(read_file(path, path.name).figures)))
    return rows.sort_values(FIGURE_KEY, ignore_index=True)[[*FIGURE_KEY, "value", "missing_reason"]]


def value(rows, column="value", **conditions):
    for name, wanted in conditions.items():
        rows = rows[rows[name] == wanted]
    return rows[column].item()


def refusal(function, *arguments):
    with pytest.raises(InputError) as caught:
        function(*arguments)
    return str(caught.value)


def compute(*paths):
    """From files to emissions, as the assets do."""
    inputs = collect(find_files(paths))
    own = own_figures.applied(inputs.tables["observations"], inputs.forms["headcounts"])
    tables = validate(inputs.tables | own.tables)
    observations = tables["observations"]
    national, coverage = statistics.national(observations)
    national = validate({"statistics": national})["statistics"]
    by_year, replaced = factors.factors(national, inputs.forms["factors"], inputs.forms["calendar"])
    rows = validate({"emissions": emissions.emissions(bridge.headcounts(national), by_year)})["emissions"]
    findings = inputs.findings + own.findings + coverage + replaced + checks.jumps(rows)
    return SimpleNamespace(
        observations=observations,
        statistics=national,
        emissions=rows,
        forms=inputs.forms,
        tables=tables,
        findings=findings,
        said="\n".join(finding.message_en for finding in findings),
        row=lambda category, year: rows.set_index(["category_id", "year"]).loc[category, year],
    )
