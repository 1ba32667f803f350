"""What `enteric diff` shows."""

from typing import Any

import pandas as pd

from pipeline.terminal import console
from schemas._messages import Words, as_str, as_text, fill, join, tr, tr_in, tr_plural
from schemas.findings import Text, spans
from warehouse.releases import Release

_NEGLIGIBLE = 0.01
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
    """Prints the causes, the weightiest first, and under each its rows among the `limit` largest.

    What is under a hundredth of the largest of its kind is only counted.
    """
    size_t = rows["difference_t"].abs().fillna(rows["latest_ch4_t"]).fillna(rows["previous_ch4_t"])
    by_cause_t = size_t.groupby(rows["cause"]).sum().sort_values(ascending=False)
    is_a_revision = rows["difference_t"].notna()  # the rows of a new year would dwarf every revision
    of_revisions_t = size_t[is_a_revision].groupby(rows["cause"]).sum()
    negligible = of_revisions_t.index[of_revisions_t < _NEGLIGIBLE * of_revisions_t.max()]
    negligible = negligible.difference(rows.loc[~is_a_revision, "cause"])
    notable_t = size_t[size_t >= _NEGLIGIBLE * size_t.groupby(rows["cause"]).transform("max")]
    largest = rows.loc[notable_t[~rows["cause"].isin(negligible)].nlargest(limit).index]
    for cause in by_cause_t.index.drop(negligible):
        caused = rows[rows["cause"] == cause]
        console.say()
        console.say(Text(cause, caused["cause_fr"].iloc[0]), "bold")
        console.say(_extent(caused))
        if len(shown := largest[largest["cause"] == cause]):
            _table(shown)
    if len(negligible):
        folded = tr_plural(
            "{count} other cause is negligible:", "{count} other causes are negligible:", len(negligible)
        )
        console.say()
        console.say(join([folded, _extent(rows[rows["cause"].isin(negligible)])]))
    if len(rows) > len(largest):
        pattern = tr("The tables hold the {limit} largest of {count:,} changes; --csv gives them all.")
        console.say()
        console.say(fill(pattern, limit=len(largest), count=len(rows)))


def _of_the_total(previous: pd.DataFrame, latest: pd.DataFrame) -> list[Text]:
    """From two tables of emissions: the last year that both have, the year that moves most, and a new last year."""
    before_t, after_t = (rows.groupby("year")["ch4_t"].sum() for rows in (previous, latest))
    change_t = (after_t - before_t).dropna()
    lines = [
        tr(
            "Total of {year}: {before:,.0f} t → {after:,.0f} t ({change:+,.0f} t, {percent:+.2f} %).",
            year=year,
            before=before_t[year],
            after=after_t[year],
            change=change_t[year],
            percent=100 * change_t[year] / before_t[year],
        )
        for year in dict.fromkeys([change_t.index.max(), change_t.round().abs()[::-1].idxmax()])
    ]
    if (year := after_t.index.max()) not in before_t:
        lines.insert(0, tr("Total of {year}, a new year: {after:,.0f} t.", year=year, after=after_t[year]))
    return lines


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
