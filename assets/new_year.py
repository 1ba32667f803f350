"""Whether the yearly refresh brought a new year. A site that has moved must not look like a success.

Progress is measured from the yearly refresh before, so that a year which a monthly look brought in May still counts.
"""

import json
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from schemas._messages import as_str, join, tr
from schemas.findings import Finding, Text
from schemas.table import Tables
from schemas.wording import warning
from warehouse import database, disk, releases

TOPIC = "new_year"
REMINDER = ".no-new-year.json"  # in the output folder, while the refresh is stalled
_MEASURE = ".last-refresh.json"  # there too: how far the figures went at the last yearly refresh
ADVICE = as_str(
    tr("Look for a later edition on Agreste's site, whose address may have changed, and put it among the inputs.")
)


class Reach(NamedTuple):
    """How far a series goes. Of two, the greater goes further."""

    year: int
    is_final: bool


class _Extent(NamedTuple):
    last_year: int  # of the inventory, which may be typed
    published: Reach  # of the years that are not


def check(out: Path, tables: Tables) -> list[Finding]:
    """A warning unless the inventory has a new year, or Agreste's last year has become final."""
    now, before = _extent(tables), _measure(out, tables)
    has_progressed = now.last_year > before.last_year or now.published > before.published
    is_stalled = not has_progressed and now.published < Reach(date.today().year - 1, is_final=True)
    with disk.writing(out):
        (out / REMINDER).unlink(missing_ok=True)
    if is_stalled:
        _note(out / REMINDER, date=str(date.today()), reach=now.published)
    if has_progressed:
        return []
    message = tr("This refresh brought no new year: the inventory ends in {year}.", year=now.last_year)
    up_to_date = tr("Agreste's statistics of {year} are final.", year=now.published.year)
    return [warning(TOPIC, join([message, *_if_typed(now), ADVICE if is_stalled else up_to_date]))]


def reminder(out: Path, tables: Tables) -> list[Finding]:
    """Repeats the warning of a stalled refresh until later figures arrive. Else any run would clear the check."""
    noted, now = _noted(out / REMINDER), _extent(tables)
    if not noted:
        return []
    if now.published > Reach(*noted["reach"]):
        (out / REMINDER).unlink()
        return []
    message = tr(
        "The refresh of {date} brought no new year, and Agreste's figures still end in {year}.",
        date=noted["date"],
        year=now.published.year,
    )
    return [warning(TOPIC, join([message, ADVICE]))]


def _is_stalled(out: Path) -> bool:
    return (out / REMINDER).exists()


def _not_checked(out: Path) -> list[str]:
    """The check has nothing to say before the first yearly refresh."""
    return [] if _is_stalled(out) or "date" in _noted(out / _MEASURE) else [TOPIC]


def _fix_the_measure(out: Path, tables: Tables) -> None:
    """Before a refresh publishes, so that its own release is not what it, or the next, is measured from."""
    if not _noted(out / _MEASURE):
        _note(out / _MEASURE, **_measure(out, tables)._asdict())


def _move_the_measure(out: Path, tables: Tables) -> None:
    _note(out / _MEASURE, date=str(date.today()), **_extent(tables)._asdict())


def _measure(out: Path, tables: Tables) -> _Extent:
    """That of the last yearly refresh; else of the last release; else of the bundled figures."""
    if noted := _noted(out / _MEASURE):
        return _Extent(noted["last_year"], Reach(*noted["published"]))
    if previous := releases.latest_whole(out):
        return _extent(database.read(previous.warehouse, ["emissions", "typed_figures"]))
    bundled = tables["observations"].query("origin == 'bundled' and publisher == 'agreste'")
    return _extent({"emissions": bundled.assign(is_provisional=bundled["status"] == "provisional")})


def _extent(tables: Tables) -> _Extent:
    rows, typed = tables["emissions"], tables.get("typed_figures", pd.DataFrame(columns=["year", "outcome", "unit"]))
    typed_years = typed.loc[(typed["outcome"] == "applied") & (typed["unit"] == "head"), "year"]
    published = rows[~rows["year"].isin(typed_years)]
    last = published[published["year"] == published["year"].max()]
    return _Extent(int(rows["year"].max()), Reach(int(last["year"].max()), is_final=not last["is_provisional"].any()))


def _if_typed(now: _Extent) -> list[Text]:
    typed = tr("That year is typed, and provisional: Agreste's figures end in {year}.", year=now.published.year)
    return [typed] if now.last_year > now.published.year else []


def _note(path: Path, **facts: object) -> None:
    with disk.writing(path.parent):
        path.write_text(json.dumps(facts), encoding="utf-8")


def _noted(path: Path) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_text(encoding="utf-8")))
    except (OSError, ValueError):
        return {}
