"""Resolves the options --year and --area against what the run computed."""

import pandas as pd

from methods.inventory.tables import paper_tables
from schemas import codes
from schemas._messages import fill, join, tr, tr_in
from schemas.findings import Finding, InputError, quoted, spans, suggestion
from schemas.table import Tables
from schemas.wording import warning
from sources.tabular.words import fold
from warehouse.edition import AreaTables

LEVELS = {"region": "regional_emissions", "departement": "departmental_emissions"}
PREFIX_LETTERS = 3  # enough to tell `reg` from `dep`


def workbook_year(tables: Tables, wanted: int | None) -> int:
    """The year that was asked for, or else the latest."""
    years = set(tables["emissions"]["year"])
    if wanted is not None and wanted not in years:
        raise InputError(tr("--year: found {wanted}; expected one of {years}", wanted=wanted, years=spans(years)))
    return int(wanted or max(years))


def find_area(text: str) -> list[tuple[str, str]]:
    """Levels and codes that a name, a code, or `region:53` or `departement:53` may mean. Regions come first."""
    prefix, _, name = (fold(part) for part in text.rpartition(":"))
    levels = [level for level in LEVELS if level.startswith(prefix[:PREFIX_LETTERS])]
    found = [(level, code) for level in levels for code in _codes_named(name, level)]
    if not found:
        names = [known for level in LEVELS for known in codes.metropolitan(level)["area_name"]]
        raise InputError(
            tr(
                "--area: found {text}; expected the name or INSEE code of a metropolitan region or département{hint}",
                text=quoted(text),
                hint=suggestion(text, names),
            )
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
            message = tr(
                "--area {text} is taken as the region {name}; for the département, write departement:{code}.",
                text=text,
                name=name,
                code=code,
            )
            findings.append(warning("publishing", message))
    return list(areas.values()), findings


def _local_year(of_area: pd.DataFrame, wanted: int | None, text: str, name: str) -> int:
    known = set(of_area["year"])
    if known and (not wanted or wanted in known):
        return int(wanted or max(known))
    if wanted:
        pattern = tr("--area {text}: no figures for {name} in {year} (years with them: {years}).")
    else:
        pattern = tr("--area {text}: no figures for {name} (years with them: {years}).")
    problem = fill(pattern, text=text, name=name, year=wanted, years=spans(known) or tr_in("years", "none"))
    raise InputError(join([problem, tr("Add Agreste's SAA workbook or its text exports to the inputs")]))
