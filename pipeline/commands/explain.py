"""The whole chain behind one figure, read from the warehouse."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd

from schemas import codes
from schemas.findings import InputError, spans, suggestion
from schemas.inventory import FACTOR_RULE, HEADCOUNT_RULE, QUALITY
from warehouse import database


def _chain(statistics: dict[str, Any], keys: Any, depth: int = 1) -> Iterator[str]:
    """Each statistic with its file and place, or with its calculation and, below it, what that used."""
    for key in keys.split() if pd.notna(keys) else ():
        row, indent = statistics[key], "  " * depth
        yield f"{indent}{row.label_en}, {row.year}: {row.value:,.0f} {row.unit}{' (provisional)' * row.is_provisional}"
        if pd.notna(row.formula):
            yield f"{indent}  {row.method.replace('_', ' ')}: {row.formula}"
        if pd.notna(row.place) or row.method == "spliced":
            yield f"{indent}  from {row.source}, {row.file}" + (f", {row.place}" if pd.notna(row.place) else "")
        if row.method != "spliced":  # its formula already names the shared years
            yield from _chain(statistics, row.inputs, depth + 1)


def explain(warehouse: Path, category: str, year: int) -> Iterator[str]:
    if category not in codes.categories().index:
        hint = (
            suggestion(category, codes.categories().index)
            or ": enteric query 'SELECT DISTINCT category_id FROM emissions'"
        )
        raise InputError(f"CATEGORY: found {category!r}; expected one of the 53 categories{hint}")
    tables = database.read(warehouse, ["emissions", "statistics", "changes"])
    rows = tables["emissions"][tables["emissions"]["category_id"] == category].set_index("year")
    if year not in rows.index:
        raise InputError(f"YEAR: found {year}; expected one of {spans(rows.index)}")
    row = rows.loc[year]
    statistics = {f"{figure.year}:{figure.series}": figure for figure in tables["statistics"].itertuples()}

    yield f"{row.label_en} ({category}), metropolitan France, {year}"
    if flags := [column.name.removeprefix("is_").replace("_", " ") for column in QUALITY if row[column.name]]:
        yield f"Status: {', '.join(flags)}"
    yield f"\nHeadcount: {row.headcount:,.0f} head"
    yield from _chain(statistics, row.headcount_inputs)
    yield f"  Bridge rule: {HEADCOUNT_RULE.choices[row.headcount_rule].en} ({row.headcount_rule})"
    yield f"  = {row.headcount_formula}"
    yield f"\nFactor: {row.ef_kg_ch4_per_head:,.2f} kg CH4 per head and year"
    yield from _chain(statistics, row.ef_inputs) if pd.notna(row.ef_inputs) else [f"  from {row.ef_file}"]
    yield f"  Rule: {FACTOR_RULE.choices[row.ef_rule].en}"
    yield f"  = {row.ef_formula}"
    yield f"  Reference: {row.ef_reference}"
    yield f"\nResult: {row.headcount:,.0f} head × {row.ef_kg_ch4_per_head:,.4f} kg / 1,000 = {row.ch4_t:,.0f} t CH4"

    changes = tables["changes"].set_index(["category_id", "year", "from_year"])
    if (category, year, year - 1) not in changes.index:
        yield f"\nThe series has no {year - 1} to compare with."
        return
    change, before = changes.loc[category, year, year - 1], rows.loc[year - 1]
    percent = f" ({100 * change.change_t / before.ch4_t:+.1f} %)" if before.ch4_t else ""
    yield f"\nChange from {year - 1}: {change.change_t:+,.0f} t{percent}"
    yield f"  headcount, {before.headcount:,.0f} to {row.headcount:,.0f}: {change.headcount_effect_t:+,.0f} t"
    yield f"  factor, {before.ef_kg_ch4_per_head:.2f} to {row.ef_kg_ch4_per_head:.2f}: {change.factor_effect_t:+,.0f} t"
