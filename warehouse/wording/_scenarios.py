"""What a scenario assumes, what it holds fixed, and what comes of it."""

from typing import Any

import pandas as pd

from schemas import codes
from schemas._messages import Text, fill, join, tr, tr_plural
from schemas._phrases import all_of, lowered
from schemas.columns import SPECIES_NAMES
from schemas.wording import figure
from warehouse.edition import Edition, records
from warehouse.wording import _opening, groups, result

MOST_CATEGORIES_NAMED = 4


def sentences(edition: Edition, totals: pd.DataFrame) -> list[Text]:
    """`totals` are the rows of one scenario in `scenario_totals`."""
    levers = edition.tables["scenario_levers"]
    own = levers[levers["scenario"] == totals["scenario"].iloc[0]]
    changes = [_change(rows) for _, rows in own.groupby("change")]
    return [_outcome(edition, totals), *filter(None, changes), _held_fixed(own, totals["year"].min())]


def _outcome(edition: Edition, totals: pd.DataFrame) -> Text:
    base_year, last = int(totals["year"].min()), records(totals.sort_values("year"))[-1]
    outcome = tr(
        "In {year}, the total would be {kt} kt. Against {base}, that is {change} kt ({percent} %), or {co2e} Mt CO₂e "
        "({gwp}).",
        year=last.year,
        kt=figure(last.ch4_t / 1000),
        base=base_year,
        change=figure(last.change_t / 1000, 1, signed=True),
        percent=figure(100 * last.change_t / last.base_ch4_t, 1, signed=True),
        co2e=figure(last.change_t * edition.total["gwp"] / 1e6, 1, signed=True),
        gwp=result.gwp_name(edition),
    )
    past_t, first = _opening.methane_t(edition)["total"], base_year - _opening.DECADE
    if last.year == base_year or first not in past_t:
        return outcome
    pace = tr(
        "The pace would be {pace} kt a year, against {past} kt a year from {first} to {base}.",
        pace=figure(last.change_t / 1000 / (last.year - base_year), 1, signed=True),
        past=figure((past_t[base_year] - past_t[first]) / 1000 / _opening.DECADE, 1, signed=True),
        first=first,
        base=base_year,
    )
    return join([outcome, pace])


def _change(rows: pd.DataFrame) -> Text | None:
    """One change of the file. None if it changes nothing."""
    levers = _levers(records(rows)[0])
    if not levers:
        return None
    pattern = tr("By {year}, for {animals}: {levers}.")
    return fill(
        pattern, year=rows["by_year"].iloc[0], animals=_animals(set(rows["category_id"])), levers=join(levers, tr("; "))
    )


def _levers(change: Any) -> list[Text]:
    found = []
    if change.headcount_pct:
        found.append(tr("the headcount changes by {pct:+g} %", pct=change.headcount_pct))
    if change.milk_yield_pct:
        found.append(tr("the milk yield changes by {pct:+g} %", pct=change.milk_yield_pct))
    if change.methane_pct:
        pattern = tr("methane per animal changes by {pct:+g} % in {share:g} % of the herd")
        found.append(fill(pattern, pct=change.methane_pct, share=change.adoption_pct))
    if change.move_pct:
        destination = groups.category_labels()[change.move_to]
        found.append(tr("{pct:g} % of them move to the category “{name}”", pct=change.move_pct, name=destination))
    return found


def _animals(categories: set[str]) -> Text:
    """A whole species goes by its name."""
    names = []
    for species, name in SPECIES_NAMES.items():
        members = codes.categories_of(species)
        chosen = [lowered(groups.category_labels()[category]) for category in members if category in categories]
        if len(chosen) == len(members):
            names.append(lowered(name))
        elif len(chosen) > MOST_CATEGORIES_NAMED:
            names.append(
                tr_plural(
                    "{count} category of {species}",
                    "{count} categories of {species}",
                    len(chosen),
                    species=lowered(name),
                )
            )
        else:
            names += chosen
    return all_of(names)


def _held_fixed(levers: pd.DataFrame, base_year: int) -> Text:
    if levers["heifers_follow_cows"].any():
        pattern = tr(
            "Replacement heifers follow their cows. Every other headcount, yield and factor stays as in {year}."
        )
    else:
        pattern = tr("Every other headcount, yield and factor stays as in {year}, that of young stock included.")
    return join([fill(pattern, year=base_year), tr("This is not a forecast, and no part of the inventory.")])
