"""The sheet on what the compiler corrected or typed, and on what the compiler's inputs do to the total."""

from schemas.findings import Text
from schemas.own_figures import CORRECTIONS, TOTAL_EFFECTS, TYPED_FIGURES
from schemas.table import text
from warehouse.edition import Edition
from warehouse.excel.page import Block, Grid, Heading, Page, grid

NAME = Text("Own figures", "Saisies")
AGAINST = text("against", "What the total is compared with.", "Set against", "Comparé à")
TITLE = Text(
    "The compiler's corrections and typed figures, and their effect on the total",
    "Corrections et chiffres saisis par le compilateur, et leur effet sur le total",
)


def own_figures(edition: Edition) -> Page:
    """Hidden where the inventory rests on the bundled figures alone."""
    blocks = [*_corrections(edition), *_typed_figures(edition), *_effects(edition)]
    if blocks:
        return Page(NAME, TITLE, blocks)
    nothing = Text("Nothing was corrected or typed.", "Aucun chiffre n'a été corrigé ni saisi.")
    return Page(NAME, TITLE, [nothing], hidden_because=Text("nothing corrected or typed", "ni correction ni saisie"))


def _corrections(edition: Edition) -> list[Block]:
    rows = edition.tables[CORRECTIONS.name]
    if rows.empty:
        return []
    return [
        Heading(Text("Corrections", "Corrections")),
        Text(
            "A correction replaces a publisher's figure, and carries into subtotals and areas. It lapses, and is not "
            "used, once the publisher gives another figure than the one that it replaces.",
            "Une correction remplace un chiffre publié, et se reporte sur les sous-totaux et les territoires. Elle "
            "devient caduque, et n'est plus appliquée, dès que le chiffre publié n'est plus celui qu'elle remplace.",
        ),
        grid(CORRECTIONS, "year label_en unit value publisher_value outcome replaces area_name reason", rows),
    ]


def _typed_figures(edition: Edition) -> list[Block]:
    rows = edition.tables[TYPED_FIGURES.name]
    if rows.empty:
        return []
    return [
        Heading(Text("Typed figures", "Chiffres saisis")),
        Text(
            "They stand in for Agreste's until those arrive. What is not typed keeps the year before's proportions "
            "or, in a year that FAOSTAT covers, those of the spliced herd.",
            "Ils tiennent lieu des chiffres d'Agreste jusqu'à leur parution. Les effectifs non saisis gardent les "
            "proportions de l'année précédente ou, si FAOSTAT couvre l'année, celles du cheptel raccordé.",
        ),
        grid(TYPED_FIGURES, "year label_en unit value publisher_value outcome source", rows),
    ]


def _effects(edition: Edition) -> list[Block]:
    effects = edition.tables[TOTAL_EFFECTS.name]
    rows = effects[(effects["effect_t"].round() != 0) | (effects["cause"] != "edition")]  # without mere rounding
    if rows.empty:
        return []
    against = {True: Text("the year before", "l'année précédente"), False: Text("the same year", "la même année")}
    latest_first = rows.sort_values("year", ascending=False, kind="stable")
    shown = latest_first.assign(against=[against[is_new] for is_new in latest_first["is_new_year"]])
    names = ("before_ch4_t", "after_ch4_t", "effect_t", "effect_pct")
    columns = [TOTAL_EFFECTS["year"], TOTAL_EFFECTS["cause"], AGAINST, *(TOTAL_EFFECTS[name] for name in names)]
    return [
        Heading(Text("Effect on the national total", "Effet sur le total national")),
        Text(
            "Each kind of input is added in turn to the figures that come with the tool, so a year's effects add up.",
            "Chaque type de donnée est ajouté tour à tour aux chiffres livrés avec l'outil : les effets d'une année "
            "s'additionnent.",
        ),
        Grid(columns, shown, signed=("effect_t", "effect_pct")),
    ]
