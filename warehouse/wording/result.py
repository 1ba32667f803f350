"""The year's result, with its range."""

import pandas as pd

from schemas._messages import tr
from schemas.breaks import crossed
from schemas.findings import Text, spans
from schemas.wording import figure
from warehouse.edition import Edition

MONTE_CARLO = 2  # the IPCC's approach 2, whose interval the sentences quote
METHOD = tr("Factors and equations of Vermorel et al. 2008")
ALL_SPECIES = tr("Cattle, sheep, goats, equines and pigs")
NO_EQUINES = tr("Cattle, sheep, goats and pigs, without equines")


def place_and_year(edition: Edition) -> Text:
    """'metropolitan France, 2025'."""
    return tr("metropolitan France, {y}", y=edition.year)


def title(edition: Edition) -> Text:
    """The title of the summary and of the report."""
    return tr("Enteric methane in metropolitan France, {y}", y=edition.year)


def stamp(edition: Edition) -> Text:
    """The release's name, with the version of the program that made it."""
    words = f"{edition.release} (enteric-inventory {edition.about('product_version')})"
    return Text(words, words)


def gwp_name(edition: Edition) -> Text:
    """'GWP AR5: 28', which goes with every CO2-equivalent."""
    total = edition.total
    return tr("GWP {set}: {gwp:g}", set=total["gwp_set"], gwp=total["gwp"])


def interval(edition: Edition, name: str = "uncertainty") -> pd.Series:
    """The total's row of the table `uncertainty`, or `trend_uncertainty`, by Monte Carlo."""
    rows = edition.of_year(name)
    keys = list(zip(rows["scope"].tolist(), rows["approach"].tolist(), strict=True))
    return rows.iloc[keys.index(("total", MONTE_CARLO))]


def headline(edition: Edition) -> Text:
    """The total in kt of methane with its 95 % interval, and in Mt CO2e."""
    ends = interval(edition)
    return tr(
        "{total} kt of methane in {year} (95 % interval: {low} to {high} kt), or {co2e} Mt CO₂e ({gwp}).",
        total=figure(edition.total["ch4_t"] / 1000),
        year=edition.year,
        low=figure(ends["low_ch4_t"] / 1000),
        high=figure(ends["high_ch4_t"] / 1000),
        co2e=figure(edition.total["co2e_kt"] / 1000, 1),
        gwp=gwp_name(edition),
    )


def _since(edition: Edition, from_year: int) -> Text:
    years = spans(crossed(edition.tables["series_breaks"], from_year, edition.year)["year"])
    return tr("since {y} (break in {years})", y=from_year, years=years) if years else tr("since {y}", y=from_year)


def key_figures(edition: Edition) -> list[tuple[Text, Text]]:
    """The figures to show large, each with its caption. The first year of the series has no changes."""
    total, ends = edition.total, interval(edition)
    methane = tr("{n} kt CH₄", n=figure(total["ch4_t"] / 1000))
    low, high = figure(ends["low_ch4_t"] / 1000), figure(ends["high_ch4_t"] / 1000)
    span = tr("95 % interval: {low} to {high}", low=low, high=high)
    equivalent = tr("{n} Mt", n=figure(total["co2e_kt"] / 1000, 1))
    figures = [(methane, span), (equivalent, tr("CO₂e ({gwp})", gwp=gwp_name(edition)))]
    for from_year, percent in {edition.year - 1: total["change_pct"], edition.first_year: total["trend_pct"]}.items():
        if from_year < edition.year and pd.notna(percent):
            change = tr("{n} %", n=figure(percent, 1, signed=True))
            figures.append((change, _since(edition, from_year)))
    return figures
