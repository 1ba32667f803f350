"""Resolves the options --year and --area against what the run computed."""

from methods.inventory.tables import paper_tables
from schemas import codes
from schemas.findings import Finding, InputError, spans, suggestion
from schemas.table import Tables
from sources.tabular.words import fold
from warehouse.excel.edition import AreaTables

LEVELS = {"region": "regional_emissions", "departement": "departmental_emissions"}


def workbook_year(tables: Tables, wanted: int | None) -> int:
    years = set(tables["emissions"]["year"])
    if wanted is not None and wanted not in years:
        raise InputError(f"--year: found {wanted}; expected one of {spans(years)}")
    return int(wanted or max(years))


def find_area(text: str) -> list[tuple[str, str]]:
    """Levels and codes that a name, a code, or `region:53` or `departement:53` may mean. Regions come first."""
    prefix, _, name = (fold(part) for part in text.rpartition(":"))
    found = [
        (level, code)
        for level in LEVELS
        for code, label in codes.metropolitan(level)["area_name"].items()
        if level.startswith(prefix[:3]) and name.zfill(2) in (code.lower(), fold(label))
    ]
    if not found:
        names = [name for level in LEVELS for name in codes.metropolitan(level)["area_name"]]
        raise InputError(
            f"--area: found {text!r}; expected the name or INSEE code of a metropolitan region or département"
            f"{suggestion(text, names)}"
        )
    return found


def area_tables(tables: Tables, wanted: list[str], year: int | None) -> tuple[list[AreaTables], list[Finding]]:
    """Tables 1 to 7 of each area, for `year` or else the last one that has local figures."""
    areas, findings = {}, []
    for text in wanted:
        (level, code), *others = find_area(text)
        name, rows = codes.metropolitan(level).at[code, "area_name"], tables[LEVELS[level]]
        rows = rows[rows["area_code"] == code]
        if rows.empty or (year and year not in set(rows["year"])):
            raise InputError(
                f"--area {text}: no figures for {name}{f' in {year}' if year else ''} (years with them: "
                f"{spans(rows['year']) or 'none'}). Add Agreste's SAA workbook or its text exports to the inputs"
            )
        rows = rows[rows["year"] == (year or rows["year"].max())]
        areas[level, code] = AreaTables(level, code, name, int(rows["year"].iloc[0]), rows, paper_tables(rows))
        if others:
            message = f"--area {text} is taken as the region {name}; for the département, write departement:{code}."
            findings.append(Finding("warning", "publishing", message))
    return list(areas.values()), findings
