"""Resolves the options --year and --area against what the run computed."""

import pandas as pd

from methods.inventory.tables import paper_tables
from schemas import codes
from schemas.findings import Finding, InputError, spans, suggestion
from schemas.table import Tables
from sources.tabular.words import fold
from warehouse.edition import AreaTables

LEVELS = {"region": "regional_emissions", "departement": "departmental_emissions"}
PREFIX_LETTERS = 3  # enough to tell `reg` from `dep`


def workbook_year(tables: Tables, wanted: int | None) -> int:
    """The year that was asked for, or else the latest."""
    years = set(tables["emissions"]["year"])
    if wanted is not None and wanted not in years:
        raise InputError(f"--year: found {wanted}; expected one of {spans(years)}")
    return int(wanted or max(years))


def find_area(text: str) -> list[tuple[str, str]]:
    """Levels and codes that a name, a code, or `region:53` or `departement:53` may mean. Regions come first."""
    prefix, _, name = (fold(part) for part in text.rpartition(":"))
    levels = [level for level in LEVELS if level.startswith(prefix[:PREFIX_LETTERS])]
    found = [(level, code) for level in levels for code in _codes_named(name, level)]
    if not found:
        names = [known for level in LEVELS for known in codes.metropolitan(level)["area_name"]]
        raise InputError(
            f"--area: found {text!r}; expected the name or INSEE code of a metropolitan region or département"
            f"{suggestion(text, names)}"
        )
    return found


def _codes_named(name: str, level: str) -> list[str]:
    """`name` is folded. A code may lack its leading zero."""
    labels = codes.metropolitan(level)["area_name"]
    return [str(code) for code, label in labels.items() if name.zfill(2) in (str(code).lower(), fold(label))]


def area_tables(tables: Tables, wanted: list[str], year: int | None) -> tuple[list[AreaTables], list[Finding]]:
    """Tables 1 to 7 of each area, for `year` or else the last one that has local figures."""
    areas, findings = {}, []
    for text in wanted:
        (level, code), *other_meanings = find_area(text)
        name = str(codes.metropolitan(level).at[code, "area_name"])
        of_level = tables[LEVELS[level]]
        of_area = of_level[of_level["area_code"] == code]
        shown_year = _local_year(of_area, year, text, name)
        rows = of_area[of_area["year"] == shown_year]
        areas[level, code] = AreaTables(level, code, name, shown_year, rows, paper_tables(rows))
        if other_meanings:
            message = f"--area {text} is taken as the region {name}; for the département, write departement:{code}."
            findings.append(Finding("warning", "publishing", message))
    return list(areas.values()), findings


def _local_year(of_area: pd.DataFrame, wanted: int | None, text: str, name: str) -> int:
    known = set(of_area["year"])
    if known and (not wanted or wanted in known):
        return int(wanted or max(known))
    when = f" in {wanted}" if wanted else ""
    raise InputError(
        f"--area {text}: no figures for {name}{when} (years with them: {spans(known) or 'none'}). "
        "Add Agreste's SAA workbook or its text exports to the inputs"
    )
