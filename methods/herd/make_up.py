"""The make-up of cattle other than dairy cows before Agreste's first year. FAOSTAT gives only their total.

Suckler cows were a smaller part of them in the 1990s than in the 2000s, as Eurostat's classes show.
"""

from dataclasses import replace
from functools import cache
from typing import NamedTuple

from methods import parameters
from methods.common.figure import Figure, Figures, joined
from methods.herd import saa
from methods.herd.splice import ByYear, Ratio, Release, mean_ratio, splice
from schemas._messages import as_str, tr

EUROSTAT = "eurostat_france_cattle_thousands"
EUROSTAT_FILE = f"parameters/{EUROSTAT}.csv"
OTHER_CATTLE = "other_cattle"


class EurostatClass(NamedTuple):
    name: str
    heads: ByYear


class Estimate(NamedTuple):
    """One SAA code in one year, spliced to its Eurostat class."""

    heads: float
    formula: str
    ratio: Ratio


@cache
def eurostat_classes() -> dict[str, EurostatClass]:
    """The class of Eurostat that each series of other cattle follows, in head."""
    classes: dict[str, EurostatClass] = {}
    for row in parameters.rows("eurostat_classes", as_text=True).itertuples():
        classes |= dict.fromkeys(saa.signed_series(row.saa_codes), _sum_of_classes(row.eurostat_classes))
    return classes


def _sum_of_classes(names: str) -> EurostatClass:
    thousands = parameters.rows(EUROSTAT, "animals").drop(columns="label").rename(columns=int)
    return EurostatClass(names, (1000.0 * thousands.loc[names.split("+")].sum(skipna=False)).to_dict())


def _dairy_cows() -> dict[str, EurostatClass]:
    """The inventory takes them from FAOSTAT. Only a variant of the trend follows this class."""
    return {saa.series(saa.DAIRY_COWS): _sum_of_classes("A2300F")}


def other_cattle(year: int, agreste: Figures, faostat: list[Release]) -> Figures:
    """Head of the codes of other cattle that Agreste lacks: each follows its Eurostat class, scaled to FAOSTAT's level.

    Empty for a year that Eurostat or FAOSTAT does not cover.
    """
    classes = eurostat_classes()
    lacking = [name for name in classes if (year, name) not in agreste]
    estimates = {name: estimate for name in lacking if (estimate := _by_eurostat(year, name, agreste, classes[name]))}
    unscaled_heads = sum(estimate.heads for estimate in estimates.values())
    if len(estimates) < len(lacking) or unscaled_heads == 0:
        return {}
    level = splice(year, OTHER_CATTLE, _summed(agreste, lacking), OTHER_CATTLE, faostat)
    if level is None:
        return {}
    scale = level.value / unscaled_heads
    inputs = tuple((shared, name) for name, estimate in estimates.items() for shared in estimate.ratio.years)
    level = replace(level, inputs=inputs, file=joined([level.file, EUROSTAT_FILE]))
    return {(year, name): _scaled(estimate, scale, level) for name, estimate in estimates.items()}


def _by_eurostat(year: int, name: str, agreste: Figures, eurostat: EurostatClass) -> Estimate | None:
    ratio = mean_ratio(year, name, agreste, eurostat.heads) if year in eurostat.heads else None
    if ratio is None:
        return None
    formula = tr(
        "Eurostat's {code} {heads:,.0f} × {ratio}", code=eurostat.name, heads=eurostat.heads[year], ratio=str(ratio)
    )
    return Estimate(eurostat.heads[year] * ratio.value, as_str(formula), ratio)


def _summed(agreste: Figures, names: list[str]) -> Figures:
    """Agreste's total of the series `names`, in each year that has them all."""
    totals = {}
    for year in {year for year, _ in agreste}:
        parts = [agreste[year, name] for name in names if (year, name) in agreste]
        if len(parts) == len(names):
            flags = frozenset(flag for part in parts for flag in part.flags)
            totals[year, OTHER_CATTLE] = Figure(sum(part.value for part in parts), "agreste", "", flags=flags)
    return totals


def _scaled(estimate: Estimate, scale: float, level: Figure) -> Figure:
    formula = tr(
        "{heads}; × {scale:.6f}, so that other cattle make {level:,.0f} = {formula}",
        heads=estimate.formula,
        scale=scale,
        level=level.value,
        formula=level.formula,
    )
    return replace(level, value=estimate.heads * scale, formula=as_str(formula))
