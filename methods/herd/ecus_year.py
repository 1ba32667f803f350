"""One year of the ECUS sheet, broken down into the paper's 18 equine categories."""

from dataclasses import dataclass
from functools import cache

import pandas as pd

from methods import parameters
from methods.common.figure import Figure, joined
from methods.herd import bridge
from methods.herd.own_figures import EQUINE_LABELS
from schemas import codes
from schemas._messages import Words, as_str, tr
from schemas._phrases import at, lowered
from schemas.findings import InputError, Text

P = parameters.values("series")
TOTAL = "total"
SADDLE, PONIES, SADDLE_AND_PONIES, DONKEYS = "saddle", "ponies", "saddle_and_ponies", "donkeys"

Heads = dict[str, float]  # by category, by type, or `total`


@dataclass(frozen=True)
class EcusYear:
    year: int
    given: Heads
    file: str
    place: str

    @property
    def has_detail(self) -> bool:
        return set(self.given) != {TOTAL}

    def refusal(self, found: Words, expected: Words) -> InputError:
        return InputError(
            tr(
                "{where}: found {found} in {year}; expected {expected}",
                where=at(self.file, self.place),
                found=found,
                year=self.year,
                expected=expected,
            )
        )


def ecus_year(rows: pd.DataFrame) -> EcusYear:
    """The observations of one year, gathered."""
    given = dict(zip(rows["item_code"], rows["value"], strict=True))
    places = sorted(rows["place"], key=lambda place: (len(place), place))  # line 9 comes before line 10
    return EcusYear(int(rows["year"].iloc[0]), given, joined(rows["file"]), joined(places))


@cache
def paper_herd() -> Heads:
    """Head of each equine category in the paper."""
    return {link.category_id: link.printed for link in bridge.links() if link.rule == "ecus"}


@cache
def _groups() -> dict[str, list[str]]:
    """The categories under each figure that a sheet may give, finest first."""
    groups = {category: [category] for category in paper_herd()}
    for link in bridge.links():
        if link.rule == "ecus":
            groups.setdefault(link.driver, []).append(link.category_id)
    return groups | {TOTAL: list(paper_herd())}


def categories(sheet: EcusYear) -> dict[str, Figure]:
    """Head of each category: the sheet's finest figures, then what its larger ones leave, in the paper's mix."""
    heads = _with_types(sheet)
    found: dict[str, Figure] = {}
    for group, members in _groups().items():
        if group in heads:
            known = {member: found[member].value for member in members if member in found}
            unknown = [member for member in members if member not in found]
            left = _remainder(sheet, group, heads[group], sum(known.values()), is_open=bool(unknown))
            found |= _share_out(sheet, group, left, unknown)
    _refuse_if_incomplete(sheet, found)
    _refuse_if_half_of_the_saddle_herd(sheet)
    _refuse_if_implausible(sheet, found)
    return found


def _remainder(sheet: EcusYear, name: str, whole: float, parts: float, is_open: bool) -> float:
    """What a figure leaves for its parts that are not given. It is open if there are such parts."""
    left = whole - parts
    disagreement = -left if is_open else abs(left)
    if disagreement > P["ecus_tolerance"] * whole:
        raise sheet.refusal(
            tr("{name} = {whole:,.0f} and parts that make {parts:,.0f}", name=name, whole=whole, parts=parts),
            tr("them to agree"),
        )
    return max(left, 0)


def _with_types(sheet: EcusYear) -> Heads:
    """The sheet's figures, and the types that follow from them. Ponies join saddle horses."""
    heads = sheet.given | _unmerged_types(sheet)
    heads |= _last_type(sheet, heads)
    if SADDLE_AND_PONIES not in heads and (SADDLE in heads or PONIES in heads):
        heads[SADDLE_AND_PONIES] = _saddle_and_ponies(sheet, heads)
    return heads


def _saddle_and_ponies(sheet: EcusYear, heads: Heads) -> float:
    """The two together. One that is lacking takes its usual part of what the known types leave of the total."""
    if SADDLE in heads and PONIES in heads:
        return heads[SADDLE] + heads[PONIES]
    given, lacking = (SADDLE, PONIES) if SADDLE in heads else (PONIES, SADDLE)
    if TOTAL not in heads or _counts_ponies_with_donkeys(heads):
        return heads[given]
    known_types = sum(heads.get(name, 0) for name in codes.EQUINE_TYPES)
    left = _remainder(sheet, TOTAL, heads[TOTAL], known_types, is_open=True)
    usual = {name: usual_heads for name, usual_heads in _paper_types().items() if name not in heads}
    return heads[given] + left * usual[lacking] / sum(usual.values())


def _counts_ponies_with_donkeys(heads: Heads) -> bool:
    """Whether the sheet uses the paper's categories of "ponies and donkeys", and has no ponies besides."""
    return PONIES not in heads and any(category in heads for category in _groups()[DONKEYS])


def _paper_types() -> Heads:
    """The paper's herd by type of ECUS, with saddle horses and ponies apart as in 2010."""
    of_group = {group: sum(paper_herd()[member] for member in members) for group, members in _groups().items()}
    pony_share = P["ecus_ponies"] / (P["ecus_saddle"] + P["ecus_ponies"])
    of_group[PONIES] = of_group[SADDLE_AND_PONIES] * pony_share
    of_group[SADDLE] = of_group[SADDLE_AND_PONIES] - of_group[PONIES]
    return {name: of_group[name] for name in codes.EQUINE_TYPES}


def _unmerged_types(sheet: EcusYear) -> Heads:
    """Types that the sheet merges, split as in 2010."""
    split: Heads = {}
    for merged, types in codes.MERGED_EQUINE_TYPES.items():
        if merged in sheet.given:
            in_2010 = {name: P[f"ecus_{name}"] for name in types if name not in sheet.given}
            parts = sum(sheet.given.get(name, 0) for name in types)
            left = _remainder(sheet, merged, sheet.given[merged], parts, is_open=bool(in_2010))
            split |= {name: left * weight / sum(in_2010.values()) for name, weight in in_2010.items()}
    return split


def _last_type(sheet: EcusYear, heads: Heads) -> Heads:
    """Where one type alone is lacking, it is what the others leave of the total."""
    unknown = [name for name in codes.EQUINE_TYPES if name not in heads]
    if len(unknown) != 1 or TOTAL not in heads:
        return {}
    other_types = sum(heads.get(name, 0) for name in codes.EQUINE_TYPES)
    return {unknown[0]: _remainder(sheet, TOTAL, heads[TOTAL], other_types, is_open=True)}


def _share_out(sheet: EcusYear, group: str, heads: float, members: list[str]) -> dict[str, Figure]:
    if members == [group]:
        return {group: Figure(heads, "ecus", sheet.file, place=sheet.place)}
    weights = paper_herd()
    whole = sum(weights[member] for member in members)
    counted = tr("{heads:,.0f} ({animals})", heads=heads, animals=Text(group, lowered(EQUINE_LABELS[group]).fr))
    shares = {}
    for member in members:
        formula = as_str(
            tr(
                "{heads} × {part:,.0f} / {whole:,.0f}, the paper's proportion",
                heads=counted,
                part=weights[member],
                whole=whole,
            )
        )
        shares[member] = Figure(heads * weights[member] / whole, "ecus", sheet.file, "derived", formula, sheet.place)
    return shares


def _refuse_if_incomplete(sheet: EcusYear, found: dict[str, Figure]) -> None:
    if lacking := [category for category in paper_herd() if category not in found]:
        raise sheet.refusal(
            tr("no figure that covers {names}", names=", ".join(lacking)), tr("every type or category, or a total")
        )


def _refuse_if_half_of_the_saddle_herd(sheet: EcusYear) -> None:
    has_one_alone = (SADDLE in sheet.given) != (PONIES in sheet.given)
    can_find_other = TOTAL in sheet.given or SADDLE_AND_PONIES in sheet.given
    if has_one_alone and not can_find_other and not _counts_ponies_with_donkeys(sheet.given):
        raise sheet.refusal(
            tr("only one of saddle horses and ponies"), tr("both, or a total, as they are counted together")
        )


def _refuse_if_implausible(sheet: EcusYear, found: dict[str, Figure]) -> None:
    total = sum(figure.value for figure in found.values())
    usual = sum(paper_herd().values())
    if not usual / P["ecus_plausible_ratio"] <= total <= usual * P["ecus_plausible_ratio"]:
        expected = tr("about a million. Figures in thousands need the heading 'headcount (thousands)'")
        raise sheet.refusal(tr("{total:,.0f} equines", total=total), expected)
