"""The whole chain behind one figure, read from the warehouse."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from assets.selection import LEVELS, find_area
from methods.inventory import breaks
from methods.inventory.emissions import effects
from pipeline.commands.subjects import find_row
from schemas import codes
from schemas._messages import tr, tr_in
from schemas.findings import InputError, Language, Text, spans
from schemas.table import Tables
from warehouse import database
from warehouse.wording import chain
from warehouse.wording.chain.steps import Step

FRANCE = tr("metropolitan France")
_LEVEL_NAMES = {"region": tr("region"), "departement": tr("département")}


class _Area(NamedTuple):
    level: str
    code: str
    name: Text
    remarks: list[Step]


def _area(text: str) -> _Area:
    (level, code), *others = find_area(text)
    name = codes.metropolitan(level).at[code, "area_name"]
    also = tr("For the département, write --area departement:{code}.", code=others[0][1] if others else "")
    named = tr("{name} ({level} {code})", name=name, level=_LEVEL_NAMES[level], code=code)
    return _Area(level, code, named, [Step(also)] if others else [])


def _national_tables(warehouse: Path) -> Tables:
    """A warehouse of release 1.0.0 does not list the breaks in the statistics, but its series has them too."""
    tables = database.read(warehouse, [*chain.NEEDS, "series"])
    if tables["series_breaks"].empty:
        tables["series_breaks"] = breaks.known_breaks(tables["series"])
    return tables


def _local_changes(rows: pd.DataFrame, year: int) -> pd.DataFrame:
    """As the table `changes`, for one area: from the year before, and from its first year."""
    earlier = rows[rows["year"].isin([year - 1, rows["year"].min()]) & (rows["year"] < year)]
    earlier = earlier[["year", "category_id", "headcount", "ef_kg_ch4_per_head", "ch4_t"]]
    earlier = earlier.rename(columns={"year": "from_year"})
    return effects(rows[rows["year"] == year].merge(earlier, on="category_id", suffixes=("", "_before")))


def _local_tables(warehouse: Path, tables: Tables, area: _Area, year: int) -> Tables:
    """`tables`, with the area's rows in place of the nation's."""
    stored = database.read(warehouse, [LEVELS[area.level], "local_editions"])
    rows, editions = stored[LEVELS[area.level]], stored["local_editions"]
    rows = rows[rows["area_code"] == area.code]
    if year not in set(rows["year"]):
        raise InputError(
            tr(
                "--area: this warehouse has no figures for {area} in {year} (years with them: {years})",
                area=area.name,
                year=year,
                years=spans(rows["year"]) or tr_in("years", "none"),
            )
        )
    editions = editions[editions["area_level"] == area.level]
    return tables | {"emissions": rows, "changes": _local_changes(rows, year), "local_editions": editions}


def _indented(steps: Iterable[Step], language: Language, depth: int = 0) -> Iterator[str]:
    for step in steps:
        yield ("  " * depth if depth else "\n") + step.text.to(language)
        yield from _indented(step.below, language, depth + 1)


def explain(
    warehouse: Path, category: str, year: int, area: str | None = None, language: Language = "en"
) -> Iterator[str]:
    """The lines that explain a category, a species, a row of tables 1 to 7 or `total`, for France or for an area."""
    national = _national_tables(warehouse)
    row_id = find_row(category, national)
    if year not in set(national["emissions"]["year"]):
        raise InputError(
            tr("YEAR: found {year}; expected one of {years}", year=year, years=spans(national["emissions"]["year"]))
        )
    place = _area(area) if area is not None else None
    chains = chain.Chains(_local_tables(warehouse, national, place, year) if place else national, year)
    label, where = chains.labels[row_id], place.name if place else FRANCE
    if not chains.categories(row_id):
        raise InputError(
            tr(
                "--area: no figure for {row} in {area}; equines are shared out to regions only",
                row=row_id,
                area=where,
            )
        )

    yield f"{label.to(language)} ({row_id}), {where.to(language)}, {year}"
    yield from _indented(chains.of(row_id), language)
    if place:
        yield from _indented([chains.share_of(chain.Chains(national, year), row_id), *place.remarks], language)
