"""Frames out: DuckDB, Excel and releases."""
