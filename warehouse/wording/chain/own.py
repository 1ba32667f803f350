"""The compiler's own part in a figure: typed figures, corrections and factors."""

import pandas as pd

from schemas import codes, totals
from schemas._messages import fill, join, tr
from schemas._phrases import label_of
from schemas.own_figures import CAUSES, CORRECTIONS
from schemas.wording import figure
from warehouse.edition import records
from warehouse.wording import origins
from warehouse.wording.chain.steps import Row, Step, YearFigures, tonnes

NEEDS = ("corrections", "typed_figures", "total_effects")


def _correction(row: Row) -> Step:
    line = tr(
        "{item}, {area}, {year}: {value} in place of {replaces} ({outcome}). Reason: {reason}",
        item=label_of(row),
        area=row.area_name,
        year=row.year,
        value=figure(row.value),
        replaces=figure(row.replaces),
        outcome=CORRECTIONS["outcome"].choices[row.outcome],
        reason=row.reason,
    )
    return Step(line)


def _typed(row: Row) -> Step:
    if pd.notna(row.source):
        pattern = tr("{item}, {year}: {value} {unit}, typed ({source})")
    else:
        pattern = tr("{item}, {year}: {value} {unit}, typed")
    unit = origins.UNITS.get(row.unit, row.unit)
    return Step(fill(pattern, item=label_of(row), year=row.year, value=figure(row.value), unit=unit, source=row.source))


def _effect(row: Row) -> Step:
    if row.is_new_year:
        pattern = tr("{cause}: {t} t on the total ({percent} %), against the year before")
    else:
        pattern = tr("{cause}: {t} t on the total ({percent} %)")
    percent = figure(row.effect_pct, 2, signed=True)
    return Step(fill(pattern, cause=CAUSES[row.cause], t=tonnes(row.effect_t, signed=True), percent=percent))


def _of_year(figures: YearFigures, name: str) -> list[Row]:
    if name not in figures.own_rows:
        figures.own_rows[name] = [row for row in records(figures.tables[name]) if row.year == figures.year]
    return figures.own_rows[name]


def _bears_on_area(correction: Row, row: Row) -> bool:
    """A correction of the nation, of the area itself, of its region or of one of its départements."""
    level = "departement" if hasattr(row, "region_code") else "region"
    region_of = codes.french_areas("departement")["region_code"]
    if correction.area_level == "metropole":
        return True
    if correction.area_level == level:
        return correction.area_code == row.area_code
    if level == "region":
        return region_of[correction.area_code] == row.area_code
    return correction.area_code == row.region_code


def _inputs_of_the_year(figures: YearFigures, rows: list[Row]) -> list[Step]:
    """What the compiler typed or corrected in the year, for the species of `rows`."""
    species = {row.species for row in rows}
    corrections = [row for row in _of_year(figures, "corrections") if origins.species_of(row.series) in species]
    typed = [row for row in _of_year(figures, "typed_figures") if origins.species_of(row.series) in species]
    if figures.is_local:
        return [_correction(row) for row in corrections if _bears_on_area(row, rows[0])]
    return [*map(_correction, corrections), *(_typed(row) for row in typed if row.outcome == "applied")]


def steps(figures: YearFigures, row_id: str) -> list[Step]:
    """The compiler's inputs for a row's species; for all livestock, also what they do to the total. Often none."""
    rows = [figures.rows[figures.year, category] for category in figures.categories(row_id)]
    lines = _inputs_of_the_year(figures, rows)
    if totals.parts(row_id) and (replaced := [row for row in rows if row.ef_rule in origins.OWN_FACTOR_RULES]):
        names = join((figures.labels[row.category_id] for row in replaced), tr("; "))
        lines.append(Step(tr("Own factors: {names}", names=names)))
    if row_id == totals.ALL_LIVESTOCK and not figures.is_local:
        lines += map(_effect, _of_year(figures, "total_effects"))
    heading = tr("The compiler's own inputs")
    return [Step(heading, tuple(lines))] if lines else []
