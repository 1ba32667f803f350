"""The factor of each category and year: the user's, else equation 4 or 7 for dairy animals, else the printed one."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

import pandas as pd
from numpy.typing import ArrayLike

from methods import equations
from methods.common import paper
from methods.common.figure import Figure, derive, from_table
from methods.common.guards import Array, extrapolations
from methods.factors import calendar
from schemas import codes
from schemas.findings import Finding, InputError, spans


class Dairy(NamedTuple):
    animal: str
    rule: str
    factor: Callable[[ArrayLike], Array]
    formula: Callable[[float], str]


DAIRY = {
    "dairy_cows": Dairy("cow", "equation_4", equations.equation_4, equations.cow_formula),
    "dairy_goats": Dairy("goat", "equation_7", equations.goat_factor, equations.goat_formula),
}


def factors(
    statistics: pd.DataFrame, supplied: pd.DataFrame, feeding: pd.DataFrame
) -> tuple[pd.DataFrame, list[Finding]]:
    figures = from_table(statistics)
    years = [year for year, series in figures if series == "saa_1"]
    derived, findings = calendar.factors(feeding)
    own, replaced = _by_year(
        [*supplied.assign(rule="supplied").itertuples(), *derived.assign(rule="feeding_calendar").itertuples()], years
    )
    rows = []
    for year in years:
        for name, printed in paper.inputs().to_dict("index").items():
            value, reference = printed["ef_kg_ch4_per_head"], f"{paper.REFERENCE}, table {printed['table']}"
            figure, milk = (Figure(value, "vermorel_2008", paper.FILE, "printed", f"{value:g}, as printed"), None)
            if dairy := DAIRY.get(name):
                key = (year, f"{dairy.animal}_yield_kg")
                milk, reference = figures[key].value, f"{paper.REFERENCE}, {dairy.rule.replace('_', ' ')}"
                with extrapolations() as messages:
                    figure = derive(float(dairy.factor(milk)), dairy.rule, dairy.formula(milk), figures, [key])
                french = f"{year} : le rendement laitier ({milk:.0f} kg) sort du domaine de validité de l'équation."
                findings += [Finding("warning", "factors", f"{year}, {figure.file}: {m}.", french) for m in messages]
            if user := own.get((year, name)):
                formula = getattr(user, "formula", f"{user.ef_kg_ch4_per_head:g}, as supplied")
                figure = replace(Figure(user.ef_kg_ch4_per_head, "user", user.file), method=user.rule, formula=formula)
                reference = user.reference
            rows.append(
                {"year": year, "category_id": name, "ef_kg_ch4_per_head": figure.value, "milk_yield_kg": milk}
                | {"ef_reference": reference, **figure.provenance("ef")}
            )
    return pd.DataFrame(rows), findings + replaced


def _by_year(given: list[Any], years: list[int]) -> tuple[dict[tuple[int, str], Any], list[Finding]]:
    found: dict[tuple[int, str], Any] = {}
    problems, findings = [], []
    for row in given:
        where, name = f"{row.file}, {row.place}", row.category_id
        first = years[0] if pd.isna(row.first_year) else row.first_year
        last = max(years[-1], first) if pd.isna(row.last_year) else row.last_year
        if first > last and pd.notna(row.first_year):
            problems.append(f"{where}: found the years {first} to {last}; expected first_year before last_year")
        covered = [year for year in years if first <= year <= last]
        for year in covered:
            other = found.setdefault((year, name), row)
            if other.ef_kg_ch4_per_head != row.ef_kg_ch4_per_head:
                problems.append(
                    f"{where}: found a factor for {name} in {year}, as at {other.file}, {other.place}; expected one"
                )
                break
        value, usual = row.ef_kg_ch4_per_head, paper.inputs().at[name, "ef_kg_ch4_per_head"]
        label, french = codes.categories().at[name, "label_fr"], f"{value:.2f}".replace(".", ",")
        en = (
            f"{name}, {spans(covered)}: {value:.2f} kg from {where} replaces the paper's method ({usual:g} kg in 2007)."
        )
        fr = f"{label}, {spans(covered)} : le facteur de {french} kg tiré de {row.file} remplace celui de l'article."
        if not covered:
            en = f"{where}: the factor for {name} is not used, as the series has none of its years."
            fr = f"{label} : le facteur tiré de {row.file} ne porte sur aucune année de la série."
        findings.append(Finding("warning", "factors", en, fr))
    if problems:
        raise InputError(*problems)
    return found, findings
