"""Writes the data dictionary from the declarations. Usage: python -m schemas.dictionary PATH"""

import sys
from pathlib import Path

from schemas import catalog, forms
from schemas._views import VIEWS
from schemas.table import Table

INTRODUCTION = """# Data dictionary

`make dictionary` writes this page from `schemas/`, and the warehouse carries the same text as SQL comments.
Values are unrounded, and null means missing, never zero. Where a plain `sum()` over one year would count something
twice, the table's description says so first.
"""
_FIRST = {
    "methane": "Headcount, methane and CO2e of each category in each year.",
    "regional_methane": "The same for each region.",
    "departmental_methane": "The same for each département, without equines.",
    "emissions": "The national figures, with the file, formula and status behind each.",
    "findings": "The warnings and notices of the run.",
    "about": "Which release this is, and of what date.",
}
EXAMPLES = {
    "The national total in each year": (
        "SELECT year, round(sum(ch4_t)) AS ch4_t, round(sum(co2e_t)) AS co2e_t, gwp_set\n"
        "FROM methane GROUP BY ALL ORDER BY year"
    ),
    "The total of the paper's table 6": "SELECT sum(ch4_t) FROM table_6 WHERE year = 2025 AND in_total",
    "The total beside that of an earlier release (`enteric releases` lists their names)": (
        "ATTACH 'output/releases/RELEASE/inventory.duckdb' AS earlier (READ_ONLY);\n"
        "SELECT year, sum(old.ch4_t) AS earlier_t, sum(new.ch4_t) AS latest_t\n"
        "FROM emissions AS new FULL JOIN earlier.emissions AS old USING (year, category_id)\n"
        "GROUP BY year ORDER BY year"
    ),
    "Where the dairy cows' figures come from": (
        "SELECT year, headcount_source, headcount_file, ef_formula, is_spliced, is_provisional\n"
        "FROM emissions WHERE category_id = 'dairy_cows' ORDER BY year"
    ),
    "The paper's misprints": (
        "SELECT table_number, row_id, column_name, printed, computed, note\n"
        "FROM published.reconciliation WHERE verdict = 'misprint'"
    ),
    "What drove the change since 1990": (
        "SELECT species, sum(headcount_effect_t) AS headcount_t, sum(factor_effect_t) AS factor_t\n"
        "FROM changes WHERE year = 2025 AND from_year = 1990 GROUP BY species"
    ),
    "The total with its 95 % interval": (
        "SELECT year, low_ch4_t, ch4_t, high_ch4_t FROM uncertainty WHERE scope = 'total' AND approach = 2"
    ),
    "Countries by Tier 1 emissions": (
        "SELECT area, ch4_kt, gaps FROM world_country_totals\n"
        "WHERE item_code = 1755 AND year = 2017 ORDER BY ch4_kt DESC"
    ),
}


def _section(table: Table, hidden: tuple[str, ...] = ()) -> str:
    key = f" Key: {', '.join(f'`{name}`' for name in table.key)}." if table.key else ""
    rows = [
        f"| `{column.name}` | {column.sql_type.lower()}{', optional' * column.nullable} | {column.comment} |"
        for column in table.columns
        if column.name not in hidden
    ]
    return "\n".join(
        [
            f"### `{table.name}`",
            "",
            table.description + key,
            "",
            "| Column | Type | Meaning |",
            "|---|---|---|",
            *rows,
            "",
        ]
    )


def _link(name: str) -> str:
    return f"[`{name}`](#{name.replace('.', '')})"


def _index() -> str:
    lines = ["## Start here", "", "| Table or view | What it holds |", "|---|---|"]
    lines += [f"| {_link(name)} | {holds} |" for name, holds in _FIRST.items()]
    lines += ["", "The other tables, by purpose:", ""]
    for title, tables in catalog.SECTIONS.items():
        lines.append(f"- **{title}:** {', '.join(_link(table.name) for table in tables if table.name not in _FIRST)}.")
    return "\n".join([*lines, ""])


def dictionary() -> str:
    parts = [INTRODUCTION, _index(), "## Example queries\n"]
    parts += [f"{title}:\n\n```sql\n{sql}\n```\n" for title, sql in EXAMPLES.items()]
    for title, tables in {"The views": tuple(view.table for view in VIEWS.values()), **catalog.SECTIONS}.items():
        parts.append(f"## {title}\n")
        first_with: dict[tuple[str, ...], str] = {}
        for table in tables:
            twin = first_with.setdefault(tuple(column.name + column.comment for column in table.columns), table.name)
            short = f"### `{table.name}`\n\n{table.description} Columns as in `{twin}`.\n"
            parts.append(_section(table) if twin == table.name else short)
    parts.append("## Sheets that users fill in\n\n`enteric template NAME PATH` writes an example of each.\n")
    parts += [_section(form, hidden=("file", "place")) for form in forms.SHEETS]
    return "\n".join(parts)


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(dictionary(), encoding="utf-8", newline="\n")
