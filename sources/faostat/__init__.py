"""FAOSTAT's exports and bulk files."""
