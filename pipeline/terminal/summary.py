"""What the terminal shows after a run, and for `enteric diff`."""

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from pipeline.terminal import console
from schemas.columns import SCOPES

if TYPE_CHECKING:  # importing it loads Dagster
    from assets.stage import Stage

WARNINGS_SHOWN = 12


def run_summary(result: "Stage", out: Path) -> None:
    tables, year, release = result["all"], result["year"], result["release"]
    rows = tables["series"][tables["series"]["year"] == year]
    total = rows.iloc[-1]
    status = ", provisional" if total["is_provisional"] else ""
    console.say(f"Enteric methane, metropolitan France, {year}{status}\n", "bold")
    console.table(
        ["Species", "t CH4", f"On {year - 1}", f"kt CO2e ({total['gwp_set']})"],
        [
            [
                SCOPES[r.scope].en,
                f"{r.ch4_t:,.0f}",
                "" if pd.isna(r.change_pct) else f"{r.change_pct:+.1f} %",
                f"{r.co2e_kt:,.0f}",
            ]
            for r in rows.itertuples()
        ],
        [False, True, True, True],
    )
    cells = tables["published.reconciliation"]
    published = cells[(cells["row_id"] == "total_livestock") & (cells["column_name"] == "ch4_t")].iloc[0]
    console.say(
        f"\nPublished edition, 2007: {published['computed']:,.0f} t; the paper prints {published['printed']:,.0f} t."
    )

    recalculated = tables["emissions"].query("year == 2007")["ch4_t"].sum()
    console.say(f"The series' own 2007, on revised statistics: {recalculated:,.0f} t.\n")

    findings = tables["findings"]
    warnings = findings.loc[findings["severity"] == "warning", "message_en"].tolist()
    for message in [*warnings[:WARNINGS_SHOWN], *(finding.message_en for finding in result.findings)]:
        console.warn(message)
    if len(warnings) > WARNINGS_SHOWN:
        console.warn(f"{len(warnings) - WARNINGS_SHOWN} more are in the table findings and on the Notes sheet.")
    files = tables["input_files"][tables["input_files"]["origin"] == "user"]
    skipped = files.loc[files["rows_kept"] == 0, "file"].tolist()
    console.say(
        f"Input files read: {len(files) - len(skipped)}." if len(files) else "No input files: bundled figures only."
    )
    if skipped:
        console.say(f"Skipped, as the table findings explains: {', '.join(skipped[:8])}{', ...' * (len(skipped) > 8)}")

    revised = len(tables["recalculations"])
    if result["is_new"]:
        console.say(
            f"\nNew release {release.name}" + (f"; {revised} figures changed (enteric diff)" if revised else ""), "bold"
        )
    else:
        console.say(f"\nNothing changed since release {release.name}", "bold")
    for name in release.manifest["outputs"]:
        console.say(f"  {out / name}")


def diff_summary(rows: pd.DataFrame, limit: int) -> None:
    """The largest changes, under the input that caused them."""
    patterns = {"previous_ch4_t": ",.0f", "latest_ch4_t": ",.0f", "difference_t": "+,.1f", "difference_pct": "+.2f"}
    patterns |= {"headcount_effect_t": "+,.1f", "factor_effect_t": "+,.1f"}
    largest = rows["difference_t"].abs().fillna(rows["latest_ch4_t"]).fillna(rows["previous_ch4_t"]).nlargest(limit)
    for cause, shown in rows[rows.index.isin(largest.index)].groupby("cause", sort=False):
        console.say(f"\n{cause}", "bold")
        console.table(
            ["Year", "Category", "Previous t", "Latest t", "Change t", "%", "Headcount t", "Factor t"],
            [
                [str(row["year"]), row["category_id"]]
                + ["" if pd.isna(row[name]) else format(row[name], pattern) for name, pattern in patterns.items()]
                for row in shown.to_dict("records")
            ],
            [False, False, *[True] * len(patterns)],
        )
    if len(rows) > limit:
        console.say(f"\nThese are the {limit} largest of {len(rows)}; --csv gives them all.")
