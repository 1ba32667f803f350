"""What the terminal shows after a run."""

from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from pipeline.terminal import console
from schemas._messages import Words, fill, join, tr, tr_plural
from schemas._phrases import first_few, message_of
from schemas.breaks import break_caveat
from schemas.columns import SCOPES
from schemas.findings import Finding, Text
from schemas.table import Tables
from schemas.wording import figure
from warehouse.edition import Edition
from warehouse.wording import _opening, status

if TYPE_CHECKING:  # importing it loads Dagster
    from assets.results import Stage
    from warehouse.releases import Release

WARNINGS_SHOWN = 12
SKIPPED_FILES_SHOWN = 8


def run_summary(result: "Stage", out: Path) -> None:
    """Prints the leading warnings, the year's totals, the other warnings, and what the run read and wrote."""
    tables = result["all"]
    _leading_warnings(tables["findings"])
    edition = Edition(tables, result["year"], "en", "")
    _totals(edition)
    console.say()
    console.say(_status(edition))
    if caveat := break_caveat(tables["series_breaks"], result["year"] - 1, result["year"], brief=True):
        console.say(caveat)
    _year_of_the_paper(tables)
    _warnings(tables["findings"], result.findings)
    _files_read(tables["input_files"])
    _release(result["release"], result["is_new"], len(tables["recalculations"]), out)


def _leading_warnings(findings: pd.DataFrame) -> None:
    messages = [message_of(row) for row in findings[findings["is_leading"]].itertuples()]
    for message in messages[:WARNINGS_SHOWN]:
        console.say(tr("Warning, check this first: {message}", message=message), "bold red")
    _count_the_rest(messages)
    if messages:
        console.say()


def _count_the_rest(messages: list[Text]) -> None:
    if (rest := len(messages) - WARNINGS_SHOWN) > 0:
        console.warn(
            tr_plural(
                "{count} more: see the table findings, or the Notes sheet.",
                "{count} more: see the table findings, or the Notes sheet.",
                rest,
            )
        )


def _totals(edition: Edition) -> None:
    rows, total, year = edition.of_year("series"), edition.total, edition.year
    if total["is_provisional"]:
        console.say(tr("Enteric methane, metropolitan France, {year}, provisional", year=year), "bold")
    else:
        console.say(tr("Enteric methane, metropolitan France, {year}", year=year), "bold")
    console.say()
    headings = [tr("Species"), tr("t CH4"), tr("On {year}", year=year - 1), tr("kt CO2e ({gwp})", gwp=total["gwp_set"])]
    lines = [
        [SCOPES[row.scope], figure(row.ch4_t), _change(edition, row.scope), figure(row.co2e_kt)]
        for row in rows.itertuples()
    ]
    console.table(headings, lines, numeric=[False, True, True, True])


def _change(edition: Edition, scope: str) -> Words:
    change_pct = _opening.change_pct(edition, edition.year - 1, scope)
    return tr("n/a") if change_pct is None else tr("{change:+.1f} %", change=change_pct)


def _status(edition: Edition) -> Text:
    """What is merely so. The table `findings` and the workbook's notes have it in full."""
    last_local_year = edition.tables["regional_emissions"]["year"].max()
    regions = [tr("The regions stop in {year}.", year=last_local_year)] if last_local_year < edition.year else []
    return join([status.of_year(edition), *regions])


def _year_of_the_paper(tables: Tables) -> None:
    cells = tables["published.reconciliation"]
    total = cells[(cells["row_id"] == "total_livestock") & (cells["column_name"] == "ch4_t")].iloc[0]
    recalculated = tables["emissions"].query("year == 2007")["ch4_t"].sum()
    pattern = tr("Published edition, 2007: {computed:,.0f} t; the paper prints {printed:,.0f} t.")
    console.say()
    console.say(fill(pattern, computed=total["computed"], printed=total["printed"]))
    console.say(tr("The series' own 2007, on revised statistics: {total:,.0f} t.", total=recalculated))
    console.say()


def _warnings(findings: pd.DataFrame, of_publishing: list[Finding]) -> None:
    """The table has the heaviest first."""
    others = findings[(findings["severity"] == "warning") & ~findings["is_leading"] & ~findings["is_status"]]
    messages = [message_of(row) for row in others.itertuples()]
    for message in messages[:WARNINGS_SHOWN]:
        console.warn(message)
    for finding in of_publishing:
        console.warn(message_of(finding))
    _count_the_rest(messages)


def _files_read(input_files: pd.DataFrame) -> None:
    files = input_files[input_files["origin"] == "user"]
    if files.empty:
        console.say(tr("No input files: bundled figures only."))
        return
    skipped = files.loc[files["rows_kept"] == 0, "file"].tolist()
    console.say(tr("Input files read: {count}.", count=len(files) - len(skipped)))
    if skipped:
        console.say(
            tr("Skipped, as the table findings explains: {files}", files=first_few(skipped, SKIPPED_FILES_SHOWN))
        )


def _release(release: "Release", is_new: bool, changed_figures: int, out: Path) -> None:
    if not is_new:
        outcome = tr("Nothing changed since release {release}", release=release.name)
    elif earlier := release.manifest.get("recalculated_against"):
        outcome = tr_plural(
            "New release {release}; {count} figure changed since {earlier} (enteric diff {earlier})",
            "New release {release}; {count} figures changed since {earlier} (enteric diff {earlier})",
            changed_figures,
            release=release.name,
            earlier=earlier,
        )
    else:
        outcome = tr("New release {release}", release=release.name)
    console.say()
    console.say(outcome, "bold")
    for name in release.manifest["outputs"]:
        console.say(f"  {out / name}")
