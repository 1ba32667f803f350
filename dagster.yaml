# Copied into the Dagster home: without this file, Dagster turns its telemetry back on.
telemetry:
  enabled: false

retention:
  sensor:
    purge_after_days:
      skipped: 7

nux:
  enabled: false
