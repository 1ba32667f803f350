"""What starts a run: the command line, Dagster definitions, schedule, sensor and settings."""

from schemas.moved import keep_old_paths

keep_old_paths()
