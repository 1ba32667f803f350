"""The map of regions and départements, and the figures of each area."""

import math
from typing import Any, NamedTuple

import pandas as pd

from schemas import codes
from schemas._messages import tr, tr_in
from schemas.areas import LEVELS
from schemas.findings import Text
from warehouse.edition import Edition, records
from warehouse.report import classes, colours, outlines
from warehouse.report.classes import Classes
from warehouse.report.national import groups_t
from warehouse.report.parts import Key, Row, Table, cell
from warehouse.wording import _citations, areas, groups

MEASURES = {  # columns of the tables of totals
    "kg_ch4_per_ha": tr("Per hectare"),  # the map opens on this one, as tonnes mostly show an area's size
    "ch4_t": tr("Tonnes"),
    "trend_pct": tr_in("over several years", "Change"),
}
NO_FIGURE = Key(tr("no figure"), "", "hatch")


class Part(NamedTuple):
    """A group of animals in one area. `share_pct` is None where the group is not estimated."""

    label: Text
    colour: str
    tonnes: Text
    share_pct: float | None


class Area(NamedTuple):
    """An area without figures has only a name and an outline."""

    code: str
    name: str
    path: str
    fills: dict[str, str | None]  # by measure
    figures: dict[str, tuple[Text, Text]]  # by column: the figure and its caption
    parts: list[Part]
    years: list[tuple[int, Text]]  # tonnes


class Legend(NamedTuple):
    title: Text
    keys: list[Key]


class Map(NamedTuple):
    level: str
    name: Text
    year: int
    areas: list[Area]
    largest: str  # the area shown at first
    legends: dict[str, Legend]  # by measure
    table: Table
    notes: list[Text]


def maps(edition: Edition) -> list[Map]:
    """A map for each level that has figures in the edition's year, or before it."""
    years = {level: areas.local_year(edition, level) for level in LEVELS}
    return [_map(edition, level, year) for level, year in years.items() if year]


def _map(edition: Edition, level: str, year: int) -> Map:
    every_year = edition.tables[areas.TOTALS[level]]
    totals = _totals(every_year, year)
    scales = _scales(totals)
    rows = {row.area_code: row for row in records(totals)}
    parts = _parts(edition.of_year(areas.EMISSIONS[level], year))
    histories = _histories(every_year)

    drawn = []
    names: dict[str, str] = codes.metropolitan(level)["area_name"].to_dict()
    for code, name in sorted(names.items()):
        fills = {measure: scale.colour(getattr(rows.get(code), measure, math.nan)) for measure, scale in scales.items()}
        figures = _figures(rows[code], level) if code in rows else {}
        path = outlines.paths(level)[code]
        drawn.append(Area(code, name, path, fills, figures, parts.get(code, []), histories.get(code, [])))

    largest = next(iter(rows.values()))
    legends = _legends(scales, drawn, largest)
    table = _table(level, list(rows.values()), [area.name for area in drawn if not area.figures])
    notes = [*areas.caveats(edition, level), _citations.of_areas(edition, level)]
    return Map(level, LEVELS[level], year, drawn, largest.area_code, legends, table, notes)


def _totals(every_year: pd.DataFrame, year: int) -> pd.DataFrame:
    """The year's areas from the largest down. The first year has no change to show."""
    totals = every_year[every_year["year"] == year].sort_values("ch4_t", ascending=False)
    return totals.assign(trend_pct=totals["trend_pct"].where(totals["from_year"] < year))


def _scales(totals: pd.DataFrame) -> dict[str, Classes]:
    return {
        "ch4_t": classes.of_amounts(totals["ch4_t"].tolist()),
        "kg_ch4_per_ha": classes.of_amounts(totals["kg_ch4_per_ha"].tolist()),
        "trend_pct": classes.of_changes(totals["trend_pct"].tolist()),
    }


def _legends(scales: dict[str, Classes], drawn: list[Area], any_row: Any) -> dict[str, Legend]:
    dates = {"year": any_row.year, "since": any_row.from_year}
    titles = {
        "ch4_t": tr("Tonnes of methane in {year}", **dates),
        "kg_ch4_per_ha": tr("Kg of methane per hectare of farmland in {year}", **dates),
        "trend_pct": tr("Change from {since} to {year}, in %", **dates),
    }
    legends = {}
    for measure, scale in scales.items():
        lacks_some = any(area.fills[measure] is None for area in drawn)
        legends[measure] = Legend(titles[measure], [*scale.keys(), *([NO_FIGURE] if lacks_some else [])])
    return legends


def _tonnes(value: float) -> Text:
    """A small herd's tonnes get a decimal, so that they do not read as none."""
    return cell(value, 1 if 0 < value < 10 else 0)


def _figures(row: Any, level: str) -> dict[str, tuple[Text, Text]]:
    share = tr("% of the nation, less equines") if level == "departement" else tr("% of the nation")
    return {
        "ch4_t": (_tonnes(row.ch4_t), tr("tonnes of methane")),
        "share_pct": (cell(row.share_pct, 1), share),
        "kg_ch4_per_ha": (cell(row.kg_ch4_per_ha, 1), tr("kg per hectare of farmland")),
        "trend_pct": (cell(row.trend_pct, 1, signed=True), tr("% since {y}", y=row.from_year)),
    }


def _parts(emissions: pd.DataFrame) -> dict[str, list[Part]]:
    tonnes_by_area = groups_t(emissions, by="area_code")
    return {
        code: [_part(group, tonnes.get(group), sum(tonnes.values())) for group in groups.NAMES]
        for code, tonnes in tonnes_by_area.items()
    }


def _part(group: str, tonnes: float | None, total: float) -> Part:
    if tonnes is None:
        return Part(groups.NAMES[group], colours.GROUPS[group], areas.NOT_ESTIMATED, None)
    return Part(groups.NAMES[group], colours.GROUPS[group], _tonnes(tonnes), 100 * tonnes / total if total else 0)


def _histories(every_year: pd.DataFrame) -> dict[str, list[tuple[int, Text]]]:
    years: dict[str, list[tuple[int, Text]]] = {}
    for total in records(every_year, ["area_code", "year", "ch4_t"]):
        years.setdefault(total.area_code, []).append((total.year, _tonnes(total.ch4_t)))
    return years


def _table(level: str, totals: list[Any], without_figures: list[str]) -> Table:
    headings = [
        tr("Area"),
        MEASURES["ch4_t"],
        tr("Share (%)"),
        tr("Kg per hectare"),
        tr("Since {y} (%)", y=totals[0].from_year),
    ]
    rows = [Row(total.area_name, [shown for shown, _ in _figures(total, level).values()]) for total in totals]
    rows += [Row(name, [cell(None)] * (len(headings) - 1)) for name in without_figures]
    return Table(tr("{level}, {y}", level=LEVELS[level], y=totals[0].year), headings, rows)
