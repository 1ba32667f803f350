"""Dagster assets and checks: wiring only."""

from schemas.moved import keep_old_paths

keep_old_paths()
