"""The sensors that tell someone how each of the service's runs ended."""

from pathlib import Path
from typing import Any

import dagster as dg

from assets.resources import RunSettings
from pipeline import _notifications, recovery, runner, settings
from schemas._messages import Text, as_text, tr
from schemas.findings import InputError
from warehouse.releases import Release

TOLD_TAG = "enteric/told"  # on the first run of a series of retries: the kinds of trouble that were sent


def sensors(fields: dict[str, Any]) -> list[dg.SensorDefinition]:
    """None unless there is an address."""

    def tell(context: dg.RunStatusSensorContext) -> None:
        tell_of(context.instance, context.dagster_run, fields, lambda why: context.log.warning(why.en))

    outcomes = {"notify_failure": dg.DagsterRunStatus.FAILURE, "notify_release": dg.DagsterRunStatus.SUCCESS}
    return [
        dg.run_status_sensor(status, name=name, description=__doc__, default_status=dg.DefaultSensorStatus.RUNNING)(
            tell
        )
        for name, status in outcomes.items()
        if settings.variable("notify")
    ]


def tell_of(
    instance: dg.DagsterInstance, run: dg.DagsterRun, fields: dict[str, Any], warn: _notifications.Warn
) -> None:
    """A retry tells only of a new release, or of a kind of trouble that its series has not told of."""
    if runner.OUTPUT_TAG in run.tags:  # the command line speaks for itself
        return
    first = instance.get_run_by_id(run.tags.get(recovery._FIRST_RUN_TAG, run.run_id)) or run
    told = set(first.tags.get(TOLD_TAG, "").split())
    troubles = _troubles(instance, run) if run.is_failure else {}
    news = _notifications.message({} if troubles.keys() <= told else troubles, _new_release(instance, run))
    language = recovery._settings(run.run_config).get("lang") or RunSettings(**fields).lang
    if news and _notifications.send(settings.variable("notify") or "", news, language, warn):
        instance.add_run_tags(first.run_id, {TOLD_TAG: " ".join(sorted(told | troubles.keys()))})


def _troubles(instance: dg.DagsterInstance, run: dg.DagsterRun) -> dict[str, Text]:
    events = recovery._failures(instance, run)
    if not events:  # it was killed, or could not start
        ends = instance.all_logs(run.run_id, of_type=dg.DagsterEventType.RUN_FAILURE)
        return {
            _notifications.FAILURE: tr(
                "The run ended early: {cause}", cause=ends[-1].get_dagster_event().message if ends else ""
            )
        }
    error = runner._error_of(events)
    kind = _notifications.BAD_INPUT if isinstance(error, InputError) else _notifications.FAILURE
    first, *others = recovery._troubles(events) or [kind]
    return {first: as_text(error)} | dict.fromkeys(others, as_text(""))


def _new_release(instance: dg.DagsterInstance, run: dg.DagsterRun) -> Release | None:
    for entry in instance.all_logs(run.run_id, of_type=dg.DagsterEventType.ASSET_MATERIALIZATION):
        made = entry.asset_materialization
        if made and made.asset_key == dg.AssetKey("release") and made.metadata["is new"].value:
            return Release(Path(str(made.metadata["folder"].value)))
    return None
