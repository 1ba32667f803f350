"""The pages that mirror the paper: tables 1 to 7, figure 2, and the reconciliation."""

from collections.abc import Mapping, Sequence

import pandas as pd

from schemas.columns import CH4_T, SHARE
from schemas.findings import Text
from schemas.inventory import PUBLISHED, RECONCILIATION
from schemas.table import text
from schemas.wording import say
from warehouse.excel.page import Chart, Grid, Page, grid

NOT_ESTIMATED = Text("n/a", "n.d.")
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
_COWS, _GROWING = (
    Text("Cows and breeding bulls", "Vaches et mâles reproducteurs"),
    Text("Growing cattle", "Bovins en croissance"),
)
_SECTIONS = {
    1: {"dairy_cows": _COWS, "beef_replacement_heifers": _GROWING},
    6: {"dairy_cows": _COWS, "total_replacement_heifers": _GROWING, "total_horses": Text("Equines", "Équins")},
}
_SUBTOTALS_OF_6 = [
    f"total_{name}" for name in ("cows", "growing_cattle", "cattle", "equines", "herbivores", "livestock")
]
_FOOTNOTES = {
    1: Text(
        "The last two totals leave out veal calves, which emit no methane.",
        "Les deux derniers totaux excluent les veaux de boucherie, qui n'émettent pas de méthane.",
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
_SLICES = {
    "dairy_cows": Text("Dairy cows", "Vaches laitières"),
    "suckler_cows": Text("Suckler cows", "Vaches allaitantes"),
    "total_breeding_bulls": Text("Breeding bulls", "Mâles reproducteurs"),
    "total_growing_cattle": _GROWING,
    "total_sheep": Text("Sheep", "Ovins"),
    "total_goats": Text("Goats", "Caprins"),
    "total_equines": Text("Equines", "Équins"),
    "total_pigs": Text("Pigs", "Porcins"),
}


def _table(number: int, rows: pd.DataFrame, scope: Text, remarks: Sequence[Text], decimals: Mapping[str, int]) -> Page:
    declared = PUBLISHED[number]
    columns = [declared["label_en"], *(column for column in declared.columns if column.kind == "float")]
    columns = [column.but(decimals=decimals.get(column.name, column.decimals)) for column in columns]
    if number == 5:
        columns[2] = columns[2].but(decimals=2)
    if number in _OF:
        columns[-1] = columns[-1].but(heading=say("% of {of}", "% {of}", of=_OF[number]))
    ids = rows["row_id"].tolist()
    bold = [name in _SUBTOTALS_OF_6 if number == 6 else name.startswith("total_") and number < 6 for name in ids]
    sections = {ids.index(name): heading for name, heading in _SECTIONS.get(number, {}).items()}
    subject = _TITLES.get(number) or say("Enteric methane of {of}", "Méthane entérique des {of}", of=_OF[number])
    return Page(
        say("Table {n}", "Tableau {n}", n=number),
        say("Table {n}. {subject}, {scope}", "Tableau {n}. {subject}, {scope}", n=number, subject=subject, scope=scope),
        [Grid(columns, rows, bold, sections, NOT_ESTIMATED), *filter(None, [_FOOTNOTES.get(number)]), *remarks],
    )


def mirror(
    tables: Mapping[int, pd.DataFrame], scope: Text, remarks: Mapping[int, Sequence[Text]], is_local: bool = False
) -> list[Page]:
    """Tables 1 to 7 and figure 2. `scope` names the place and year."""
    decimals = {"headcount_thousands": 3, "ch4_t": 1} if is_local else {}  # a small herd would show as 0 thousand
    shares = tables[6].set_index("row_id").loc[list(_SLICES)].assign(group=list(_SLICES.values()))
    data = Grid([text("group", "", "Animals", "Animaux"), CH4_T, SHARE], shares, missing=NOT_ESTIMATED)
    chart = Chart("bar", data, "group", ["share_pct"], Text("% of enteric methane", "% du méthane entérique"))
    title = say(
        "Figure 2. Share of each group of animals, {scope}",
        "Figure 2. Part de chaque groupe d'animaux, {scope}",
        scope=scope,
    )
    return [
        *(_table(number, rows, scope, remarks.get(number, ()), decimals) for number, rows in tables.items()),
        Page(Text("Figure 2", "Figure 2"), title, [chart, data], one_page=True),
    ]


def reconciliation(cells: pd.DataFrame) -> Page:
    order = cells["verdict"].ne("misprint").astype(int) + cells["note"].isna()
    cells = cells.loc[order.sort_values(kind="stable").index]
    names = "table_number label_en column_name printed computed tolerance verdict note"
    counts = cells["verdict"].value_counts().reindex(["equal", "rounding", "misprint"], fill_value=0)
    summary = say(
        "{equal} cells are equal to the printed digits, {rounding} are within the rounding of the printed inputs, "
        "and {misprint} are misprints. Cells with a note come first.",
        "{equal} cellules sont égales aux chiffres imprimés, {rounding} s'expliquent par l'arrondi des données "
        "imprimées et {misprint} sont des coquilles. Les cellules annotées viennent en premier.",
        **counts,
    )
    return Page(
        Text("Reconciliation", "Rapprochement"),
        Text("Every printed cell beside ours", "Rapprochement de chaque cellule imprimée avec le calcul"),
        [summary, grid(RECONCILIATION, names, cells, cells["verdict"] == "misprint")],
    )
