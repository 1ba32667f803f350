"""The units in which users may give a quantity of Bilan Carbone's catalogue."""

KG_IN = {"g": 0.001, "kg": 1, "t": 1000}
SPELLINGS = {
    "t": "tonne tonnes",
    "meal": "meals repas",
    "bottle": "bottles bouteille bouteilles",
    "head": "heads tête têtes tete tetes animal animals animaux",
    "m3": "m³",
    "dm": "ms",
}
_STANDARD = {spelling: unit for unit, spellings in SPELLINGS.items() for spelling in spellings.split()}


def conversion(given: str, wanted: str) -> float | None:
    """How many `wanted` make one `given`, or None. Only masses of one thing convert: kg N and t N, not kg N and kg."""
    given_unit, *given_substance = _words(given)
    wanted_unit, *wanted_substance = _words(wanted)
    if given_substance != wanted_substance:
        return None
    if given_unit in KG_IN and wanted_unit in KG_IN:
        return KG_IN[given_unit] / KG_IN[wanted_unit]
    return 1 if given_unit == wanted_unit else None


def _words(unit: str) -> list[str]:
    return [_STANDARD.get(word, word) for word in unit.lower().split()]
