# Copied into the Dagster home: without this file, Dagster turns its telemetry back on.
telemetry:
  enabled: false

# Runs take turns on the output folder, so the daemon starts them one at a time.
concurrency:
  runs:
    max_concurrent_runs: 1

retention:
  sensor:
    purge_after_days:
      skipped: 7
