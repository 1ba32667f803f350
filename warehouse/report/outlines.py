"""The outlines of regions and départements, as SVG paths."""

import json
import math
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).parent / "boundaries"
WEST, EAST, SOUTH, NORTH = -5.3, 9.7, 41.3, 51.2  # degrees, around metropolitan France
UNITS_PER_DEGREE = 200  # of latitude, so that a unit is about 550 m
# Longitudes are shortened as at France's middle latitude, which keeps its shape well enough for a map of figures.
UNITS_PER_DEGREE_EAST = UNITS_PER_DEGREE * math.cos(math.radians((SOUTH + NORTH) / 2))
VIEW_BOX = f"0 0 {(EAST - WEST) * UNITS_PER_DEGREE_EAST:.0f} {(NORTH - SOUTH) * UNITS_PER_DEGREE:.0f}"

Ring = list[list[float]]  # longitudes and latitudes


@cache
def paths(level: str) -> dict[str, str]:
    """The path of each area of a level, by INSEE code, in the units of VIEW_BOX."""
    features = json.loads((FOLDER / f"{level}.geojson").read_text(encoding="utf-8"))["features"]
    found = {}
    for feature in features:
        geometry = feature["geometry"]
        polygons = geometry["coordinates"] if geometry["type"] == "MultiPolygon" else [geometry["coordinates"]]
        found[feature["properties"]["code"]] = "".join(_ring(ring) for polygon in polygons for ring in polygon)
    return found


def _ring(ring: Ring) -> str:
    points = [
        f"{round((longitude - WEST) * UNITS_PER_DEGREE_EAST)} {round((NORTH - latitude) * UNITS_PER_DEGREE)}"
        for longitude, latitude in ring
    ]
    return f"M{' '.join(points)}Z"
