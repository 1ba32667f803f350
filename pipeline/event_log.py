"""Dagster's own event log, in the same files, with its connections kept open for the length of a run.

Dagster opens SQLite anew for every event, and that takes longer than all our calculations. It has no public
way to change that, so this module extends a private class. If that class moves, `pipeline.runner` does without it.
"""

import glob
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import dagster as dg
import sqlalchemy
from dagster._core.storage.event_log import SqliteEventLogStorage

BUSY_SECONDS = 30  # the web interface may be writing to the same history
_METHODS_USED = ("run_connection", "index_connection", "conn_string_for_shard")


class OpenEventLog(SqliteEventLogStorage):
    def __init__(self, base_dir: str, inst_data: Any = None) -> None:
        self._open: dict[str, sqlalchemy.Engine] = {}
        super().__init__(base_dir, inst_data)

    @classmethod
    def from_config_value(cls, inst_data: Any, config_value: Any) -> "OpenEventLog":
        return cls(config_value["base_dir"], inst_data)

    def run_connection(self, run_id: str | None = None) -> AbstractContextManager[sqlalchemy.Connection]:
        """There is one database for each run, and one named `index` for what runs share."""
        name = str(run_id)
        if name not in self._open:
            with super().run_connection(name):  # Dagster creates the database
                address = self.conn_string_for_shard(name)
            self._open[name] = sqlalchemy.create_engine(address, connect_args={"timeout": BUSY_SECONDS})
        return self._open[name].begin()

    def index_connection(self) -> AbstractContextManager[sqlalchemy.Connection]:
        return self.run_connection("index")

    def dispose(self) -> None:
        for engine in self._open.values():
            engine.dispose()
        super().dispose()


def overrides(home: Path) -> dict[str, Any]:
    """The setting that selects this event log, or none where the Dagster home names a storage of its own."""
    configured = dg.config_from_files([glob.escape(str(home / "dagster.yaml"))])
    is_as_we_know_it = all(hasattr(SqliteEventLogStorage, name) for name in _METHODS_USED)
    if configured.keys() & {"storage", "event_log_storage"} or not is_as_we_know_it:
        return {}
    config = {"base_dir": str(home / "history" / "runs")}
    return {"event_log_storage": {"module": __name__, "class": OpenEventLog.__name__, "config": config}}
