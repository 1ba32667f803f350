"""Tables to a release."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import dagster as dg
import pandas as pd

from assets import display, history, manifest, new_year, own_figures, selection
from assets._checks import checks_of
from assets._io_manager import stored
from assets._step import step
from assets.inputs import Observations
from assets.inventory import Emissions, Factors, Statistics
from assets.resources import RunSettings
from assets.results import Published, Stage
from methods._spreadsheet import named_cells
from methods.common.gases import gwp
from schemas._messages import as_text
from schemas.files import InputFile
from schemas.inventory import RECALCULATIONS
from schemas.table import Tables
from schemas.wording import warning
from warehouse import publish, releases, top_level
from warehouse.edition import AreaTables


@dataclass(kw_only=True)
class Recalculations(Stage):
    recalculations: pd.DataFrame
    against: str | None  # the name of a release


@dg.asset(group_name="results", **stored("recalculations"))
@step
def recalculations(
    settings: RunSettings, emissions: Emissions, statistics: Statistics, observations: Observations
) -> Recalculations:
    """Each figure that moved since the last release whose figures differed, and what the user's inputs weigh."""
    latest = observations.tables | statistics.tables | emissions.tables | {"about": manifest.about(settings.gwp)}
    baseline = history.baseline(Path(settings.out), latest)
    rows = baseline.recalculations if baseline else RECALCULATIONS.empty()
    effects = own_figures.last_net(observations.observations, observations["forms"], emissions.emissions, rows)
    against = baseline.release.name if baseline else None
    return Recalculations(tables=effects.tables, findings=effects.findings, recalculations=rows, against=against)


@dg.asset(group_name="publication", **stored())
@step
def release(
    settings: RunSettings,
    observations: Observations,
    statistics: Statistics,
    factors: Factors,
    emissions: Emissions,
    series: Stage,
    regional_emissions: Stage,
    published_edition: Stage,
    comparison: Stage,
    uncertainty: Stage,
    scenario_emissions: Stage,
    world_emissions: Stage,
    companions: Stage,
    recalculations: Recalculations,
    trend_variants: pd.DataFrame,
) -> Published:
    """The warehouse, workbooks and manifest as a dated release, unless nothing changed; copied to the top level."""
    inventory = (observations, statistics, factors, emissions, series, regional_emissions, published_edition)
    others = (comparison, uncertainty, scenario_emissions, world_emissions, companions, recalculations)
    variants = Stage({"trend_variants": trend_variants})
    tables = manifest.warehouse_tables([*inventory, *others, variants], settings.gwp, recalculations.against)
    return _publish(settings, tables, observations.files, recalculations.against)


_checks = checks_of(
    release,
    publishing="Nothing at the top of the output folder had to be set aside.",
    new_year="The last yearly refresh brought a new year, or a final one.",
)


def _publish(settings: RunSettings, tables: Tables, files: list[InputFile], against: str | None) -> Published:
    out = Path(settings.out)
    year = selection.workbook_year(tables, settings.year)
    areas, findings = selection.area_tables(tables, settings.areas, settings.year)
    if settings.is_scheduled or settings.expect_new_year:
        new_year._fix_the_measure(out, tables)
    findings += new_year.check(out, tables) if settings.expect_new_year else new_year.reminder(out, tables)

    content, raw_files = manifest.content(tables, files, _options(settings, year, areas))
    notes = {"recalculated_against": against, "downloads": manifest.origins(files, content["inputs"])}
    cells = partial(named_cells, statistics=tables["statistics"], emissions=tables["emissions"], gwp=gwp(settings.gwp))
    write = partial(
        publish.write_files, tables=tables, year=year, language=settings.lang, areas=areas, named_cells=cells
    )
    made, is_new = releases.commit(out, content, notes, raw_files, write, tables)
    findings += [warning("publishing", as_text(message)) for message in top_level.show(out, made)]

    page = {"release": made.name, "is new": is_new, "folder": dg.MetadataValue.path(made.folder)}
    counts = pd.DataFrame({"table": list(tables), "rows": map(len, tables.values())})
    extras: dict[str, Any] = {
        "metadata": page | {"tables": display.as_text(counts)},
        "identity": made.manifest["outputs"],
    }
    extras["not_checked"] = [] if settings.expect_new_year else new_year._not_checked(out)
    return Published(findings=findings, extras=extras, release=made, is_new=is_new, year=year, all=tables)


def _options(settings: RunSettings, year: int, areas: list[AreaTables]) -> dict[str, Any]:
    """The options that would make this release again. Without --year, each area takes its own latest year."""
    return {
        "year": settings.year if areas else year,
        "lang": settings.lang,
        "gwp": settings.gwp,
        "areas": [f"{area.level}:{area.code}" for area in areas],
    }
