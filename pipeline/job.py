"""The one job, which the command line, the schedule and the sensor all run."""

from typing import Any

import dagster as dg

from assets import analysis, areas, downloads, inputs, inventory, release, scenarios, tables, world
from assets.resources import Reporter, RunMemory, RunSettings, Silent
from pipeline.automation import JOB

ASSETS = [
    value
    for module in (downloads, inputs, inventory, tables, areas, analysis, scenarios, world, release)
    for value in vars(module).values()
    if isinstance(value, dg.AssetsDefinition)
]


def definitions(fields: dict[str, Any], reporter: Reporter | None = None) -> dg.Definitions:
    return dg.Definitions(
        assets=ASSETS,
        jobs=[dg.define_asset_job(JOB, description="Recomputes every year and publishes what changed.")],
        resources={
            "settings": RunSettings.with_defaults(fields),
            "reporter": dg.ResourceDefinition.hardcoded_resource(reporter or Silent()),
            "io_manager": dg.IOManagerDefinition(lambda _: RunMemory()),
        },
        executor=dg.in_process_executor,
    )
