"""Methane from pig slurry in uncovered storage, by the three routes of Espagnol et al. 2025."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from methods import parameters
from methods.common.gases import CH4_PER_C
from schemas.findings import InputError, Text

P = parameters.values("slurry")
_SPREAD = {"mean": "", "sd": "sd_", "median": "median_", "min": "min_", "max": "max_"}
_DENSITY = Text(f"We assume {P['density']:g} kg/m³.", f"Hypothèse : {P['density']:g} kg/m³.")
_ORGANIC = Text(
    f"We assume {P['density']:g} kg/m³ and {100 * P['organic_share']:g} % organic matter in dry matter.",
    f"Hypothèses : {P['density']:g} kg/m³ et {100 * P['organic_share']:g} % de "
    "matière organique dans la matière sèche.",
)
_SEASON = Text("Meant for one season's slurry.", "S'applique plutôt au lisier d'une saison.")


def _routes(slurry: Any, is_reference: bool) -> Iterator[dict[str, Any]]:
    """Each route for which the slurry has the data. The factors per m³ already cover a year."""
    for factor in parameters.rows("slurry_factors").to_dict("records"):
        scale, note = CH4_PER_C / 1000, None
        if factor["route"] == "carbon":
            scale, note = scale * slurry.carbon_g_per_kg * P["density"] / 100, _DENSITY
        elif factor["route"] != "volume":
            is_warm = slurry.temperature_c >= P["threshold_c"]
            if not is_reference and (pd.isna(slurry.temperature_c) or is_warm != (factor["route"] == "volume_warm")):
                continue
            note = _SEASON
        if pd.notna(scale):
            spread = {f"{prefix}kg_ch4_per_m3": factor[name] * scale for name, prefix in _SPREAD.items()}
            yield {"route": factor["route"], "studies": factor["studies"], "notes": note, **spread}
    organic, note = slurry.organic_matter_g_per_kg, _DENSITY
    if pd.isna(organic):
        organic, note = slurry.dry_matter_g_per_kg * P["organic_share"], _ORGANIC
    if pd.notna(organic):
        value = organic * P["density"] / 1000 * P["methane_potential"] * P["methane_kg_per_m3"] * P["mcf"]
        yield {"route": "mcf", "studies": "international", "notes": note, "kg_ch4_per_m3": value}


def slurry_methane(given: pd.DataFrame) -> pd.DataFrame:
    """The paper's two mean slurries per m³, then the user's. The paper has no volume per animal, so no total."""
    parts = given[["carbon_g_per_kg", "organic_matter_g_per_kg"]].max(axis=1)
    for row in given[parts > given["dry_matter_g_per_kg"]].itertuples():
        raise InputError(f"{row.file}, {row.place}: found more carbon or organic matter than dry matter; expected less")
    reference = pd.DataFrame(
        {"slurry": name, "carbon_g_per_kg": P[f"{name}_carbon"], "dry_matter_g_per_kg": P[f"{name}_dry_matter"]}
        for name in ("international", "french")
    ).reindex(columns=given.columns)
    rows = pd.DataFrame(
        {"is_reference": is_reference, "slurry": slurry.slurry, "volume_m3": slurry.volume_m3, **route}
        for is_reference, slurries in ((True, reference), (False, given))
        for slurry in slurries.itertuples()
        for route in _routes(slurry, is_reference)
    )
    return rows.assign(
        ch4_kg=rows["kg_ch4_per_m3"] * rows["volume_m3"],
        note=[note and note.en for note in rows["notes"]],
        note_fr=[note and note.fr for note in rows["notes"]],
    )
