"""Two doubts about the trend, each as a series beside the inventory and never in it.

The break of 2000 in the count of cattle makes the fall since 1990 look smaller than it is. Factors that stay at their
value of 2007, while cattle grow heavier, make it look larger.
"""

import pandas as pd

from methods import parameters
from methods.common import paper
from methods.common.figure import from_table
from methods.herd import bridge, make_up
from methods.inventory import emissions

BREAK_YEAR = int(parameters.values("series")["cattle_break_year"])


def trend_variants(statistics: pd.DataFrame, headcounts: pd.DataFrame, factors: pd.DataFrame) -> pd.DataFrame:
    """Tonnes of methane of each year and variant, and their change since 1990 in %."""
    unbroken = _headcounts_without_the_break(statistics, headcounts)
    heavier = _factors_of_heavier_animals(factors)
    variants = {
        "inventory": emissions.emissions(headcounts, factors),
        "no_break": emissions.emissions(unbroken, factors),
        "heavier_animals": emissions.emissions(headcounts, heavier),
        "both": emissions.emissions(unbroken, heavier),
    }
    totals_t = pd.DataFrame({name: rows.groupby("year")["ch4_t"].sum() for name, rows in variants.items()})
    trend_pct = 100 * (totals_t / totals_t.loc[emissions.FIRST_YEAR] - 1)
    both = pd.DataFrame({"ch4_t": totals_t.stack(), "trend_pct": trend_pct.stack()})
    return both.rename_axis(["year", "variant"]).reset_index()


def _headcounts_without_the_break(statistics: pd.DataFrame, headcounts: pd.DataFrame) -> pd.DataFrame:
    """The IPCC's overlap: the cattle that we splice before the break follow Eurostat, and not FAOSTAT's level.

    A figure that the user typed, or that one of Agreste's files gives, stays as it is.
    """
    agreste = from_table(statistics[statistics["method"].isin(["reported", "corrected"])])
    needed = statistics[(statistics["year"] < BREAK_YEAR) | (statistics["year"] == paper.YEAR)].copy()
    spliced = needed[(needed["year"] < BREAK_YEAR) & (needed["method"] == "spliced")]
    classes = make_up.eurostat_classes() | make_up._dairy_cows()
    estimates = {
        row.Index: make_up._by_eurostat(row.year, row.series, agreste, classes[row.series])
        for row in spliced[spliced["series"].isin(list(classes))].itertuples()
    }
    needed.update(pd.DataFrame({"value": {index: found.heads for index, found in estimates.items() if found}}))
    earlier = bridge.headcounts(needed).query("year < @BREAK_YEAR")
    return pd.concat([earlier, headcounts[headcounts["year"] >= BREAK_YEAR]])


def _factors_of_heavier_animals(factors: pd.DataFrame) -> pd.DataFrame:
    """The printed factors of cattle follow the weight of carcasses. A factor that the user supplied does not."""
    carcass_kg = parameters.rows("saa_carcass_kg_per_head", "code").drop(columns="label_fr").rename(columns=int).T
    nearest_year = factors["year"].clip(carcass_kg.index.min(), carcass_kg.index.max())
    index = pd.Series(1.0, factors.index)
    for rule in parameters.rows("heavier_animals").itertuples():
        weight_ratio = carcass_kg[rule.carcass_code] / carcass_kg.at[paper.YEAR, rule.carcass_code]
        is_indexed = factors["category_id"].isin(paper.members(rule.applies_to)) & (factors["ef_rule"] == "printed")
        index[is_indexed] = nearest_year[is_indexed].map(weight_ratio**rule.exponent)
    return factors.assign(ef_kg_ch4_per_head=factors["ef_kg_ch4_per_head"] * index)
