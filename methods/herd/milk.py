"""The milk yield of dairy cows and dairy goats in every year."""

from typing import NamedTuple

from methods import parameters
from methods.common.figure import Figure, Figures, carried_over, derive
from methods.herd import saa
from methods.herd.splice import Release, splice
from schemas._messages import tr
from schemas._phrases import at
from schemas.findings import InputError

MILK_KG_PER_HL = parameters.values("series")["milk_kg_per_hl"]


class DairyAnimal(NamedTuple):
    name: str
    herd_series: str
    faostat_yield: str | None  # the series of FAOSTAT that stands in for its yield, if there is one


COW = DairyAnimal("cow", saa.series(saa.DAIRY_COWS), "cow_yield")
GOAT = DairyAnimal("goat", saa.series(saa.DAIRY_GOATS), "goat_yield")
DAIRY_ANIMALS = (COW, GOAT)


def production(agreste: Figures, years: list[int], animal: DairyAnimal) -> Figures:
    """Hectolitres of milk, in the years for which Agreste gives both the milk and the herd."""
    milk = saa.milk_series(animal.name)
    measured_years = [year for year in years if (year, milk) in agreste and (year, animal.herd_series) in agreste]
    return {(year, milk): agreste[year, milk] for year in measured_years}


def milk_yields(agreste: Figures, faostat: list[Release], years: list[int], animal: DairyAnimal) -> Figures:
    """Kg of milk a head in every year: Agreste's, else spliced from FAOSTAT, else the last one known."""
    measured = _measured_yields(agreste, years, animal)
    spliced = _spliced_yields(measured, faostat, years, animal)
    return _carry_over(measured | spliced, years, saa.yield_series(animal.name))


def _measured_yields(agreste: Figures, years: list[int], animal: DairyAnimal) -> Figures:
    yields = {}
    for (year, milk_series), milk_hl in production(agreste, years, animal).items():
        heads = agreste[year, animal.herd_series]
        _refuse_zero(milk_hl)
        _refuse_zero(heads)
        kg_per_head = milk_hl.value * MILK_KG_PER_HL / heads.value
        formula = tr(
            "{milk:,.0f} hl × {density:g} kg/hl / {heads:,.0f} head",
            milk=milk_hl.value,
            density=MILK_KG_PER_HL,
            heads=heads.value,
        )
        inputs = [(year, milk_series), (year, animal.herd_series)]
        yields[year, saa.yield_series(animal.name)] = derive(kg_per_head, "derived", formula, agreste, inputs)
    return yields


def _refuse_zero(figure: Figure) -> None:
    if figure.value == 0:
        raise InputError(
            tr("{where}: found 0; expected a national figure above zero", where=at(figure.file, figure.place))
        )


def _spliced_yields(measured: Figures, faostat: list[Release], years: list[int], animal: DairyAnimal) -> Figures:
    """They are scaled too, since in some years FAOSTAT's "tonnes" of French milk are thousands of litres."""
    if animal.faostat_yield is None:
        return {}
    name = saa.yield_series(animal.name)
    lacking_years = [year for year in years if (year, name) not in measured]
    attempts = {(year, name): splice(year, name, measured, animal.faostat_yield, faostat) for year in lacking_years}
    return {key: figure for key, figure in attempts.items() if figure}


def _carry_over(known: Figures, years: list[int], name: str) -> Figures:
    """A year without a figure takes the last one before it, or else the first of all."""
    known_years = sorted(year for year, _ in known)
    carried = {}
    for year in years:
        if year not in known_years:
            last_known = max((other for other in known_years if other < year), default=known_years[0])
            carried[year, name] = carried_over(known, (last_known, name))
    return known | carried
