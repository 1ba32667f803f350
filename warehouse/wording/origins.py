"""Names the statistics behind a figure, and the rules that lead from them to it."""

from functools import cache

from schemas import codes
from schemas._messages import fill, tr
from schemas._phrases import label_of
from schemas.columns import _OWN_FACTOR_RULES
from schemas.findings import Text
from schemas.inventory import HEADCOUNT_RULE
from warehouse.wording import groups

UNITS = {"head": tr("head")}
METHODS = {
    "derived": tr("derived"),
    "spliced": tr("spliced"),
    "interpolated": tr("interpolated"),
    "carried_over": tr("carried over"),
    "typed": tr("typed"),
    "proportional": tr("estimated from typed totals"),
    "corrected": tr("corrected"),
}
OWN_FACTOR_RULES = _OWN_FACTOR_RULES
_LAST_SAA_CODE = {"cattle": 20, "pigs": 26, "goats": 30, "sheep": 35}  # each species' total closes its run of codes
_SPECIES_OF_PREFIX = {"ecus": "equines", "cow": "cattle", "goat": "goats"}
_OTHER_SERIES = {
    "equines_total": tr("All equines"),
    "cow_milk_hl": tr("Final production of cow's milk"),
    "goat_milk_hl": tr("Final production of goat's milk"),
    "cow_yield_kg": tr("Milk per cow"),
    "goat_yield_kg": tr("Milk per goat"),
}


@cache
def _series_in_french() -> dict[str, str]:
    pattern = tr("{label} (SAA code {code})")
    saa = {
        f"saa_{row.Index}": fill(pattern, label=label_of(row), code=row.Index) for row in codes.saa_codes().itertuples()
    }
    ecus = {f"ecus_{category}": label for category, label in groups.category_labels().items()}
    return {series: name.fr for series, name in (saa | ecus | _OTHER_SERIES).items()}


def series_name(series: str, label_en: str) -> Text:
    """The name of a series of the table `statistics`."""
    return Text(label_en, _series_in_french().get(series, label_en))


def species_of(series: str) -> str:
    """The species that a series of headcounts or of milk is about."""
    prefix, _, code = series.partition("_")
    if prefix != "saa":
        return _SPECIES_OF_PREFIX[prefix]
    return next(species for species, last in _LAST_SAA_CODE.items() if int(code) <= last)


def headcount_rule(rule: str, source: str) -> Text:
    """The bridge's rule in words. A warehouse of release 1.0.0 calls a spliced figure official; this does not."""
    return HEADCOUNT_RULE.choices["spliced" if rule == "official" and source == "faostat" else rule]
