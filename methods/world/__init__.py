"""FAOSTAT's worldwide Tier 1 inventory (FAO 2013)."""
