"""What there is to say about the results of regions and départements."""

import pandas as pd

from methods import parameters
from methods.areas import local_figures
from methods.areas.local_figures import Grid
from methods.areas.sharing import Level
from methods.factors.dairy import DAIRY
from schemas import codes
from schemas._messages import as_str, join, tr, tr_plural
from schemas._phrases import label_of, notice
from schemas.findings import Finding, Text, spans
from schemas.wording import figure, warning

TOPIC = "areas"
LEVEL_NAMES = local_figures.NAMES
AREAS_NAMED = 12
NO_LOCAL_FIGURES = as_str(
    tr(
        "No regions or départements: add Agreste's SAA workbook, or its text exports SAANR_6 (livestock), SAANR_12 "
        "(milk) and SAANR_7 (equines), to the inputs."
    )
)


def findings(levels: list[Level], observations: pd.DataFrame) -> list[Finding]:
    """Everything that had to be left out, estimated or scaled, level by level."""
    is_local = observations["area_level"].isin(list(LEVEL_NAMES))
    if not (is_local & (observations["dataset"] == "livestock")).any():
        return [notice(TOPIC, NO_LOCAL_FIGURES)]
    found = []
    for level in levels:
        of_level = gaps(level.grid, level.name)
        of_level += _missing_equines(level) + _borrowed_equines(level) + _scaled_headcounts(level)
        for category_id in DAIRY:
            of_level += _replaced_yields(level, category_id)
        found += [finding._about(area_level=level.name) for finding in of_level]
    return found


def gaps(grid: Grid, level: str) -> list[Finding]:
    """Warnings about the years that were left out, and the cells that were filled."""
    return _years_left_out(grid, level) + _filled_cells(grid, level)


def _years_left_out(grid: Grid, level: str) -> list[Finding]:
    if not grid.left_out:
        return []
    lacking = sorted(set().union(*grid.left_out.values()))
    message = tr(
        "{years}: no result for {level}, as the files do not list them all (missing: {lacking}).",
        years=spans(grid.left_out),
        level=LEVEL_NAMES[level],
        lacking=", ".join(lacking[:AREAS_NAMED]) or tr("the areas above them"),
    )
    return [warning(TOPIC, message)._about(grid.left_out)]


def _filled_cells(grid: Grid, level: str) -> list[Finding]:
    count = int(grid.filled.to_numpy().sum())
    if not count:
        return []
    years = grid.filled.index.get_level_values("year")[grid.filled.any(axis=1)]
    message = tr_plural(
        "{years}: {count} missing or secret cell of {level} is estimated by difference.",
        "{years}: {count} missing or secret cells of {level} are estimated by difference.",
        count,
        years=spans(years),
        level=LEVEL_NAMES[level],
    )
    return [warning(TOPIC, message)._about(years)]


def _missing_equines(level: Level) -> list[Finding]:
    rows = level.emissions
    if level.name != "region" or rows.empty or (rows["species"] == "equines").any():
        return []
    message = tr("Regions leave equines out: add Agreste's equine table (SAANR_7, or the workbook's EQU sheet).")
    return [warning(TOPIC, message)]


def _borrowed_equines(level: Level) -> list[Finding]:
    years = level.emissions.loc[level.emissions["headcount_rule"] == "other_year", "year"]
    if years.empty:
        return []
    message = tr(
        "{years}: the regions' edition has no equine table, so equines are shared out as in the nearest year with one.",
        years=spans(years),
    )
    return [warning(TOPIC, message)._about(years, species="equines")]


def _replaced_yields(level: Level, category_id: str) -> list[Finding]:
    """A warning for the years in which the herds whose own yield is not used weigh; else a notice."""
    rows = level.emissions
    herds = rows[(rows["category_id"] == category_id) & (rows["headcount"] > 0)]
    replaced = herds[herds["ef_rule"] != "local_yield"]
    if replaced.empty:
        return []
    share_pct = 100 * replaced.groupby("year")["ch4_t"].sum() / rows.groupby("year")["ch4_t"].sum()
    notable_years = share_pct.index[share_pct >= parameters.values("local")["notable_milk_share_pct"]]
    if notable_years.empty:
        return [notice(TOPIC, _count_of_yields(herds, level.name, share_pct.max()))]
    notable = herds[herds["year"].isin(notable_years)]
    message = join(
        [
            _count_of_yields(notable, level.name, share_pct.max()),
            tr("Check that Agreste's milk table of the same edition is among the inputs."),
        ]
    )
    return [warning(TOPIC, message)._about(notable_years)]


def _count_of_yields(herds: pd.DataFrame, level: str, largest_pct: float) -> Text:
    names = codes.categories().loc[herds["category_id"].iloc[0]]
    rules = herds["ef_rule"]
    borrowed = rules.isin(["regional_yield", "national_yield"]).sum()
    return tr(
        "{animals}, {level}, {years}: of {herds} yields, {bounded} and {borrowed}. They bear on at most {share} % of "
        "a year's methane; see ef_rule.",
        animals=label_of(names),
        level=LEVEL_NAMES[level],
        years=spans(herds["year"].unique()),
        herds=len(herds),
        bounded=tr_plural("{count} brought to a bound", "{count} brought to a bound", (rules == "bounded_yield").sum()),
        borrowed=tr_plural(
            "{count} taken from the larger area for want of milk",
            "{count} taken from the larger area for want of milk",
            borrowed,
        ),
        share=figure(largest_pct, 2),
    )


def _scaled_headcounts(level: Level) -> list[Finding]:
    years = level.emissions.loc[level.emissions["headcount_rule"] == "scaled", "year"]
    if years.empty:
        return []
    message = tr_plural(
        "{years}: {count} official figure of {level} is scaled to add up to the larger area.",
        "{years}: {count} official figures of {level} are scaled to add up to the larger area.",
        len(years),
        years=spans(years),
        level=LEVEL_NAMES[level.name],
    )
    return [warning(TOPIC, message)._about(years)]
