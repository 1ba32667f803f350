"""What France itself changed from one submission to the next."""

import pandas as pd

from methods.official.classes import Herd, effects, goats_and_equines, with_effects_of_classes
from methods.official.gaps import YEAR_OF_A_SUBMISSION, in_order
from schemas.official import TOTAL

_FIGURES = [*YEAR_OF_A_SUBMISSION, "livestock_class", "population_thousands", "ch4_kt", "gross_energy_mj_per_day"]


def reported_revisions(submissions: pd.DataFrame, totals: pd.DataFrame) -> pd.DataFrame:
    """Later less earlier, in kt, for each total and class that two successive submissions give for one year."""
    rows = _side_by_side(_comparable_figures(submissions, totals))
    rows["revision_kt"] = rows["ch4_kt"] - rows["previous_ch4_kt"]
    rows["is_total"] = rows["livestock_class"] == TOTAL
    classes = _split(rows[~rows["is_total"]])
    revised_totals = with_effects_of_classes(rows[rows["is_total"]], classes, "revision_kt")
    return in_order(pd.concat([classes, revised_totals], ignore_index=True))


def _comparable_figures(submissions: pd.DataFrame, totals: pd.DataFrame) -> pd.DataFrame:
    """Goats and equines are also added up, to meet a submission that does not tell them apart."""
    classes = submissions[submissions["livestock_class"] != TOTAL]
    given = pd.concat([classes[_FIGURES], totals[_FIGURES]]).assign(is_added_up=False)
    added_up = goats_and_equines(classes, YEAR_OF_A_SUBMISSION).assign(is_added_up=True)
    return pd.concat([given, added_up], ignore_index=True)


def _side_by_side(figures: pd.DataFrame) -> pd.DataFrame:
    later = figures.merge(_predecessors(figures), on=YEAR_OF_A_SUBMISSION)
    earlier = _as_previous(figures, shared=["year", "livestock_class"])
    rows = later.merge(earlier, on=["previous_submission", "previous_perimeter", "year", "livestock_class"])
    is_also_apart = rows["is_added_up"] & rows["previous_is_added_up"]
    return rows[~is_also_apart]


def _predecessors(figures: pd.DataFrame) -> pd.DataFrame:
    """For each year of a submission, the latest earlier one that gives it, on the same perimeter if it has that."""
    years = figures[YEAR_OF_A_SUBMISSION].drop_duplicates()
    pairs = years.merge(_as_previous(years, shared=["year"]), on="year")
    pairs["is_same_perimeter"] = pairs["previous_perimeter"] == pairs["perimeter"]
    candidates = pairs[pairs["previous_submission"] < pairs["submission"]]
    best_last = candidates.sort_values(["previous_submission", "is_same_perimeter", "previous_perimeter"])
    return best_last.drop_duplicates(YEAR_OF_A_SUBMISSION, keep="last")


def _as_previous(rows: pd.DataFrame, shared: list[str]) -> pd.DataFrame:
    return rows.rename(columns=lambda name: name if name in shared else f"previous_{name}")


def _split(classes: pd.DataFrame) -> pd.DataFrame:
    later = Herd(classes["population_thousands"], classes["ch4_kt"])
    earlier = Herd(classes["previous_population_thousands"], classes["previous_ch4_kt"])
    return classes.assign(
        **effects(later, earlier), kg_ch4_per_head=later.kg_per_head, previous_kg_ch4_per_head=earlier.kg_per_head
    )
