"""The titles, sections and footnotes of tables 1 to 7."""

import pandas as pd

from schemas._messages import tr
from schemas.findings import Text
from schemas.inventory import PUBLISHED
from schemas.table import Column
from schemas.wording import figure

_OF = {
    1: tr("cattle"),
    2: tr("sheep"),
    3: tr("goats"),
    4: tr("equines"),
    5: tr("pigs"),
}
_TITLES = {
    6: tr("Enteric methane of all livestock"),
    7: tr("Emission factors beside Tier 1"),
}
_COWS, GROWING_CATTLE = (
    tr("Cows and breeding bulls"),
    tr("Growing cattle"),
)
SECTIONS = {  # by table, then by the row that each opens
    1: {"dairy_cows": _COWS, "beef_replacement_heifers": GROWING_CATTLE},
    6: {"dairy_cows": _COWS, "total_replacement_heifers": GROWING_CATTLE, "total_horses": tr("Equines")},
}
_FIGURE_2 = {  # its rows of table 6
    "dairy_cows": tr("Dairy cows"),
    "suckler_cows": tr("Suckler cows"),
    "total_breeding_bulls": tr("Breeding bulls"),
    "total_growing_cattle": GROWING_CATTLE,
    "total_sheep": tr("Sheep"),
    "total_goats": tr("Goats"),
    "total_equines": tr("Equines"),
    "total_pigs": tr("Pigs"),
}
_SUBTOTALS_OF_6 = [
    f"total_{name}" for name in ("cows", "growing_cattle", "cattle", "equines", "herbivores", "livestock")
]
FOOTNOTES = {
    1: tr("The last two totals leave out veal calves, to which the paper gives no methane."),
    2: tr("Lambs are those produced in the year; their factor covers their whole life."),
    5: tr("Pigs are those present at one time; the factor covers a year of one place."),
    7: tr("Other cattle leave out veal calves. The Tier 1 column is the paper's; FAO applies other factors to France."),
}


def name(number: int) -> Text:
    """'Table 1'."""
    return tr("Table {n}", n=number)


def title(number: int, scope: Text) -> Text:
    """`scope` names the place and the year."""
    subject = _TITLES.get(number) or tr("Enteric methane of {of}", of=_OF[number])
    return tr("{name}. {subject}, {scope}", name=name(number), subject=subject, scope=scope)


def is_bold(number: int, row_id: str) -> bool:
    """Whether the row stands out as a total. Nearly every row of table 6 is one, so only its subtotals do."""
    return row_id in _SUBTOTALS_OF_6 if number == 6 else number < 6 and row_id.startswith("total_")


def figure_columns(number: int) -> list[Column]:
    """The columns that follow the label, with their headings and decimals."""
    columns = {column.name: column for column in PUBLISHED[number].columns if column.kind == "float"}
    if number == 5:  # a pig's factor is about 1 kg
        columns["ef_kg_ch4_per_head"] = columns["ef_kg_ch4_per_head"].but(decimals=2)
    if number in _OF:
        columns["share_pct"] = columns["share_pct"].but(heading=tr("% of {of}", of=_OF[number]))
    return list(columns.values())


def against_tier1(rows: pd.DataFrame) -> Text:
    """The last row of `published.tier1_comparison`, in a sentence."""
    total = rows.iloc[-1]
    return tr(
        "The paper's factors give {ours} t of methane, against {tier1} t with its Tier 1 column: a gap of {gap} %.",
        ours=figure(total["ch4_t"]),
        tier1=figure(total["tier1_ch4_t"]),
        gap=figure(total["gap_pct"], 1, signed=True),
    )
