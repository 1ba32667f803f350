"""The titles, sections and footnotes of tables 1 to 7."""

import pandas as pd

from schemas.findings import Text
from schemas.inventory import PUBLISHED
from schemas.table import Column
from schemas.wording import figure, say

_OF = {
    1: Text("cattle", "bovins"),
    2: Text("sheep", "ovins"),
    3: Text("goats", "caprins"),
    4: Text("equines", "équins"),
    5: Text("pigs", "porcins"),
}
_TITLES = {
    6: Text("Enteric methane of all livestock", "Bilan du méthane entérique par espèce"),
    7: Text("Emission factors beside Tier 1", "Facteurs d'émission comparés à la méthode Tier 1"),
}
_COWS, GROWING_CATTLE = (
    Text("Cows and breeding bulls", "Vaches et mâles reproducteurs"),
    Text("Growing cattle", "Bovins en croissance"),
)
SECTIONS = {  # by table, then by the row that each opens
    1: {"dairy_cows": _COWS, "beef_replacement_heifers": GROWING_CATTLE},
    6: {"dairy_cows": _COWS, "total_replacement_heifers": GROWING_CATTLE, "total_horses": Text("Equines", "Équins")},
}
_SUBTOTALS_OF_6 = [
    f"total_{name}" for name in ("cows", "growing_cattle", "cattle", "equines", "herbivores", "livestock")
]
FOOTNOTES = {
    1: Text(
        "The last two totals leave out veal calves, to which the paper gives no methane.",
        "Les deux derniers totaux excluent les veaux de boucherie, auxquels l'article n'attribue pas de méthane.",
    ),
    2: Text(
        "Lambs are those produced in the year; their factor covers their whole life.",
        "Les agneaux sont ceux produits dans l'année ; leur facteur couvre toute leur période d'élevage.",
    ),
    5: Text(
        "Pigs are those present at one time; the factor covers a year of one place.",
        "Les porcs sont ceux présents à un instant donné ; le facteur couvre une place pendant un an.",
    ),
    7: Text(
        "Other cattle leave out veal calves. The Tier 1 column is the paper's; FAO applies other factors to France.",
        "Les autres bovins excluent les veaux de boucherie. La colonne Tier 1 est celle de l'article ; la FAO applique "
        "d'autres facteurs à la France.",
    ),
}


def name(number: int) -> Text:
    """'Table 1'."""
    return say("Table {n}", "Tableau {n}", n=number)


def title(number: int, scope: Text) -> Text:
    """`scope` names the place and the year."""
    subject = _TITLES.get(number) or say("Enteric methane of {of}", "Méthane entérique des {of}", of=_OF[number])
    return say(
        "{name}. {subject}, {scope}", "{name}. {subject}, {scope}", name=name(number), subject=subject, scope=scope
    )


def is_bold(number: int, row_id: str) -> bool:
    """Whether the row stands out as a total. Nearly every row of table 6 is one, so only its subtotals do."""
    return row_id in _SUBTOTALS_OF_6 if number == 6 else number < 6 and row_id.startswith("total_")


def figure_columns(number: int) -> list[Column]:
    """The columns that follow the label, with their headings and decimals."""
    columns = {column.name: column for column in PUBLISHED[number].columns if column.kind == "float"}
    if number == 5:  # a pig's factor is about 1 kg
        columns["ef_kg_ch4_per_head"] = columns["ef_kg_ch4_per_head"].but(decimals=2)
    if number in _OF:
        columns["share_pct"] = columns["share_pct"].but(heading=say("% of {of}", "% {of}", of=_OF[number]))
    return list(columns.values())


def against_tier1(rows: pd.DataFrame) -> Text:
    """The last row of `published.tier1_comparison`, in a sentence."""
    total = rows.iloc[-1]
    return say(
        "The paper's factors give {ours} t of methane, against {tier1} t with its Tier 1 column: a gap of {gap} %.",
        "Les facteurs de l'article donnent {ours} t de méthane, contre {tier1} t avec sa colonne Tier 1, "
        "soit un écart de {gap} %.",
        ours=figure(total["ch4_t"]),
        tier1=figure(total["tier1_ch4_t"]),
        gap=figure(total["gap_pct"], 1, signed=True),
    )
