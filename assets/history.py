"""Sets a run beside the releases before it."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd

from methods.analysis import recalculation
from schemas.table import Tables
from warehouse import database, releases
from warehouse.releases import Release


class Baseline(NamedTuple):
    release: Release
    recalculations: pd.DataFrame


def baseline(out: Path, latest: Tables) -> Baseline | None:
    """The last whole release whose figures differ from those of `latest`, and how. None if there is none.

    Releases that only changed the language, the GWP set or another option are thus passed over.
    """
    known = releases.releases(out)
    same_hashes = set(releases.table_hashes({"emissions": latest["emissions"]}).values()) if known else set()
    for release in reversed(known):
        emissions_hash = release.manifest.get("tables", {}).get("emissions")
        if emissions_hash in same_hashes or release.damage():
            continue
        earlier = database.read(release.warehouse, recalculation.READS)
        rows = recalculation.recalculations(earlier, latest)
        if len(rows):
            return Baseline(release, rows)
        same_hashes.add(emissions_hash)
    return None
