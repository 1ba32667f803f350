"""The sheet on what the compiler corrected or typed, and on what the compiler's inputs do to the total."""

from schemas._messages import tr
from schemas.own_figures import CORRECTIONS, TOTAL_EFFECTS, TYPED_FIGURES
from schemas.table import text
from warehouse.edition import Edition
from warehouse.excel.page import Block, Grid, Heading, Page, grid

NAME = tr("Own figures")
AGAINST = text("against", "What the total is compared with.", tr("Set against"))
TITLE = tr("The compiler's corrections and typed figures, and their effect on the total")


def own_figures(edition: Edition) -> Page:
    """Hidden where the inventory rests on the bundled figures alone."""
    blocks = [*_corrections(edition), *_typed_figures(edition), *_effects(edition)]
    if blocks:
        return Page(NAME, TITLE, blocks)
    nothing = tr("Nothing was corrected or typed.")
    return Page(NAME, TITLE, [nothing], hidden_because=tr("nothing corrected or typed"))


def _corrections(edition: Edition) -> list[Block]:
    rows = edition.tables[CORRECTIONS.name]
    if rows.empty:
        return []
    return [
        Heading(tr("Corrections")),
        tr(
            "A correction replaces a publisher's figure, and carries into subtotals and areas. It lapses, and is not "
            "used, once the publisher gives another figure than the one that it replaces."
        ),
        grid(CORRECTIONS, "year label_en unit value publisher_value outcome replaces area_name reason", rows),
    ]


def _typed_figures(edition: Edition) -> list[Block]:
    rows = edition.tables[TYPED_FIGURES.name]
    if rows.empty:
        return []
    return [
        Heading(tr("Typed figures")),
        tr(
            "They stand in for Agreste's until those arrive. What is not typed keeps the year before's proportions "
            "or, in a year that FAOSTAT covers, those of the spliced herd."
        ),
        grid(TYPED_FIGURES, "year label_en unit value publisher_value outcome source", rows),
    ]


def _effects(edition: Edition) -> list[Block]:
    effects = edition.tables[TOTAL_EFFECTS.name]
    rows = effects[(effects["effect_t"].round() != 0) | (effects["cause"] != "edition")]  # without mere rounding
    if rows.empty:
        return []
    against = {True: tr("the year before"), False: tr("the same year")}
    latest_first = rows.sort_values("year", ascending=False, kind="stable")
    shown = latest_first.assign(against=[against[is_new] for is_new in latest_first["is_new_year"]])
    names = ("before_ch4_t", "after_ch4_t", "effect_t", "effect_pct")
    columns = [TOTAL_EFFECTS["year"], TOTAL_EFFECTS["cause"], AGAINST, *(TOTAL_EFFECTS[name] for name in names)]
    return [
        Heading(tr("Effect on the national total")),
        tr("Each kind of input is added in turn to the figures that come with the tool, so a year's effects add up."),
        Grid(columns, shown, signed=("effect_t", "effect_pct")),
    ]
