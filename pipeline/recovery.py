"""What becomes of a run that was killed, or that failed for a passing reason."""

import time
from pathlib import Path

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
    """The last unattended run again, or the reason not to repeat it yet or at all. None if it did not fail."""
    latest = instance.get_run_records(dg.RunsFilter(tags={UNATTENDED_TAG: str(out.resolve())}), limit=1)
    if not latest or latest[0].dagster_run.status != dg.DagsterRunStatus.FAILURE:
        return None
    run, ended = latest[0].dagster_run, latest[0].end_time or latest[0].update_timestamp.timestamp()
    retries = int(run.tags[RETRY_TAG])
    if _was_bad_input(instance, run):
        return dg.SkipReason("The last run found bad input; waiting until the files change.")
    if retries >= len(RETRY_AFTER_MINUTES):
        return dg.SkipReason(f"The last run failed, and so did {retries} retries. Mend the cause, then launch it.")
    minutes = RETRY_AFTER_MINUTES[retries]
    if time.time() < ended + 60 * minutes:
        return dg.SkipReason(f"The last run failed; it is tried again {minutes} min after its end.")
    return dg.RunRequest(f"retry of {run.run_id}", dict(run.run_config), tags=tags(out, retries + 1))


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
