"""The values of our assets as the latest release holds them, for whoever asks outside one of our runs."""

from pathlib import Path

import pandas as pd

from assets import new_year
from assets.results import Published
from methods.factors.yearly import yearly_factors
from methods.herd import bridge
from schemas import catalog
from schemas._messages import join, tr
from schemas.columns import _OWN_FACTOR_RULES
from schemas.findings import OutputError
from schemas.inputs import _PUBLISHERS
from schemas.statistics import QUALITY
from schemas.wording import warning
from sources.intake import _publishers
from warehouse import database, releases, top_level
from warehouse.releases import Release

KEY = ["year", "category_id"]
FLAGS = [column.name for column in QUALITY]


def table(out: Path, name: str) -> pd.DataFrame:
    """A table of the warehouse, or one of those that the warehouse holds within another."""
    warehouse = _latest(out).warehouse
    if name in _PUBLISHERS:
        rows = _publishers.figures_among(database.read(warehouse, ["observations"])["observations"], name)
    elif name in ("headcounts", "factors"):
        rows = _part_of_emissions(name, **database.read(warehouse, ["emissions", "statistics"]))
    else:
        rows = database.read(warehouse, [name])[name]
    return catalog.DECLARED[name].cast(rows).reset_index(drop=True)


def published(out: Path) -> Published:
    """The result of the asset `release`, with what its checks can find without publishing."""
    release = _latest(out)
    tables = database.read(release.warehouse, catalog.WAREHOUSE)
    changed = [name for name, digest in release.files.items() if top_level.digest(out / name) != digest]
    findings = [
        warning("publishing", tr("{file} is not that of {release}.", file=name, release=release.name))
        for name in changed
    ]
    year = release.manifest["options"]["year"] or int(tables["emissions"]["year"].max())
    findings += new_year.reminder(out, tables)
    extras = {"not_checked": new_year._not_checked(out)}
    return Published(findings=findings, extras=extras, release=release, is_new=False, year=year, all=tables)


def _latest(out: Path) -> Release:
    release = releases.find(out)
    if damage := release.damage():
        opening = tr("The latest release, {release}, is damaged. Run `enteric run`.", release=release.name)
        raise OutputError(join([opening, *damage], "\n"))
    return release


def _part_of_emissions(name: str, emissions: pd.DataFrame, statistics: pd.DataFrame) -> pd.DataFrame:
    """The figures are the release's. Its rows merge the flags of headcount and factor, so those are derived again."""
    derived = bridge.headcounts(statistics) if name == "headcounts" else yearly_factors(statistics, own=[])
    rows = emissions.drop(columns=FLAGS).merge(derived[[*KEY, *FLAGS]], on=KEY)
    if name == "factors":
        rows.loc[rows["ef_rule"].isin(_OWN_FACTOR_RULES), FLAGS] = False
    return rows
