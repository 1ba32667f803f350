"""Where our figures part from France's submissions: by class, and within a class by headcount and factor."""

import pandas as pd

from methods.official.classes import Herd, effects, our_classes, with_effects_of_classes
from schemas.official import CLASSES, GOAT_AND_EQUINE_CLASSES, GOATS_AND_EQUINES, TOTAL

YEAR_OF_A_SUBMISSION = ["submission", "perimeter", "year"]


def reported_gaps(emissions: pd.DataFrame, present: pd.DataFrame, submissions: pd.DataFrame) -> pd.DataFrame:
    """Ours less theirs, in kt, for each class and year of a submission, with its headcount and factor effects."""
    ours = our_classes(emissions, present)
    rows = submissions.merge(ours, on=["year", "livestock_class"], suffixes=("_reported", "_ours"))
    our_herd = Herd(rows["population_thousands_ours"], rows["ch4_kt_ours"])
    their_herd = Herd(rows["population_thousands_reported"], rows["ch4_kt_reported"])
    gaps = rows.assign(
        ours_ch4_kt=our_herd.ch4_kt,
        reported_ch4_kt=their_herd.ch4_kt,
        gap_kt=our_herd.ch4_kt - their_herd.ch4_kt,
        **effects(our_herd, their_herd),
        ours_population_thousands=our_herd.population_thousands,
        reported_population_thousands=their_herd.population_thousands,
        ours_kg_ch4_per_head=our_herd.kg_per_head,
        reported_kg_ch4_per_head=their_herd.kg_per_head,
    )
    return in_order(gaps)


def reported_totals(submissions: pd.DataFrame) -> pd.DataFrame:
    """Each submission's yearly total in kt: the one that it states, else the sum of its classes if none is lacking."""
    stated = submissions[submissions["livestock_class"] == TOTAL].assign(is_sum_of_classes=False)
    sums = class_sums(submissions)
    summed = sums[sums["is_complete"]].drop(columns="is_complete").assign(livestock_class=TOTAL, is_sum_of_classes=True)
    totals = pd.concat([stated, summed]).drop_duplicates(YEAR_OF_A_SUBMISSION)
    return totals.sort_values(YEAR_OF_A_SUBMISSION, ignore_index=True)


def class_sums(submissions: pd.DataFrame) -> pd.DataFrame:
    """The kt that the classes of each year of a submission add up to, and whether they are all there."""
    classes = submissions[submissions["livestock_class"] != TOTAL]
    is_merged = classes["livestock_class"] == GOATS_AND_EQUINES
    counted = classes.assign(classes_covered=is_merged.map({True: len(GOAT_AND_EQUINE_CLASSES), False: 1}))
    years = counted.groupby(YEAR_OF_A_SUBMISSION)
    sums = years[["series", "file"]].last()
    sums["ch4_kt"] = years["ch4_kt"].sum()
    sums["is_complete"] = years["classes_covered"].sum() == len(CLASSES.keys() - {GOATS_AND_EQUINES})
    return sums.reset_index()


def total_gaps(emissions: pd.DataFrame, totals: pd.DataFrame, class_gaps: pd.DataFrame) -> pd.DataFrame:
    """Our total less each reported one, in kt and %, with what the effects of the classes explain of it."""
    ours_kt = emissions.groupby("year")["ch4_t"].sum() / 1000
    rows = totals.rename(columns={"ch4_kt": "reported_ch4_kt"}).join(ours_kt.rename("ours_ch4_kt"), "year", "inner")
    rows["gap_kt"] = rows["ours_ch4_kt"] - rows["reported_ch4_kt"]
    rows["gap_pct"] = 100 * rows["gap_kt"] / rows["reported_ch4_kt"]
    return with_effects_of_classes(rows, class_gaps, "gap_kt")


def in_order(rows: pd.DataFrame) -> pd.DataFrame:
    """By submission and year, with the classes in the order of table 3.A and the total last."""
    position = rows["livestock_class"].map({name: at for at, name in enumerate([*CLASSES, TOTAL])})
    return rows.assign(position=position).sort_values([*YEAR_OF_A_SUBMISSION, "position"], ignore_index=True)
