"""The yearly report: one HTML file that opens offline, with charts, a map, and how each figure was made."""
