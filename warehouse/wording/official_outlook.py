"""How the official figure moves: what France revised, and what it will probably report next."""

from typing import Any

import pandas as pd

from schemas._messages import fill, join, tr, tr_plural
from schemas._phrases import lowered
from schemas.findings import Text, spans
from schemas.official import CLASSES, PERIMETERS
from schemas.wording import figure
from warehouse.edition import Edition, records
from warehouse.wording import result
from warehouse.wording.official_choice import FACTOR, HEADCOUNT, Cause, latest_revision

NOT_OFFICIAL = tr(
    "This early estimate is not official, and cannot foresee a change of method. Its precision is probably "
    "overstated, as it was tried on figures that have since been revised."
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
        perimeters = tr(
            "The perimeters differ too: {before} in {previous}, {after} in {submission}.",
            before=PERIMETERS[row.previous_perimeter],
            previous=row.previous_submission,
            after=PERIMETERS[row.perimeter],
            submission=row.submission,
        )
        sentences.append(perimeters)
    return sentences


def _revised_total(edition: Edition, total: Any) -> Text:
    one_year = tr(
        "Between its submissions of {previous} and {submission}, France revised its total for {year} by {kt} kt, "
        "from {before} to {after}.",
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
    every_year = tr(
        "Over {years}, its revisions run from {low} to {high} %.",
        years=spans(row.year for row in totals),
        low=figure(min(percents), 1, signed=True),
        high=figure(max(percents), 1, signed=True),
    )
    return join([one_year, every_year])


def _largest_revision(cause: Cause) -> Text:
    row = cause.row
    if cause.effect == FACTOR:
        what = _revised_factor(row)
    elif cause.effect == HEADCOUNT:
        what = tr("their headcount")
    else:
        what = tr("their emissions")
    return tr(
        "The largest revision of {year} in the submission of {submission}, {kt} kt, is to {name}: {what}.",
        year=row.year,
        submission=row.submission,
        kt=figure(cause.kt, 1, signed=True),
        name=lowered(CLASSES[row.livestock_class]),
        what=what,
    )


def _revised_factor(row: Any) -> Text:
    factor = tr(
        "their factor went from {before} to {after} kg a head",
        before=figure(row.previous_kg_ch4_per_head, 1),
        after=figure(row.kg_ch4_per_head, 1),
    )
    before_mj, after_mj = figure(row.previous_gross_energy_mj_per_day), figure(row.gross_energy_mj_per_day)
    if pd.isna(row.previous_gross_energy_mj_per_day) or pd.isna(row.gross_energy_mj_per_day) or before_mj == after_mj:
        return factor
    return tr(
        "{factor}, and their gross energy intake from {before} to {after} MJ a day",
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
    if row.trials:
        pattern = tr(
            "We have no official total for {year}. Judging by Citepa's submission of {submission}, that total may "
            "come to {kt} kt ({low} to {high}), or {co2e} Mt CO₂e ({gwp})."
        )
    else:
        pattern = tr(
            "We have no official total for {year}. Judging by Citepa's submission of {submission}, that total may "
            "come to {kt} kt, or {co2e} Mt CO₂e ({gwp})."
        )
    ends = {"low": figure(row.low_ch4_kt), "high": figure(row.high_ch4_kt)} if row.trials else {}
    co2e = figure(row.ch4_kt * edition.total["gwp"] / 1000, 1)
    return fill(
        pattern,
        year=row.year,
        submission=row.submission,
        kt=figure(row.ch4_kt),
        co2e=co2e,
        gwp=result.gwp_name(edition),
        **ends,
    )


def _how_it_is_made(row: Any) -> Text:
    rule = tr(
        "It moves the {base} kt reported for {year} by our own change since, {change} %.",
        base=figure(row.base_ch4_kt),
        year=row.base_year,
        change=figure(row.change_pct, 1, signed=True),
    )
    trial = tr_plural(
        "Tried on {count} past year of the submission of {s}, this rule errs by {mean} % on average, and holding the "
        "last total by {held} %. The range, ± {range} %, covers at least 95 % of its errors.",
        "Tried on {count} past years of the submission of {s}, this rule errs by {mean} % on average, and holding "
        "the last total by {held} %. The range, ± {range} %, covers at least 95 % of its errors.",
        row.trials,
        s=row.backtest_submission,
        mean=figure(row.mean_error_pct, 1),
        held=figure(row.held_error_pct, 1),
        range=figure(row.range_error_pct, 1),
    )
    no_trial = tr("Too few reported years give it no range.")
    parts = [rule, trial if row.trials else no_trial]
    if row.is_provisional:
        parts.append(tr("Our change rests on provisional statistics."))
    if row.spans_own_change_of_method:
        own = tr("It takes in a change of the compiler's own factors, which the range does not cover.")
        parts.append(own)
    return join(parts)
