"""Frames out: DuckDB, Excel and releases."""

from schemas.moved import keep_old_paths

keep_old_paths()
