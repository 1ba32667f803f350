"""The science: pure functions on frames, with their parameters as cited data files."""
