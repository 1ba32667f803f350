"""The one job, which the command line, the schedule and the sensor all run."""

from typing import Any

import dagster as dg

from assets import _graph
from assets.resources import Reporter, RunSettings, Silent
from pipeline.automation import JOB

ASSETS = _graph.ASSETS  # with their checks


def definitions(fields: dict[str, Any], reporter: Reporter | None = None) -> dg.Definitions:
    """The assets bring their own IO manager, so `io_manager` is left to the assets that a deployment adds."""
    return dg.Definitions(
        assets=ASSETS,
        jobs=[dg.define_asset_job(JOB, description="Recomputes every year and publishes what changed.")],
        resources={
            "settings": RunSettings.with_defaults(fields),
            "reporter": dg.ResourceDefinition.hardcoded_resource(reporter or Silent()),
        },
        executor=dg.in_process_executor,
    )
