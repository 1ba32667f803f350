"""The last net: whatever moves a year's total is said, in tonnes and per cent, and what moves it far comes first."""

import pandas as pd

from methods import parameters
from methods.analysis.effects import yearly_totals
from methods.common import paper
from schemas._messages import fill, join, tr, tr_in
from schemas._phrases import first_few, label_of
from schemas.columns import _OWN_FACTOR_RULES
from schemas.findings import Finding, Text, spans
from schemas.own_figures import CAUSES
from schemas.wording import figure, warning

TOPIC = "effects"
SINCE_THE_LAST_RELEASE = "recalculations"  # the topic of the one warning that the inputs alone do not determine
P = parameters.values("own_figures")
FILES_NAMED = 3
_SMALLEST_SAID_T = 0.05  # less would be printed as 0.0 t
SUBJECTS = {
    "edition": tr("The publishers' files among the inputs"),
    "corrections": tr("The compiler's corrections"),
    "typed_figures": tr("The compiler's typed figures"),
    "factors": tr_in("subject of a sentence", "The compiler's factors"),
}
TOGETHER = tr("Together, the compiler's inputs")
RECALCULATIONS = tr("Since the last release with other figures, recalculations")


def of_total_effects(effects: pd.DataFrame, files: dict[str, list[str]]) -> list[Finding]:
    """One warning for each cause in the `total_effects` table, and one if only their sum is large.

    `files` are those of each cause. A publisher's rounding, and its ordinary new year, need no warning.
    """
    size_pct = effects["effect_pct"].abs()
    least_pct = effects["is_new_year"].map({True: P["leading_new_year_pct"], False: P["rounding_effect_pct"]})
    is_routine = (effects["cause"] == "edition") & (size_pct <= least_pct)
    is_routine |= ~effects["is_new_year"] & (effects["effect_t"].abs() < _SMALLEST_SAID_T)
    findings = []
    for (cause, is_new_year), rows in effects[~is_routine].groupby(["cause", "is_new_year"]):
        subject = _with_files(SUBJECTS[cause], files[cause])
        if is_new_year:
            findings += [_new_year(subject, row, effects) for _, row in rows.iterrows()]
        else:
            findings.append(_moves(TOPIC, subject, rows))
    return findings + _large_only_together(effects)


def _with_files(subject: Text, files: list[str]) -> Text:
    return tr("{subject} ({files})", subject=subject, files=first_few(files, FILES_NAMED))


def of_recalculated_totals(totals: pd.DataFrame) -> list[Finding]:
    """One leading warning if a year's total is far from that of the last release whose figures differed."""
    rows = totals.rename(columns={"difference_t": "effect_t", "difference_pct": "effect_pct"})
    if not _is_large(rows["effect_pct"]).any():
        return []
    return [_moves(SINCE_THE_LAST_RELEASE, RECALCULATIONS, rows)]


def _is_large(effect_pct: pd.Series) -> pd.Series:
    return effect_pct.abs() > P["leading_effect_pct"]


def _moves(topic: str, subject: Text, rows: pd.DataFrame) -> Finding:
    """Quotes the year that moves most, and the last year."""
    largest = rows.loc[rows["effect_pct"].abs().idxmax()]
    last = rows.loc[rows["year"].idxmax()]
    if last["year"] == largest["year"]:
        pattern = tr("{subject} move the total of {year} by {amount}.")
    else:
        pattern = tr("{subject} move the total of {year} by {amount}, and the total of {last} by {last_amount}.")
    years = {"year": int(largest["year"]), "last": int(last["year"])}
    sentences = [fill(pattern, subject=subject, amount=_amount(largest), last_amount=_amount(last), **years)]
    if len(rows) > 1:
        sentences.append(tr("Years moved: {years}.", years=spans(rows["year"])))
    is_leading = bool(_is_large(rows["effect_pct"]).any())
    return warning(topic, join(sentences), abs(largest["effect_pct"]), is_leading)._about(rows["year"])


def _amount(row: pd.Series) -> Text:
    tonnes = figure(row["effect_t"], decimals=0 if abs(row["effect_t"]) >= 10 else 1, signed=True)
    pct = figure(row["effect_pct"], decimals=2, signed=True)
    return tr("{tonnes} t ({pct} %)", tonnes=tonnes, pct=pct)


def _new_year(subject: Text, row: pd.Series, effects: pd.DataFrame) -> Finding:
    """The totals are not the final ones where another cause is added to them later."""
    later_causes = list(CAUSES)[list(CAUSES).index(row["cause"]) + 1 :]
    if (effects["year"].isin([row["year"] - 1, row["year"]]) & effects["cause"].isin(later_causes)).any():
        pattern = tr(
            "{subject} give {year} a total of {total} t, which is {amount} on the year before, before the compiler's "
            "other inputs."
        )
    else:
        pattern = tr("{subject} give {year} a total of {total} t, which is {amount} on the year before.")
    message = fill(pattern, subject=subject, year=row["year"], total=figure(row["after_ch4_t"]), amount=_amount(row))
    weight_pct = abs(row["effect_pct"])
    is_leading = bool(weight_pct > P["leading_effect_pct"])
    found = warning(TOPIC, message, weight_pct, is_leading)._about([row["year"]])
    return found if is_leading else found._as_status()


def _large_only_together(effects: pd.DataFrame) -> list[Finding]:
    """A year that a publisher's file adds is not moved by that file."""
    counted = effects[~(effects["is_new_year"] & (effects["cause"] == "edition"))]
    by_year = counted.groupby("year", as_index=False).agg(effect_t=("effect_t", "sum"), base=("before_ch4_t", "first"))
    by_year["effect_pct"] = 100 * by_year["effect_t"] / by_year["base"]
    already_leading = counted.loc[_is_large(counted["effect_pct"]), "year"]
    unnoticed = by_year[_is_large(by_year["effect_pct"]) & ~by_year["year"].isin(already_leading)]
    return [_moves(TOPIC, TOGETHER, unnoticed)] if len(unnoticed) else []


def factors_far_from_the_paper(emissions: pd.DataFrame) -> list[Finding]:
    """One leading warning for each category and file whose factor is beyond half or twice the printed one."""
    printed = emissions["category_id"].map(paper.inputs()["ef_kg_ch4_per_head"])
    factor = emissions["ef_kg_ch4_per_head"]
    is_far = (factor < printed / P["leading_ratio"]) | (factor > printed * P["leading_ratio"])
    excess_t = emissions["headcount"] * (factor - printed) / 1000
    rows = emissions.assign(printed=printed, effect_t=excess_t)[is_far]
    rows["effect_pct"] = 100 * rows["effect_t"] / (rows["year"].map(yearly_totals(emissions)) - rows["effect_t"])
    return [_far_factor(of_one) for _, of_one in rows.groupby(["category_id", "ef_file"])]


def _ended_factors(emissions: pd.DataFrame) -> list[Finding]:
    """A warning where the user's factor gives way to the paper's, as that step passes for a change in the herd."""
    is_own = emissions["ef_rule"].isin(_OWN_FACTOR_RULES)
    own = emissions.loc[is_own, ["year", "category_id", "ef_kg_ch4_per_head", "ef_file"]]
    rows = emissions[~is_own].merge(own.assign(year=own["year"] + 1), on=["year", "category_id"], suffixes=("", "_own"))
    rows["effect_t"] = rows["headcount"] * (rows["ef_kg_ch4_per_head"] - rows["ef_kg_ch4_per_head_own"]) / 1000
    rows["effect_pct"] = 100 * rows["effect_t"] / (rows["year"] - 1).map(yearly_totals(emissions))
    return [_ended_factor(row) for _, row in rows.iterrows()]


def _ended_factor(row: pd.Series) -> Finding:
    message = tr(
        "{category}: your factor ({file}) ends in {last}, and the paper's applies in {year}. That alone changes the "
        "total by {amount} from one year to the next. To keep your factor, leave last_year empty.",
        category=label_of(row),
        file=row["ef_file_own"],
        last=row["year"] - 1,
        year=row["year"],
        amount=_amount(row),
    )
    weight_pct = abs(row["effect_pct"])
    found = warning(TOPIC, message, weight_pct, is_leading=bool(weight_pct > P["leading_effect_pct"]))
    return found._about([row["year"]], species=row["species"])


def _how_far(factor: float, printed: float) -> Text:
    if printed == 0:  # as for veal calves
        return tr(
            "{category}, {years}: the factor of {factor:,.2f} kg ({file}) is above the paper's {printed:,.2f} kg."
        )
    if factor > printed:
        return tr(
            "{category}, {years}: the factor of {factor:,.2f} kg ({file}) is over twice the paper's {printed:,.2f} kg."
        )
    return tr(
        "{category}, {years}: the factor of {factor:,.2f} kg ({file}) is under half the paper's {printed:,.2f} kg."
    )


def _far_factor(rows: pd.DataFrame) -> Finding:
    row = rows.loc[rows["effect_pct"].abs().idxmax()]
    factors = {"factor": row["ef_kg_ch4_per_head"], "printed": row["printed"]}
    gap = fill(_how_far(**factors), category=label_of(row), years=spans(rows["year"]), file=row["ef_file"], **factors)
    effect = tr("Against that, it moves the total of {year} by {amount}.", year=int(row["year"]), amount=_amount(row))
    found = warning(TOPIC, join([gap, effect]), abs(row["effect_pct"]), is_leading=True)
    return found._about(rows["year"], species=row["species"])
