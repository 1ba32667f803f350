"""Runs the job in this process, in the same history as the web interface."""

import shutil
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from pathlib import Path
from typing import Any

import dagster as dg
import sqlalchemy.exc

from assets._step import EXIT_STATUS, IN_FRENCH
from assets.resources import Reporter, Silent
from assets.results import Published
from pipeline import job, recovery, settings
from schemas._messages import fill, join, tr
from schemas.findings import InputError, OutputError, Text
from warehouse import disk

OUTPUT_TAG = "enteric/command_line_output"


def prepare_home(out: Path) -> Path:
    """The Dagster home, which is created if need be. The caller holds the lock."""
    home = settings.dagster_home(out)
    with disk.writing(home):
        if not home.exists():
            _create_home(home)
        elif not (home / "dagster.yaml").exists():
            shutil.copyfile(settings.dagster_yaml(), home / "dagster.yaml")
    return home


def _create_home(home: Path) -> None:
    """It is built aside, as Dagster cannot open a half-made one."""
    draft = home.with_name(f"{home.name}.new")
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir(parents=True)
    shutil.copyfile(settings.dagster_yaml(), draft / "dagster.yaml")
    with dg.DagsterInstance.from_config(str(draft)) as instance:
        instance.get_runs(limit=1)  # Dagster creates each database when it is first read
        instance.all_asset_keys()
    draft.rename(home)


def _instance(home: Path) -> dg.DagsterInstance:
    """Dagster's capture of stdout and stderr is switched off: it would take the terminal from the progress bars."""
    silent = {"module": "dagster.core.storage.noop_compute_log_manager", "class": "NoOpComputeLogManager"}
    overrides: dict[str, Any] = {"compute_logs": silent}
    with suppress(ImportError):  # Dagster's own event log is only slower
        overrides |= import_module("pipeline.event_log").overrides(home)
    return dg.DagsterInstance.local_temp(str(home), overrides)  # given a folder, it is no more temporary than any


@contextmanager
def _writing_history(out: Path) -> Iterator[None]:
    """Dagster wraps its database's errors in several ways, so the chain of causes is searched."""
    try:
        yield
    except Exception as error:
        cause: BaseException | None = error
        while cause and not isinstance(cause, sqlalchemy.exc.OperationalError | sqlite3.OperationalError):
            cause = cause.__cause__ or cause.__context__
        if cause is None:
            raise
        raise OutputError(
            tr(
                "{home}: Dagster's history cannot be written ({reason}). If that disk is full, make room and run "
                "again. The releases are intact",
                home=settings.dagster_home(out),
                reason=str(getattr(cause, "orig", cause)).strip(),
            )
        ) from error


def run(fields: dict[str, Any], reporter: Reporter | None = None, verbose: bool = False) -> Published:
    """Returns the `release` asset's result, with the warnings of the downloads. `fields` are RunSettings'."""
    out, reporter = Path(fields["out"]), reporter or Silent()
    tags = {OUTPUT_TAG: str(out.resolve())}
    with disk.locked(out, reporter.wait), _writing_history(out), _instance(prepare_home(out)) as instance:
        recovery.fail_killed_runs(instance, out)
        unfinished = dg.RunsFilter(statuses=[dg.DagsterRunStatus.NOT_STARTED, *recovery.UNDER_WAY], tags=tags)
        recovery.fail_unmarked_runs(instance, out, unfinished)  # a live one of the command line would hold the lock
        refresh = job.definitions(fields, reporter).resolve_job_def(job.JOB)
        result = refresh.execute_in_process(
            run_config={"loggers": {"console": {"config": {"log_level": "DEBUG" if verbose else "CRITICAL"}}}},
            instance=instance,
            raise_on_error=False,
            tags=tags,
        )
    if not result.success:
        raise _error_of(result.get_step_failure_events())
    published = result.output_for_node("release")
    published.findings += result.output_for_node("downloads").findings
    return published


def _error_of(failures: Iterable[dg.DagsterEvent]) -> Exception:
    """Every step's complaint, as one error. It is an InputError if the input is all that is at fault."""
    problems: dict[Text, bool] = {}  # each, and whether the input is at fault
    for event in failures:
        failure, error = event.step_failure_data.user_failure_data, event.step_failure_data.error
        if failure and IN_FRENCH in failure.metadata:
            message = Text(failure.description or "", str(failure.metadata[IN_FRENCH].value))
            problems[message] = failure.metadata[EXIT_STATUS].value == recovery.BAD_INPUT
        elif error and error.cls_name == "DagsterExecutionInterruptedError":
            problems[tr("Interrupted. Every release is intact.")] = False
        elif error:
            pattern = tr("The step {step} failed: {cause}\nRun again with --verbose for the details.")
            problems[fill(pattern, step=event.step_key, cause=(error.cause or error).message.strip())] = False
    if problems and all(problems.values()):
        return InputError(*problems)
    return OutputError(join(problems, "\n") if problems else tr("The run did not finish; nothing was published."))
