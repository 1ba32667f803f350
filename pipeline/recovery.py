"""What becomes of a run that was killed, or that failed for a passing reason."""

import copy
import time
from pathlib import Path
from typing import Any

import dagster as dg

from assets.stage import EXIT_STATUS
from warehouse import running

UNDER_WAY = [dg.DagsterRunStatus.STARTING, dg.DagsterRunStatus.STARTED, dg.DagsterRunStatus.CANCELING]
KILLED = "The process ended before the run did."
BAD_INPUT = 2  # the exit status

UNATTENDED_TAG = "enteric/unattended_output"  # on the runs of the schedule and the sensor
RETRY_TAG = "enteric/retry"
RETRY_AFTER_MINUTES = (1, 10, 60, 360, 1440)  # each pause, from the end of the failed run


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
    """The last unattended run again, or the reason not to repeat it yet or at all. None if all went well."""
    latest = instance.get_run_records(dg.RunsFilter(tags={UNATTENDED_TAG: str(out.resolve())}), limit=1)
    if not latest or not _has_failed(instance, latest[0].dagster_run):
        return None
    run, ended = latest[0].dagster_run, latest[0].end_time or latest[0].update_timestamp.timestamp()
    retries = int(run.tags[RETRY_TAG])
    if _was_bad_input(instance, run):
        return dg.SkipReason("The last run found bad input; waiting until the files change.")
    if retries >= len(RETRY_AFTER_MINUTES):
        return dg.SkipReason(
            f"The last run or its download failed, and so did {retries} retries. Mend the cause, then launch it."
        )
    minutes = RETRY_AFTER_MINUTES[retries]
    if time.time() < ended + 60 * minutes:
        return dg.SkipReason(f"The last run or its download failed; it is tried again {minutes} min after its end.")
    return dg.RunRequest(f"retry of {run.run_id}", _config_of_retry(run), tags=tags(out, retries + 1))


def _has_failed(instance: dg.DagsterInstance, run: dg.DagsterRun) -> bool:
    """A run that went on without a download counts too: the schedule would not ask again for a year."""
    if not run.is_success:
        return run.status == dg.DagsterRunStatus.FAILURE
    entries = instance.all_logs(run.run_id, of_type=dg.DagsterEventType.ASSET_CHECK_EVALUATION)
    checks = [entry.get_dagster_event().asset_check_evaluation_data for entry in entries]
    return any(check.check_name == "downloads" and not check.passed for check in checks)


def _config_of_retry(run: dg.DagsterRun) -> dict[str, Any]:
    """A run that published has already said whether it brought a new year."""
    config: dict[str, Any] = copy.deepcopy(dict(run.run_config))
    if run.is_success:
        config["resources"]["settings"]["config"]["expect_new_year"] = False
    return config


def _was_bad_input(instance: dg.DagsterInstance, run: dg.DagsterRun) -> bool:
    """A refused file or a failed check would fail again, for as long as the files stay the same."""
    for entry in instance.all_logs(run.run_id, of_type=dg.DagsterEventType.STEP_FAILURE):
        data = entry.get_dagster_event().step_failure_data
        status = data.user_failure_data.metadata.get(EXIT_STATUS) if data.user_failure_data else None
        if status and status.value == BAD_INPUT:
            return True
        if data.error and data.error.cls_name == "DagsterAssetCheckFailedError":
            return True
    return False
