"""Why our total is not France's official one. Each function returns sentences, and none if there is nothing to say."""

from typing import Any

import pandas as pd

from schemas.findings import Text
from schemas.official import CLASSES, PERIMETERS
from schemas.wording import figure, say
from warehouse.edition import Edition
from warehouse.wording import phrases, result
from warehouse.wording.official_choice import (
    FACTOR,
    HEADCOUNT,
    NEGLIGIBLE_KT,
    UNSPLIT,
    Breakdown,
    Cause,
    gap_by_class,
    headline_gap,
    year_of_submission,
)
from warehouse.wording.official_outlook import early_estimate, revisions

__all__ = ["CAVEAT", "early_estimate", "gap_causes", "gap_explained", "gap_in_brief", "revisions"]

CAUSES_IN_BRIEF = 2
CAVEAT = Text(
    "A gap is ours less theirs. Our figures are metropolitan France's; each submission keeps its own perimeter, whose "
    "overseas animals show as a headcount effect. Factors are per animal present, so they also reflect the make-up of "
    "a class. Nothing was adjusted to close a gap.",
    "Un écart est notre chiffre moins le chiffre déclaré. Nos chiffres portent sur la métropole ; chaque soumission "
    "garde son périmètre, dont les animaux d'outre-mer apparaissent en effet effectif. Les facteurs sont par animal "
    "présent : ils reflètent aussi la composition d'une classe. Rien n'a été ajusté pour réduire un écart.",
)
_CAUSE_NAMES = {
    FACTOR: Text("{name}: factor", "{name} : facteur"),
    HEADCOUNT: Text("{name}: headcount", "{name} : effectif"),
    UNSPLIT: Text("{name}: not split", "{name} : non ventilé"),
}


def gap_in_brief(edition: Edition) -> list[Text]:
    """The gap to the latest submission, in kt and Mt CO2e, and its largest causes: two sentences for a summary."""
    headline, breakdown = headline_gap(edition), gap_by_class(edition)
    if headline is None:
        return []
    if breakdown is None or not breakdown.causes:
        return [_the_gap(edition, headline)]
    causes = [_in_a_few_words(cause) for cause in breakdown.causes[:CAUSES_IN_BRIEF]]
    largest = say(
        "The largest differences, {when}: {causes}.",
        "Les principales différences, {when} : {causes}.",
        when=_when(breakdown, headline),
        causes=phrases.listed(causes),
    )
    return [_the_gap(edition, headline), largest]


def gap_explained(edition: Edition) -> list[Text]:
    """The gap, then one sentence for each cause in kt, then what is left unexplained."""
    headline, breakdown = headline_gap(edition), gap_by_class(edition)
    if headline is None or breakdown is None:
        return gap_in_brief(edition)
    opening = say(
        "The gap is {gap} kt {when}. It is made of:",
        "L'écart est de {gap} kt {when}. Il se compose ainsi :",
        gap=_signed(breakdown.total.gap_kt),
        when=_when(breakdown, headline),
    )
    items = [_with_its_figures(cause) for cause in breakdown.causes]
    items += [say("{name}, {kt} kt.", "{name}, {kt} kt.", name=name, kt=_signed(kt)) for name, kt in _rest(breakdown)]
    bullets = [say("• {item}", "• {item}", item=item) for item in items]
    return [_the_gap(edition, headline), opening, *bullets, _unexplained(headline, breakdown)]


def gap_causes(edition: Edition) -> pd.DataFrame:
    """What `gap_explained` lists, to chart: a `label` in both languages and its `effect_kt`. They add up to the gap."""
    breakdown = gap_by_class(edition)
    named = [(_name(cause), cause.kt) for cause in breakdown.causes] + _rest(breakdown) if breakdown else []
    return pd.DataFrame(named, columns=["label", "effect_kt"])


def _the_gap(edition: Edition, row: Any) -> Text:
    mt_co2e_per_kt = edition.total["gwp"] / 1000
    return say(
        "For {year}, we count {ours} kt of methane ({ours_co2e} Mt CO₂e, {gwp}) and France's submission of "
        "{submission}, {perimeter}, {theirs} kt ({their_co2e} Mt): a gap of {gap} kt, or {percent} %.",
        "Pour {year}, nous comptons {ours} kt de méthane ({ours_co2e} Mt éq. CO₂, {gwp}) et la soumission {submission} "
        "de la France, {perimeter}, {theirs} kt ({their_co2e} Mt) : un écart de {gap} kt, soit {percent} %.",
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
        words = Text(
            "in {y} against the submission of {s}, {p}, the latest that we have by class",
            "en {y} face à la soumission {s}, {p}, la plus récente connue par classe",
        )
    elif row.year != headline.year:
        words = Text(
            "in {y}, the nearest year that we have by class in that submission",
            "en {y}, l'année la plus proche connue par classe dans cette soumission",
        )
    else:
        words = Text("in {y}", "en {y}")
    return say(*words, y=row.year, s=row.submission, p=PERIMETERS[row.perimeter])


def _name(cause: Cause) -> Text:
    return say(*_CAUSE_NAMES[cause.effect], name=CLASSES[cause.row.livestock_class])


def _in_a_few_words(cause: Cause) -> Text:
    words = {
        FACTOR: Text("the methane per head of {name} ({kt} kt)", "le méthane par tête des {name} ({kt} kt)"),
        HEADCOUNT: Text("the number of {name} ({kt} kt)", "l'effectif des {name} ({kt} kt)"),
        UNSPLIT: Text("{name} ({kt} kt)", "les {name} ({kt} kt)"),
    }
    name = phrases.in_a_sentence(CLASSES[cause.row.livestock_class])
    return say(*words[cause.effect], name=name, kt=_signed(cause.kt))


def _with_its_figures(cause: Cause) -> Text:
    row = cause.row
    if cause.effect == FACTOR:
        words = Text(
            "{name}, {kt} kt from the factor: {ours} kg a head here, {theirs} in the submission.",
            "{name}, {kt} kt dues au facteur : {ours} kg par tête ici, {theirs} dans la soumission.",
        )
        decimals = 1 if row.reported_kg_ch4_per_head > 2 else 2
        ours, theirs = figure(row.ours_kg_ch4_per_head, decimals), figure(row.reported_kg_ch4_per_head, decimals)
    elif cause.effect == HEADCOUNT:
        words = Text(
            "{name}, {kt} kt from the headcount: {ours} thousand animals here, {theirs} in the submission.",
            "{name}, {kt} kt dues à l'effectif : {ours} milliers de têtes ici, {theirs} dans la soumission.",
        )
        ours, theirs = figure(row.ours_population_thousands), figure(row.reported_population_thousands)
    else:
        words = Text(
            "{name}, {kt} kt: {ours} kt here, {theirs} in the submission, for which we have no headcount.",
            "{name}, {kt} kt : {ours} kt ici, {theirs} dans la soumission, dont nous n'avons pas l'effectif.",
        )
        ours, theirs = figure(row.ours_ch4_kt, 1), figure(row.reported_ch4_kt, 1)
    return say(*words, name=CLASSES[row.livestock_class], kt=_signed(cause.kt), ours=ours, theirs=theirs)


def _rest(breakdown: Breakdown) -> list[tuple[Text, float]]:
    """What the named causes leave of the gap."""
    smaller = Text("Smaller effects", "Effets plus faibles")
    outside = Text("Other animals, and rounding", "Autres animaux et arrondis")
    rest_kt = breakdown.total.gap_kt - sum(cause.kt for cause in breakdown.causes)
    outside_kt = breakdown.total.gap_kt - sum(row.gap_kt for row in breakdown.classes)
    if abs(outside_kt) < NEGLIGIBLE_KT:
        return [(smaller, rest_kt)]
    return [(smaller, rest_kt - outside_kt), (outside, outside_kt)]


def _unexplained(headline: Any, breakdown: Breakdown) -> Text:
    """What neither a headcount nor a factor accounts for: in the breakdown's year, and from there to the headline's."""
    year = breakdown.total.year
    in_that_year = say(
        "Of these, {kt} kt are left unexplained by headcounts and factors in {year}.",
        "Sur cet ensemble, {kt} kt restent inexpliquées par les effectifs et les facteurs en {year}.",
        year=year,
        kt=_signed(breakdown.total.unsplit_kt),
    )
    if year_of_submission(breakdown.total) == year_of_submission(headline):
        return in_that_year
    beyond = say(
        "The gap of {year} in the submission of {submission} differs from this one by {kt} kt, which only its "
        "workbook of {year} would explain.",
        "L'écart de {year} dans la soumission {submission} diffère de celui-ci de {kt} kt, que seul son classeur de "
        "{year} expliquerait.",
        year=headline.year,
        submission=headline.submission,
        kt=_signed(headline.gap_kt - breakdown.total.gap_kt),
    )
    return phrases.joined([in_that_year, beyond])


def _signed(value: float) -> Text:
    return figure(value, 1, signed=True) if abs(value) >= NEGLIGIBLE_KT else figure(0, 1)
