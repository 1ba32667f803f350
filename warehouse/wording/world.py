"""Says what a total of FAOSTAT's countries lacks: whole countries, their cattle, or other animals."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import cache, cached_property

import pandas as pd

from schemas import codes, fao
from schemas._messages import join, tr, tr_in, tr_plural
from schemas._phrases import all_of
from schemas.findings import Text
from warehouse.edition import records
from warehouse.wording import phrases

NOTABLE_SHARE = 0.01  # of a total; our choice. What is known to weigh less goes unsaid
NAMED = 4  # countries in one phrase
UNKNOWN = float("inf")  # the weight of what no year of the files holds
CATTLE = frozenset({fao.DAIRY, fao.OTHER_CATTLE})
KINDS = {
    CATTLE: tr_in("what a total lacks", "cattle"),
    frozenset({fao.DAIRY}): tr_in("what a total lacks", "dairy cows"),
    frozenset({fao.OTHER_CATTLE}): tr_in("what a total lacks", "non-dairy cattle"),
    frozenset({fao.BUFFALO}): tr_in("what a total lacks", "buffalo"),
    frozenset({fao.SHEEP}): tr_in("what a total lacks", "sheep"),
    frozenset({fao.GOATS}): tr_in("what a total lacks", "goats"),
    frozenset({fao.MARKET_PIGS, fao.BREEDING_PIGS}): tr_in("what a total lacks", "pigs"),
    frozenset({fao.MARKET_PIGS}): tr_in("what a total lacks", "market pigs"),
    frozenset({fao.BREEDING_PIGS}): tr_in("what a total lacks", "breeding pigs"),
    frozenset({fao.CAMELS}): tr_in("what a total lacks", "camels"),
    frozenset({fao.LLAMAS}): tr_in("what a total lacks", "llamas"),
    frozenset({fao.HORSES}): tr_in("what a total lacks", "horses"),
    frozenset({fao.ASSES}): tr_in("what a total lacks", "asses"),
    frozenset({fao.MULES}): tr_in("what a total lacks", "mules"),
}
Weights = Mapping[int, float]  # kt of methane, by country or by item


class Holdings:
    """What the files hold and miss in one year, from rows of `world_emissions` (or projections) and `world_gaps`."""

    def __init__(self, year: int, figures: pd.DataFrame, gaps: pd.DataFrame) -> None:
        self.year = year
        self.held = _by_country(figures[figures["year"] == year], "ch4_kt")
        self.missing = _by_country(gaps[gaps["year"] == year], "missing_ch4_kt")
        self.absent_items = set(codes.tier1_items()).difference(*self.held.values())

    @cached_property
    def world_lacks(self) -> list[Text]:
        """What the total of all the files lacks to be the world's. Empty if that is little."""
        if not self.absent_items:
            return self.group_lacks(fao.WORLD)
        return [*self.group_lacks(fao.WORLD), _everywhere(self.absent_items)]

    def lacks_beyond(self, other: "Holdings") -> list[Text]:
        """What the total of all the files lacks this year and not in the `other`."""
        lacks = self._lacks(fao.WORLD, already_said=other._absent_countries.keys())
        if animals := self.absent_items - other.absent_items:
            lacks.append(_everywhere(animals))
        return [lack for lack in lacks if lack not in other.world_lacks]

    def group_lacks(self, group: int) -> list[Text]:
        """What one of FAO's groups of countries lacks, besides the animals that no country has."""
        return self._lacks(group, already_said=())

    def country_lacks(self, area: int) -> list[Text]:
        """The animals that one country's total lacks."""
        notable_kt = NOTABLE_SHARE * sum(self.held[area].values())
        items = {item for item, kt in self.missing.get(area, {}).items() if kt > notable_kt}
        if self._missing_cattle(area) > notable_kt:
            items |= CATTLE - self.held[area].keys()
        return [_animals(items)] if items else []

    def _lacks(self, group: int, already_said: Collection[int]) -> list[Text]:
        counted = _members(group) & self.held.keys()
        members = _members(group).difference(already_said)
        notable_kt = NOTABLE_SHARE * sum(sum(self.held[area].values()) for area in counted)
        countries = {area: kt for area, kt in self._absent_countries.items() if area in members}
        cattle = {area: self._missing_cattle(area) for area in counted}
        others = self._missing_other_animals(counted)

        lacks = []
        if sum(countries.values()) > notable_kt:
            lacks.append(self._countries_or_continents(countries, group))
        if sum(cattle.values()) > notable_kt and not CATTLE & self.absent_items:
            lacks.append(tr("the cattle of {c}", c=_countries(cattle)))
        if sum(others.values()) > notable_kt:
            items = [item for item, kt in others.items() if kt > notable_kt] or list(others)
            lacks.append(tr("{a} in some countries", a=_animals(items)))
        return lacks

    @cached_property
    def _absent_countries(self) -> Weights:
        """Those with no figure, among the countries that keep dairy cattle or have a figure in another year."""
        absent = dict.fromkeys(_keeping_cattle(self.year), UNKNOWN)
        if codes.CHINA_AGGREGATE in self.held:
            absent = {area: kt for area, kt in absent.items() if area not in codes.CHINA_PARTS}
        for area, items in self.missing.items():
            if known := [kt for kt in items.values() if kt != UNKNOWN]:
                absent[area] = sum(known)
        return {area: kt for area, kt in absent.items() if area not in self.held}

    def _missing_cattle(self, area: int) -> float:
        lacking = CATTLE - self.held[area].keys()
        weights = [self.missing.get(area, {}).get(item, UNKNOWN) for item in lacking]
        if known := [kt for kt in weights if kt != UNKNOWN]:
            return sum(known)
        return UNKNOWN if lacking and area in _keeping_cattle(self.year) else 0

    def _missing_other_animals(self, areas: Collection[int]) -> Weights:
        by_item: dict[int, float] = defaultdict(float)
        for area in areas:
            for item, kt in self.missing.get(area, {}).items():
                if 0 < kt < UNKNOWN and item not in CATTLE | self.absent_items:
                    by_item[item] += kt
        return by_item

    def _countries_or_continents(self, absent: Weights, group: int) -> Text:
        """Many countries of unknown weight are only counted, with the continents that have no figure."""
        if len(absent) <= NAMED or min(absent.values()) < UNKNOWN:
            return _countries(absent)
        groups = codes.fao_groups()
        parts = groups.index[groups["parent"] == group]
        empty = [fao.area_names()[part] for part in parts if not _members(part) & self.held.keys()]
        if not empty:
            return _countries(absent)
        return tr("{n} countries, with all of {parts}", n=len(absent), parts=all_of(empty))


def sentence(lacks: Sequence[Text]) -> Text:
    """'Lacks …', or nothing."""
    if not lacks:
        return phrases.NOTHING
    return tr("Lacks {things}.", things=join(lacks, tr("; ")))


def _by_country(rows: pd.DataFrame, column: str) -> dict[int, dict[int, float]]:
    weights: dict[int, dict[int, float]] = {}
    for area, item, kt in records(rows, ["area_code", "item_code", column]):
        weights.setdefault(area, {})[item] = UNKNOWN if pd.isna(kt) else kt
    return weights


@cache
def _members(group: int) -> frozenset[int]:
    pairs = fao.area_groups()
    return frozenset(pairs.loc[pairs["group"] == group, "area_code"])


@cache
def _keeping_cattle(year: int) -> frozenset[int]:
    """The countries that a complete file has cattle for. China's total and overseas France are within others."""
    areas = codes.fao_areas()
    is_listed = ~((areas["first_year"] > year) | (areas["last_year"] < year))
    return frozenset(areas.index[is_listed & areas["has_dairy_cattle"]]) - {codes.CHINA_AGGREGATE, *fao.FRENCH_OVERSEAS}


def _countries(weights: Weights) -> Text:
    """The heaviest of known weight by name, then the others while there is room."""
    areas = [area for area, kt in weights.items() if kt > 0]
    areas.sort(key=lambda area: (weights[area] == UNKNOWN, -weights[area], area))
    if len(areas) <= NAMED:
        return all_of([fao.area_names()[area] for area in areas])
    names = [fao.area_names()[area] for area in areas[: NAMED - 1] if weights[area] < UNKNOWN]
    if not names:
        return tr("{n} countries", n=len(areas))
    return all_of([*names, tr_plural("{count} other country", "{count} other countries", len(areas) - len(names))])


def _everywhere(items: Collection[int]) -> Text:
    return tr("every country's {a}", a=_animals(items))


def _animals(items: Collection[int]) -> Text:
    """Both parts of a species go by its one name."""
    left, names = set(items), []
    for kind, name in KINDS.items():
        if kind <= left:
            names.append(name)
            left -= kind
    return all_of(names)
