"""What the terminal shows after a run."""

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from pipeline.terminal import console
from schemas.breaks import break_caveat
from schemas.columns import SCOPES
from schemas.findings import Finding
from schemas.table import Tables

if TYPE_CHECKING:  # importing it loads Dagster
    from assets.results import Stage
    from warehouse.releases import Release

WARNINGS_SHOWN = 12
SKIPPED_FILES_SHOWN = 8


def run_summary(result: "Stage", out: Path) -> None:
    """Prints the leading warnings, the year's totals, the other warnings, and what the run read and wrote."""
    tables = result["all"]
    _leading_warnings(tables["findings"])
    _totals(tables["series"], result["year"])
    if caveat := break_caveat(tables["series_breaks"], result["year"] - 1, result["year"], brief=True):
        console.say(caveat.en)
    _year_of_the_paper(tables)
    _warnings(tables["findings"], result.findings)
    _files_read(tables["input_files"])
    _release(result["release"], result["is_new"], len(tables["recalculations"]), out)


def _leading_warnings(findings: pd.DataFrame) -> None:
    messages = findings.loc[findings["is_leading"], "message_en"].tolist()
    for message in messages[:WARNINGS_SHOWN]:
        console.say(f"Warning, check this first: {message}", "bold red")
    _count_the_rest(messages)
    if messages:
        console.say()


def _count_the_rest(messages: list[str]) -> None:
    if len(messages) > WARNINGS_SHOWN:
        console.warn(f"{len(messages) - WARNINGS_SHOWN} more: see the table findings, or the Notes sheet.")


def _totals(series: pd.DataFrame, year: int) -> None:
    rows = series[series["year"] == year]
    total = rows[rows["scope"] == "total"].iloc[0]
    status = ", provisional" if total["is_provisional"] else ""
    console.say(f"Enteric methane, metropolitan France, {year}{status}\n", "bold")
    headings = ["Species", "t CH4", f"On {year - 1}", f"kt CO2e ({total['gwp_set']})"]
    lines = [
        [SCOPES[row.scope].en, f"{row.ch4_t:,.0f}", _change(row.change_pct), f"{row.co2e_kt:,.0f}"]
        for row in rows.itertuples()
    ]
    console.table(headings, lines, numeric=[False, True, True, True])


def _change(change_pct: float) -> str:
    return "" if pd.isna(change_pct) else f"{change_pct:+.1f} %"


def _year_of_the_paper(tables: Tables) -> None:
    cells = tables["published.reconciliation"]
    total = cells[(cells["row_id"] == "total_livestock") & (cells["column_name"] == "ch4_t")].iloc[0]
    recalculated = tables["emissions"].query("year == 2007")["ch4_t"].sum()
    console.say(f"\nPublished edition, 2007: {total['computed']:,.0f} t; the paper prints {total['printed']:,.0f} t.")
    console.say(f"The series' own 2007, on revised statistics: {recalculated:,.0f} t.\n")


def _warnings(findings: pd.DataFrame, of_publishing: list[Finding]) -> None:
    """The table has the heaviest first."""
    messages = findings.loc[(findings["severity"] == "warning") & ~findings["is_leading"], "message_en"].tolist()
    for message in messages[:WARNINGS_SHOWN]:
        console.warn(message)
    for finding in of_publishing:
        console.warn(finding.message_en)
    _count_the_rest(messages)


def _files_read(input_files: pd.DataFrame) -> None:
    files = input_files[input_files["origin"] == "user"]
    if files.empty:
        console.say("No input files: bundled figures only.")
        return
    skipped = files.loc[files["rows_kept"] == 0, "file"].tolist()
    console.say(f"Input files read: {len(files) - len(skipped)}.")
    if skipped:
        more = ", ..." if len(skipped) > SKIPPED_FILES_SHOWN else ""
        console.say(f"Skipped, as the table findings explains: {', '.join(skipped[:SKIPPED_FILES_SHOWN])}{more}")


def _release(release: "Release", is_new: bool, changed_figures: int, out: Path) -> None:
    if is_new:
        earlier = release.manifest.get("recalculated_against")
        changes = f"; {changed_figures} figures changed since {earlier} (enteric diff {earlier})" if earlier else ""
        console.say(f"\nNew release {release.name}{changes}", "bold")
    else:
        console.say(f"\nNothing changed since release {release.name}", "bold")
    for name in release.manifest["outputs"]:
        console.say(f"  {out / name}")
