"""Warnings on the yearly factors: yields outside an equation's range, and factors that the user replaces."""

import pandas as pd
from numpy.typing import ArrayLike

from methods.common import paper
from methods.common.guards import extrapolations
from methods.factors.dairy import DAIRY, Dairy
from methods.factors.own import OwnFactor
from methods.herd import saa
from methods.review import weights
from schemas import codes
from schemas._messages import tr
from schemas.findings import Finding, Text, spans
from schemas.wording import figure, warning

TOPIC = "factors"


def yields_out_of_range(statistics: pd.DataFrame) -> list[Finding]:
    """One warning for each year in which a milk yield is outside the range of its equation."""
    findings = []
    for category, dairy in DAIRY.items():
        yields = statistics[statistics["series"] == saa.yield_series(dairy.animal)]
        if not _range_messages(dairy, yields["value"]):
            continue
        for row in yields.itertuples():
            weight_pct = weights.of_yield_gap(category, row.value, yields["value"].median())
            for message in _range_messages(dairy, row.value):
                sentence = tr("{year}, {file}: {problem}.", year=row.year, file=row.file, problem=message)
                findings.append(warning(TOPIC, sentence, weight_pct)._about([row.year]))
    return findings


def _range_messages(dairy: Dairy, milk_kg: ArrayLike) -> list[str]:
    with extrapolations() as messages:
        dairy.factor(milk_kg)
    return messages


def replaced_factors(own: list[OwnFactor]) -> list[Finding]:
    """One warning for each of the user's factors: what it replaces, or that it is not used."""
    findings = []
    for factor in own:
        found = warning(TOPIC, _replacement(factor) if factor.years else _unused(factor))
        findings.append(found._about(factor.years, species=codes.categories().at[factor.category_id, "species"]))
    return findings


def _replacement(factor: OwnFactor) -> Text:
    return tr(
        "{category}, {years}: {kg} kg from {where} replaces the paper's method ({printed:g} kg in {paper_year}).",
        category=_category(factor),
        years=spans(factor.years),
        kg=figure(factor.figure.value, decimals=2),
        where=factor.where,
        printed=paper.inputs().at[factor.category_id, "ef_kg_ch4_per_head"],
        paper_year=paper.YEAR,
    )


def _unused(factor: OwnFactor) -> Text:
    return tr(
        "{where}: the factor for {category} is not used, as the series has none of its years.",
        category=_category(factor),
        where=factor.where,
    )


def _category(factor: OwnFactor) -> Text:
    return Text(factor.category_id, codes.categories().at[factor.category_id, "label_fr"])
