"""What Dagster's web interface and daemon load."""

import dagster as dg

from pipeline import _alerts, automation, job, settings

_fields = settings.from_environment()
defs = dg.Definitions.merge(
    job.definitions(_fields),
    dg.Definitions(
        schedules=[automation.yearly_schedule(_fields), *automation._monthly_schedules(_fields)],
        sensors=[automation.input_sensor(_fields), *_alerts.sensors(_fields)],
    ),
)
