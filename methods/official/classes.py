"""Our inventory in the livestock classes of the UNFCCC, and the split of a difference between two inventories."""

from typing import NamedTuple

import pandas as pd

from methods import parameters
from methods.common import paper
from schemas.official import GOAT_AND_EQUINE_CLASSES, GOATS_AND_EQUINES

FIGURES = ["population_thousands", "ch4_kt"]


class Herd(NamedTuple):
    """One side of a comparison."""

    population_thousands: pd.Series
    ch4_kt: pd.Series

    @property
    def kg_per_head(self) -> pd.Series:
        """The implied factor; missing where there are no animals or their number is not known."""
        return 1000 * self.ch4_kt / self.population_thousands.where(self.population_thousands > 0)


def our_classes(emissions: pd.DataFrame, present: pd.DataFrame) -> pd.DataFrame:
    """Thousands of animals present and kt, by year and class. Goats and equines stand both apart and together."""
    classes = parameters.rows("crt_rows").dropna(subset="livestock_class")
    class_of = {name: row.livestock_class for row in classes.itertuples() for name in paper.members(row.members)}
    livestock_class = emissions["category_id"].map(class_of).rename("livestock_class")
    methane_kt = emissions["ch4_t"].groupby([emissions["year"], livestock_class]).sum() / 1000
    heads = present[list(classes["population"])].set_axis(list(classes["livestock_class"]), axis=1)
    thousands = heads.stack().rename_axis(["year", "livestock_class"]) / 1000
    apart = pd.DataFrame({"ch4_kt": methane_kt, "population_thousands": thousands}).reset_index()
    return pd.concat([apart, goats_and_equines(apart, ["year"])], ignore_index=True)


def goats_and_equines(rows: pd.DataFrame, key: list[str]) -> pd.DataFrame:
    """The thousands and the kt of goats, horses, and mules and asses together, where `rows` has all three."""
    parts = rows[rows["livestock_class"].isin(GOAT_AND_EQUINE_CLASSES)]
    sums = parts.groupby(key)[FIGURES].sum(min_count=len(GOAT_AND_EQUINE_CLASSES))
    return sums.dropna(subset="ch4_kt").reset_index().assign(livestock_class=GOATS_AND_EQUINES)


def effects(herd: Herd, reference: Herd) -> dict[str, pd.Series]:
    """The kt by which `herd` exceeds `reference`, split between the number of animals and the methane of each.

    Each difference is valued at the mean of the two sides, so that the effects add up with no cross term.
    Where a side has no population, the whole difference is `unsplit_kt`.
    """
    mean_kg_per_head = (herd.kg_per_head + reference.kg_per_head) / 2
    mean_thousands = (herd.population_thousands + reference.population_thousands) / 2
    from_headcount = (herd.population_thousands - reference.population_thousands) * mean_kg_per_head / 1000
    from_factor = (herd.kg_per_head - reference.kg_per_head) * mean_thousands / 1000
    unsplit = (herd.ch4_kt - reference.ch4_kt).where(from_factor.isna(), 0)
    return {"headcount_effect_kt": from_headcount, "factor_effect_kt": from_factor, "unsplit_kt": unsplit}


def with_effects_of_classes(totals: pd.DataFrame, classes: pd.DataFrame, difference: str) -> pd.DataFrame:
    """`totals` with the kt that the effects of their classes add up to, and what those leave of their `difference`."""
    key = ["submission", "perimeter", "year"]
    sums = classes.groupby(key)[["headcount_effect_kt", "factor_effect_kt"]].sum(min_count=1)
    rows = totals.join(sums, on=key)
    split_kt = (rows["headcount_effect_kt"] + rows["factor_effect_kt"]).fillna(0)
    return rows.assign(unsplit_kt=rows[difference] - split_kt)
