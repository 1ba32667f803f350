"""The warehouse's calculations and places are written in English. This gives them in French too."""

import re
from functools import cache

from schemas.findings import Text

GLOSSARY = {
    "the mean ratio of Agreste to it in": "rapport moyen d'Agreste à cette série en",
    "the paper's proportion": "proportion de l'article",
    "the paper": "l'article",
    "the same in": "idem en",
    "held at its value of": "valeur reconduite de",
    "straight line from": "interpolation linéaire de",
    "as printed": "comme imprimé",
    "as supplied": "comme fourni",
    "FAOSTAT's": "FAOSTAT,",
    "dairy cows": "vaches laitières",
    "other cattle": "autres bovins",
    "cow yield": "rendement des vaches",
    "cattle": "bovins",
    "sheep": "ovins",
    "goats": "caprins",
    "pigs": "porcins",
    "kg of milk": "kg de lait",
    "head": "têtes",
    "days": "jours",
    "line": "ligne",
    "column": "colonne",
    "sheet": "feuille",
    "cell": "cellule",
    "row": "ligne",
    "equation": "équation",
    "table": "tableau",
    "in": "en",
    "to": "à",
    "and": "et",
}
_QUOTED = r"(?<!\w)'[^']*'|\"[^\"]*\""  # a sheet's or a column's own name stays as it is
_NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?"
_PHRASES = "|".join(map(re.escape, sorted(GLOSSARY, key=len, reverse=True)))
_PIECE = re.compile(rf"{_QUOTED}|(?P<number>{_NUMBER})|\b(?P<phrase>{_PHRASES})\b")


def _in_french(piece: re.Match[str]) -> str:
    if piece["number"]:
        return piece["number"].replace(",", "\xa0").replace(".", ",")
    return GLOSSARY[piece["phrase"]] if piece["phrase"] else piece[0]


@cache
def bilingual(english: str) -> Text:
    """A formula or a place, with French words and numbers on its French side. Unknown words are kept."""
    return Text(english, _PIECE.sub(_in_french, english))
