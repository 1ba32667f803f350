"""Fills what Agreste lacks from FAOSTAT, scaled by their mean ratio over the nearest shared years."""

from dataclasses import dataclass
from statistics import fmean

import pandas as pd

from methods import parameters
from methods.common.figure import Figure, Figures, joined
from schemas import codes

_ITEMS = {
    ("866", "headcount"): "cattle",
    ("882", "milk_animals"): "dairy_cows",
    ("882", "milk_t"): "milk_t",
    ("976", "headcount"): "sheep",
    ("1016", "headcount"): "goats",
    ("1034", "headcount"): "pigs",
}


@dataclass(frozen=True)
class Release:
    """France's series in one edition of FAOSTAT, by name and year."""

    series: dict[str, dict[int, float]]
    file: str
    provisional_years: frozenset[int]


def releases(observations: pd.DataFrame) -> list[Release]:
    """In their order of precedence."""
    is_france = (observations["dataset"] == "QCL") & (observations["area_code"] == str(codes.FRANCE))
    france = observations[is_france & (observations["value"] > 0) & (observations["status"] != "projection")]
    found = []
    for _, rows in reversed(list(france.groupby(["origin", "edition"]))):
        names = [_ITEMS.get(key, "other") for key in zip(rows["item_code"], rows["measure"], strict=True)]
        wide = rows.assign(name=names).groupby(["year", "name"])["value"].first().unstack()
        wide = wide.reindex(columns=list(_ITEMS.values()))
        wide["other_cattle"] = wide["cattle"] - wide["dairy_cows"]
        wide["cow_yield"] = 1000 * wide["milk_t"] / wide["dairy_cows"]
        series = {name: column[column > 0].to_dict() for name, column in wide.items()}
        provisional = frozenset(rows.loc[rows["status"] == "provisional", "year"])
        found.append(Release(series, joined(rows["file"].unique()), provisional))
    return found


def splice(year: int, name: str, agreste: Figures, faostat_series: str, ranked: list[Release]) -> Figure | None:
    """Series `name` in `year`, from the best release that has the year and enough years shared with Agreste."""
    needed = int(parameters.values("series")["splice_years"])
    for release in ranked:
        values = release.series[faostat_series]
        shared = sorted((other for other in values if (other, name) in agreste), key=lambda y: (abs(y - year), y))
        if year not in values or len(shared) < needed:
            continue
        nearest = sorted(shared[:needed])
        ratio = fmean(agreste[other, name].value / values[other] for other in nearest)
        formula = (
            f"FAOSTAT's {faostat_series.replace('_', ' ')} {values[year]:,.0f} × {ratio:.6f}, "
            f"the mean ratio of Agreste to it in {', '.join(map(str, nearest))}"
        )
        flags = {"is_spliced"} | ({"is_provisional"} if year in release.provisional_years else set())
        inputs = tuple((other, name) for other in nearest)
        return Figure(values[year] * ratio, "faostat", release.file, "spliced", formula, None, inputs, frozenset(flags))
    return None
