"""Why our total is not France's official one. Each function returns sentences, and none if there is nothing to say."""

from typing import Any

import pandas as pd

from schemas._messages import fill, join, tr, tr_in
from schemas._phrases import all_of, lowered
from schemas.findings import Text
from schemas.official import CLASSES, PERIMETERS
from schemas.wording import figure
from warehouse.edition import Edition
from warehouse.wording import result
from warehouse.wording.official_choice import (
    FACTOR,
    HEADCOUNT,
    NEGLIGIBLE_KT,
    UNSPLIT,
    Breakdown,
    Cause,
    _explaining_the_headline,
    gap_by_class,
    headline_gap,
    year_of_submission,
)
from warehouse.wording.official_outlook import early_estimate, revisions

__all__ = ["CAVEAT", "early_estimate", "gap_causes", "gap_explained", "gap_in_brief", "revisions"]

CAUSES_IN_BRIEF = 2
CAVEAT = tr(
    "A gap is ours less theirs. Our figures are metropolitan France's; each submission keeps its own perimeter, whose "
    "overseas animals show as a headcount effect. Factors are per animal present, so they also reflect the make-up of "
    "a class. Nothing was adjusted to close a gap."
)
_CAUSE_NAMES = {
    FACTOR: tr("{name}: factor"),
    HEADCOUNT: tr("{name}: headcount"),
    UNSPLIT: tr("{name}: not split"),
}


def gap_in_brief(edition: Edition) -> list[Text]:
    """The gap to the latest submission, in kt and Mt CO2e, and its largest causes: two sentences for a summary."""
    headline, breakdown = headline_gap(edition), _explaining_the_headline(edition)
    if headline is None:
        return []
    if breakdown is None or not breakdown.causes:
        return [_the_gap(edition, headline)]
    causes = [_in_a_few_words(cause) for cause in breakdown.causes[:CAUSES_IN_BRIEF]]
    largest = tr("The largest differences, {when}: {causes}.", when=_when(breakdown, headline), causes=all_of(causes))
    return [_the_gap(edition, headline), largest]


def gap_explained(edition: Edition) -> list[Text]:
    """The gap, then one sentence for each cause in kt, then what is left unexplained."""
    headline, breakdown = headline_gap(edition), gap_by_class(edition)
    if headline is None or breakdown is None:
        return gap_in_brief(edition)
    opening = tr(
        "The gap is {gap} kt {when}. It is made of:",
        gap=_signed(breakdown.total.gap_kt),
        when=_when(breakdown, headline),
    )
    items = [_with_its_figures(cause) for cause in breakdown.causes]
    items += [tr("{name}, {kt} kt.", name=name, kt=_signed(kt)) for name, kt in _rest(breakdown)]
    bullets = [tr("• {item}", item=item) for item in items]
    return [_the_gap(edition, headline), opening, *bullets, _unexplained(headline, breakdown)]


def gap_causes(edition: Edition) -> pd.DataFrame:
    """What `gap_explained` lists, to chart: a `label` in both languages and its `effect_kt`. They add up to the gap."""
    breakdown = gap_by_class(edition)
    named = [(_name(cause), cause.kt) for cause in breakdown.causes] + _rest(breakdown) if breakdown else []
    return pd.DataFrame(named, columns=["label", "effect_kt"])


def _the_gap(edition: Edition, row: Any) -> Text:
    mt_co2e_per_kt = edition.total["gwp"] / 1000
    return tr(
        "For {year}, we count {ours} kt of methane ({ours_co2e} Mt CO₂e, {gwp}) and France's submission of "
        "{submission}, {perimeter}, {theirs} kt ({their_co2e} Mt): a gap of {gap} kt, or {percent} %.",
        year=row.year,
        ours=figure(row.ours_ch4_kt),
        ours_co2e=figure(row.ours_ch4_kt * mt_co2e_per_kt, 1),
        gwp=result.gwp_name(edition),
        submission=row.submission,
        perimeter=PERIMETERS[row.perimeter],
        theirs=figure(row.reported_ch4_kt),
        their_co2e=figure(row.reported_ch4_kt * mt_co2e_per_kt, 1),
        gap=_signed(row.gap_kt),
        percent=_signed(row.gap_pct),
    )


def _when(breakdown: Breakdown, headline: Any) -> Text:
    """Names the year of the breakdown, and says so if it is not the headline's."""
    row = breakdown.total
    if (row.submission, row.perimeter) != (headline.submission, headline.perimeter):
        words = tr("in {y} against the submission of {s}, {p}, the latest that we have by class")
    elif row.year != headline.year:
        words = tr("in {y}, the nearest year that we have by class in that submission")
    else:
        words = tr("in {y}")
    return fill(words, y=row.year, s=row.submission, p=PERIMETERS[row.perimeter])


def _name(cause: Cause) -> Text:
    return fill(_CAUSE_NAMES[cause.effect], name=CLASSES[cause.row.livestock_class])


def _in_a_few_words(cause: Cause) -> Text:
    words = {
        FACTOR: tr("the methane per head of {name} ({kt} kt)"),
        HEADCOUNT: tr("the number of {name} ({kt} kt)"),
        UNSPLIT: tr_in("in a sentence", "{name} ({kt} kt)"),
    }
    name = lowered(CLASSES[cause.row.livestock_class])
    return fill(words[cause.effect], name=name, kt=_signed(cause.kt))


def _with_its_figures(cause: Cause) -> Text:
    row = cause.row
    if cause.effect == FACTOR:
        words = tr("{name}, {kt} kt from the factor: {ours} kg a head here, {theirs} in the submission.")
        decimals = 1 if row.reported_kg_ch4_per_head > 2 else 2
        ours, theirs = figure(row.ours_kg_ch4_per_head, decimals), figure(row.reported_kg_ch4_per_head, decimals)
    elif cause.effect == HEADCOUNT:
        words = tr("{name}, {kt} kt from the headcount: {ours} thousand animals here, {theirs} in the submission.")
        ours, theirs = figure(row.ours_population_thousands), figure(row.reported_population_thousands)
    else:
        words = tr("{name}, {kt} kt: {ours} kt here, {theirs} in the submission, for which we have no headcount.")
        ours, theirs = figure(row.ours_ch4_kt, 1), figure(row.reported_ch4_kt, 1)
    return fill(words, name=CLASSES[row.livestock_class], kt=_signed(cause.kt), ours=ours, theirs=theirs)


def _rest(breakdown: Breakdown) -> list[tuple[Text, float]]:
    """What the named causes leave of the gap."""
    smaller = tr("Smaller effects")
    outside = tr("Other animals, and rounding")
    rest_kt = breakdown.total.gap_kt - sum(cause.kt for cause in breakdown.causes)
    outside_kt = breakdown.total.gap_kt - sum(row.gap_kt for row in breakdown.classes)
    if abs(outside_kt) < NEGLIGIBLE_KT:
        return [(smaller, rest_kt)]
    return [(smaller, rest_kt - outside_kt), (outside, outside_kt)]


def _unexplained(headline: Any, breakdown: Breakdown) -> Text:
    """What neither a headcount nor a factor accounts for: in the breakdown's year, and from there to the headline's."""
    year = breakdown.total.year
    in_that_year = tr(
        "Of these, {kt} kt are left unexplained by headcounts and factors in {year}.",
        year=year,
        kt=_signed(breakdown.total.unsplit_kt),
    )
    if year_of_submission(breakdown.total) == year_of_submission(headline):
        return in_that_year
    beyond = tr(
        "The gap of {year} in the submission of {submission} differs from this one by {kt} kt, which only its "
        "workbook of {year} would explain.",
        year=headline.year,
        submission=headline.submission,
        kt=_signed(headline.gap_kt - breakdown.total.gap_kt),
    )
    return join([in_that_year, beyond])


def _signed(value: float) -> Text:
    return figure(value, 1, signed=True) if abs(value) >= NEGLIGIBLE_KT else figure(0, 1)
