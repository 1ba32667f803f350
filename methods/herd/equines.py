"""The 18 equine categories in every year, from whatever detail the ECUS sheet has."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from methods import parameters
from methods.common import paper
from methods.common.figure import Figure, Figures, derive, joined
from schemas import codes
from schemas.findings import InputError

P = parameters.values("series")


def _groups() -> dict[str, list[str]]:
    """The categories under each figure that a sheet may give, finest first."""
    bridge = parameters.rows("bridge", "category_id")
    types = bridge.loc[bridge["rule"] == "ecus", "driver"]
    by_type = {name: list(types.index[types == name]) for name in types.unique()}
    return {name: [name] for name in types.index} | by_type | {"total": list(types.index)}


class _Year:
    """One year of the sheet."""

    def __init__(self, rows: pd.DataFrame) -> None:
        self.given = dict(zip(rows["item_code"], rows["value"], strict=True))
        self.file, self.place = joined(rows["file"]), joined(sorted(rows["place"], key=lambda p: (len(p), p)))
        self.year = rows["year"].iloc[0]

    def refuse(self, found: str, expected: str) -> InputError:
        return InputError(f"{self.file}, {self.place}: found {found} in {self.year}; expected {expected}")

    def remainder(self, name: str, parts: float, is_open: bool) -> float:
        """What a total leaves for the parts that are not given."""
        left = self.given[name] - parts
        if (-left if is_open else abs(left)) > P["ecus_tolerance"] * self.given[name]:
            raise self.refuse(f"{name} = {self.given[name]:,.0f} and parts that make {parts:,.0f}", "them to agree")
        return max(left, 0)

    def unmerge(self) -> None:
        """Merged types are split as in 2010; ponies then join donkeys, as in the paper."""
        given = self.given
        for merged, types in codes.MERGED_EQUINE_TYPES.items():
            if merged in given:
                unknown = [name for name in types if name not in given]
                left = self.remainder(merged, sum(given.get(name, 0) for name in types), bool(unknown))
                given |= {name: left * P[f"ecus_{name}"] / sum(P[f"ecus_{n}"] for n in unknown) for name in unknown}
        unknown = [name for name in codes.EQUINE_TYPES if name not in given]
        if len(unknown) == 1 and "total" in given:
            given[unknown[0]] = self.remainder("total", sum(given.get(name, 0) for name in codes.EQUINE_TYPES), True)
        if ("ponies" in given) != ("donkeys" in given):
            raise self.refuse("only one of ponies and donkeys", "both, as the paper counts them together")
        if "ponies" in given:
            given["ponies_and_donkeys"] = given["ponies"] + given["donkeys"]

    def categories(self) -> dict[str, Figure]:
        self.unmerge()
        weights = paper.inputs()["headcount"]
        found: dict[str, Figure] = {}
        for name, members in _groups().items():
            if name not in self.given:
                continue
            unknown = [member for member in members if member not in found]
            left = self.remainder(name, sum(found[m].value for m in members if m in found), bool(unknown))
            whole = weights[unknown].sum()
            for member in unknown:
                share = f"{left:,.0f} ({name}) × {weights[member]:,.0f} / {whole:,.0f}, the paper's proportion"
                method, formula = ("reported", None) if name == member else ("derived", share)
                found[member] = Figure(left * weights[member] / whole, "ecus", self.file, method, formula, self.place)
        if lacking := [name for name in _groups()["total"] if name not in found]:
            raise self.refuse(f"no figure that covers {', '.join(lacking)}", "every type or category, or a total")
        total, usual = sum(figure.value for figure in found.values()), weights[list(found)].sum()
        if not usual / P["ecus_plausible_ratio"] <= total <= usual * P["ecus_plausible_ratio"]:
            raise self.refuse(
                f"{total:,.0f} equines",
                "about a million. Figures in thousands need the heading 'headcount (thousands)'",
            )
        return found


def herd(observations: pd.DataFrame, years: Sequence[int]) -> Figures:
    """Known years, the straight line between them, and the nearest one held outside them."""
    rows = observations[(observations["publisher"] == "ecus") & observations["is_used"] & observations["value"].notna()]
    figures: Figures = {
        (year, f"ecus_{name}"): figure
        for year, given in rows.groupby("year")
        for name, figure in _Year(given).categories().items()
    }
    known = sorted(rows["year"].unique().tolist())
    for year in (year for year in years if year not in known):
        before = max((other for other in known if other < year), default=None)
        after = min((other for other in known if other > year), default=None)
        for name in (f"ecus_{category}" for category in _groups()["total"]):
            keys = [(other, name) for other in (before, after) if other]
            first, last = figures[keys[0]].value, figures[keys[-1]].value
            if before and after:
                value = first + (last - first) * (year - before) / (after - before)
                line = f"straight line from {first:,.0f} in {before} to {last:,.0f} in {after}"
                figures[year, name] = derive(value, "interpolated", line, figures, keys)
            else:
                held = derive(first, "carried_over", f"held at its value of {keys[0][0]}", figures, keys)
                figures[year, name] = replace(held, place=figures[keys[0]].place)
    return figures
