"""The science: pure functions on frames, with their parameters as cited data files."""

from schemas.moved import keep_old_paths

keep_old_paths()
