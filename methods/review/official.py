"""What is worth a warning in the figures that France reported, and in the estimate drawn from them."""

import pandas as pd

from methods import parameters
from methods.official.gaps import YEAR_OF_A_SUBMISSION, class_sums
from schemas._messages import tr
from schemas._phrases import notice
from schemas.findings import Finding, Text, quoted, spans
from schemas.official import CLASS_OR_TOTAL, TOTAL
from schemas.table import Tables
from schemas.wording import figure, warning

TOPIC = "reported"
P = parameters.values("official")


def review(tables: Tables, reported: pd.DataFrame, submissions: pd.DataFrame) -> list[Finding]:
    """The findings about `comparison` and the tables of `beside_submissions`.

    None of them bears on our own total.
    """
    messages = [
        *years_that_we_lack(pd.concat([reported, submissions]), tables["comparison"]["year"]),
        *implausible_figures(tables["reported_gaps"], tables["reported_total_gaps"]),
        *classes_that_miss_their_total(submissions, tables["reported_total_gaps"]),
        *estimates_across_a_change_of_method(tables["official_estimate"]),
    ]
    warnings = [warning(TOPIC, message)._about(area_level="metropole") for message in messages]
    return warnings + series_that_are_no_submission(reported, submissions)


def years_that_we_lack(figures: pd.DataFrame, our_years: pd.Series) -> list[Text]:
    """Reported figures that stand beside nothing of ours."""
    unused = figures[~figures["year"].isin(our_years)]
    return [
        tr(
            "{file}: the reported figures of {years} are not used, as our series covers {ours}.",
            file=file,
            years=spans(rows["year"]),
            ours=spans(our_years),
        )
        for file, rows in unused.groupby("file")
    ]


def implausible_figures(class_gaps: pd.DataFrame, total_gaps: pd.DataFrame) -> list[Text]:
    """Figures so far from ours that they are probably in another unit, or on another row."""
    suspects = [
        (tr("population"), class_gaps[_is_far(class_gaps, "population_thousands")]),
        (tr("methane"), class_gaps[_is_far(class_gaps, "ch4_kt")]),
        (tr("methane"), total_gaps[_is_far(total_gaps, "ch4_kt")].assign(livestock_class=TOTAL)),
    ]
    return [
        tr(
            "{file}: the reported {what} ({name}, {years}) differs from ours more than {ratio}-fold. "
            "Populations are in thousands, and methane in kt.",
            file=file,
            what=what,
            name=CLASS_OR_TOTAL.choices[livestock_class],
            years=spans(rows["year"]),
            ratio=figure(P["plausible_ratio"]),
        )
        for what, far in suspects
        if len(far)
        for (file, livestock_class), rows in far.groupby(["file", "livestock_class"])
        if not file.startswith("bundled/")
    ]


def _is_far(gaps: pd.DataFrame, measure: str) -> pd.Series:
    ratio = gaps[f"reported_{measure}"] / gaps[f"ours_{measure}"]
    # Mules and asses are left out: the paper's donkeys are four times those that France reports for 1990.
    is_large_class = gaps.get("livestock_class", TOTAL) != "mules_and_asses"
    return is_large_class & ((ratio > P["plausible_ratio"]) | (ratio < 1 / P["plausible_ratio"]))


def classes_that_miss_their_total(submissions: pd.DataFrame, total_gaps: pd.DataFrame) -> list[Text]:
    """Years whose classes exceed the stated total, or are all there and fall short of it."""
    sums = class_sums(submissions).rename(columns={"ch4_kt": "classes_kt"})
    rows = total_gaps.merge(sums[[*YEAR_OF_A_SUBMISSION, "classes_kt", "is_complete"]], on=YEAR_OF_A_SUBMISSION)
    excess_pct = 100 * (rows["classes_kt"] / rows["reported_ch4_kt"] - 1)
    tolerance_pct = P["sum_tolerance_pct"]
    at_odds = rows[(excess_pct > tolerance_pct) | (rows["is_complete"] & (excess_pct < -tolerance_pct))]
    return [
        tr(
            "Submission of {submission}, {years}: the classes do not add up to the total in {file} "
            "({classes} against {total} kt in {year}). The difference is shown as unexplained.",
            submission=submission,
            years=spans(years["year"]),
            file=file,
            classes=figure(years["classes_kt"].iloc[-1], 1),
            total=figure(years["reported_ch4_kt"].iloc[-1], 1),
            year=years["year"].iloc[-1],
        )
        for (submission, file), years in at_odds.groupby(["submission", "file"])
    ]


def estimates_across_a_change_of_method(estimates: pd.DataFrame) -> list[Text]:
    """A compiler's factor that starts or changes after the last reported year passes for a change in emissions."""
    if estimates.empty or not estimates["spans_own_change_of_method"].any():
        return []
    affected = estimates[estimates["spans_own_change_of_method"]]
    return [
        tr(
            "The early estimate of the official figure for {years} takes in the compiler's factors, which are not "
            "those of {base}. If they are a change of method, apply them to both years.",
            years=spans(affected["year"]),
            base=affected["base_year"].iloc[0],
        )
    ]


def series_that_are_no_submission(reported: pd.DataFrame, submissions: pd.DataFrame) -> list[Finding]:
    """A notice for each of the user's series whose name gives no year of submission."""
    others = reported[~reported["series"].isin(submissions["series"].unique())].drop_duplicates("series")
    return [
        notice(
            TOPIC,
            tr(
                "{file}: the series {series} is set beside our total only; to take it as France's submission, name "
                "it by its year, as submission_2027",
                file=row.file,
                series=quoted(row.series),
            ),
        )
        for row in others.itertuples()
    ]
