"""How much of the national total a doubt on the statistics bears on, in %, so that warnings can be ordered.

These are orders of magnitude. They use the paper's herd, as the year's own emissions come later.
"""

from collections.abc import Iterable

from methods import parameters
from methods.common import paper
from methods.common.guards import extrapolations
from methods.factors.dairy import DAIRY
from methods.herd import bridge, saa


def _paper_kg() -> dict[str, float]:
    inputs = paper.inputs()
    return (inputs["headcount"] * inputs["ef_kg_ch4_per_head"]).to_dict()


def of_yield_gap(category: str, milk_kg: float, other_milk_kg: float) -> float:
    """What separates the emissions of a dairy category at two yields."""
    with extrapolations():
        factor_kg, other_factor_kg = DAIRY[category].factor([milk_kg, other_milk_kg])
    gap_kg = abs(factor_kg - other_factor_kg) * paper.inputs().at[category, "headcount"]
    return float(100 * gap_kg / sum(_paper_kg().values()))


def of_splice(series: Iterable[str]) -> float:
    """The uncertainty of a splice, on the categories that follow any of `series`."""
    spliced, paper_kg = set(series), _paper_kg()
    if not spliced:
        return 0.0
    followers = [link.category_id for link in bridge.links() if spliced & saa.signed_series(link.driver).keys()]
    share = sum(paper_kg[category] for category in followers) / sum(paper_kg.values())
    sources = parameters.rows("uncertainty")
    return float(share * sources.loc[sources["applies_to"] == "spliced", "uncertainty_pct"].sum())
