"""What `enteric diff` shows."""

from typing import Any

import pandas as pd

from pipeline.terminal import console
from schemas.findings import spans
from warehouse.releases import Release

OPTION_FLAGS = {"year": "--year", "lang": "--lang", "gwp": "--gwp", "areas": "--area"}
FILE_KINDS = {"inputs": "Input files", "bundled": "Bundled figures", "parameters": "Parameters"}
COLUMNS = {  # heading and pattern
    "previous_ch4_t": ("Previous t", ",.0f"),
    "latest_ch4_t": ("Latest t", ",.0f"),
    "difference_t": ("Change t", "+,.1f"),
    "difference_pct": ("%", "+.2f"),
    "headcount_effect_t": ("Headcount t", "+,.1f"),
    "factor_effect_t": ("Factor t", "+,.1f"),
}


def what_changed(earlier: Release, later: Release) -> list[str]:
    """A line for each thing, besides the figures, that the two manifests tell apart."""
    before, after = earlier.manifest, later.manifest
    lines = []
    if before.get("product_version") != after.get("product_version"):
        lines.append(f"Version: {before.get('product_version', '?')} → {after.get('product_version', '?')}")
    if options := _changed_options(before.get("options", {}), after.get("options", {})):
        lines.append(f"Options: {'; '.join(options)}")
    for kind, label in FILE_KINDS.items():
        if files := _changed_files(before.get(kind, {}), after.get(kind, {})):
            lines.append(f"{label}: {'; '.join(files)}")
    return lines


def diff_summary(rows: pd.DataFrame, limit: int) -> None:
    """Prints every cause in full, the weightiest first, and under each its rows among the `limit` largest."""
    size_t = rows["difference_t"].abs().fillna(rows["latest_ch4_t"]).fillna(rows["previous_ch4_t"])
    largest = size_t.nlargest(limit).index
    for cause in size_t.groupby(rows["cause"]).sum().sort_values(ascending=False).index:
        caused = rows[rows["cause"] == cause]
        console.say(f"\n{cause}", "bold")
        console.say(_extent(caused))
        shown = caused[caused.index.isin(largest)]
        if len(shown):
            _table(shown)
    if len(rows) > limit:
        console.say(f"\nThe tables hold the {limit} largest of {len(rows):,} changes; --csv gives them all.")


def _changed_options(before: dict[str, Any], after: dict[str, Any]) -> list[str]:
    return [
        f"{OPTION_FLAGS.get(name, name)} {_option(before.get(name))} → {_option(after.get(name))}"
        for name in before | after
        if before.get(name) != after.get(name)
    ]


def _option(value: object) -> str:
    return str((", ".join(value) if isinstance(value, list) else value) or "none")


def _changed_files(before: dict[str, str], after: dict[str, str]) -> list[str]:
    names = {
        "added": after.keys() - before.keys(),
        "removed": before.keys() - after.keys(),
        "changed": {name for name in before.keys() & after.keys() if before[name] != after[name]},
    }
    return [f"{event} {', '.join(sorted(files))}" for event, files in names.items() if files]


def _extent(rows: pd.DataFrame) -> str:
    """How many figures one cause moved, in which years, and by how much in the year that it moved most."""
    extent = f"{len(rows):,} figure{'s' if len(rows) > 1 else ''}, in {spans(rows['year'])}"
    by_year_t = rows.groupby("year")["difference_t"].sum(min_count=1).dropna()
    if by_year_t.empty:
        return extent
    year = by_year_t.abs().idxmax()
    return f"{extent}; {by_year_t[year]:+,.1f} t in {year}{', the most in a year' if len(by_year_t) > 1 else ''}"


def _table(rows: pd.DataFrame) -> None:
    headings = ["Year", "Category", *(heading for heading, _ in COLUMNS.values())]
    lines = [
        [str(row["year"]), row["category_id"], *(_cell(row[name], pattern) for name, (_, pattern) in COLUMNS.items())]
        for row in rows.to_dict("records")
    ]
    console.table(headings, lines, numeric=[False, False, *[True] * len(COLUMNS)])


def _cell(value: float, pattern: str) -> str:
    return "" if pd.isna(value) else format(value, pattern)
