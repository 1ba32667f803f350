"""Names the statistics behind a figure, and the rules that lead from them to it."""

from functools import cache

from schemas import codes
from schemas.findings import Text
from schemas.inventory import HEADCOUNT_RULE
from warehouse.wording import groups, phrases

UNITS = {"head": Text("head", "têtes")}
METHODS = {
    "derived": Text("derived", "calculé"),
    "spliced": Text("spliced", "raccordé"),
    "interpolated": Text("interpolated", "interpolé"),
    "carried_over": Text("carried over", "reconduit"),
}
_MILK_IN_FRENCH = {
    "cow_milk_hl": "Production finale de lait de vache",
    "goat_milk_hl": "Production finale de lait de chèvre",
    "cow_yield_kg": "Lait par vache",
    "goat_yield_kg": "Lait par chèvre",
}
_SPLICED = Text("Estimate spliced to Agreste", "Estimation raccordée à Agreste")
_TYPED = Text("Compiler's figure", "Chiffre du compilateur")


@cache
def _series_in_french() -> dict[str, str]:
    saa = {f"saa_{code}": f"{label} (code SAA {code})" for code, label in codes.saa_codes()["label_fr"].items()}
    ecus = {f"ecus_{category}": label.fr for category, label in groups.category_labels().items()}
    return saa | ecus | _MILK_IN_FRENCH


def series_name(series: str, label_en: str) -> Text:
    """The name of a series of the table `statistics`."""
    return Text(label_en, _series_in_french().get(series, label_en))


def headcount_rule(rule: str, source: str) -> Text:
    """The bridge's rule in words. A figure is called official only if it is Agreste's own."""
    if rule not in ("official", "split") or source == "agreste":
        return HEADCOUNT_RULE.choices[rule]
    figure = _TYPED if source == "user" else _SPLICED
    return figure if rule == "official" else phrases.joined([figure, Text("split", "avec ventilation")], ", ")
