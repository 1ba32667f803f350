"""A million Tier 2 factors beside the same equations in a plain loop, and the cost of the Monte Carlo draws."""

import sys
import timeit

import numpy as np
from measure import verdict

from methods.analysis import uncertainty
from methods.factors import yearly as factors
from methods.herd import bridge, statistics
from methods.inventory import emissions
from methods.tier2 import tier2
from sources.intake.collect import collect

COUNT = 1_000_000
chance = np.random.default_rng(1)
RANGES = {
    "weight_kg": (200, 800),
    "de_pct": (55, 80),
    "ym_pct": (5, 7),
    "cfi": (0.322, 0.386),
    "ca": (0, 0.36),
    "milk_kg_per_day": (0, 35),
    "fat_pct": (3, 5),
    "pregnant_share": (0, 1),
    "gain_kg_per_day": (0.1, 1.2),
    "mature_weight_kg": (550, 800),
    "c_growth": (0.8, 1.2),
}
animals = {name: chance.uniform(*bounds, COUNT) for name, bounds in RANGES.items()}
rows = list(zip(*(column.tolist() for column in animals.values()), strict=True))


def loop() -> list[float]:
    results = []
    for weight, de, ym, cfi, ca, milk, fat, pregnant, gain, mature, c in rows:
        maintenance = cfi * weight**0.75
        needs = maintenance + ca * maintenance + milk * (1.47 + 0.40 * fat) + 0.10 * maintenance * pregnant
        growth = 22.02 * (weight / (c * mature)) ** 0.75 * gain**1.097
        rem = 1.123 - 4.092e-3 * de + 1.126e-5 * de**2 - 25.4 / de
        reg = 1.164 - 5.160e-3 * de + 1.308e-5 * de**2 - 37.4 / de
        results.append((needs / rem + growth / reg) / (de / 100) * ym / 100 * 365 / 55.65)
    return results


def best(function) -> float:
    return min(timeit.repeat(function, number=1, repeat=5))


np.testing.assert_allclose(tier2(**animals).factor, loop(), rtol=1e-10)
vectorised, looped = best(lambda: tier2(**animals)), best(loop)
print(f"Tier 2: {vectorised:.3f} s vectorised, {looped:.3f} s in a loop, {looped / vectorised:.1f} times faster")

inputs = collect([])
figures, _ = statistics.national(inputs.tables["observations"])
by_year, _ = factors.factors(figures, inputs.forms["factors"], inputs.forms["calendar"])
series = emissions.emissions(bridge.headcounts(figures), by_year)
few, many = (best(lambda draws=draws: uncertainty.uncertainty(series, draws)) for draws in (10, 10_000))
print(f"Uncertainty of the whole series: {few:.2f} s with 10 draws, {many:.2f} s with 10,000")

met = [verdict("vectorised / loop", vectorised / looped, 0.1), verdict("seconds added by 10,000 draws", many - few, 1)]
sys.exit(not all(met))
