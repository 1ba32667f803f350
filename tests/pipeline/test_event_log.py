import sys

import dagster as dg
from helpers import write

from pipeline import event_log, runner


def test_dagster_itself_reads_the_history_of_a_command_line_run(default_run):
    with dg.DagsterInstance.from_config(str(default_run.out / ".dagster")) as instance:
        (run,) = instance.get_runs()
        assert run.is_success
        assert instance.get_latest_materialization_event(dg.AssetKey("table_6")).run_id == run.run_id
        assert instance.all_logs(run.run_id, of_type=dg.DagsterEventType.RUN_SUCCESS)


def test_a_storage_that_the_home_names_is_left_alone(tmp_path):
    write(tmp_path / "dagster.yaml", "telemetry: {enabled: false}")
    assert list(event_log.overrides(tmp_path)) == ["event_log_storage"]
    write(tmp_path / "dagster.yaml", "storage: {sqlite: {base_dir: elsewhere}}")
    assert event_log.overrides(tmp_path) == {}


def test_dagsters_own_event_log_takes_over_if_its_private_class_has_moved(tmp_path, monkeypatch):
    write(tmp_path / "dagster.yaml", "telemetry: {enabled: false}")
    monkeypatch.setitem(sys.modules, "pipeline.event_log", None)  # importing it then fails
    with runner._instance(tmp_path) as instance:
        assert type(instance.event_log_storage).__name__ == "SqliteEventLogStorage"
