"""The sentences that open the summary and the report. Every figure and every verb comes from the tables."""

from typing import NamedTuple

import pandas as pd

from schemas._messages import Text, fill, join, tr
from schemas._phrases import all_of, lowered
from schemas.official import CLASSES
from schemas.wording import figure
from warehouse.edition import Edition, once_per_edition, records
from warehouse.wording import breaks, official_choice, result

DECADE = 10
REFERENCE_YEARS = (2015, 2020)  # besides the base year, those from which a ministry counts
STABLE_PCT = 0.05  # it would be printed as 0.0
CLASSES_NAMED = 2

DEFINITIONS = tr(
    "Enteric methane is the methane that animals give off as they digest; that of manure is not counted. It is "
    "estimated by multiplying the headcount of each category by an emission factor of Vermorel et al. 2008, called the "
    "paper below. The global warming potential (GWP) converts it into the CO₂ that would warm as much over 100 years."
)


@once_per_edition
def methane_t(edition: Edition) -> dict[str, dict[int, float]]:
    """Of each species and of the total, by year."""
    found: dict[str, dict[int, float]] = {}
    for row in records(edition.tables["series"], ["scope", "year", "ch4_t"]):
        found.setdefault(row.scope, {})[row.year] = row.ch4_t
    return found


@once_per_edition
def years_of_copied_equines(edition: Edition) -> set[int]:
    """Theirs is the one headcount that may be carried over from another year."""
    rows = edition.tables["statistics"]
    return set(rows.loc[(rows["method"] == "carried_over") & (rows["unit"] == "head"), "year"])


def change_pct(edition: Edition, from_year: int, scope: str = "total") -> float | None:
    """None if the series lacks that year, or if either figure is a copy of another year's."""
    by_year = methane_t(edition)[scope]
    is_a_copy = scope == "equines" and not years_of_copied_equines(edition).isdisjoint((from_year, edition.year))
    return None if is_a_copy or not by_year.get(from_year) else 100 * (by_year[edition.year] / by_year[from_year] - 1)


def reference_years(edition: Edition) -> list[int]:
    """From the latest back to the base year."""
    known = methane_t(edition)["total"]
    earlier = {year for year in (edition.first_year, *REFERENCE_YEARS) if year < edition.year and year in known}
    return sorted(earlier, reverse=True)


def headline(edition: Edition) -> Text:
    """'Enteric methane falls by 0.8 % in 2025, and by 13 % in ten years'."""
    in_a_year, in_ten = change_pct(edition, edition.year - 1), change_pct(edition, edition.year - DECADE)
    if in_a_year is None:
        return result.title(edition)
    direction = 0 if abs(in_a_year) < STABLE_PCT else 1 if in_a_year > 0 else -1
    in_ten_years = 0 if in_ten is None or abs(in_ten) < STABLE_PCT else 1 if in_ten > 0 else -1
    patterns = {
        (-1, 0): tr("Enteric methane falls by {one} % in {year}"),
        (1, 0): tr("Enteric methane rises by {one} % in {year}"),
        (0, 0): tr("Enteric methane is stable in {year}"),
        (-1, -1): tr("Enteric methane falls by {one} % in {year}, and by {ten} % in ten years"),
        (1, 1): tr("Enteric methane rises by {one} % in {year}, and by {ten} % in ten years"),
        (-1, 1): tr("Enteric methane falls by {one} % in {year}, but is up {ten} % in ten years"),
        (1, -1): tr("Enteric methane rises by {one} % in {year}, but is down {ten} % in ten years"),
        (0, -1): tr("Enteric methane is stable in {year}, and down {ten} % in ten years"),
        (0, 1): tr("Enteric methane is stable in {year}, and up {ten} % in ten years"),
    }
    return fill(patterns[direction, in_ten_years], year=edition.year, one=_size(in_a_year), ten=_size(in_ten or 0))


def _size(percent: float) -> Text:
    return figure(abs(percent), 0 if abs(percent) >= 10 else 1)


def paragraphs(edition: Edition) -> list[Text]:
    """What was emitted and why it moved; then that this is not the official inventory."""
    return [join([*_the_result(edition), *_why(edition)]), join(_not_official(edition))]


def _the_result(edition: Edition) -> list[Text]:
    total = edition.total
    if total["is_provisional"]:
        pattern = tr(
            "Livestock in metropolitan France emitted {kt} kt of enteric methane in {year} (a provisional figure), "
            "or {mt} Mt CO₂e."
        )
    else:
        pattern = tr("Livestock in metropolitan France emitted {kt} kt of enteric methane in {year}, or {mt} Mt CO₂e.")
    emitted = fill(pattern, kt=figure(total["ch4_t"] / 1000), year=edition.year, mt=figure(total["co2e_kt"] / 1000, 1))
    cattle_pct = 100 * methane_t(edition)["cattle"][edition.year] / total["ch4_t"]
    return [emitted, tr("Cattle emit {share} % of it.", share=figure(cattle_pct))]


def _why(edition: Edition) -> list[Text]:
    """Over the last ten years, or since the base year if that is nearer."""
    from_year = max(edition.year - DECADE, edition.first_year)
    if from_year == edition.year or change_pct(edition, from_year) is None:
        return []
    before, after = (edition.of_year("emissions", year).set_index("category_id") for year in (from_year, edition.year))
    mean_factor = (before["ef_kg_ch4_per_head"] + after["ef_kg_ch4_per_head"]) / 2
    change_kt = (after["ch4_t"] - before["ch4_t"]).sum() / 1000
    by_heads_kt = ((after["headcount"] - before["headcount"]) * mean_factor).sum() / 1e6
    is_by_heads = abs(by_heads_kt) >= abs(change_kt - by_heads_kt)
    causes = {
        (False, True): tr("The fall since {year} comes mainly from smaller herds."),
        (True, True): tr("The rise since {year} comes mainly from larger herds."),
        (False, False): tr("The fall since {year} comes mainly from lower emissions per animal."),
        (True, False): tr("The rise since {year} comes mainly from higher emissions per animal."),
    }
    cause = fill(causes[bool(change_kt > 0), bool(is_by_heads)], year=from_year)
    cows = _the_cows(before.loc["dairy_cows"], after.loc["dairy_cows"])
    return [cause, cows, *breaks.of_trend(edition, from_year, brief=True)]


def _the_cows(before: pd.Series, after: pd.Series) -> Text:
    heads, factor = (100 * (after[name] / before[name] - 1) for name in ("headcount", "ef_kg_ch4_per_head"))
    patterns = {
        (False, True): tr("Dairy cows are {heads} % fewer, but each emits {factor} % more."),
        (False, False): tr("Dairy cows are {heads} % fewer, and each emits {factor} % less."),
        (True, True): tr("Dairy cows are {heads} % more numerous, and each emits {factor} % more."),
        (True, False): tr("Dairy cows are {heads} % more numerous, but each emits {factor} % less."),
    }
    cows = fill(patterns[bool(heads > 0), bool(factor >= 0)], heads=_size(heads), factor=_size(factor))
    if any(row["is_carried_over"] or row["ef_rule"] != "equation_4" for row in (before, after)):
        return cows
    milk = 100 * (after["milk_yield_kg"] / before["milk_yield_kg"] - 1)
    reason = (
        tr("That is because each gives {milk} % more milk.")
        if milk >= 0
        else tr("That is because each gives {milk} % less milk.")
    )
    return join([cows, fill(reason, milk=_size(milk))])


def _not_official(edition: Edition) -> list[Text]:
    opening = tr("These figures are not France's official inventory, which Citepa compiles.")
    gap = official_choice.headline_gap(edition)
    if gap is None:
        return [opening]
    is_below = gap.gap_kt < 0
    size = tr("For {year}, they are {gap} % below it.") if is_below else tr("For {year}, they are {gap} % above it.")
    sentences = [opening, fill(size, year=gap.year, gap=_size(gap.gap_pct))]
    if breakdown := official_choice._explaining_the_headline(edition):
        same_way = [row for row in breakdown.classes if (row.gap_kt < 0) == is_below]
        largest = sorted(same_way, key=lambda row: -abs(row.gap_kt))[:CLASSES_NAMED]
        names = all_of(tr("to {animals}", animals=lowered(CLASSES[row.livestock_class])) for row in largest)
        why = (
            tr("That is mainly because Citepa attributes more methane {to_whom}.")
            if is_below
            else tr("That is mainly because Citepa attributes less methane {to_whom}.")
        )
        sentences.append(fill(why, to_whom=names))
    return sentences


def key_figures(edition: Edition) -> list[tuple[Text, Text]]:
    """The total, its CO2-equivalent, and its change since the two earliest reference years."""
    figures = result.key_figures(edition)[:2]
    for from_year in reference_years(edition)[-2:]:
        change = tr("{n} %", n=figure(change_pct(edition, from_year) or 0, 1, signed=True))
        figures.append((change, result._since(edition, from_year)))
    return figures


class Trend(NamedTuple):
    """The change in % from each of `reference_years`; None where the series lacks that year."""

    label: Text
    changes_pct: list[float | None]


def trends(edition: Edition) -> list[Trend]:
    """Ours up to the edition's year; then the official one up to its last year, beside ours over the same years."""

    def since_each(by_year: dict[int, float], last: int) -> list[float | None]:
        known = {year: value for year, value in by_year.items() if year < last}
        return [100 * (by_year[last] / known[year] - 1) if year in known else None for year in reference_years(edition)]

    ours, pattern = methane_t(edition)["total"], tr("This inventory, up to {year}")
    found = [Trend(fill(pattern, year=edition.year), since_each(ours, edition.year))]
    if gap := official_choice.headline_gap(edition):
        if gap.year != edition.year:
            found.append(Trend(fill(pattern, year=gap.year), since_each(ours, gap.year)))
        theirs = official_choice._reported_totals_kt(edition)
        found.append(Trend(tr("Official inventory, up to {year}", year=gap.year), since_each(theirs, gap.year)))
    return found


def bearings(edition: Edition) -> list[Text]:
    """How far the trend can be trusted, and the place of enteric methane in France's emissions."""
    return [*_span_of_the_variants(edition), *_national_shares(edition)]


def _span_of_the_variants(edition: Edition) -> list[Text]:
    trend_pct = edition.of_year("trend_variants").set_index("variant")["trend_pct"]
    if trend_pct.empty or trend_pct.max() - trend_pct.min() < 2 * STABLE_PCT:
        return []
    if not (edition.tables["series_breaks"]["year"] <= edition.year).any():
        pattern = tr("Allowing for the weight of cattle, the change since {year} would be {change} %.")
        return [fill(pattern, year=edition.first_year, change=figure(trend_pct["heavier_animals"], 1, signed=True))]
    pattern = tr(
        "Allowing for the break in the statistics, for heavier cattle or for both, the change since {year} lies "
        "between {low} and {high} %."
    )
    ends = {"low": figure(trend_pct.min(), 1, signed=True), "high": figure(trend_pct.max(), 1, signed=True)}
    return [fill(pattern, year=edition.first_year, **ends)]


def _national_shares(edition: Edition) -> list[Text]:
    rows = edition.tables["national_shares"]
    if rows.empty:
        return []
    shares = rows[rows["year"] == rows["year"].max()].set_index("quantity")
    pattern = tr(
        "As an order of magnitude, enteric methane makes {methane} % of France's methane and {gases} % of its "
        "greenhouse gases in {year} ({source})."
    )
    figures = {
        "methane": shares.at["all_methane", "share_pct"],
        "gases": shares.at["all_greenhouse_gases", "share_pct"],
    }
    source = ", ".join(shares["source"].iloc[0].split(", ")[:2])  # the publisher and its edition
    return [
        fill(pattern, year=rows["year"].max(), source=source, **{name: figure(pct) for name, pct in figures.items()})
    ]
