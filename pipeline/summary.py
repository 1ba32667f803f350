"""What the terminal shows after a run, and for `enteric diff`."""

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from pipeline import console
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
    def number(value: float, pattern: str = "+,.0f") -> str:
        return "" if pd.isna(value) else format(value, pattern)

    largest = rows["difference_t"].abs().fillna(rows["latest_ch4_t"]).fillna(rows["previous_ch4_t"]).nlargest(limit)
    console.table(
        ["Year", "Category", "Previous t", "Latest t", "Change t", "%", "Headcount t", "Factor t", "Cause"],
        [
            [
                *(str(r.year), r.category_id, number(r.previous_ch4_t, ",.0f"), number(r.latest_ch4_t, ",.0f")),
                *(number(r.difference_t), number(r.difference_pct, "+.2f")),
                *(number(r.headcount_effect_t), number(r.factor_effect_t), r.cause),
            ]
            for r in rows[rows.index.isin(largest.index)].itertuples()
        ],
        [False, False, *[True] * 6, False],
    )
    if len(rows) > limit:
        console.say(f"These are the {limit} largest of {len(rows)}; --csv gives them all.")
