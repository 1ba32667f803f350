"""The factor of each category and year: the user's, else equation 4 or 7 for dairy animals, else the printed one."""

from typing import Any

import pandas as pd

from methods.common import paper
from methods.common.figure import Figure, Key, derive, from_table
from methods.common.guards import extrapolations
from methods.factors import calendar
from methods.factors.dairy import DAIRY, Dairy
from methods.factors.own import OwnFactor, by_year_and_category, own_factors
from methods.herd import saa
from methods.review import factors as review
from schemas._messages import Words, as_str, as_text, tr
from schemas.findings import Finding

Columns = dict[str, Any]  # part of a row of the `factors` table


def yearly_factors(statistics: pd.DataFrame, own: list[OwnFactor]) -> pd.DataFrame:
    """Kg CH4 a head for each year and category, with the rule and the figures that give it."""
    years = saa.years_of(statistics)
    printed = _printed_factors()
    from_milk: dict[Key, Columns] = {}
    for category, dairy in DAIRY.items():
        from_milk |= _dairy_factors(statistics, years, category, dairy)
    supplied = {key: _columns(factor.figure, factor.reference) for key, factor in by_year_and_category(own).items()}
    rows = []
    for year in years:
        for category, as_printed in printed.items():
            key = (year, category)
            identity = {"year": year, "category_id": category, "milk_yield_kg": None}
            rows.append(identity | as_printed | from_milk.get(key, {}) | supplied.get(key, {}))  # the last one wins
    return pd.DataFrame(rows)


def factors(
    statistics: pd.DataFrame, supplied: pd.DataFrame, feeding: pd.DataFrame
) -> tuple[pd.DataFrame, list[Finding]]:
    """The `factors` table from the user's factor sheet and feeding calendar, and the warnings on it."""
    derived, calendar_findings = calendar.factors(feeding)
    own = own_factors(supplied, derived, saa.years_of(statistics))
    rows = yearly_factors(statistics, own)
    return rows, calendar_findings + review.yields_out_of_range(statistics) + review.replaced_factors(own)


def _columns(factor: Figure, reference: Words) -> Columns:
    cited = as_text(reference)
    return {
        "ef_kg_ch4_per_head": factor.value,
        "ef_reference": cited.en,
        "ef_reference_fr": cited.fr,
        **factor.provenance("ef"),
    }


def _printed_factors() -> dict[str, Columns]:
    printed = {}
    for row in paper.inputs().itertuples():
        kg_per_head = row.ef_kg_ch4_per_head
        factor = Figure(
            kg_per_head, "vermorel_2008", paper.FILE, "printed", as_str(tr("{kg:g}, as printed", kg=kg_per_head))
        )
        printed[row.Index] = _columns(factor, tr("{paper}, table {number}", paper=paper.REFERENCE, number=row.table))
    return printed


def _dairy_factors(statistics: pd.DataFrame, years: list[int], category: str, dairy: Dairy) -> dict[Key, Columns]:
    name = saa.yield_series(dairy.animal)
    yields = from_table(statistics[statistics["series"] == name])
    yields_kg = [yields[year, name].value for year in years]
    with extrapolations():  # the review reports them
        factors_kg = dairy.factor(yields_kg).tolist()
    reference = tr("{paper}, equation {number}", paper=paper.REFERENCE, number=dairy.rule.removeprefix("equation_"))
    found = {}
    for year, milk_kg, methane_kg in zip(years, yields_kg, factors_kg, strict=True):
        factor = derive(methane_kg, dairy.rule, dairy.formula(milk_kg), yields, [(year, name)])
        found[year, category] = _columns(factor, reference) | {"milk_yield_kg": milk_kg}
    return found
