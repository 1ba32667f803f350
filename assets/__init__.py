"""Dagster assets and checks: wiring only."""
