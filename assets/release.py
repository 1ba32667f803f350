"""Tables to a release."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import cast

import dagster as dg
import pandas as pd

from assets import history, manifest, own_figures, selection
from assets.files import FILES, Published
from assets.inputs import Observations
from assets.inventory import Emissions, Factors, Statistics
from assets.results import Run, Stage
from assets.stage import stage
from schemas.findings import Finding, Language
from schemas.inventory import RECALCULATIONS, YEARLY
from warehouse import publish, releases, top_level


@dataclass(kw_only=True)
class Recalculations(Stage):
    recalculations: pd.DataFrame
    against: str | None  # the name of a release


@stage("results")
def recalculations(
    run: Run, emissions: Emissions, statistics: Statistics, observations: Observations
) -> Recalculations:
    """Each figure that moved since the last release whose figures differed, and what the user's inputs weigh."""
    latest = observations.tables | statistics.tables | emissions.tables | {"about": manifest.about(run.settings.gwp)}
    baseline = history.baseline(Path(run.settings.out), latest)
    rows = baseline.recalculations if baseline else RECALCULATIONS.empty()
    effects = own_figures.last_net(observations.observations, observations["forms"], emissions.emissions, rows)
    against = baseline.release.name if baseline else None
    return Recalculations(tables=effects.tables, findings=effects.findings, recalculations=rows, against=against)


@stage(
    "publication",
    parts=FILES,
    after=[table.name for table in YEARLY.values()],
    checks={
        "publishing": "Nothing at the top of the output folder had to be set aside.",
        "new_year": "A scheduled refresh brought a year that the last release lacked.",
    },
)
def release(
    run: Run,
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
) -> Published:
    """The warehouse, workbooks and manifest as a dated release, unless nothing changed; copied to the top level."""
    settings, out = run.settings, Path(run.settings.out)
    inventory = (observations, statistics, factors, emissions, series, regional_emissions, published_edition)
    others = (comparison, uncertainty, scenario_emissions, world_emissions, companions, recalculations)
    tables = manifest.warehouse_tables([*inventory, *others], settings.gwp, recalculations.against)
    year = selection.workbook_year(tables, settings.year)
    areas, findings = selection.area_tables(tables, settings.areas, settings.year)
    named = [f"{area.level}:{area.code}" for area in areas]
    options = {"year": settings.year if areas else year, "lang": settings.lang, "gwp": settings.gwp, "areas": named}
    if settings.expect_new_year:
        findings += history.missing_year(out, tables)

    content, raw_files = manifest.content(tables, observations.files, options)
    write = partial(publish.write_files, tables=tables, year=year, language=cast(Language, settings.lang), areas=areas)
    origins = manifest.origins(observations.files, content["inputs"])
    notes = {"recalculated_against": recalculations.against, "downloads": origins}
    made, is_new = releases.commit(out, content, notes, raw_files, write, tables)
    findings += [Finding("warning", "publishing", warning) for warning in top_level.show(out, made)]
    metadata = {"release": made.name, "is new": is_new, "folder": dg.MetadataValue.path(made.folder)}
    return Published(
        findings=findings, extras={"metadata": metadata}, release=made, is_new=is_new, year=year, all=tables
    )
