"""What the world tables leave out, count twice or do not use."""

import pandas as pd

from methods.world.totals import overlap
from schemas import fao
from schemas.findings import Finding, Text, spans
from schemas.table import Tables
from schemas.wording import say, warning


def review_world(tables: Tables, growth: pd.DataFrame) -> list[Finding]:
    """The warnings that the world tables call for."""
    messages = [
        _unsplit_cattle(tables["world_gaps"]),
        _overseas_counted_twice(tables["world_emissions"]),
        _unused_rates(tables["world_projections"], growth),
    ]
    return [warning("world", say("World: {m}", "Monde : {m}", m=message)) for message in messages if message]


def _unsplit_cattle(gaps: pd.DataFrame) -> Text | None:
    count = ((gaps["reason"] == "no_milk_animals") & (gaps["item_code"] == fao.DAIRY)).sum()
    if not count:
        return None
    return say(
        "cattle are left out of {count} country-years that have no milk animals (item 882, element 5318), "
        "as the dairy split is unknown. See world_gaps.",
        "les bovins manquent pour {count} couples pays-année, faute du nombre de vaches laitières.",
        count=count,
    )


def _overseas_counted_twice(emissions: pd.DataFrame) -> Text | None:
    years = emissions["year"][overlap(emissions) > 0]
    if years.empty:
        return None
    return say(
        "in {years}, FAO lists French overseas départements beside a France that includes them; "
        "world_totals gives the overlap.",
        "en {years}, la FAO compte les départements d'outre-mer à la fois seuls et dans la France.",
        years=spans(years),
    )


def _unused_rates(projected: pd.DataFrame, growth: pd.DataFrame) -> Text | None:
    applied = projected["projection_rule"].isin(["own_rate", "neighbour_rate"]).sum()
    if applied >= len(growth):
        return None
    return say(
        "{count} growth rates are not used: FAO's own projection comes first, "
        "or the files lack the stocks of 2005 to 2007.",
        "{count} taux de croissance ne sont pas utilisés (projection de la FAO disponible, "
        "ou effectifs de 2005 à 2007 absents).",
        count=len(growth) - applied,
    )
