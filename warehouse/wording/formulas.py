"""The French of a stored formula. Up to release 1.1 only the English was stored, so it is translated by phrase."""

import re
from functools import cache

from schemas._phrases import place_in_words
from schemas.findings import Text

GLOSSARY = {
    # The bridge
    "the paper's proportion": "proportion de l'article",
    "the paper": "l'article",
    "the same in": "idem en",
    "so that its pool makes": "pour que son groupe totalise",
    # Spliced figures
    "spliced": "raccordé",
    "the mean ratio of Agreste to it in": "rapport moyen d'Agreste à cette série en",
    "so that other cattle make": "pour que les autres bovins totalisent",
    "The figure is corrected from": "Le chiffre est corrigé de",
    "FAOSTAT's dairy cows are corrected from": "Les vaches laitières de FAOSTAT sont corrigées de",
    "FAOSTAT's": "FAOSTAT,",
    "Eurostat's": "Eurostat,",
    "Our correction, from": "Notre correction, d'après",
    "France's UNFCCC submission of": "soumission de la France à la CCNUCC,",
    "March": "mars",
    "class": "classe",
    # Equines
    "held at its value of": "valeur reconduite de",
    "straight line from": "interpolation linéaire de",
    "its share between": "sa part entre",
    "its share in": "sa part en",
    "saddle_and_ponies": "selle et poneys",
    "draught_and_donkeys": "trait et ânes",
    "ponies_and_donkeys": "poneys et ânes",
    "saddle": "selle",
    "ponies": "poneys",
    "racing": "course",
    "draught": "trait",
    "donkeys": "ânes",
    # The compiler's figures
    "as typed, from": "comme saisi, d'après",
    "as typed": "comme saisi",
    "typed": "saisi",
    "proportional": "estimé",
    "corrected": "corrigé",
    "the proportion of": "proportion de",
    "none, as in the pattern": "aucun, comme l'année de référence",
    "in place of the publisher's": "au lieu du chiffre publié,",
    "its share of a corrected subtotal": "sa part d'un sous-total corrigé",
    "the correction of one of its parts": "correction de l'une de ses composantes",
    "the correction of": "correction de",
    "the sum of codes": "somme des codes",
    "once corrected": "après correction",
    # Factors
    "as printed": "comme imprimé",
    "as supplied": "comme fourni",
    "kg of milk": "kg de lait",
    "days": "jours",
    "equation": "équation",
    "table": "tableau",
    # Animals
    "all cattle": "total des bovins",
    "all cows": "total des vaches",
    "all sheep": "total des ovins",
    "all goats": "total des caprins",
    "all pigs": "total des porcins",
    "cattle over 2 years, cows excluded": "bovins de plus de 2 ans, hors vaches",
    "cattle of 1 to 2 years": "bovins de 1 à 2 ans",
    "cattle under 1 year": "bovins de moins d'un an",
    "dairy cows": "vaches laitières",
    "other cattle": "autres bovins",
    "cow yield": "rendement des vaches",
    "cattle": "bovins",
    "sheep": "ovins",
    "ewes": "brebis",
    "goats": "caprins",
    "pigs": "porcins",
    "head": "têtes",
    # Between numbers
    "in": "en",
    "to": "à",
    "and": "et",
}
_USERS_WORDS = re.compile(r"(?:(?<=: )|(?<=as typed, from ))")  # a reason or a source follows, to the end
_NUMBER = r"\d+(?:,\d{3})*(?:\.\d+)?"
_PHRASES = "|".join(map(re.escape, sorted(GLOSSARY, key=len, reverse=True)))
_PIECE = re.compile(rf"(?P<number>{_NUMBER})|\b(?:{_PHRASES})\b|[:;]")


def _in_french(piece: re.Match[str]) -> str:
    if piece["number"]:
        return piece["number"].replace(",", "\xa0").replace(".", ",")
    return f" {piece[0]}" if piece[0] in ":;" else GLOSSARY[piece[0]]


@cache
def bilingual(english: str) -> Text:
    """A formula, with French words and numbers on its French side. The user's words, and unknown ones, are kept."""
    ours, *typed = _USERS_WORDS.split(english, maxsplit=1)
    return Text(english, "".join([_PIECE.sub(_in_french, ours), *typed]))


def place(english: str) -> Text:
    """A place in a file, such as 'sheet EFA, cell C7'. The names of sheets and columns are kept."""
    return place_in_words(english)


def _stored(row: object, column: str) -> Text:
    english, french = getattr(row, column), getattr(row, f"{column}_fr", None)
    return Text(english, french) if isinstance(french, str) else bilingual(english)
