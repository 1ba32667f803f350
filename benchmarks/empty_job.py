"""The baseline: a Dagster job of 20 empty assets, with our libraries imported and a stored instance."""

import importlib
import sys
from pathlib import Path

import dagster as dg

for library in ("duckdb", "openpyxl", "pandas", "pandera.pandas", "pyarrow", "rich", "typer"):
    importlib.import_module(library)


def empty(number: int) -> dg.AssetsDefinition:
    return dg.asset(name=f"asset_{number}", deps=[f"asset_{number - 1}"] if number else [])(lambda: None)


home = Path(sys.argv[1])
home.mkdir()
(home / "dagster.yaml").write_text(  # as in `enteric run`, stdout and stderr are not captured
    "telemetry: {enabled: false}\n"
    "compute_logs: {module: dagster._core.storage.noop_compute_log_manager, class: NoOpComputeLogManager}\n"
)
with dg.DagsterInstance.from_config(str(home)) as instance:
    quiet = {"loggers": {"console": {"config": {"log_level": "CRITICAL"}}}}
    dg.materialize([empty(number) for number in range(20)], instance=instance, run_config=quiet)
