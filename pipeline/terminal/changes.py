"""What `enteric diff` shows."""

from typing import Any

import pandas as pd

from pipeline.terminal import console
from schemas._messages import Words, as_str, as_text, fill, join, tr, tr_in, tr_plural
from schemas.findings import Text, spans
from warehouse.releases import Release

OPTION_FLAGS = {"year": "--year", "lang": "--lang", "gwp": "--gwp", "areas": "--area"}
FILE_KINDS = {
    "inputs": as_str(tr("Input files")),
    "bundled": as_str(tr("Bundled figures")),
    "parameters": as_str(tr("Parameters")),
}
COLUMNS = {  # heading and pattern
    "previous_ch4_t": (as_str(tr("Previous t")), ",.0f"),
    "latest_ch4_t": (as_str(tr("Latest t")), ",.0f"),
    "difference_t": (as_str(tr("Change t")), "+,.1f"),
    "difference_pct": (as_str(tr("%")), "+.2f"),
    "headcount_effect_t": (as_str(tr("Headcount t")), "+,.1f"),
    "factor_effect_t": (as_str(tr("Factor t")), "+,.1f"),
}


def what_changed(earlier: Release, later: Release) -> list[str]:
    """A line for each thing, besides the figures, that the two manifests tell apart."""
    before, after = earlier.manifest, later.manifest
    lines = []
    old, new = before.get("product_version", "?"), after.get("product_version", "?")
    if old != new:
        lines.append(tr("Version: {old} → {new}", old=old, new=new))
    if options := _changed_options(before.get("options", {}), after.get("options", {})):
        lines.append(tr("Options: {changes}", changes=join(options, tr("; "))))
    for kind, label in FILE_KINDS.items():
        if files := _changed_files(before.get(kind, {}), after.get(kind, {})):
            lines.append(tr("{kind}: {changes}", kind=label, changes=join(files, tr("; "))))
    return list(map(as_str, lines))


def diff_summary(rows: pd.DataFrame, limit: int) -> None:
    """Prints every cause in full, the weightiest first, and under each its rows among the `limit` largest."""
    size_t = rows["difference_t"].abs().fillna(rows["latest_ch4_t"]).fillna(rows["previous_ch4_t"])
    largest = size_t.nlargest(limit).index
    for cause in size_t.groupby(rows["cause"]).sum().sort_values(ascending=False).index:
        caused = rows[rows["cause"] == cause]
        console.say()
        console.say(Text(cause, caused["cause_fr"].iloc[0]), "bold")
        console.say(_extent(caused))
        shown = caused[caused.index.isin(largest)]
        if len(shown):
            _table(shown)
    if len(rows) > limit:
        console.say()
        console.say(
            tr(
                "The tables hold the {limit} largest of {count:,} changes; --csv gives them all.",
                limit=limit,
                count=len(rows),
            )
        )


def _changed_options(before: dict[str, Any], after: dict[str, Any]) -> list[Text]:
    return [
        join([OPTION_FLAGS.get(name, name), _option(before.get(name)), "→", _option(after.get(name))])
        for name in before | after
        if before.get(name) != after.get(name)
    ]


def _option(value: object) -> Text:
    return as_text((", ".join(value) if isinstance(value, list) else value) or tr_in("value of an option", "none"))


def _changed_files(before: dict[str, str], after: dict[str, str]) -> list[Text]:
    added, removed = sorted(after.keys() - before.keys()), sorted(before.keys() - after.keys())
    changed = sorted(name for name in before.keys() & after.keys() if before[name] != after[name])
    events = [(tr("added {files}"), added), (tr("removed {files}"), removed), (tr("changed {files}"), changed)]
    return [fill(pattern, files=", ".join(files)) for pattern, files in events if files]


def _extent(rows: pd.DataFrame) -> Text:
    """How many figures one cause moved, in which years, and by how much in the year that it moved most."""
    extent = tr_plural(
        "{count:,} figure, in {years}", "{count:,} figures, in {years}", len(rows), years=spans(rows["year"])
    )
    by_year_t = rows.groupby("year")["difference_t"].sum(min_count=1).dropna()
    if by_year_t.empty:
        return extent
    year = by_year_t.abs().idxmax()
    most = tr("{t:+,.1f} t in {year}, the most in a year") if len(by_year_t) > 1 else tr("{t:+,.1f} t in {year}")
    return join([extent, fill(most, t=by_year_t[year], year=year)], tr("; "))


def _table(rows: pd.DataFrame) -> None:
    headings: list[Words] = [tr("Year"), tr("Category"), *(heading for heading, _ in COLUMNS.values())]
    lines = [
        [str(row["year"]), row["category_id"], *(_cell(row[name], pattern) for name, (_, pattern) in COLUMNS.items())]
        for row in rows.to_dict("records")
    ]
    console.table(headings, lines, numeric=[False, False, *[True] * len(COLUMNS)])


def _cell(value: float, style: str) -> Words:
    number = f"{{number:{style}}}"
    return "" if pd.isna(value) else fill(Text(number, number), number=value)
