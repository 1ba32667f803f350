"""What becomes of a run that was killed, or that failed for a passing reason."""

import copy
import time
from pathlib import Path
from typing import Any

import dagster as dg

from assets import _outcome
from assets._step import EXIT_STATUS
from warehouse import running

UNDER_WAY = [dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED, dg.DagsterRunStatus.CANCELING]
KILLED = "The process ended before the run did."
BAD_INPUT = 2  # the exit status

UNATTENDED_TAG = "enteric/unattended_output"  # on the runs of the schedule and the sensor
RETRY_TAG = "enteric/retry"
_FIRST_RUN_TAG = "enteric/retry_of"
RETRY_AFTER_MINUTES = (1, 10, 60, 360, 1440)  # each pause, from the end of the failed run
RUNS_LOOKED_AT = 50  # more than the sensor starts while a download is being retried


def fail_killed_runs(instance: dg.DagsterInstance, out: Path) -> None:
    """Dagster would show them as started for ever."""
    for run_id in running.killed(out):
        run = instance.get_run_by_id(run_id)
        if run and not run.is_finished:
            instance.report_run_failed(run, KILLED)


def fail_unmarked_runs(instance: dg.DagsterInstance, out: Path, runs: dg.RunsFilter) -> None:
    """Fails those of `runs` that died before they could mark themselves. The caller knows that none is starting."""
    for run in instance.get_runs(runs):
        if not running.is_marked(out, run.run_id):
            instance.report_run_failed(run, KILLED)


def tags(out: Path, retry: int = 0) -> dict[str, str]:
    return {UNATTENDED_TAG: str(out.resolve()), RETRY_TAG: str(retry)}


def retry(instance: dg.DagsterInstance, out: Path) -> dg.RunRequest | dg.SkipReason | None:
    """A failed unattended run again, or the reason not to repeat it yet or at all. None if all went well."""
    failed = _run_to_repeat(instance, out)
    if failed is None:
        return None
    run, ended = failed.dagster_run, failed.end_time or failed.update_timestamp.timestamp()
    retries = int(run.tags[RETRY_TAG])
    if _was_bad_input(instance, run):
        return dg.SkipReason("The last run found bad input; waiting until the files change.")
    if _troubles(_failures(instance, run)) == [_outcome.STALL]:
        return dg.SkipReason("The last refresh brought no new year; waiting for later figures.")
    if retries >= len(RETRY_AFTER_MINUTES):
        return dg.SkipReason(
            f"A run or its download failed, and so did {retries} retries. Mend the cause, then launch it."
        )
    minutes = RETRY_AFTER_MINUTES[retries]
    if time.time() < ended + 60 * minutes:
        return dg.SkipReason(f"A run or its download failed; it is tried again {minutes} min after its end.")
    series = {_FIRST_RUN_TAG: run.tags.get(_FIRST_RUN_TAG, run.run_id)}
    return dg.RunRequest(f"retry of {run.run_id}", _config_of_retry(run), tags=tags(out, retries + 1) | series)


def _run_to_repeat(instance: dg.DagsterInstance, out: Path) -> dg.RunRecord | None:
    """The last unattended run if it failed; else the schedule's last, if it went on without a download.

    The schedule would not ask again for a year. The sensor's own runs download nothing, so they do not settle that,
    and one follows as soon as another publisher's file has arrived.
    """
    unattended = dg.RunsFilter(tags={UNATTENDED_TAG: str(out.resolve())})
    newest_first = instance.get_run_records(unattended, limit=RUNS_LOOKED_AT)
    if not newest_first:
        return None
    latest = newest_first[0]
    if not latest.dagster_run.is_success:
        return latest if latest.dagster_run.status == dg.DagsterRunStatus.FAILURE else None
    scheduled = next((record for record in newest_first if _is_scheduled(record.dagster_run)), None)
    return scheduled if scheduled and _went_without_a_download(instance, scheduled.dagster_run) else None


def _is_scheduled(run: dg.DagsterRun) -> bool:
    """Whether it is a run of the schedule, or a retry of one: only they have this setting."""
    return "expect_new_year" in _settings(run.run_config)


def _settings(run_config: Any) -> Any:
    return run_config.get("resources", {}).get("settings", {}).get("config", {})


def _failures(instance: dg.DagsterInstance, run: dg.DagsterRun) -> list[dg.DagsterEvent]:
    entries = instance.all_logs(run.run_id, of_type=dg.DagsterEventType.STEP_FAILURE)
    return [entry.get_dagster_event() for entry in entries]


def _troubles(failures: list[dg.DagsterEvent]) -> list[str]:
    """The kinds for which a run was failed after it had published."""
    raised = [event.step_failure_data.user_failure_data for event in failures]
    kinds = [failure.metadata.get(_outcome.TROUBLES) for failure in raised if failure]
    return [kind for listed in kinds if listed for kind in str(listed.value).split()]


def _went_without_a_download(instance: dg.DagsterInstance, run: dg.DagsterRun) -> bool:
    """Up to release 1.1, such a run ended as a success with a failed check."""
    if not run.is_success:
        return _outcome.DOWNLOAD in _troubles(_failures(instance, run))
    entries = instance.all_logs(run.run_id, of_type=dg.DagsterEventType.ASSET_CHECK_EVALUATION)
    checks = [entry.get_dagster_event().asset_check_evaluation_data for entry in entries]
    return any(check.check_name == "downloads" and not check.passed for check in checks)


def _config_of_retry(run: dg.DagsterRun) -> dict[str, Any]:
    """A run that succeeded has already said whether it brought a new year."""
    config: dict[str, Any] = copy.deepcopy(dict(run.run_config))
    if run.is_success:
        _settings(config)["expect_new_year"] = False
    return config


def _was_bad_input(instance: dg.DagsterInstance, run: dg.DagsterRun) -> bool:
    """A refused file or a failed check would fail again, for as long as the files stay the same."""
    for event in _failures(instance, run):
        data = event.step_failure_data
        status = data.user_failure_data.metadata.get(EXIT_STATUS) if data.user_failure_data else None
        if status and status.value == BAD_INPUT:
            return True
        if data.error and data.error.cls_name == "DagsterAssetCheckFailedError":
            return True
    return False
