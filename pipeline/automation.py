"""The yearly schedule, and the sensor on the input folder."""

import hashlib
import json
from pathlib import Path
from typing import Any

import dagster as dg

from assets.resources import RunSettings
from pipeline import settings
from schemas.findings import InputError
from sources.intake.discovery import find_files

JOB = "refresh"
SENSOR_SECONDS = 30


def _run_config(fields: dict[str, Any]) -> dict[str, Any]:
    return {"resources": {"settings": {"config": fields}}}


def yearly_schedule(fields: dict[str, Any]) -> dg.ScheduleDefinition:
    return dg.ScheduleDefinition(
        name="yearly_refresh",
        description="Downloads where that is switched on, then refreshes the inventory.",
        job_name=JOB,
        cron_schedule=settings.variable("cron") or settings.DEFAULT_CRON,
        execution_timezone=settings.variable("timezone") or settings.DEFAULT_TIMEZONE,
        run_config=_run_config(fields | {"download": settings.chosen("download")}),
        default_status=dg.DefaultScheduleStatus.RUNNING,
    )


def _signature(run: RunSettings) -> str | None:
    stats = [(file.name, file.path.stat()) for file in find_files(run.input_paths, Path(run.out))]
    listed = [(name, stat.st_size, stat.st_mtime_ns) for name, stat in stats]
    return hashlib.sha256(json.dumps(listed).encode()).hexdigest() if listed else None


def input_sensor(fields: dict[str, Any]) -> dg.SensorDefinition:
    @dg.sensor(job_name=JOB, minimum_interval_seconds=SENSOR_SECONDS, default_status=dg.DefaultSensorStatus.RUNNING)
    def inputs_changed(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        """Refreshes once the input files have changed, and then stayed the same from one look to the next."""
        seen, done = json.loads(context.cursor or "[null, null]")
        try:
            now = _signature(RunSettings(**fields))
        except (InputError, OSError) as error:
            return dg.SkipReason(f"The inputs cannot be listed: {error}")
        context.update_cursor(json.dumps([now, now if now == seen else done]))
        if now == done:
            return dg.SkipReason("The inputs have not changed.")
        if now != seen:
            return dg.SkipReason("The inputs are changing; waiting until they are still.")
        return dg.RunRequest(run_config=_run_config(fields))

    return inputs_changed
