"""The yearly and the monthly schedule, and the sensor on the input folder."""

import hashlib
import json
from pathlib import Path
from typing import Any

import dagster as dg

from assets.resources import RunSettings
from pipeline import recovery, settings
from schemas.findings import InputError
from sources.intake.discovery import find_files

JOB = "refresh"
SENSOR_SECONDS = 30
_MONTHLY_CRON = "0 6 15 * *"  # away from the yearly refresh, so that one fault makes one message


def yearly_schedule(fields: dict[str, Any]) -> dg.ScheduleDefinition:
    return dg.ScheduleDefinition(
        name="yearly_refresh",
        description="Downloads where that is switched on, refreshes the inventory, and checks that it has a new year.",
        cron_schedule=settings.variable("cron") or settings.DEFAULT_CRON,
        **_unattended(fields, expect_new_year=True),
    )


def _monthly_schedules(fields: dict[str, Any]) -> list[dg.ScheduleDefinition]:
    """None unless downloads are on. Agreste publishes in May and November, and FAOSTAT at the end of December."""
    monthly = dg.ScheduleDefinition(
        name="monthly_look",
        description="Downloads what is new, and publishes only if something changed.",
        cron_schedule=_MONTHLY_CRON,
        **_unattended(fields, expect_new_year=False),
    )
    return [monthly] if settings.chosen("download") else []


def _unattended(fields: dict[str, Any], expect_new_year: bool) -> dict[str, Any]:
    """The arguments that both schedules share."""
    own = {"download": settings.chosen("download"), "expect_new_year": expect_new_year, "is_scheduled": True}
    return {
        "job_name": JOB,
        "execution_timezone": settings.variable("timezone") or settings.DEFAULT_TIMEZONE,
        "run_config": _run_config(fields | own),
        "tags": recovery.tags(Path(RunSettings(**fields).out)),
        "default_status": dg.DefaultScheduleStatus.RUNNING,
    }


def input_sensor(fields: dict[str, Any]) -> dg.SensorDefinition:
    run = RunSettings(**fields)
    out = Path(run.out)

    @dg.sensor(job_name=JOB, minimum_interval_seconds=SENSOR_SECONDS, default_status=dg.DefaultSensorStatus.RUNNING)
    def inputs_changed(context: dg.SensorEvaluationContext) -> dg.RunRequest | dg.SkipReason:
        """Refreshes once the input files have changed and then stayed still, and after a failure that may pass."""
        instance = _instance(context)
        if instance:
            recovery.fail_killed_runs(instance, out)
        try:
            now = _signature(run)
        except (InputError, OSError) as error:
            return dg.SkipReason(f"The inputs cannot be listed: {error}")
        last_seen, last_run = json.loads(context.cursor or "[null, null]")
        is_still = now == last_seen
        context.update_cursor(json.dumps([now, now if is_still else last_run]))
        if now == last_run:
            retry = recovery.retry(instance, out) if instance else None
            return retry or dg.SkipReason("The inputs have not changed.")
        if not is_still:
            return dg.SkipReason("The inputs are changing; waiting until they are still.")
        return dg.RunRequest(run_config=_run_config(fields), tags=recovery.tags(out))

    return inputs_changed


def _run_config(fields: dict[str, Any]) -> dict[str, Any]:
    return {"resources": {"settings": {"config": fields}}}


def _instance(context: dg.SensorEvaluationContext) -> dg.DagsterInstance | None:
    """A program may evaluate the sensor without a history of runs."""
    try:
        return context.instance
    except dg.DagsterInvariantViolationError:
        return None


def _signature(run: RunSettings) -> str | None:
    """A hash that changes when an input is added, removed, rewritten or made readable. None without inputs."""
    stats = [(file.name, file.path.stat()) for file in find_files(run.input_paths, Path(run.out))]
    listed = [(name, stat.st_size, stat.st_mtime_ns, stat.st_mode, stat.st_uid, stat.st_gid) for name, stat in stats]
    return hashlib.sha256(json.dumps(listed).encode()).hexdigest() if listed else None
