"""What Dagster's web interface and daemon load."""

import dagster as dg

from pipeline import automation, job, settings

_fields = settings.from_environment()
defs = dg.Definitions.merge(
    job.definitions(_fields),
    dg.Definitions(schedules=[automation.yearly_schedule(_fields)], sensors=[automation.input_sensor(_fields)]),
)
