"""What starts a run: the command line, Dagster definitions, schedule, sensor and settings."""
