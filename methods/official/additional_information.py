"""The block of additional information of table 3.A: what the method says of the animals, and notation keys."""

from collections.abc import Iterator

import pandas as pd

from methods import equations, parameters, weekly_dairy
from methods.analysis.reporting import NOT_APPLICABLE, NOT_ESTIMATED
from methods.common import paper
from methods.equations import DAYS_PER_YEAR
from schemas._messages import tr
from schemas.columns import _OWN_FACTOR_RULES
from schemas.official import CRT_INDICATORS

DAIRY_CATTLE, GOATS = "3.A.1.a", "3.A.4.d"
_NOT_MILKED = ("swine", "horses", "mules_and_asses")


def additional_information(emissions: pd.DataFrame, present: pd.DataFrame | None = None) -> pd.DataFrame:
    """For each year and each class that we estimate: weight in kg, milk in kg a day, and where the animals feed.

    The paper describes dairy cows and goats whole. Of other cattle and sheep it describes the mothers alone, which
    gives the milk of the animals `present`, but not their mean weight. What it does not print is NE, and so is
    whatever a compiler's own factor has replaced.
    """
    classes = parameters.rows("crt_rows").dropna(subset="livestock_class")
    numbered = classes.assign(row_order=range(1, len(classes) + 1))
    rows = emissions[["year"]].drop_duplicates().merge(numbered, how="cross")
    mothers = [] if present is None else _mothers(emissions, present, classes)
    known = pd.concat([_dairy_cows(emissions), _goats(emissions), *mothers])
    described = rows.merge(known, on=["year", "crt_code"], how="left")
    return _with_notation_keys(described)


def _dairy_cows(emissions: pd.DataFrame) -> pd.DataFrame:
    """Equation 4 sums up the cow of section 3.1, so her weight and her calendar are that cow's."""
    cows = emissions.loc[emissions["category_id"] == "dairy_cows", ["year", "milk_yield_kg", "ef_source", "ef_rule"]]
    is_the_papers = ~cows["ef_rule"].isin(_OWN_FACTOR_RULES)
    feeding = tr(
        "Pasture {days:g} days, else stall", days=weekly_dairy.P["housing_day"] - weekly_dairy.P["turnout_day"]
    )
    described = {
        "weight_kg": cows["milk_yield_kg"].map(weekly_dairy.live_weight_kg),
        "feeding_situation": pd.Series(feeding.en, cows.index),
        "feeding_situation_fr": pd.Series(feeding.fr, cows.index),
    }
    return cows.assign(
        crt_code=DAIRY_CATTLE,
        milk_kg_per_day=cows["milk_yield_kg"] / DAYS_PER_YEAR,
        **{name: values.where(is_the_papers) for name, values in described.items()},
    )


def _goats(emissions: pd.DataFrame) -> pd.DataFrame:
    """Means over all goats, as the table's population counts them all."""
    goats = emissions[emissions["species"] == "goats"]
    weight_kg = goats["category_id"].map(parameters.rows("goats", "category_id")["live_weight_kg"])
    milk_kg = goats["milk_yield_kg"].where(goats["category_id"] == "dairy_goats", 0)
    per_category = {
        "heads": goats["headcount"],
        "live_kg": goats["headcount"] * weight_kg.where(~goats["ef_rule"].isin(_OWN_FACTOR_RULES)),
        "milk_kg": goats["headcount"] * milk_kg,
    }
    herd = pd.DataFrame(per_category).groupby(goats["year"]).sum(skipna=False)
    means = {
        "weight_kg": herd["live_kg"] / herd["heads"],
        "milk_kg_per_day": herd["milk_kg"] / herd["heads"] / DAYS_PER_YEAR,
    }
    return pd.DataFrame(means).reset_index().assign(crt_code=GOATS)


def _with_notation_keys(rows: pd.DataFrame) -> pd.DataFrame:
    values = rows.reindex(columns=[column.name for column in CRT_INDICATORS])
    notation = pd.DataFrame(NOT_ESTIMATED, values.index, values.columns)
    notation["work_hours_per_day"] = NOT_APPLICABLE  # the method counts no work apart
    notation.loc[rows["livestock_class"].isin(_NOT_MILKED), "milk_kg_per_day"] = NOT_APPLICABLE
    keys = notation.where(values.isna()).add_suffix("_key")
    return rows.assign(**values, **keys)


def _mothers(emissions: pd.DataFrame, present: pd.DataFrame, classes: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """Suckler cows and ewes. A suckler ewe's milk is not in the paper, so that of sheep is the dairy ewes' alone."""
    rows = emissions.join(
        parameters.rows("mothers", "category_id")[["live_weight_kg", "milk_kg"]], on="category_id", how="inner"
    )
    heads = rows["headcount"].where(~rows["ef_rule"].isin(_OWN_FACTOR_RULES))
    in_milk = heads * rows["category_id"].map({"suckler_cows": equations.P["suckler_with_calf"]}).fillna(1)
    sums = pd.DataFrame(
        {"heads": heads, "live_kg": heads * rows["live_weight_kg"], "milk_kg": in_milk * rows["milk_kg"].fillna(0)}
    )
    for of_class in classes[classes["population"].isin(["other_cattle", "sheep"])].itertuples():
        herd = sums[rows["category_id"].isin(paper.members(of_class.members))].groupby(rows["year"]).sum(skipna=False)
        means = {
            "mothers_weight_kg": herd["live_kg"] / herd["heads"],
            "milk_kg_per_day": herd["milk_kg"] / present[of_class.population] / DAYS_PER_YEAR,
        }
        yield pd.DataFrame(means).rename_axis("year").reset_index().assign(crt_code=of_class.crt_code)
