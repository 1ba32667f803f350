"""Methane from pig slurry in uncovered storage, by the three routes of Espagnol et al. 2025."""

from collections.abc import Iterator
from typing import Any

import pandas as pd

from methods import parameters
from methods.common.gases import CH4_PER_C
from schemas._messages import join, tr
from schemas._phrases import at
from schemas.findings import InputError, Text

P = parameters.values("slurry")
G_PER_KG = 1000
Route = dict[str, Any]  # a row of `slurry_methane`
_FACTORS = parameters.rows("slurry_factors").to_dict("records")
_SPREAD = {"mean": "", "sd": "sd_", "median": "median_", "min": "min_", "max": "max_"}
_DENSITY = tr("We assume {density:g} kg/m³.", density=P["density"])
_IMPLIED = join(
    [
        tr(
            "Not independent of the carbon route: the MCF restates its international mean, and the organic matter is "
            "the one that this implies."
        ),
        _DENSITY,
    ]
)
_FROM_DRY_MATTER = join([_IMPLIED, tr("Carbon is taken from dry matter as in the international mean slurry.")])
_SEASON = tr("Meant for one season's slurry.")


def slurry_methane(given: pd.DataFrame) -> pd.DataFrame:
    """Kg of methane per m³ by each route, for the paper's two mean slurries and then the user's.

    The user's also get kg a year. The paper has no volume per animal, so there is no national total.
    """
    _refuse_impossible(given)
    rows = pd.DataFrame(
        {"is_reference": is_reference, "slurry": slurry.slurry, "volume_m3": slurry.volume_m3, **route}
        for is_reference, slurries in ((True, _mean_slurries(given.columns)), (False, given))
        for slurry in slurries.itertuples()
        for route in (*_by_volume(slurry, is_reference), *_by_carbon(slurry), *_by_mcf(slurry))
    )
    return rows.assign(ch4_kg=rows["kg_ch4_per_m3"] * rows["volume_m3"])


def organic_matter_per_carbon() -> float:
    """Kg of organic matter per kg of carbon: the ratio at which the paper's MCF restates its share of carbon."""
    (share,) = (row["mean"] for row in _FACTORS if (row["route"], row["studies"]) == ("carbon", "international"))
    methane_per_kg_of_carbon = share / 100 * CH4_PER_C
    methane_per_kg_of_organic_matter = P["methane_potential"] * P["methane_kg_per_m3"] * P["mcf"]
    return methane_per_kg_of_carbon / methane_per_kg_of_organic_matter


def _refuse_impossible(given: pd.DataFrame) -> None:
    largest_part = given[["carbon_g_per_kg", "organic_matter_g_per_kg"]].max(axis=1)
    problems = [
        tr("{where}: found more carbon or organic matter than dry matter; expected less", where=at(row.file, row.place))
        for row in given[largest_part > given["dry_matter_g_per_kg"]].itertuples()
    ]
    if problems:
        raise InputError(*problems)


def _mean_slurries(columns: pd.Index) -> pd.DataFrame:
    means = [
        {"slurry": name, "carbon_g_per_kg": P[f"{name}_carbon"], "dry_matter_g_per_kg": P[f"{name}_dry_matter"]}
        for name in ("international", "french")
    ]
    return pd.DataFrame(means, columns=columns)


def _by_volume(slurry: Any, is_reference: bool) -> Iterator[Route]:
    """The factors per m³, which already cover a year: at any temperature, then in the slurry's own class."""
    methane_per_gram_of_carbon = CH4_PER_C / G_PER_KG
    yield from _published("volume", methane_per_gram_of_carbon, None)
    if is_reference or slurry.temperature_c < P["threshold_c"]:
        yield from _published("volume_cold", methane_per_gram_of_carbon, _SEASON)
    if is_reference or slurry.temperature_c >= P["threshold_c"]:
        yield from _published("volume_warm", methane_per_gram_of_carbon, _SEASON)


def _by_carbon(slurry: Any) -> Iterator[Route]:
    """The published percentages of the stored carbon."""
    if pd.notna(slurry.carbon_g_per_kg):
        carbon_kg_per_m3 = slurry.carbon_g_per_kg * P["density"] / G_PER_KG
        yield from _published("carbon", carbon_kg_per_m3 * CH4_PER_C / 100, _DENSITY)


def _by_mcf(slurry: Any) -> Iterator[Route]:
    """Organic matter, times the methane that it could give, times the share that it does give (the MCF)."""
    organic_g_per_kg, note = _organic_matter(slurry)
    if pd.notna(organic_g_per_kg):
        organic_kg_per_m3 = organic_g_per_kg * P["density"] / G_PER_KG
        potential_kg_per_m3 = organic_kg_per_m3 * P["methane_potential"] * P["methane_kg_per_m3"]
        methane = potential_kg_per_m3 * P["mcf"]
        figures = {"kg_ch4_per_m3": methane, "organic_matter_g_per_kg": organic_g_per_kg}
        yield {"route": "mcf", "studies": "international", **figures, **_noted(note)}


def _organic_matter(slurry: Any) -> tuple[float, Text]:
    """Grams in a kg of slurry, and what they rest on."""
    if pd.notna(slurry.organic_matter_g_per_kg):
        return slurry.organic_matter_g_per_kg, _DENSITY
    if pd.notna(slurry.carbon_g_per_kg):
        return slurry.carbon_g_per_kg * organic_matter_per_carbon(), _IMPLIED
    carbon_share = P["international_carbon"] / P["international_dry_matter"]
    return slurry.dry_matter_g_per_kg * carbon_share * organic_matter_per_carbon(), _FROM_DRY_MATTER


def _published(route: str, scale: float, note: Text | None) -> Iterator[Route]:
    """The mean and spread of each group of studies, times the `scale` that turns them into kg of methane per m³."""
    for factor in _FACTORS:
        if factor["route"] == route:
            spread = {f"{prefix}kg_ch4_per_m3": factor[name] * scale for name, prefix in _SPREAD.items()}
            yield {"route": route, "studies": factor["studies"], **spread, **_noted(note)}


def _noted(note: Text | None) -> dict[str, Any]:
    return {"note": note.en if note else None, "note_fr": note.fr if note else None, "notes": note}
