"""Agreste's subtotals: what each adds up, and how one is shared out among its parts."""

from functools import cache
from typing import NamedTuple

from methods import parameters
from methods.herd.saa import DAIRY_EWES
from schemas import codes
from schemas._messages import WordedError, as_str, tr
from schemas._phrases import label_of, lowered
from schemas.findings import Text

ROUNDING = parameters.values("own_figures")["typed_rounding"]
EWES = 32
SPECIES_TOTALS = {"cattle": 20, "sheep": 35, "goats": 30, "pigs": 26}

Herd = dict[int, float]  # head, by SAA code


class Share(NamedTuple):
    """A headcount that follows from a larger one."""

    head: float
    from_code: int
    formula: str


class DisagreementError(WordedError, ValueError):
    """A subtotal cannot be met, given those of its parts that are known."""

    def __init__(self, code: int, total: float, parts: float) -> None:
        name = label_of(codes.saa_codes().loc[code])
        super().__init__(
            tr("{total:,.0f} for '{name}' and parts that make {parts:,.0f}", total=total, name=name, parts=parts)
        )
        self.code = code


def label(code: int) -> str:
    """The English name of an SAA code."""
    return codes.saa_codes().at[code, "label_en"]


@cache
def parts_of(code: int) -> tuple[int, ...]:
    """The counted codes that a code adds up: (1, 2) for all cows, and (1,) for dairy cows."""
    expression = codes.saa_codes().at[code, "sum_of"]
    if not isinstance(expression, str):
        return (code,)
    return tuple(part for term in codes.terms(expression) for part in parts_of(term))


@cache
def subtotal_codes() -> tuple[int, ...]:
    """Every subtotal, after those that it contains."""
    return tuple(sorted(codes.saa_codes()["sum_of"].dropna().index.tolist(), key=lambda code: len(parts_of(code))))


def species_of(code: int) -> str:
    """The species that an SAA code counts."""
    counted = EWES if code == DAIRY_EWES else parts_of(code)[0]
    return next(species for species, total in SPECIES_TOTALS.items() if counted in parts_of(total))


def sums(herd: Herd) -> Herd:
    """Head of each subtotal whose parts are all in `herd`."""
    complete = [code for code in subtotal_codes() if all(part in herd for part in parts_of(code))]
    return {code: sum(herd[part] for part in parts_of(code)) for code in complete}


def share_out(given: Herd, pattern: Herd) -> dict[int, Share]:
    """Head of the codes under a given subtotal that are not given: what it leaves over, in `pattern`'s proportions."""
    shares: dict[int, Share] = {}
    for code in subtotal_codes():
        if code in given:
            known = given | {part: share.head for part, share in shares.items()}
            shares |= _shares_of(code, known, pattern)
    return shares


def _shares_of(code: int, known: Herd, pattern: Herd) -> dict[int, Share]:
    unknown = [part for part in parts_of(code) if part not in known]
    known_head = sum(known.get(part, 0) for part in parts_of(code))
    left_over = known[code] - known_head
    pattern_head = sum(pattern[part] for part in unknown)
    if pattern_head == 0:
        rounding = ROUNDING * (len(parts_of(code)) + 1)
        if abs(left_over) > rounding:
            raise DisagreementError(code, known[code], known_head)
        return {part: Share(0, code, as_str(tr("none, as in the pattern"))) for part in unknown}
    if left_over < 0:
        raise DisagreementError(code, known[code], known_head)
    whole = tr("{heads:,.0f} ({animals})", heads=known[code], animals=lowered(label_of(codes.saa_codes().loc[code])))
    rest = tr("({whole} − {known:,.0f})", whole=whole, known=known_head) if known_head else whole
    scale = left_over / pattern_head
    return {
        part: Share(pattern[part] * scale, code, _in_proportion(rest, pattern[part], pattern_head)) for part in unknown
    }


def dairy_ewes(ewes: float, pattern: Herd) -> Share:
    """Head of dairy ewes, as the same share of all ewes as in `pattern`."""
    share_of_ewes = pattern[DAIRY_EWES] / pattern[EWES] if pattern[EWES] else 0
    formula = _in_proportion(tr("{heads:,.0f} (ewes)", heads=ewes), pattern[DAIRY_EWES], pattern[EWES])
    return Share(ewes * share_of_ewes, EWES, formula)


def _in_proportion(heads: Text, part: float, whole: float) -> str:
    return as_str(tr("{heads} × {part:,.0f} / {whole:,.0f}", heads=heads, part=part, whole=whole))
