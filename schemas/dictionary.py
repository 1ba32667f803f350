"""Writes the data dictionary from the declarations. Usage: python -m schemas.dictionary PATH"""

import sys
from pathlib import Path

from schemas import catalog, forms
from schemas.table import Table

INTRODUCTION = """# Data dictionary

Generated from `schemas/` by `make dictionary`. The warehouse carries the same text as SQL comments.
Values are unrounded, and null means missing, never zero. A plain `sum()` over one year (and scenario) of a
table named `…emissions` counts nothing twice; other tables say in their description what overlaps.
"""
EXAMPLES = {
    "The national total in each year": (
        "SELECT year, round(sum(ch4_t)) AS ch4_t FROM emissions GROUP BY year ORDER BY year"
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


def dictionary() -> str:
    parts = [INTRODUCTION, "## Example queries\n"]
    parts += [f"{title}:\n\n```sql\n{sql}\n```\n" for title, sql in EXAMPLES.items()]
    for title, tables in catalog.SECTIONS.items():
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
