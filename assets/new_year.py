"""Whether a scheduled refresh brought a new year. A site that has moved must not look like a success."""

import json
from datetime import date
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from schemas._messages import as_str, join, tr
from schemas.findings import Finding
from schemas.table import Tables
from schemas.wording import warning
from warehouse import database, disk, releases

TOPIC = "new_year"
REMINDER = ".no-new-year.json"  # in the output folder
ADVICE = as_str(
    tr("Look for a later edition on Agreste's site, whose address may have changed, and put it among the inputs.")
)


class Reach(NamedTuple):
    """How far a series goes. Of two, the greater goes further."""

    year: int
    is_final: bool


def check(out: Path, tables: Tables) -> list[Finding]:
    """A warning if the inventory has no year beyond the last release's or, without one, beyond the bundled figures'."""
    now, before = _reach(tables["emissions"]), _earlier_reach(out, tables["observations"])
    furthest_possible = Reach(date.today().year - 1, is_final=True)
    is_stalled = now <= before and now < furthest_possible
    with disk.writing(out):
        (out / REMINDER).unlink(missing_ok=True)
        if is_stalled:
            (out / REMINDER).write_text(json.dumps({"date": str(date.today()), "reach": now}), encoding="utf-8")
    if now.year > before.year:
        return []
    outlook = ADVICE if is_stalled else tr("That year's statistics are final.")
    message = tr("This refresh brought no new year: the inventory ends in {year}.", year=now.year)
    return [warning(TOPIC, join([message, outlook]))]


def reminder(out: Path, tables: Tables) -> list[Finding]:
    """Repeats the warning of a stalled refresh until later figures arrive. Else any run would clear the check."""
    try:
        noted = json.loads((out / REMINDER).read_text(encoding="utf-8"))
    except (OSError, ValueError):
        return []
    now = _reach(tables["emissions"])
    if now > Reach(*noted["reach"]):
        (out / REMINDER).unlink()
        return []
    message = tr(
        "The refresh of {date} brought no new year, and the inventory still ends in {year}.",
        date=noted["date"],
        year=now.year,
    )
    return [warning(TOPIC, join([message, ADVICE]))]


def _earlier_reach(out: Path, observations: pd.DataFrame) -> Reach:
    if previous := releases.latest_whole(out):
        return _reach(database.read(previous.warehouse, ["emissions"])["emissions"])
    bundled = observations[(observations["origin"] == "bundled") & (observations["publisher"] == "agreste")]
    return _reach(bundled.assign(is_provisional=bundled["status"] == "provisional"))


def _reach(rows: pd.DataFrame) -> Reach:
    last_year = rows[rows["year"] == rows["year"].max()]
    return Reach(int(last_year["year"].iloc[0]), is_final=not last_year["is_provisional"].any())
