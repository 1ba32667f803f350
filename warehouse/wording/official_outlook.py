"""How the official figure moves: what France revised, and what it will probably report next."""

from typing import Any

import pandas as pd

from schemas.findings import Text, spans
from schemas.official import CLASSES, PERIMETERS
from schemas.wording import figure, say
from warehouse.edition import Edition, records
from warehouse.wording import phrases, result
from warehouse.wording.official_choice import FACTOR, HEADCOUNT, Cause, latest_revision

NOT_OFFICIAL = Text(
    "This estimate is ours, not France's. It cannot foresee a change of method, and its trials flatter it, as they use "
    "today's revised figures on both sides.",
    "Cette estimation est la nôtre et non celle de la France. Elle ne peut prévoir un changement de méthode, et ses "
    "essais la flattent, car ils portent des deux côtés sur les chiffres révisés d'aujourd'hui.",
)


def revisions(edition: Edition) -> list[Text]:
    """What France changed, in kt, between its latest submission and the one before, and the largest cause."""
    revision = latest_revision(edition)
    if revision is None:
        return []
    sentences = [_revised_total(edition, revision.total)] if revision.total else []
    sentences += [_largest_revision(cause) for cause in revision.causes[:1]]
    row = revision.total or revision.classes[0]
    if row.perimeter != row.previous_perimeter:
        perimeters = say(
            "The perimeters differ too: {before} in {previous}, {after} in {submission}.",
            "Les périmètres diffèrent aussi : {before} en {previous}, {after} en {submission}.",
            before=PERIMETERS[row.previous_perimeter],
            previous=row.previous_submission,
            after=PERIMETERS[row.perimeter],
            submission=row.submission,
        )
        sentences.append(perimeters)
    return sentences


def _revised_total(edition: Edition, total: Any) -> Text:
    one_year = say(
        "Between its submissions of {previous} and {submission}, France revised its total for {year} by {kt} kt, "
        "from {before} to {after}.",
        "Entre ses soumissions {previous} et {submission}, la France a révisé son total de {year} de {kt} kt, "
        "de {before} à {after}.",
        previous=total.previous_submission,
        submission=total.submission,
        year=total.year,
        kt=figure(total.revision_kt, 1, signed=True),
        before=figure(total.previous_ch4_kt, 1),
        after=figure(total.ch4_kt, 1),
    )
    pair = (total.submission, total.perimeter, total.previous_submission)
    names = ["submission", "perimeter", "previous_submission", "is_total", "year", "revision_kt", "previous_ch4_kt"]
    totals = [row for row in records(edition.tables["reported_revisions"], names) if row.is_total and row[:3] == pair]
    if len(totals) == 1:
        return one_year
    percents = [100 * row.revision_kt / row.previous_ch4_kt for row in totals]
    every_year = say(
        "Over {years}, its revisions run from {low} to {high} %.",
        "Sur {years}, ses révisions vont de {low} à {high} %.",
        years=spans(row.year for row in totals),
        low=figure(min(percents), 1, signed=True),
        high=figure(max(percents), 1, signed=True),
    )
    return phrases.joined([one_year, every_year])


def _largest_revision(cause: Cause) -> Text:
    row = cause.row
    if cause.effect == FACTOR:
        what = _revised_factor(row)
    elif cause.effect == HEADCOUNT:
        what = Text("their headcount", "leur effectif")
    else:
        what = Text("their emissions", "leurs émissions")
    return say(
        "The largest revision of {year} in the submission of {submission}, {kt} kt, is to {name}: {what}.",
        "La plus forte révision de {year} dans la soumission {submission}, {kt} kt, porte sur les {name} : {what}.",
        year=row.year,
        submission=row.submission,
        kt=figure(cause.kt, 1, signed=True),
        name=phrases.in_a_sentence(CLASSES[row.livestock_class]),
        what=what,
    )


def _revised_factor(row: Any) -> Text:
    factor = say(
        "their factor went from {before} to {after} kg a head",
        "leur facteur passe de {before} à {after} kg par tête",
        before=figure(row.previous_kg_ch4_per_head, 1),
        after=figure(row.kg_ch4_per_head, 1),
    )
    before_mj, after_mj = figure(row.previous_gross_energy_mj_per_day), figure(row.gross_energy_mj_per_day)
    if pd.isna(row.previous_gross_energy_mj_per_day) or pd.isna(row.gross_energy_mj_per_day) or before_mj == after_mj:
        return factor
    return say(
        "{factor}, and their gross energy intake from {before} to {after} MJ a day",
        "{factor}, et leur énergie brute ingérée de {before} à {after} MJ par jour",
        factor=factor,
        before=before_mj,
        after=after_mj,
    )


def early_estimate(edition: Edition) -> list[Text]:
    """Our estimate of the official total, in kt; then that it is ours; then how it is made and how well it did.

    It is that of the edition's year. There is none once France has submitted that year.
    """
    rows = records(edition.of_year("official_estimate"))
    if not rows:
        return []
    return [_the_estimate(edition, rows[0]), NOT_OFFICIAL, _how_it_is_made(rows[0])]


def _the_estimate(edition: Edition, row: Any) -> Text:
    span = phrases.NOTHING
    if row.trials:
        span = say(" ({low} to {high})", " ({low} à {high})", low=figure(row.low_ch4_kt), high=figure(row.high_ch4_kt))
    return say(
        "We have no official figure for {year}. Our own estimate of it, on the basis of France's submission of "
        "{submission}, is {kt} kt{span}, or {co2e} Mt CO₂e ({gwp}).",
        "Nous n'avons pas de chiffre officiel pour {year}. Notre propre estimation, sur la base de la soumission "
        "{submission} de la France, est de {kt} kt{span}, soit {co2e} Mt éq. CO₂ ({gwp}).",
        year=row.year,
        submission=row.submission,
        kt=figure(row.ch4_kt),
        span=span,
        co2e=figure(row.ch4_kt * edition.total["gwp"] / 1000, 1),
        gwp=result.gwp_name(edition),
    )


def _how_it_is_made(row: Any) -> Text:
    rule = say(
        "It moves the {base} kt reported for {year} by our own change since, {change} %.",
        "Elle applique aux {base} kt déclarées pour {year} notre propre évolution depuis, {change} %.",
        base=figure(row.base_ch4_kt),
        year=row.base_year,
        change=figure(row.change_pct, 1, signed=True),
    )
    trial = say(
        "Tried on {n} past years of the submission of {s}, this rule errs by {mean} % on average, and holding the "
        "last total by {held} %. The range, ± {range} %, covers at least 95 % of its errors.",
        "Essayée sur {n} années de la soumission {s}, cette règle se trompe de {mean} % en moyenne, contre {held} % "
        "en reconduisant le dernier total. La fourchette, ± {range} %, couvre au moins 95 % de ses erreurs.",
        n=row.trials,
        s=row.backtest_submission,
        mean=figure(row.mean_error_pct, 1),
        held=figure(row.held_error_pct, 1),
        range=figure(row.range_error_pct, 1),
    )
    no_trial = Text("Too few reported years give it no range.", "Trop peu d'années déclarées pour une fourchette.")
    parts = [rule, trial if row.trials else no_trial]
    if row.is_provisional:
        parts.append(Text("Our change rests on provisional statistics.", "Notre évolution est provisoire."))
    if row.spans_own_change_of_method:
        own = Text(
            "It takes in a change of the compiler's own factors, which the range does not cover.",
            "Elle intègre un changement des facteurs du compilateur, que la fourchette ne couvre pas.",
        )
        parts.append(own)
    return phrases.joined(parts)
