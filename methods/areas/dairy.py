"""The factors of dairy cows and goats in each area, from its own milk yield."""

import pandas as pd

from methods import parameters
from methods.areas.local_figures import YEAR_AND_AREA
from methods.common.guards import extrapolations
from methods.factors.dairy import DAIRY, Dairy

BOUNDS = parameters.values("local")
MILK_KG_PER_HL = parameters.values("series")["milk_kg_per_hl"]
FACTOR_COLUMNS = ["milk_yield_kg", "ef_kg_ch4_per_head", "ef_scale", "ef_rule"]


def with_local_factors(rows: pd.DataFrame, milk_hl: pd.DataFrame) -> pd.DataFrame:
    """`rows`, which hold the larger area's factors, with each area's own for dairy animals, in kg a head."""
    herds = [_local_factors(rows[rows["category_id"] == name], dairy, milk_hl) for name, dairy in DAIRY.items()]
    local = pd.concat(herds)
    result = rows.assign(ef_rule="national", ef_scale=1.0)
    for column in FACTOR_COLUMNS:
        result.loc[local.index, column] = local[column]
    return result


def _local_factors(herds: pd.DataFrame, dairy: Dairy, milk_hl: pd.DataFrame) -> pd.DataFrame:
    """The local yield within its bounds, or the larger area's without milk; then a scale so that areas add up."""
    measured = _measured_yields(herds, dairy.animal, milk_hl)
    bounded = measured.clip(BOUNDS[f"{dairy.animal}_yield_min"], BOUNDS[f"{dairy.animal}_yield_max"])
    yields = bounded.fillna(herds["milk_yield_kg"])
    rule = _rules(measured, bounded, herds["ef_rule"])
    with extrapolations():  # a yield out of range here is the nation's, which has its own warning
        factors = pd.Series(dairy.factor(yields), herds.index)
    scale = _scale_to_larger_area(herds, factors)
    return pd.DataFrame(
        {"milk_yield_kg": yields, "ef_kg_ch4_per_head": factors * scale, "ef_scale": scale, "ef_rule": rule}
    )


def _measured_yields(herds: pd.DataFrame, animal: str, milk_hl: pd.DataFrame) -> pd.Series:
    """Kg of milk a head, as Agreste counts both in the area. Missing where it lacks one of them."""
    milk = milk_hl.reindex(index=pd.MultiIndex.from_frame(herds[YEAR_AND_AREA]), columns=[animal])
    milk_kg = milk[animal].to_numpy() * MILK_KG_PER_HL
    heads = herds["key"].where((herds["key"] > 0) & (herds["headcount_rule"] != "remainder"))
    yields = milk_kg / heads
    return yields.where(yields > 0)


def _rules(measured: pd.Series, bounded: pd.Series, larger_rules: pd.Series) -> pd.Series:
    """The `ef_rule` of each herd: whose yield it has."""
    borrowed = larger_rules.where(larger_rules == "national_yield", "regional_yield")
    return borrowed.mask(measured.notna(), "bounded_yield").mask(measured == bounded, "local_yield")


def _scale_to_larger_area(herds: pd.DataFrame, factors: pd.Series) -> pd.Series:
    """What the factors within a larger area must be multiplied by to give its methane."""
    unscaled_t = herds["headcount"] * factors / 1000
    unscaled_sum_t = unscaled_t.groupby([herds["year"], herds["parent"]]).transform("sum")
    return (herds["larger_ch4_t"] / unscaled_sum_t).where(unscaled_sum_t > 0, 1.0)
