"""Small input files, written in the publishers' layouts, and ways to run the product."""

import subprocess
import sys
from functools import cache
from tempfile import TemporaryDirectory
from types import SimpleNamespace

import pytest
from openpyxl import Workbook

from assets import _graph
from assets.resources import RunSettings, Silent
from assets.results import Run
from schemas import codes
from schemas.findings import InputError
from schemas.inputs import FIGURE_KEY, READINGS
from sources import bundled
from sources.intake import precedence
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


def _results(paths, name, known):
    with TemporaryDirectory() as out:
        settings = RunSettings(inputs=list(map(str, paths)), default_input=f"{out}/absent", out=out)
        _graph.compute(name, Run(settings, Silent()), known)
    return known


@cache
def _of_bundled_figures():
    return _results((), "emissions", {})


def compute(*paths):
    """The assets from the files to `emissions`, without a Dagster run. A publisher without files is ranked once."""
    results = _results(paths, "input_files", {}) if paths else _of_bundled_figures()
    contents = results["input_files"].contents
    supplied = {
        name for reading in contents.readings for rows in reading.figures for name in rows["publisher"].unique()
    }
    if not contents.problems:
        results = {name: _of_bundled_figures()[name] for name in {"agreste", "faostat", "ecus"} - supplied} | results
    results = _results(paths, "emissions", results)
    stages = [results[name] for name in ("observations", "statistics", "factors", "emissions")]
    tables = {name: rows.copy(deep=False) for stage in stages for name, rows in stage.tables.items()}
    findings = [finding for stage in stages for finding in stage.findings]
    return SimpleNamespace(
        observations=tables["observations"],
        statistics=tables["statistics"],
        emissions=tables["emissions"],
        forms=results["forms"]["forms"],
        tables=tables,
        findings=findings,
        said="\n".join(finding.message_en for finding in findings),
        row=lambda category, year: tables["emissions"].set_index(["category_id", "year"]).loc[category, year],
    )


def words_of(*sheets):
    cells = (cell for sheet in sheets for row in sheet.values for cell in row if isinstance(cell, str))
    return " ".join(cells).replace("\xa0", " ")
